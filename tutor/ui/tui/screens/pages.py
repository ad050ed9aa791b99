"""A screen of pages that are read in turn."""

from collections.abc import Iterable, Sequence
from typing import ClassVar

from rich.console import Group
from textual.binding import Binding, BindingType
from textual.widget import Widget

from tutor.engine.sheet.blocks import Block, Paragraph
from tutor.study.menus.outcomes import Go, Pages
from tutor.ui.tui.screens.base import BaseScreen
from tutor.ui.tui.widgets import Lines
from tutor.ui.views.blocks import Blocks
from tutor.ui.views.lines import BLANK


class PagesScreen(BaseScreen):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("enter,space,right", "on", "next"),
        Binding("left,backspace", "turn(-1)", "previous", key_display="←"),
    ]

    def __init__(self, reading: Pages) -> None:
        super().__init__(reading.heading)
        self.reading, self.at = reading, reading.at

    def status(self) -> str:
        return f"{self.at + 1} of {len(self.reading.pages)}"

    def body(self) -> Iterable[Widget]:
        return [Lines(lambda: Group(Blocks(self.reading.pinned, airy=False), BLANK)), self.pane]

    def blocks(self) -> Sequence[Block]:
        page = self.reading.pages[self.at]
        return [Paragraph(page.heading, "strong"), *page.blocks]

    def action_turn(self, pages: int) -> None:
        self.at = max(0, min(self.at + pages, len(self.reading.pages) - 1))
        self.tell()

    async def action_on(self) -> None:
        if self.at + 1 < len(self.reading.pages):
            self.action_turn(1)
        else:
            then = self.reading.then
            await self.host.follow(then.choose() if then else Go.BACK)

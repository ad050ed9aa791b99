"""A screen that asks for one line of text."""

from collections.abc import Iterable
from typing import ClassVar

from rich.console import Group
from textual.binding import Binding, BindingType
from textual.widget import Widget

from tutor.engine.sheet.blocks import Paragraph
from tutor.refusal import Refusal
from tutor.study.menus.outcomes import Prompt
from tutor.ui.tui.screens.base import BaseScreen
from tutor.ui.tui.widgets import Field, Lines, entry_row
from tutor.ui.views.blocks import Blocks
from tutor.ui.views.lines import BLANK


class PromptScreen(BaseScreen):
    BINDINGS: ClassVar[list[BindingType]] = [Binding("enter", "submit", "go on")]

    def __init__(self, asked: Prompt) -> None:
        super().__init__(asked.heading)
        self.asked, self.page = asked, asked.said
        self.field: Field = Field()

    def body(self) -> Iterable[Widget]:
        question = Blocks([Paragraph(self.asked.question, "strong")])
        return [Lines(lambda: Group(BLANK, question)), entry_row(self.field), self.pane]

    def gives_way_to(self, other: BaseScreen) -> bool:
        return True

    async def action_submit(self) -> None:
        try:
            outcome = self.asked.take(self.field.value)
        except Refusal as refusal:
            self.field.select_all()
            self.tell(str(refusal))
        else:
            await self.host.follow(outcome)

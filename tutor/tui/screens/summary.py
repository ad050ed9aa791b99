"""The closing summary."""

from collections.abc import Sequence
from typing import ClassVar

from textual.binding import Binding, BindingType

from tutor.session.attempt import Attempt
from tutor.session.summary import summary
from tutor.sheet.blocks import Block
from tutor.tui.keys import says
from tutor.tui.screens.sheet import SheetScreen


class SummaryScreen(SheetScreen):
    BINDINGS: ClassVar[list[BindingType]] = [
        says("n", "new", "another"),
        says("r", "sheet", "review"),
        says("c", "copy", "copy"),
        says("p", "print", "print"),
        says("o", "restart", "start over"),
        says("escape", "home", "home"),
        Binding("q", "app.quit", show=False),
    ]

    def __init__(self, attempt: Attempt, closing: Sequence[Block] = ()) -> None:
        super().__init__(attempt)
        self._blocks = [*closing, *summary(attempt)]

    def blocks(self) -> Sequence[Block]:
        return self._blocks

"""Mastery and saved sheets."""

from collections.abc import Sequence
from functools import partial

from tutor.documents.progress import describe, progress
from tutor.saving.marks import standing
from tutor.saving.store import Store
from tutor.session.handouts import save_export
from tutor.sheet.blocks import Block
from tutor.tui.menu import Item, Menu
from tutor.tui.page import Key, Page


class ProgressScreen(Page):
    def __init__(self, store: Store) -> None:
        super().__init__("Progress")
        self._sheets = list(store.records())
        self._blocks = progress(self._sheets, on_screen=True)

    def on_mount(self) -> None:
        self.tell(*self.tutor.store.take_notices())

    def blocks(self) -> Sequence[Block]:
        return self._blocks

    def own_keys(self) -> list[Key]:
        tutor = self.tutor
        if not self._sheets:
            return [Key("enter", tutor.back)]
        return [
            Key("enter", self._choose, "Enter", "open a sheet"),
            Key("n", tutor.practise, "N", "new practice"),
            Key("e", lambda: self.tell(save_export(tutor.store)), "E", "export"),
        ]

    async def _choose(self) -> None:
        items = [
            Item(
                record.problem,
                partial(self.tutor.resume, record),
                describe(record),
                standing(record),
            )
            for _, record in self._sheets
        ]
        await self.tutor.open(Menu("Saved sheets", items))

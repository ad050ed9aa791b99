"""A screen that offers a list of things to do."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from tutor.tui.page import Action, Key, Page, perform
from tutor.views.blocks import lay_out
from tutor.views.charset import cells, spelled
from tutor.views.lines import Line, line_of, padded, spread

_WIDEST_LABEL = 44
_WIDEST_ROW = 96


class Item(NamedTuple):
    label: str
    action: Action
    detail: str = ""
    status: str = ""
    key: str = ""


class Menu(Page):
    def __init__(self, heading: str, items: Sequence[Item] = (), at: int = 0) -> None:
        super().__init__(heading)
        self.items, self.at = items, at

    def above(self, width: int, height: int) -> list[Line]:
        blocks = [*self.notices, *self.blocks()]
        return [[], *lay_out(blocks, width), []] if blocks else [[]]

    def body_lines(self, width: int, height: int) -> list[Line]:
        labels = min(
            _WIDEST_LABEL, max((cells(spelled(item.label)) for item in self.items), default=0)
        )
        rows = []
        for at, item in enumerate(self.items):
            marker, tone = ("▸", "selected") if at == self.at else (" ", "plain")
            key = (f"{item.key} " if item.key else "", "wood")
            left = line_of(
                key, (f"{marker} {padded(item.label, labels)} ", tone), (f" {item.detail}", "muted")
            )
            rows.append(spread(left, line_of((item.status, "good")), min(width, _WIDEST_ROW)))
        return [*self.above(width, height), *rows]

    def _first_row(self) -> int:
        return len(self.pane.lines()) - len(self.items)

    def move(self, rows: int) -> None:
        moved = self.at + rows
        self.at = (
            moved % len(self.items) if abs(rows) == 1 else max(0, min(moved, len(self.items) - 1))
        )
        self.pane.update()
        self.pane.reveal(self._first_row() + self.at if self.at else 0)

    def on_mount(self) -> None:
        self.call_after_refresh(self.move, 0)

    async def choose(self, at: int) -> None:
        if 0 <= at < len(self.items):
            self.move(at - self.at)
            await perform(self.items[at].action)

    async def click_line(self, x: int, y: int) -> None:
        await self.choose(y - self._first_row())

    def own_keys(self) -> list[Key]:
        return [
            Key("down tab", partial(self.move, 1), "↑↓", "move"),
            Key("up shift+tab", partial(self.move, -1)),
            Key("pagedown", partial(self.move, 12)),
            Key("pageup", partial(self.move, -12)),
            Key("enter", lambda: self.choose(self.at), "Enter", "choose"),
            *(
                Key(item.key, partial(self.choose, at))
                for at, item in enumerate(self.items)
                if item.key
            ),
        ]

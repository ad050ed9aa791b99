"""The reference table browser."""

from collections.abc import Iterable, Sequence
from functools import partial

from textual.widget import Widget

from tutor.reference import shelf
from tutor.sheet.blocks import Block, Paragraph
from tutor.text import quoted
from tutor.tui.field import Field
from tutor.tui.page import Key, Page
from tutor.tui.widgets import Lines
from tutor.views.lines import Line, line_of


class TablesScreen(Page):
    def __init__(self, species: str = "", cited: str = "", search: str = "") -> None:
        """It opens at the table that a question cites, or else at the problem's species."""
        super().__init__("NDS tables")
        self._species, self._searched = species, search
        self._field = Field(search, "search for a species or a table")
        self._pages = shelf.search(search, species)
        wanted = shelf.page_for(cited)
        self._at = self._pages.index(wanted) if wanted and not search else 0

    @property
    def field(self) -> Field:
        return self._field

    def status(self) -> str:
        return (
            f"{self._pages[self._at].title} · {self._at + 1} of {len(self._pages)}"
            if self._pages
            else ""
        )

    def body(self) -> Iterable[Widget]:
        yield Widget(
            Lines(lambda *_: [[("> ", "wood strong")]], classes="marker"),
            self._field,
            classes="row",
        )
        yield Lines(self._tab_line, self._click_tab)
        yield self.pane

    def blocks(self) -> Sequence[Block]:
        if self._pages:
            return self._pages[self._at].blocks()
        return [
            Paragraph(
                f"No species or table matches {quoted(self._searched)}. Ctrl+U clears the search.",
                "warn",
            )
        ]

    def own_keys(self) -> list[Key]:
        return [
            Key("tab enter", lambda: self._turn_to(self._at + 1), "Tab", "next table"),
            Key("shift+tab", lambda: self._turn_to(self._at - 1), "Shift+Tab", "previous"),
            Key("down", partial(self.pane.scroll_by, 1), "↑↓", "scroll"),
            Key("ctrl+t", self.tutor.back),
        ]

    def edited(self) -> None:
        if self._field.value != self._searched:
            self._searched = self._field.value
            self._pages = shelf.search(self._searched, self._species)
            self._turn_to(0)

    def _turn_to(self, at: int) -> None:
        self._at = at % max(1, len(self._pages))
        self.redraw()

    def _tabs(self, width: int) -> list[tuple[int, str]]:
        """The run of tabs that holds the open one."""
        tabs: list[tuple[int, str]] = []
        for at, page in enumerate(self._pages):
            if sum(len(name) for _, name in tabs) + len(page.name) + 3 > width:
                if at > self._at:
                    return [*tabs, (at, "›")]
                tabs = [(at - 1, "‹")]
            tabs.append((at, f" {page.name} "))
        return tabs

    def _tab_line(self, width: int, height: int) -> list[Line]:
        return [
            line_of(
                *(
                    (name, "selected" if at == self._at else "muted")
                    for at, name in self._tabs(width)
                )
            )
        ]

    def _click_tab(self, x: int, y: int) -> None:
        places = [at for at, name in self._tabs(self.size.width - 2) for _ in name]
        if x < len(places):
            self._turn_to(places[x])

"""What every screen has: a title bar, a body, and a bar of keys."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from inspect import isawaitable
from typing import TYPE_CHECKING, NamedTuple, cast

from textual import events
from textual.app import ComposeResult
from textual.screen import Screen
from textual.widget import Widget

from tutor.entry.cells import on_one_line
from tutor.entry.reader import MAX_LENGTH
from tutor.sheet.blocks import Block, Paragraph
from tutor.tui.field import Field
from tutor.tui.widgets import Lines, Pane
from tutor.views.blocks import lay_out
from tutor.views.lines import Line, line_of, spread, width_of

if TYPE_CHECKING:
    from tutor.tui.app import TutorApp

Action = Callable[[], object]

_DENSE_UP_TO = 21  # lines; a longer wall of text is better scrolled


class Key(NamedTuple):
    """`names` are Textual's. A key with a `label` is shown in the bar, as `shown`."""

    names: str
    action: Action
    shown: str = ""
    label: str = ""


async def perform(action: Action) -> None:
    if isawaitable(result := action()):
        await result


class Page(Screen[None]):
    AUTO_FOCUS = "Field"

    def __init__(self, heading: str = "") -> None:
        super().__init__()
        self.heading = heading
        self.notices: list[Block] = []
        self.pane = Pane(self.body_lines, self.click_line)

    @property
    def tutor(self) -> TutorApp:
        return cast("TutorApp", self.app)

    @property
    def field(self) -> Field | None:
        """Where typing goes."""
        return None

    def status(self) -> str:
        return ""

    def blocks(self) -> Sequence[Block]:
        return []

    def body_lines(self, width: int, height: int) -> list[Line]:
        """With blank lines between the blocks, unless leaving them out makes everything fit."""
        blocks = [*self.notices, *self.blocks()]
        airy, tight = [[], *lay_out(blocks, width)], lay_out(blocks, width, airy=False)
        fitting = (airy, airy[1:], tight) if len(tight) <= _DENSE_UP_TO else (airy,)
        return next((lines for lines in fitting if len(lines) <= height), airy[1:])

    def body(self) -> Iterable[Widget]:
        return [self.pane]

    def compose(self) -> ComposeResult:
        yield Lines(self._title_bar, id="title")
        yield Lines(self._key_bar, self._click_key, id="keys")
        yield from self.body()

    def own_keys(self) -> list[Key]:
        return []

    def keys(self) -> list[Key]:
        """The first that names a key has it."""
        tutor, pane = self.tutor, self.pane
        keys = [
            *self.own_keys(),
            Key("escape", tutor.back, "Esc", "back"),
            Key("f1", tutor.show_help),
            Key("ctrl+t", tutor.show_tables),
            Key("ctrl+q ctrl+c", tutor.exit, "^Q", "quit"),
            Key("down", lambda: pane.scroll_by(1)),
            Key("up", lambda: pane.scroll_by(-1)),
            Key("pagedown", lambda: pane.scroll_by(max(1, pane.size.height - 2))),
            Key("pageup", lambda: pane.scroll_by(-max(1, pane.size.height - 2))),
        ]
        names = [key.names for key in keys]
        return [key for at, key in enumerate(keys) if names.index(key.names) == at]

    async def press(self, name: str) -> None:
        if key := next((key for key in self.keys() if name in key.names.split()), None):
            await perform(key.action)

    async def takes_first(self, event: events.Key) -> bool:
        """A chance to take a key before the field does."""
        return False

    async def pasted(self, text: str) -> None:
        if self.field:
            self.field.put(on_one_line(text[: 10 * MAX_LENGTH]))
            self.edited()

    def leave(self) -> None:
        """The screen is about to go, or the app to end."""

    def edited(self) -> None:
        """The field's text may have changed."""

    def click_line(self, x: int, y: int) -> object:
        """A line of the pane was clicked."""
        return None

    def tell(self, *notices: str) -> None:
        self.notices = [Paragraph(notice, "warn") for notice in notices]
        self.redraw()

    def redraw(self) -> None:
        self.pane.top = 0
        for lines in self.query(Lines):
            lines.update()

    def _title_bar(self, width: int, height: int) -> list[Line]:
        return [
            spread(
                line_of((self.heading or " ", "wood strong")),
                line_of((self.status(), "plain")),
                width,
            )
        ]

    def _shown_keys(self) -> list[tuple[Key, Line]]:
        shown = [key for key in self.keys() if key.label]
        return [
            (key, line_of((key.shown, "wood strong"), (f" {key.label}   ", "plain")))
            for key in shown
        ]

    def _key_bar(self, width: int, height: int) -> list[Line]:
        return [[span for _, line in self._shown_keys() for span in line]]

    async def _click_key(self, x: int, y: int) -> None:
        for key, line in self._shown_keys():
            x -= width_of(line)
            if x < 0:
                return await perform(key.action)
        return None


class ReadingPage(Page):
    """A screen that is only read."""

    def __init__(self, heading: str, blocks: Sequence[Block]) -> None:
        super().__init__(heading)
        self._blocks = blocks

    def blocks(self) -> Sequence[Block]:
        return self._blocks

    def own_keys(self) -> list[Key]:
        return [Key("enter q f1", self.tutor.back)]

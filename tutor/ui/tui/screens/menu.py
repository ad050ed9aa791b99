"""A screen that offers a menu, and the home screen, which is one."""

from collections.abc import Iterable
from typing import ClassVar

from rich.console import Group, RenderableType
from textual import events
from textual.binding import Binding, BindingType
from textual.widget import Widget

from tutor.engine.sheet.blocks import Paragraph
from tutor.study.menus.home import due_now, home_menu, with_what_is_due
from tutor.study.menus.outcomes import Confirmation, Go, Menu, Option, attempted
from tutor.study.saving.store import Store
from tutor.ui.tui.keys import move_keys
from tutor.ui.tui.screens.base import BaseScreen
from tutor.ui.tui.terminal import bind_first
from tutor.ui.tui.widgets import Lines
from tutor.ui.views.blocks import Blocks
from tutor.ui.views.lines import BLANK, Spread, fitted, toned

_WIDEST_LABEL = 44
_WIDEST_ROW = 96
_NOT_FOR_ROWS = 2  # the two bars
_BANNER = (
    (("↓ ↓ ↓ ↓ ↓ ↓ ↓ ↓ ↓ ↓ ↓ ↓ ↓", "accent"), ("timber-tutor", "wood strong")),
    (("━" * 25, "wood"), ("Wood design by the NDS, a question at a time.", "plain")),
    ((f"▲{' ' * 23}▲", "plain"), ("It tells you what you did, and shows the rule.", "muted")),
)


def _yes_or_no(asked: Confirmation) -> Menu:
    """Enter alone goes ahead only where nothing can be lost."""
    options = [
        Option("yes", "Yes", asked.go_ahead, key="y"),
        Option("no", "No", lambda: Go.BACK, key="n"),
    ]
    said = [*asked.said, Paragraph(asked.question, "warn")]
    return Menu(asked.heading, options, said, at=int(not asked.is_routine))


class MenuScreen(BaseScreen):
    BINDINGS: ClassVar[list[BindingType]] = [
        *move_keys(page=12),
        Binding("enter", "choose", "choose"),
    ]

    def __init__(self, menu: Menu | Confirmation) -> None:
        if isinstance(menu, Confirmation):
            menu = _yes_or_no(menu)
        super().__init__(menu.heading)
        self.menu, self.at = menu, menu.at
        keyed = [(at, option.key) for at, option in enumerate(menu.options) if option.key]
        bind_first(self, [Binding(key, f"choose({at})", show=False) for at, key in keyed])

    def above(self) -> RenderableType:
        """What stays in view over the rows."""
        blocks = [*self.notices, *self.menu.said]
        return Group(BLANK, Blocks(blocks), BLANK) if blocks else BLANK

    def body(self) -> Iterable[Widget]:
        return [Lines(self.above), self.pane]

    def _places(self) -> list[int | None]:
        """The option on each row. A blank row parts two groups, if there is room for all."""
        options, places = self.menu.options, list[int | None]()
        for at, option in enumerate(options):
            places += [None, at] if at and option.group != options[at - 1].group else [at]
        fits = len(places) + len(self.notices) * 2 + _NOT_FOR_ROWS <= self.app.size.height
        return places if fits else [*range(len(options))]

    def view(self) -> RenderableType:
        options = self.menu.options
        labels = [toned((option.label, "")) for option in options]
        width = min(_WIDEST_LABEL, max((label.cell_len for label in labels), default=0))
        groups = max((len(option.group) + 2 for option in options if option.group), default=0)
        keys = 2 * any(option.key for option in options)
        rows: dict[int | None, RenderableType] = {None: BLANK}
        for at, (option, label) in enumerate(zip(options, labels, strict=True)):
            marker, tone = ("▸", "selected") if at == self.at else (" ", "plain")
            group = "" if at and option.group == options[at - 1].group else option.group
            left = toned(
                (group.ljust(groups), "strong"),
                (option.key.partition(",")[0].ljust(keys), "wood"),
                (f"{marker} {fitted(label, width).plain} ", tone),
                (f" {option.detail}", "muted"),
            )
            rows[at] = Spread(left, toned((option.status, "good")), _WIDEST_ROW + groups)
        return Group(*(rows[at] for at in self._places()))

    def on_mount(self) -> None:
        self.call_after_refresh(self.action_move, 0)

    def gives_way_to(self, other: BaseScreen) -> bool:
        is_the_same = isinstance(other, MenuScreen) and other.heading == self.heading
        return self.menu.gives_way or is_the_same

    def action_move(self, rows: int) -> None:
        moved, count = self.at + rows, len(self.menu.options)
        self.at = moved % count if abs(rows) == 1 else max(0, min(moved, count - 1))
        self.pane.update()
        self.pane.reveal(self._places().index(self.at))

    async def action_choose(self, at: int | None = None) -> None:
        self.action_move(0 if at is None else at - self.at)
        await self.host.follow(self.menu.options[self.at].choose())

    async def click_line(self, x: int, y: int) -> None:
        for at in self._places()[y : y + 1]:
            if at is not None:
                await self.action_choose(at)

    async def takes_first(self, event: events.Key) -> bool:
        if is_typing := self.menu.gives_way and event.is_printable:
            await self.host.follow(Go.BACK)
            await self.host.press(event)
        return is_typing

    @property
    def minds_pastes(self) -> bool:
        return not self.menu.gives_way

    async def pasted(self, text: str) -> None:
        if self.menu.take_paste:
            await self.host.follow(attempted(self.menu.take_paste, text))


class HomeScreen(MenuScreen):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("escape", "clear_notices", show=False),
        Binding("f1", "app.help", "help"),
        Binding("q", "app.quit", show=False),
    ]

    def __init__(self, store: Store) -> None:
        super().__init__(home_menu(store))
        self.heading += " · wood design by the NDS"

    def on_mount(self) -> None:
        self.call_after_refresh(self._say_what_is_due)  # which may mean reading sheets

    def _say_what_is_due(self) -> None:
        if due := due_now(self.host.store):
            self.menu = with_what_is_due(self.menu, due)
            self.pane.update()

    def status(self) -> str:
        return self.host.store.student

    def above(self) -> RenderableType:
        if not self.is_tall:
            return Blocks(self.notices) if self.notices else Group()
        banner = [toned(("  ", ""), art, ("    ", ""), words) for art, words in _BANNER]
        return Group(BLANK, *banner, BLANK, super().above())

    def action_clear_notices(self) -> None:
        self.tell()

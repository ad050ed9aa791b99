"""The screens of a room's leader: the board, and its lists of names."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import partial
from typing import ClassVar

from rich.console import RenderableType
from textual import events
from textual.binding import Binding, BindingType
from textual.widget import Widget

from tutor.classroom.board import wording
from tutor.classroom.board.leader import Leader
from tutor.engine.sheet.blocks import Block, Paragraph
from tutor.refusal import Refusal
from tutor.study.menus.outcomes import Confirmation, Info, Outcome
from tutor.ui.tui.keys import move_keys
from tutor.ui.tui.screens.base import BaseScreen
from tutor.ui.tui.screens.menu import MenuScreen
from tutor.ui.tui.widgets import Lines
from tutor.ui.views import board as view
from tutor.ui.views.banner import banner

_LOOKS_EVERY_S = 0.05


class _LeaderScreen(BaseScreen):
    """A screen that keeps up with the room, and sends only what changes."""

    def __init__(self, leader: Leader, about: str = "") -> None:
        super().__init__(about or wording.board_title(leader.board))
        self.leader, self._about = leader, about

    def on_mount(self) -> None:
        self.set_interval(_LOOKS_EVERY_S, self._keep_up)

    def on_screen_resume(self, event: events.ScreenResume) -> None:
        self.refresh_lines()

    def _keep_up(self) -> None:
        if self.is_active and self.leader.catch_up():
            self.refresh_lines()

    def refresh_lines(self) -> None:
        """Draw the screen again. Unlike `redraw`, leave the pane scrolled as it was."""
        self.heading = self._about or wording.board_title(self.leader.board)
        self.update_views()
        self.pane.scroll_by(0)


class BoardScreen(_LeaderScreen):
    BINDINGS: ClassVar[list[BindingType]] = [
        *(replace(key, show=False) for key in move_keys(page=10)),  # the bar is full
        Binding("enter", "discuss", "discuss"),
        Binding("d", "dismiss_advice", "done"),
        Binding("s", "waiting", "stuck"),
        Binding("n", "roster", "names"),
        Binding("m", "marks", "marks"),
        Binding("p", "present", "present"),
        Binding("g", "go_on", show=False),
        Binding("left", "look_at(-1)", show=False),
        Binding("right", "look_at(1)", show=False),
        Binding("escape", "follow_the_class", show=False),
        Binding("f1", "help", "help"),
        Binding("q", "app.quit", show=False),
    ]

    def __init__(self, leader: Leader) -> None:
        super().__init__(leader)
        self._rows = view.Rows(leader)

    def on_mount(self) -> None:
        self._stop = self.leader.watcher.keep_looking()

    def on_unmount(self) -> None:
        self._stop()

    def status(self) -> str:
        return wording.head_count(self.leader.board)

    def body(self) -> Iterable[Widget]:
        return [
            Lines(lambda: banner(self.leader, self.is_tall), id="banner"),
            self.pane,
            Lines(lambda: view.foot(self.leader)),
        ]

    def view(self) -> RenderableType:
        return self._rows

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action == "dismiss_advice":
            return bool(self.leader.advice.question)
        if action == "go_on":
            return bool(self.leader.board.room.sheets[1:])
        if action == "discuss":
            return self.leader.shows_marks
        return action != "marks" or self.leader.can_switch_marks

    def action_move(self, rows: int) -> None:
        self._rows.chosen = max(
            0, min(self._rows.marked + rows, len(self.leader.board.tallies) - 1)
        )
        self.pane.update()

    def action_follow_the_class(self) -> None:
        self._rows.chosen = None
        self.pane.update()

    def action_dismiss_advice(self) -> None:
        self.leader.dismiss_advice()
        self.refresh_lines()

    async def action_marks(self) -> None:
        try:
            self.leader.switch_marks()
        except Refusal as refusal:
            await self.host.follow(Info("Marks", [Paragraph(str(refusal), "warn")]))
        self.refresh_lines()

    def action_look_at(self, problems_on: int) -> None:
        self.leader.look_at(problems_on)
        self._rows.chosen = None
        self.refresh_lines()

    async def action_discuss(self) -> None:
        question, self._rows.chosen = self.leader.board.questions[self._rows.marked], None
        await self._follow("Discussion", partial(self.leader.discuss, question))

    async def action_present(self) -> None:
        await self._follow("Present", self.leader.present)

    async def action_go_on(self) -> None:
        await self._follow("Next problem", self.leader.go_on)

    async def _follow(self, heading: str, act: Callable[[], Outcome]) -> None:
        try:
            outcome = act()
        except Refusal as refusal:
            outcome = Info(heading, [Paragraph(str(refusal), "warn")])
        if isinstance(outcome, Confirmation):
            await self.app.push_screen(_Asking(outcome))
        else:
            await self.host.follow(outcome)

    async def click_line(self, x: int, y: int) -> None:
        shown = self._rows.shown
        at = shown.start + y - 1 - bool(shown.start)
        if at in shown and self.leader.shows_marks:
            self._rows.chosen = at
            await self.action_discuss()

    async def action_waiting(self) -> None:
        await self.app.push_screen(_Names(self.leader, "Who is stuck", self.leader.waiting_list))

    async def action_roster(self) -> None:
        await self.app.push_screen(_Names(self.leader, "Who is here", self.leader.roster))

    async def action_help(self) -> None:
        await self.host.follow(Info("Help", wording.HELP))


class _Names(_LeaderScreen):
    BINDINGS: ClassVar[list[BindingType]] = [Binding("enter,q,s,n", "app.back", show=False)]

    def __init__(self, leader: Leader, about: str, blocks: Callable[[], Sequence[Block]]) -> None:
        super().__init__(leader, about)
        self._blocks = blocks

    def status(self) -> str:
        return wording.head_count(self.leader.board)

    def blocks(self) -> Sequence[Block]:
        return self._blocks()


class _Asking(MenuScreen):
    """A confirmation. What it leads to goes back to the board, and not to it."""

    def gives_way_to(self, other: BaseScreen) -> bool:
        return True

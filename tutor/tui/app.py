"""The app: it hands keys to the screen in order, and moves between screens.

Screens are imported when they are first shown, which keeps the start quick.
"""

from collections.abc import Sequence

from textual import events

from tutor.givens.problem import Problem
from tutor.refusal import Refusal
from tutor.saving.record import Record
from tutor.saving.store import Store
from tutor.session.attempt import Attempt
from tutor.sheet.blocks import Block
from tutor.tui.page import Page, ReadingPage
from tutor.tui.palette import SURFACES, has_few_colours
from tutor.tui.terminal import SturdyApp
from tutor.tui.too_small import TooSmallScreen, is_too_small


def _home_screen() -> Page:
    from tutor.tui.home import HomeScreen

    return HomeScreen()


def _summary_screen(attempt: Attempt, closing: Sequence[Block] = ()) -> Page:
    from tutor.tui.summary import SummaryScreen

    return SummaryScreen(attempt, closing)


def _sheet_screen(attempt: Attempt) -> Page:
    from tutor.tui.question import QuestionScreen

    return _summary_screen(attempt) if attempt.is_finished else QuestionScreen(attempt)


class TutorApp(SturdyApp):
    TITLE = "timber-tutor"
    CSS_PATH = "styles.tcss"
    ENABLE_COMMAND_PALETTE = False
    ALLOW_SELECT = False

    def __init__(self, store: Store, attempt: Attempt | None = None) -> None:
        self._few_colours = has_few_colours()
        super().__init__(ansi_color=self._few_colours or None)
        self.store, self._first = store, attempt
        self._main_depth = 1  # of the screen that Esc goes back to, and no further
        if self._few_colours:
            self.theme = "ansi-dark"

    def get_css_variables(self) -> dict[str, str]:
        """A theme of our own would have every style sheet parsed twice at the start."""
        return super().get_css_variables() | ({} if self._few_colours else SURFACES)

    def get_default_screen(self) -> Page:
        return _sheet_screen(self._first) if self._first else _home_screen()

    @property
    def page(self) -> Page:
        assert isinstance(self.screen, Page)
        return self.screen

    async def on_event(self, event: events.Event) -> None:
        """Textual gives characters to a field before the bound keys among them, so after a stall
        on the line 875, Enter, 135 would be entered as 875135. Here each is finished in turn."""
        if isinstance(event, events.Key):
            self.app_focus = True
            await self.press(event)
        elif isinstance(event, events.Paste):
            await self.page.pasted(event.text)
        else:
            await super().on_event(event)

    async def press(self, event: events.Key) -> None:
        page = self.page
        if await page.takes_first(event):
            return
        if page.field and await page.field.edit(event):
            page.edited()
        else:
            await page.press("enter" if event.key == "ctrl+j" else event.key.lower())

    def leave(self) -> None:
        for page in self.screen_stack[self._main_depth - 1 :]:
            if isinstance(page, Page):
                page.leave()

    def on_resize(self) -> None:
        self.call_later(self._fit_window)

    async def _fit_window(self) -> None:
        if is_too_small(self.size) != isinstance(self.screen, TooSmallScreen):
            await (self.open(TooSmallScreen()) if is_too_small(self.size) else self.back())

    async def open(self, page: Page) -> None:
        """Show a screen over this one."""
        await self.push_screen(page)

    async def back(self) -> None:
        if len(self.screen_stack) > self._main_depth:
            await self.pop_screen()

    async def go(self, page: Page) -> None:
        """Show a screen in place of all the others."""
        with self.batch_update():
            while len(self.screen_stack) > 1:
                await self.pop_screen()
            await self.push_screen(page)
        self._main_depth = 2  # Textual's first screen stays, hidden

    async def show_home(self) -> None:
        await self.go(_home_screen())

    async def show_sheet(self, attempt: Attempt) -> None:
        await self.go(_sheet_screen(attempt))

    async def show_summary(self, attempt: Attempt, closing: Sequence[Block] = ()) -> None:
        await self.go(_summary_screen(attempt, closing))

    async def show_help(self) -> None:
        from tutor.views.help import app_help

        await self.open(ReadingPage("Help", app_help()))

    async def show_tables(self, attempt: Attempt | None = None, search: str = "") -> None:
        from tutor.tui.tables import TablesScreen

        species = attempt.problem.givens["species"] if attempt else ""
        cited = attempt.question.step.reference if attempt else ""
        await self.open(TablesScreen(species, cited, search))

    async def show_progress(self) -> None:
        from tutor.tui.progress import ProgressScreen

        await self.open(ProgressScreen(self.store))

    async def show_form(self, lesson: str, pasted: str = "") -> None:
        from tutor.givens.draft import Draft
        from tutor.tui.form import FormScreen

        try:
            draft = Draft.pasted(pasted, lesson) if pasted else Draft(lesson)
        except Refusal as refusal:
            self.page.tell(f"That paste can't be used. {refusal}")
            return
        if isinstance(self.page, FormScreen):
            await self.back()
        await self.open(FormScreen(draft))

    async def start(self, problem: Problem) -> None:
        await self.show_sheet(Attempt(problem, self.store))

    async def resume(self, record: Record) -> None:
        from tutor.session.opening import reopen

        try:
            attempt = reopen(record, self.store)
        except Refusal as refusal:
            self.page.tell(str(refusal))
        else:
            await self.show_sheet(attempt)

    async def practise(self, lesson: str | None = None) -> None:
        from tutor.session.opening import start_practice

        await self.show_sheet(start_practice(self.store, lesson))

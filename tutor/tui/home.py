"""The home screen, and the lists that it leads to."""

from functools import partial

from tutor.givens.library import shipped_problems
from tutor.lessons import all_lessons
from tutor.saving.marks import standing
from tutor.saving.record import sheet_id
from tutor.session.opening import latest_unfinished
from tutor.tui.menu import Item, Menu
from tutor.tui.page import Key
from tutor.views.lines import Line, line_of

_BANNER = (
    ("↓ ↓ ↓ ↓ ↓ ↓ ↓ ↓ ↓ ↓ ↓ ↓ ↓", "accent", "timber-tutor", "wood strong"),
    ("━━━━━━━━━━━━━━━━━━━━━━━━━", "wood", "Wood design by the NDS, a question at a time.", "plain"),
    (
        "▲                       ▲",
        "plain",
        "It tells you what you did, and shows the rule.",
        "muted",
    ),
)


class TakesGivens(Menu):
    """A menu on which pasted givens open the form."""

    async def pasted(self, text: str) -> None:
        await self.tutor.show_form("joist", text)


class HomeScreen(TakesGivens):
    def __init__(self) -> None:
        super().__init__("timber-tutor")

    def on_mount(self) -> None:
        tutor = self.tutor
        self.items = [
            Item("Choose a problem", self._choose, "joists, columns, beams and girders", key="1"),
            Item("Enter my own", self._enter_own, "type or paste your homework's givens", key="2"),
            Item(
                "Practise", self._practise, "a new problem, chosen for your weakest rule", key="3"
            ),
            Item("Tables", tutor.show_tables, "design values, sections and factors", key="4"),
            Item(
                "Progress", tutor.show_progress, "saved sheets, and what you have mastered", key="5"
            ),
        ]
        if record := latest_unfinished(tutor.store):
            detail = f"{record.problem}, {standing(record)}"
            self.items = [
                Item("Continue", partial(tutor.resume, record), detail, key="c"),
                *self.items,
            ]
        self.tell(*tutor.store.take_notices())

    def status(self) -> str:
        return self.tutor.store.student

    def above(self, width: int, height: int) -> list[Line]:
        banner = [
            line_of((f"  {art}    ", tone), (words, how)) for art, tone, words, how in _BANNER
        ]
        return [[], *banner, [], *super().above(width, height)]

    def own_keys(self) -> list[Key]:
        tutor = self.tutor
        return [
            *super().own_keys(),
            Key("escape", self.tell),
            Key("f1", tutor.show_help, "F1", "help"),
            Key("q", tutor.exit),
        ]

    async def _choose(self) -> None:
        tutor, items = self.tutor, []
        for problem in shipped_problems():
            saved = tutor.store.load(sheet_id(problem, exam=False))
            items.append(
                Item(
                    problem.name,
                    partial(tutor.start, problem),
                    problem.title,
                    standing(saved) if saved else "",
                )
            )
        await tutor.open(Menu("Choose a problem", items))

    async def _enter_own(self) -> None:
        items = [
            Item(lesson.title, partial(self.tutor.show_form, lesson.name), lesson.about)
            for lesson in all_lessons()
        ]
        menu = TakesGivens("Enter my own", items)
        await self.tutor.open(menu)
        menu.tell(
            "Paste the givens from your course's page here, or choose a lesson and type them."
        )

    async def _practise(self) -> None:
        practise = self.tutor.practise
        items = [
            Item(lesson.title, partial(practise, lesson.name), lesson.about)
            for lesson in all_lessons()
        ]
        await self.tutor.open(
            Menu(
                "Practise",
                [Item("My weakest rule", practise, "in whichever lesson it came up"), *items],
            )
        )

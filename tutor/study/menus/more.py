"""The rest of what the shell can do, for a student who started at the home screen."""

from functools import partial

from tutor.engine.sheet.blocks import Paragraph
from tutor.intake.library import shipped_problems
from tutor.intake.problem import Problem
from tutor.refusal import Refusal
from tutor.study.documents.solution import worked_solution
from tutor.study.menus import homework, learning
from tutor.study.menus.outcomes import (
    Confirmation,
    Go,
    Info,
    Menu,
    NewStudent,
    Open,
    Option,
    Outcome,
    Prompt,
)
from tutor.study.menus.rooms import enter_room
from tutor.study.room.folder import whole_path
from tutor.study.saving.store import Store
from tutor.study.session.opening import open_sheet
from tutor.text import counted, printable


def more_menu(store: Store) -> Menu:
    room = Prompt("Join a room", "Type the folder that your leader shows.", partial(_join, store))
    asked = "Type the name of a problem, such as joist-seed-7, of a set, or of a file."
    named = Prompt("Open by name", asked, partial(_open, store))
    asked = "Type your name, to keep your work apart on a shared account. It is not a password."
    student = Prompt("Change student", asked, lambda name: NewStudent(Store(name)))
    options = [
        Option("room", "Join a room", lambda: room, "in a recitation", key="r"),
        Option("open", "Open by name", lambda: named, "a set, a seed or a file", key="o"),
        Option("student", "Change student", lambda: student, "on a shared account", key="c"),
        Option("solve", "Worked solution", _solutions, "with every answer shown", key="w"),
        Option(
            "reset", "Start afresh", partial(_reset, store), "set all saved work aside", key="s"
        ),
    ]
    return Menu("More", options, [Paragraph(printable(f"Your work is saved in {store.folder}"))])


def formula_menu(_: Store) -> Menu:
    every = Option("all", "Every lesson", partial(learning.formulas, []))
    return Menu("Formulas", [every, *homework.lesson_options(lambda one: learning.formulas([one]))])


def _typed_name(text: str) -> str:
    """Strip the quotes that come with a file that is dragged to the window."""
    if not (name := text.strip().strip("\"'")):
        raise Refusal("Nothing was typed. Esc goes back.")
    return name


def _join(store: Store, text: str) -> Outcome:
    return enter_room(whole_path(_typed_name(text.rpartition("room join")[2])), store)


def _open(store: Store, text: str) -> Outcome:
    name = _typed_name(text)
    return Open(open_sheet(str(whole_path(name)) if name.startswith("~") else name, store))


def _solutions() -> Menu:
    def solution(problem: Problem) -> Outcome:
        return Info(problem.name, worked_solution(problem, problem.solve()))

    options = [Option(p.name, p.name, partial(solution, p), p.title) for p in shipped_problems()]
    own = Paragraph("For your own problem, finish its sheet and type print.", "muted")
    return Menu("Worked solution", options, [own])


def _reset(store: Store) -> Outcome:
    if not ((ids := store.ids()) or store.drills.ids() or store.examples.ids()):
        raise Refusal("Nothing is saved yet.")

    def go_ahead() -> Outcome:
        store.tell("reset", printable(f"Your work was moved to {store.set_aside(ids, True)}"))
        return Go.HOME

    asked = (
        f"Set aside {counted(len(ids), 'saved sheet')}, drills and examples? Nothing is deleted."
    )
    return Confirmation("Start afresh", asked, go_ahead)

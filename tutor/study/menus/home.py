"""The home menu, arranged by what a student came to do, and the menus that it leads to."""

from collections.abc import Callable, Iterator
from datetime import date
from functools import partial
from importlib import import_module

from tutor.intake.library import find_problem
from tutor.lessons import LESSON_NAMES
from tutor.lessons.mistakes import RULES, rule_title
from tutor.study.menus import homework
from tutor.study.menus.handouts import save_export
from tutor.study.menus.outcomes import Go, Info, Menu, Open, Option, Outcome, Recolor, Tables
from tutor.study.saving.marks import score_so_far
from tutor.study.saving.preferences import THEMES, remember_theme, remembered_theme
from tutor.study.saving.store import Store
from tutor.study.session.opening import latest_unfinished, start_practice
from tutor.text import printable

_NEXT = "Next"
_FIRST_PROBLEM = f"{LESSON_NAMES[0]}-1"


def due_now(store: Store) -> str:
    """The rules that are due for review, in a few words."""
    from tutor.study.progress.review_index import saved_review_dates
    from tutor.study.progress.reviews import due_by

    due = [rule for rule in due_by(date.today(), saved_review_dates(store)) if rule in RULES]
    more = f", and {len(due) - 1} more" if due[1:] else ""
    return f"due for review: {rule_title(due[0]).lower()}{more}" if due else ""


def _later(module: str, function: str) -> Callable[[Store], Outcome]:
    """A menu whose module is loaded only if it is chosen, so that home starts quickly."""
    return lambda store: getattr(import_module(f"{__package__}.{module}"), function)(store)


def home_menu(store: Store) -> Menu:
    # The digits are the numbers that plain mode has always had.
    jobs: dict[str, list[tuple[str, str, str, str, Callable[[Store], Outcome]]]] = {
        "My homework": [
            (
                "o,2",
                "own",
                "Enter my own",
                "type it, or paste it right here",
                homework.own_problem_menu,
            ),
            ("h,1", "problem", "Choose a problem", "one of the tutor's", homework.problem_menu),
        ],
        "Check my answers": [
            (
                "m",
                "mark",
                "Mark a whole list",
                "see which errors are your own",
                homework.which_problem,
            ),
        ],
        "Learn": [
            ("n,4", "tables", "NDS tables", "design values, sections, factors", lambda _: Tables()),
            ("g", "glossary", "Glossary", "every word, symbol and unit", lambda _: Go.GLOSSARY),
            (
                "f",
                "follow",
                "Follow a load",
                "from joist to girder to post",
                _later("following", "start_a_path"),
            ),
        ],
        "Get ready": [
            ("p,3", "practice", "Practice", "a new problem on your weakest rule", _practices),
            (
                "d",
                "drill",
                "Drill",
                "five quick questions on one rule",
                _later("drills", "drill_menu"),
            ),
            ("s,5", "progress", "Progress", "saved sheets, and rules mastered", _progress),
        ],
        "More": [("t", "theme", "Theme", "dark or light colors", theme_menu)],
    }
    options = [
        Option(word, label, partial(act, store), detail, key=key, group=job)
        for job, rows in jobs.items()
        for key, word, label, detail, act in rows
    ]
    leading = [one._replace(group=_NEXT) for one in [*_under_way(store)] or [_fresh_start(store)]]
    return Menu("timber-tutor", [*leading, *options], take_paste=partial(homework.pasted, store))


def _fresh_start(store: Store) -> Option:
    if store.ids():
        return Option("next", "A new problem", partial(_practice, store), "on your weakest rule")
    return Option(
        "next",
        "Start here",
        lambda: homework.start(store, find_problem(_FIRST_PROBLEM)),
        "the 20 questions of a floor joist",
    )


def with_what_is_due(home: Menu, due: str) -> Menu:
    """Note on the drill option what is due. Options keep their places, for their keys."""
    options = [
        option._replace(detail="", status=due) if due and option.word == "drill" else option
        for option in home.options
    ]
    return home._replace(options=options)


def _under_way(store: Store) -> Iterator[Option]:
    """Offer a room that is open, and the sheet that was last worked on if that is another."""
    seat = None
    if store.seats.ids():
        from tutor.study.session.joining import join, open_seat

        if seat := open_seat(store):
            folder, detail = seat.folder, printable(f"{seat.problem}, as {seat.name}")
            yield Option("room", "Room", lambda: Open(join(folder, store)), detail, "open", "r")
    record = latest_unfinished(store)
    if record and not (seat and seat.problem == record.problem):
        detail = f"{record.problem}, {score_so_far(record)}"
        yield Option(
            "continue", "Continue", partial(homework.resume, store, record), detail, key="c"
        )


def _practice(store: Store, lesson: str | None = None) -> Outcome:
    return Open(start_practice(store, lesson))


def _practices(store: Store) -> Outcome:
    practice = partial(_practice, store)
    weakest = Option("weakest", "My weakest rule", practice, "in whichever lesson it came up")
    return Menu("Practice", [weakest, *homework.lesson_options(practice)])


def _progress(store: Store) -> Outcome:
    from tutor.study.documents.progress import progress, sheet_subject

    sheets = list(store.records())
    saved = [
        Option(id, r.problem, partial(homework.resume, store, r), sheet_subject(r), score_so_far(r))
        for id, r in sheets
    ]
    options = [
        Option("open", "open a sheet", partial(Menu, "Saved sheets", saved), key="enter"),
        Option("export", "export", partial(save_export, store), "save it all as one file", key="e"),
        Option("practice", "new practice", partial(_practice, store), key="n"),
    ]
    blocks = progress(sheets, [record for _, record in store.drills.records()], is_brief=True)
    return Info("Progress", blocks, options if sheets else [])


def theme_menu(store: Store) -> Menu:
    def choose(theme: str) -> Outcome:
        remember_theme(store, theme)
        return Recolor(theme)

    current = remembered_theme(store)
    status = {current: "in use"}
    options = [
        Option(theme, theme.capitalize(), partial(choose, theme), about, status.get(theme, ""))
        for theme, about in THEMES.items()
    ]
    return Menu("Theme", options, at=list(THEMES).index(current))

"""The home menu, arranged by what a student came to do, and the menus that it leads to."""

import os
from collections.abc import Callable, Iterator
from functools import partial
from importlib import import_module

from tutor.engine.sheet.blocks import Paragraph
from tutor.intake.library import find_problem
from tutor.lessons import LESSON_NAMES
from tutor.study.menus import homework
from tutor.study.menus.handouts import save_export
from tutor.study.menus.outcomes import Go, Info, Menu, Open, Option, Outcome, Recolor, Tables
from tutor.study.saving.marks import is_finished, score_so_far
from tutor.study.saving.preferences import THEMES, remember_theme, remembered_theme
from tutor.study.saving.record import Record
from tutor.study.saving.store import Store
from tutor.study.session.opening import latest_unfinished, start_practice
from tutor.text import printable

_NEXT = "Next"
_FIRST_PROBLEM = f"{LESSON_NAMES[0]}-1"


def _later(name: str) -> Callable[..., Outcome]:
    """A menu whose module is loaded only if it is chosen, so that home starts quickly."""
    module, _, function = f"{__package__}.{name}".rpartition(".")
    return lambda *arguments: getattr(import_module(module), function)(*arguments)


def home_menu(store: Store) -> Menu:
    options = [
        Option(word, label, partial(act, store), detail, key=key, group=job)
        for job, rows in _JOBS.items()
        for row, act in rows.items()
        for key, word, label, detail in [row.split("|")]
    ]
    leading = [one._replace(group=_NEXT) for one in [*_under_way(store)] or [_fresh_start(store)]]
    return Menu("timber-tutor", [*leading, *options], take_paste=partial(homework.pasted, store))


def with_the_next_thing(home: Menu, store: Store) -> Menu:
    """Lead with what the plan says or what is due, though after a room. It may read every sheet."""
    if not os.path.lexists(store.folder):
        return home
    from tutor.study.menus.readiness import next_thing

    if not (planned := next_thing(store)):
        return home
    others = [option for option in home.options if option.word != planned.word]
    at = int(others[0].word == "room")
    if planned.label == f"Continue {others[at].detail.partition(',')[0]}":
        return home
    return home._replace(options=[*others[:at], planned._replace(group=_NEXT), *others[at:]])


def _fresh_start(store: Store) -> Option:
    if store.ids():
        return Option("next", "A new problem", partial(_practice, store), "on your weakest rule")
    return Option(
        "next",
        "Start here",
        lambda: homework.start(store, find_problem(_FIRST_PROBLEM)),
        "the 20 questions of a floor joist",
    )


def _under_way(store: Store) -> Iterator[Option]:
    """Offer a room that is open, and the sheet or example last worked on if that is another."""
    seat = None
    if store.seats.ids():
        from tutor.study.menus.rooms import enter_room
        from tutor.study.session.joining import open_seat

        if seat := open_seat(store):
            detail = printable(f"{seat.problem}, as {seat.name}")
            yield Option(
                "room", "Room", partial(enter_room, seat.folder, store), detail, "open", "r"
            )
    record = latest_unfinished(store)
    if (example := _latest_example(store)) and (example.events or not record):
        detail = f"learning {example.lesson}" + f", {score_so_far(example)}" * bool(example.events)
        go_on = partial(_later("learning.go_on"), store, example)
        yield Option("continue", "Continue", go_on, printable(detail), key="c")
    elif record and not (seat and seat.problem == record.problem):
        detail = f"{record.problem}, {score_so_far(record)}"
        yield Option(
            "continue", "Continue", partial(homework.resume, store, record), detail, key="c"
        )


def _latest_example(store: Store) -> Record | None:
    """Find the worked example that was left unfinished, if no sheet has been used since."""
    stamps = store.examples.stamps()
    if not stamps or max(stamps.values()) < max(store.stamps().values(), default=(0, 0)):
        return None
    record = store.examples.load(max(stamps, key=stamps.__getitem__))
    return record if record and not is_finished(record) else None


def _practice(store: Store, lesson: str | None = None) -> Outcome:
    return Open(start_practice(store, lesson))


def practice_menu(store: Store) -> Outcome:
    practice = partial(_practice, store)
    weakest = Option("weakest", "My weakest rule", practice, "in whichever lesson it came up")
    return Menu("Practice", [weakest, *homework.lesson_options(practice)])


def progress_page(store: Store) -> Outcome:
    from tutor.study.documents.progress import progress, sheet_subject
    from tutor.study.progress.held import visible_sheets

    sheets = visible_sheets(store)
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
    if begun := [f"{r.lesson}, {score_so_far(r)}" for _, r in store.examples.records() if r.events]:
        blocks.insert(0, Paragraph(printable(f"{'; '.join(begun)}."), "accent", "Saved in Learn:"))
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


# Each row's keys, word, label and detail. The digits are the numbers that plain mode has kept.
_JOBS: dict[str, dict[str, Callable[[Store], Outcome]]] = {
    "My homework": {
        "o,2|own|Enter my own|type it, or paste it right here": homework.own_problem_menu,
        "h,1|problem|Choose a problem|one of the tutor's": homework.problem_menu,
    },
    "Check my answers": {
        "m|mark|Mark a whole list|see which errors are your own": homework.which_problem
    },
    "Learn": {
        "l|learn|Learn a lesson|a recap, then worked examples": _later("learning.learn_menu"),
        "u|formulas|Formulas|every lesson's, on one sheet": _later("more.formula_menu"),
        "n,4|tables|NDS tables|design values, sections, factors": lambda _: Tables(),
        "g|glossary|Glossary|every word, symbol and unit": lambda _: Go.GLOSSARY,
        "f|follow|Follow a load|from joist to girder to post": _later("following.start_a_path"),
    },
    "Get ready": {
        "a|plan|My plan|what is ready, and what to do next": _later("readiness.plan_page"),
        "p,3|practice|Practice|a new problem on your weakest rule": practice_menu,
        "d|drill|Drill|five quick questions on one rule": _later("drills.drill_menu"),
        "e|exam|Mock exam|with no help until you hand it in": _later("readiness.mock_exam_menu"),
        "s,5|progress|Progress|saved sheets, and rules mastered": progress_page,
    },
    "Other": {
        "t|theme|Theme|dark or light colors": theme_menu,
        "x|more|More|a room, a file, another student": _later("more.more_menu"),
    },
}

"""A mock exam: a timed paper of exam sheets, which are handed in together."""

from collections.abc import Sequence
from datetime import UTC, datetime
from itertools import count
from math import ceil

from tutor.intake.generate import generate, random_seed
from tutor.lessons import LESSON_NAMES, find_lesson
from tutor.study.progress.plan import Plan
from tutor.study.saving.mock import Mock, as_handed_in, mock_of
from tutor.study.saving.record import Record, blank_sheet, sheet_id
from tutor.study.saving.store import Store
from tutor.study.session.attempt import Attempt
from tutor.study.session.opening import reopen

_MINUTES_A_QUESTION = 1.5
_A_FEW = 3


def usual_lessons(plan: Plan) -> list[str]:
    """The plan's lessons, or else the last few that were worked, or else the first two."""
    worked = dict.fromkeys(own.lesson for own in reversed(plan.index.sheets) if own.worked_at)
    latest = [lesson for lesson in LESSON_NAMES if lesson in list(worked)[:_A_FEW]]
    return plan.goal.lessons or latest or list(LESSON_NAMES[:2])


def _fresh(plan: Plan, lesson: str, first_seed: int) -> tuple[str, Record]:
    """Make a sheet that was never opened, by the method that the student last used."""
    sheets = [own for own in plan.index.sheets if own.lesson == lesson]
    used, method = {own.problem for own in sheets}, sheets[-1].method if sheets else ""
    made = (generate(find_lesson(lesson), seed, method) for seed in count(first_seed))
    problem, key = next(pair for pair in made if pair[0].name not in used)
    return sheet_id(problem, True), blank_sheet(problem, key.by_id, True)


def paper(plan: Plan, lessons: Sequence[str], seed: int) -> tuple[dict[str, Record], int]:
    """Draw up the sheets, by their ids, and the minutes that they need."""
    sheets = dict(_fresh(plan, lesson, seed) for lesson in lessons)
    needed = _MINUTES_A_QUESTION * sum(len(sheet.questions) for sheet in sheets.values())
    return sheets, 5 * ceil(needed / 5)


def begin(store: Store, lessons: Sequence[str], minutes: int | None, seed: int = 0) -> Mock:
    sheets, needed = paper(Plan(store), lessons, seed or random_seed())
    mock = Mock(tuple(sheets), datetime.now(UTC), minutes or needed)
    for id in reversed(sheets):  # so that the first is the one last used
        store.save(id, mock.put_on(sheets[id]))
    return mock


def last_mock(store: Store, plan: Plan) -> Mock | None:
    records = (store.load(sheet.id) for sheet in plan.last_mock)
    return next((mock_of(record) for record in records if record), None)


def sheets_of(store: Store, mock: Mock) -> dict[int, Record]:
    """Read the sheets, by their numbers. One that has been reset or damaged is left out."""
    saved = store.stamps()
    records = (store.load(id) if id in saved else None for id in mock.sheets)
    return {number: record for number, record in enumerate(records, 1) if record}


def hand_in_all(store: Store, mock: Mock, in_hand: Attempt | None = None) -> dict[int, Record]:
    """Mark whichever sheets are not yet marked, and return them all as they were handed in."""
    marked = {}
    for number, record in sheets_of(store, mock).items():
        if not as_handed_in(record):
            is_in_hand = in_hand and in_hand.id == mock.sheets[number - 1]
            attempt = in_hand if in_hand and is_in_hand else reopen(record, store)
            attempt.hand_in()
            record = attempt.record
        marked[number] = as_handed_in(record) or record
    return marked

"""Sitting a mock exam: beginning or resuming it, moving among its problems, and its result."""

from collections.abc import Sequence
from functools import partial

from tutor.engine.sheet.blocks import Paragraph
from tutor.lessons import find_lesson
from tutor.refusal import Refusal, listing
from tutor.study.menus.outcomes import Confirmation, Go, Menu, Open, Option, Outcome
from tutor.study.progress.plan import Plan
from tutor.study.saving.marks import correct_in, states_of
from tutor.study.saving.mock import Mock, as_handed_in
from tutor.study.saving.record import Record
from tutor.study.saving.store import Store
from tutor.study.session import mock_exam
from tutor.study.session.attempt import Attempt
from tutor.study.session.opening import reopen
from tutor.text import counted

HEADING = "Mock exam"


def sit(store: Store, names: Sequence[str] = (), minutes: int | None = None) -> Outcome:
    """Resume the unfinished mock exam, or else begin one. If another is asked for, ask which."""
    lessons, plan = list(dict.fromkeys(find_lesson(name).name for name in names)), Plan(store)
    new = partial(begin, store, lessons or mock_exam.usual_lessons(plan), minutes)
    if not (plan.sitting and (mock := mock_exam.last_mock(store, plan))):
        return new()
    own = sorted(sheet.lesson for sheet in plan.last_mock)
    if sorted(lessons) in ([], own) and minutes in (None, mock.minutes):
        return _resume(store, mock)
    options = [
        Option("resume", "Go on with it", partial(_resume, store, mock), mock.clock()),
        Option("new", "Begin a new one", new, "the unfinished one is kept under Progress"),
    ]
    return Menu(HEADING, options, [Paragraph(f"Your mock exam on {listing(own)} is unfinished.")])


def begin(store: Store, lessons: Sequence[str], minutes: int | None, seed: int = 0) -> Outcome:
    mock = mock_exam.begin(store, lessons, minutes, seed)
    attempt = reopen(mock_exam.sheets_of(store, mock)[1], store)
    attempt.reason = (
        f"Mock exam: {counted(len(lessons), 'problem')} in {counted(mock.minutes, 'minute')}. The "
        "clock has started, and runs even if you quit. Type problems to see them all, table for "
        "the tables, or formulas for the formula sheet. Nothing is marked until you hand in."
    )
    return Open(attempt)


def _resume(store: Store, mock: Mock) -> Outcome:
    sheets = mock_exam.sheets_of(store, mock)
    if any(map(as_handed_in, sheets.values())):  # it was cut off while being marked
        return result(store, mock)
    latest = next(id for id in store.ids() if id in mock.sheets)
    return _open(store, sheets[mock.sheets.index(latest) + 1])


def _open(store: Store, record: Record) -> Outcome:
    attempt = reopen(record, store)
    attempt.go_to(attempt.question)  # which saves it, so that it is the one to resume at
    return Open(attempt)


def problems(attempt: Attempt, mock: Mock, which: str) -> Outcome:
    """Go to a problem by its number, or to the next or previous, or else list them."""
    store = attempt.store
    sheets = mock_exam.sheets_of(store, mock)
    at = next((n for n, record in sheets.items() if record.problem == attempt.problem.name), 1)
    if which:
        steps = {"next": at % len(mock.sheets) + 1, "previous": at - 1 or len(mock.sheets)}
        if (number := steps.get(which) or int(which)) not in sheets:
            raise Refusal(f"This mock exam has no problem {number}. Type problems to list them.")
        return _open(store, sheets[number])
    if attempt.is_finished:
        return result(store, mock)
    options = []
    for number, record in sheets.items():
        so_far = f"{states_of(record)['answered']} of {len(record.questions)} answered"
        options.append(_row(store, number, record, so_far, "you are here" * (number == at)))
    options.append(
        Option("hand in", "Hand in", partial(hand_in, attempt, mock), "the whole exam", key="h")
    )
    said = Paragraph(f"Clock: {mock.clock()}.", "accent")
    return Menu(HEADING, options, [said], at=at % len(options))


def _row(store: Store, number: int, record: Record, detail: str, status: str = "") -> Option:
    act = partial(_open, store, record)
    return Option(record.lesson, record.lesson, act, detail, status, str(number % 10))


def hand_in(attempt: Attempt, mock: Mock) -> Outcome:
    sheets = mock_exam.sheets_of(attempt.store, mock).values()
    blank = [f"{count} in {own.lesson}" for own in sheets if (count := states_of(own)["open"])]
    asked = f"Hand in the whole exam, {counted(len(sheets), 'problem')}, for marking?"
    if blank:
        asked = f"Not answered: {listing(blank)}. {asked}"
    if unread := [own.lesson for own in sheets if own.drafts]:
        asked = (
            f"Something that you typed in {listing(unread)} can't be read, and won't count. {asked}"
        )
    go_ahead = partial(result, attempt.store, mock, attempt)
    return Confirmation(HEADING, asked, go_ahead, is_routine=not (blank or unread))


def result(store: Store, mock: Mock, in_hand: Attempt | None = None) -> Outcome:
    from tutor.study.documents.mock_result import own_errors, result_in_words

    sheets = mock_exam.hand_in_all(store, mock, in_hand)
    errors = {record.lesson: own_errors(record) for record in sheets.values()}
    options = []
    for number, record in sheets.items():
        own = ", ".join(errors[record.lesson])
        score = f"{correct_in(record)} of {len(record.questions)} correct"
        options.append(_row(store, number, record, own and f"your errors: {own}", score))
    said = [
        *result_in_words(mock, sheets.values(), errors),
        Paragraph("Choose a problem for its summary.", "muted"),
    ]
    options.append(Option("home", "Home", lambda: Go.HOME, "leave the result", key="h"))
    first_error = next((at for at, own in enumerate(errors.values()) if own), 0)
    return Menu(HEADING, options, said, first_error)

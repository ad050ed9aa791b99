"""Checking a student's answers: finding their problem, matching the list to it, and the result."""

from collections.abc import Mapping, Sequence
from functools import partial

from tutor.engine.sheet.blocks import Block, Paragraph
from tutor.intake.answers.matching import Listed, read_answers
from tutor.study.menus.outcomes import (
    AnswerList,
    Confirmation,
    Go,
    Info,
    Menu,
    Open,
    Option,
    Outcome,
)
from tutor.study.session.attempt import Attempt
from tutor.study.session.marked_list import (
    Marked,
    mark_list,
    marks_page,
    may_be_for_another_problem,
    not_used,
)

HEADING = "Check my answers"


def offer_to_check(attempt: Attempt, text: str) -> Outcome:
    """Ask before marking a list that was pasted at a single question."""
    asked = "That paste has several values. Mark it as a list of answers to this sheet?"
    return Confirmation(HEADING, asked, partial(check_paste, attempt, text), is_routine=True)


def check_paste(attempt: Attempt, text: str) -> Outcome:
    """Mark a pasted list, or ask about it if it can't surely be matched to the questions."""
    listed = read_answers(text, attempt.solution)
    if not listed.answers:
        none = Paragraph("No answers were found in that paste.", "warn")
        return AnswerList(attempt, [none, *not_used(listed.unused)] if text.strip() else [])
    if not listed.doubt:
        return check(attempt, listed.answers, listed.unused)
    attempt.keep_list(listed.answers)
    if not listed.moved:
        return AnswerList(attempt, [Paragraph(listed.doubt, "warn"), *not_used(listed.unused)])
    moved = listed.moved
    options = [
        Option("move", "Yes, move them", partial(_moved, attempt, listed, moved), _gaps(listed)),
        Option("keep", "No, mark them as they are", partial(check, attempt, *listed[:2])),
        Option("look", "Show them by question", partial(AnswerList, attempt, not_used(listed[1]))),
    ]
    return Menu(HEADING, options, [Paragraph(f"{listed.doubt} Is that so?", "warn")])


def _gaps(listed: Listed) -> str:
    after = listed.moved.answers if listed.moved else {}
    left = [number for number in listed.answers if number not in after]
    return f"the list then has nothing for Q{left[0]}" if len(left) == 1 else ""


def _moved(attempt: Attempt, listed: Listed, moved: Listed) -> Outcome:
    attempt.keep_list(dict.fromkeys(listed.answers, ""))
    return check(attempt, moved.answers, moved.unused)


def typed_so_far(attempt: Attempt) -> dict[int, str]:
    return {q.number: attempt.record.drafts.get(q.id, "") for q in attempt.solution.questions}


def check(attempt: Attempt, answers: Mapping[int, str], unused: Sequence[str] = ()) -> Outcome:
    """Mark some answers, and put them on the sheet unless they may be another problem's."""
    given = {number: text for number, text in answers.items() if text.strip()}
    if not given:
        return AnswerList(attempt, [Paragraph("There are no answers to mark yet.", "warn")])
    marked = mark_list(attempt.solution, given, attempt.entries(attempt.events))
    result = partial(_result, attempt, marked, not_used(unused))
    if not (doubt := may_be_for_another_problem(marked)):
        return result()
    attempt.keep_list(given)
    options = [
        Option("mark", "They are for this problem", result, "mark them"),
        Option("look", "Show them by question", partial(AnswerList, attempt, not_used(unused))),
        Option("back", "Go back", lambda: Go.BACK, "they are kept, and not marked"),
    ]
    return Menu(HEADING, options, [Paragraph(doubt, "warn"), _givens(attempt)])


def _givens(attempt: Attempt) -> Paragraph:
    return Paragraph(f"{attempt.problem.statement}.", "muted")


def _result(attempt: Attempt, marked: Sequence[Marked], unused: Sequence[Block]) -> Outcome:
    attempt.take_list([one.judgement for one in marked])
    numbers = {one.judgement.question.number for one in marked}
    still_open = list(filter(attempt.is_open, attempt.solution.asking_order))
    errors = {one.judgement.question.number for one in marked if one.is_their_own_error}
    first = min(still_open, key=lambda question: question.number not in errors, default=None)
    if first:
        attempt.go_to(first)
    blank = [
        q.number for q in still_open if q.number not in numbers and not attempt.marks[q.id].latest
    ]
    onward = f"work on {first.label}" if first else "see the summary"
    options = [
        Option("sheet", onward, partial(Open, attempt), key="enter"),
        Option("home", "home", lambda: Go.HOME, key="escape"),
    ]
    return Info(HEADING, [*marks_page(marked, blank), *unused, _givens(attempt)], options)

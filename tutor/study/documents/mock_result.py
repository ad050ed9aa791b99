"""The result of a mock exam: the student's own errors first, then the score and the time."""

from collections import Counter
from collections.abc import Collection

from tutor.engine.sheet.blocks import Block, Paragraph
from tutor.refusal import listing
from tutor.study.saving.marks import correct_in, marks_of, states_of
from tutor.study.saving.mock import Mock, length_in_words
from tutor.study.saving.record import Record
from tutor.text import counted, sentences

_MOST_NAMED = 8  # errors, so that the list of problems stays in view


def own_errors(record: Record) -> list[str]:
    marks, numbered = marks_of(record.runs()[-1]), record.to_problem().solve().by_id
    wrong = (own for id, own in numbered.items() if marks[id].state in ("wrong", "imprecise"))
    return [question.label for question in wrong]


def result_in_words(
    mock: Mock, sheets: Collection[Record], errors: dict[str, list[str]]
) -> list[Block]:
    """`errors` are those of each lesson's sheet."""
    states = sum(map(states_of, sheets), Counter[str]())
    named = "; ".join(f"{lesson} {listing(own)}" for lesson, own in errors.items() if own)
    count = sum(map(len, errors.values()))
    rest = sentences(
        f"{named}." if 0 < count <= _MOST_NAMED else "",
        f"Right method, from an earlier error: {states['follows']}." if states["follows"] else "",
        f"Not answered: {states['open']}." if states["open"] else "",
    )
    lead = f"{counted(count, 'error')} of your own{'.' if count > _MOST_NAMED else ':'}"
    if not count:
        lead = "No error in what you answered."
    if states["open"] == states.total():
        lead = "Nothing was answered."
    score = f"{sum(map(correct_in, sheets))} of {states.total()} correct."
    return [
        Paragraph(rest, "warn" if count or states["open"] else "good", lead),
        Paragraph(_time_taken(mock, sheets), "accent", score),
    ]


def _time_taken(mock: Mock, sheets: Collection[Record]) -> str:
    """Count as late an answer that was given or changed after the time, and no other."""
    late, right_but_late = [], 0
    for record in sheets:
        events, marks = record.runs()[-1], marks_of(record.runs()[-1])
        answers = [event for event in events if event.kind == "answer"]
        in_time = {event.question: event.value for event in answers if event.at <= mock.ends}
        for id, answer in {event.question: event for event in answers}.items():
            if in_time.get(id) != answer.value:
                late.append(answer.at)
                right_but_late += bool(marks[id].outcome)
    handed_in = min((record.events[-1].at for record in sheets), default=mock.begun)
    allowed = f"the {mock.minutes} min allowed"
    if late:
        return (
            f"You gave {counted(len(late), 'answer')} after the {mock.minutes} min ran out, and "
            f"took {length_in_words(max(late) - mock.ends)} extra. "
            f"Correct before time ran out: {sum(map(correct_in, sheets)) - right_but_late}."
        )
    if handed_in > mock.ends:
        return f"You handed it in late, but gave every answer within {allowed}."
    return f"You took {length_in_words(max(handed_in, mock.begun) - mock.begun)} of {allowed}."

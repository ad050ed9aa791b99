"""Where a class is stuck: its exported progress, by question and by mistake."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from tutor.classroom.reports.submissions import Submission
from tutor.engine.diagnosis.entries import Verdict
from tutor.engine.sheet.solution import Question
from tutor.engine.sheet.step import Kind
from tutor.figures import figure, rounded
from tutor.intake.library import shipped_names
from tutor.refusal import Refusal
from tutor.study.progress.reweigh import reweighed
from tutor.study.saving.export import read_export
from tutor.study.saving.marks import marks_of
from tutor.study.saving.record import Record
from tutor.study.saving.students import normalized_name

_SOLVED_FOR_TITLES = 20  # in a group of unlike problems, before giving up on a question's title


@dataclass
class Tally:
    """One question's counts. They are of sheets, so a repeated mistake counts once."""

    number: int
    title: str
    has_one_way_wrong: bool = False  # as a pass or fail has, so that a shared value shows nothing
    tried: int = 0
    right_first_time: int = 0
    mistakes: Counter[str] = field(default_factory=Counter)
    wrong_entries: Counter[str] = field(default_factory=Counter)

    @property
    def missed(self) -> int:
        return self.tried - self.right_first_time

    @property
    def commonest_mistake(self) -> tuple[str, int]:
        """The top sure cause and its count, or "" if far more share an unnamed value."""
        kind, count = next(iter(commonest(self.mistakes)), ("", 0))
        alike = 0 if self.has_one_way_wrong else max(self.wrong_entries.values(), default=0)
        return ("", alike) if alike > max(2, 2 * count) else (kind, count)


class SheetCount(NamedTuple):
    """What one sheet adds to the tallies of its questions."""

    givens: tuple[str, str]
    questions: tuple[str, ...]
    tried: dict[str, bool]  # whether each was right the first time
    mistakes: set[tuple[str, str]]
    wrong_entries: set[tuple[str, str]]


class Group(NamedTuple):
    problem: str
    lesson: str
    sheets: int
    questions: dict[str, Tally]


class Report(NamedTuple):
    files: int
    groups: list[Group]
    skipped: list[str]


def build_report(submissions: Iterable[Submission], from_rooms: Sequence[Record] = ()) -> Report:
    """Count each sheet once. One `from_rooms` was judged here, so it outranks its exports."""
    copies: dict[object, dict[str, Record]] = defaultdict(dict)
    files, skipped = len(from_rooms), list[str]()
    in_a_room = {moment for record in from_rooms for moment in _moments(record)}
    for submission in submissions:
        try:
            student, records = read_export(submission.read())
        except Refusal as refusal:
            skipped.append(f"Skipped {submission.name}: {str(refusal).rstrip('.')}.")
            continue
        files += 1
        student = normalized_name(student)
        for record in records:
            # A room merges a student's sheets from two machines, so any event may be shared.
            if record.events and (not in_a_room or in_a_room.isdisjoint(_moments(record))):
                by_student = copies[next(_moments(record))]
                record = reweighed(record, with_credit=False)
                by_student[student] = _latest(record, by_student.get(student, record))
    sent_in = [record for same in copies.values() for record in _once_each(same)]
    return Report(files, _groups([*from_rooms, *sent_in]), skipped)


def _moments(record: Record) -> Iterator[object]:
    """Identify a sheet's events by their microseconds, which tell like sheets apart."""
    problem = _givens_of(record), record.exam
    return ((problem, event.at) for event in record.events)


def _givens_of(record: Record) -> tuple[str, str]:
    return record.lesson, repr(sorted(record.givens.items()))


def _latest(*copies: Record) -> Record:
    return max(copies, key=lambda record: (len(record.events), record.events[-1].at))


def _once_each(by_student: dict[str, Record]) -> list[Record]:
    """Keep one copy for each student. A nameless copy belongs to whoever exported it too."""
    named = [record for student, record in by_student.items() if student]
    if named and "" in by_student:
        named[0] = _latest(named[0], by_student[""])
    return named or [by_student[""]]


def _groups(records: list[Record]) -> list[Group]:
    """Group the sheets by problem. Those with givens of their own are pooled by lesson."""
    by_givens: dict[tuple[str, str], list[Record]] = defaultdict(list)
    for record in records:
        by_givens[_givens_of(record)].append(record)
    groups, shipped = [], shipped_names()
    pools: dict[str, list[Record]] = defaultdict(list)
    for (lesson, _), same in by_givens.items():
        if same[1:] or same[0].problem in shipped:
            groups.append(_tally(same[0].problem, same))
        else:
            pools[lesson] += same
    for lesson, pool in pools.items():
        groups.append(_tally(f"{lesson}, various givens" if pool[1:] else pool[0].problem, pool))
    return sorted(groups, key=lambda group: (-group.sheets, group.problem))


def _asked(records: list[Record]) -> dict[str, Question]:
    asked: dict[str, Question] = {}
    solved = 0
    for record in records:
        if solved < _SOLVED_FOR_TITLES and not asked.keys() >= set(record.questions):
            solved += 1
            with suppress(Refusal):
                asked = record.to_problem().solve().by_id | asked
    return asked


@lru_cache(maxsize=10_000)
def _by_value(value: float) -> str:
    """Write a value so that 1006 and 1,006.0 are one entry."""
    return figure(rounded(value, 6), 6).replace(",", "")


def count_sheet(record: Record) -> SheetCount:
    events = record.runs()[0]
    marks = marks_of(events)
    tried = [id for id in record.questions if marks[id].state not in ("open", "answered")]
    wrong = [event for event in events if event.verdict == Verdict.WRONG and not event.step]
    return SheetCount(
        _givens_of(record),
        record.questions,
        {id: marks[id].right_first_time for id in tried},
        {(event.question, cause) for event in events for cause in event.sure or ()},
        {(event.question, _by_value(event.value)) for event in wrong},
    )


def tallies(counts: Sequence[SheetCount], asked: Mapping[str, Question]) -> dict[str, Tally]:
    """Add up the sheets' counts by question id and by cause, for a report or a room's board.

    If the sheets' givens differ, their wrong values can't be compared, and are left out.
    """
    are_alike = len({count.givens for count in counts}) == 1
    questions: dict[str, Tally] = {}
    for ids in dict.fromkeys(count.questions for count in counts):
        for place, id in enumerate(ids, 1):
            own = asked.get(id)  # a sheet that can't be solved is counted all the same
            blank = own and Tally(own.number, own.step.title, own.step.kind is Kind.CHECK)
            questions.setdefault(id, blank or Tally(place, id))
    for count in counts:
        for id, right_first_time in count.tried.items():
            questions[id].tried += 1
            questions[id].right_first_time += right_first_time
        for id, cause in count.mistakes:
            if id in questions:
                questions[id].mistakes[cause] += 1
        for id, value in count.wrong_entries if are_alike else ():
            if id in questions:
                questions[id].wrong_entries[value] += 1
    return dict(sorted(questions.items(), key=lambda item: item[1].number))


def _tally(name: str, records: list[Record]) -> Group:
    questions = tallies(list(map(count_sheet, records)), _asked(records))
    return Group(name, records[0].lesson, len(records), questions)


def commonest(counts: Counter[str]) -> list[tuple[str, int]]:
    """Rank by count, and break ties alike everywhere."""
    return sorted(counts.items(), key=lambda item: (-item[1], item[0]))


def share_right(tally: Tally) -> str:
    """Write the percentage who were right at the first try."""
    return f"{100 * tally.right_first_time / tally.tried:.0f}" if tally.tried else ""

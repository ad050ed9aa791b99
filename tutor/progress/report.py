"""Where a class is stuck: its exported progress, by question and by mistake."""

import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from tutor.diagnosis.entries import Verdict
from tutor.figures import figure, rounded
from tutor.givens.library import shipped_names
from tutor.progress.reweigh import reweighed
from tutor.progress.submissions import Submission
from tutor.refusal import Refusal
from tutor.saving.export import read_export
from tutor.saving.marks import marks_of
from tutor.saving.record import Record

_SOLVED_FOR_TITLES = 20  # in a group of unlike problems, before giving up on a question's title


@dataclass
class Tally:
    """Each count is of sheets, so a student who repeats a mistake counts once."""

    number: int
    title: str
    tried: int = 0
    right_first_time: int = 0
    mistakes: Counter[str] = field(default_factory=Counter)
    wrong_entries: Counter[str] = field(default_factory=Counter)


class Group(NamedTuple):
    problem: str
    lesson: str
    sheets: int
    questions: dict[str, Tally]


class Report(NamedTuple):
    files: int
    groups: list[Group]
    skipped: list[str]


def build_report(submissions: Iterable[Submission]) -> Report:
    copies: dict[object, dict[str, Record]] = defaultdict(dict)
    files, skipped = 0, []
    for submission in submissions:
        try:
            export = read_export(submission.read())
        except Refusal as refusal:
            skipped.append(f"Skipped {submission.name}: {str(refusal).rstrip('.')}.")
            continue
        files += 1
        student = " ".join(unicodedata.normalize("NFC", export.student).casefold().split())
        for record in (record for record in export.records if record.events):
            # The first event, timed to the microsecond, tells apart sheets with like entries.
            by_student = copies[_givens_of(record), record.exam, record.events[0].at]
            record = reweighed(record, with_credit=False)
            by_student[student] = _latest(record, by_student.get(student, record))
    return Report(
        files, _groups([r for same in copies.values() for r in _once_each(same)]), skipped
    )


def _givens_of(record: Record) -> tuple[str, str]:
    return record.lesson, repr(sorted(record.givens.items()))


def _latest(*copies: Record) -> Record:
    return max(copies, key=lambda record: (len(record.events), record.events[-1].at))


def _once_each(by_student: dict[str, Record]) -> list[Record]:
    """A sheet's own file names no student: it belongs to whoever exported that same sheet."""
    named = [record for student, record in by_student.items() if student]
    if named and "" in by_student:
        named[0] = _latest(named[0], by_student[""])
    return named or [by_student[""]]


def _groups(records: list[Record]) -> list[Group]:
    """A problem that several share is a group. Sheets with givens of their own pool by lesson."""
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


def _titles(records: list[Record]) -> dict[str, str]:
    titles: dict[str, str] = {}
    solved = 0
    for record in records:
        if solved < _SOLVED_FOR_TITLES and not titles.keys() >= set(record.questions):
            solved += 1
            try:
                titles |= {q.id: q.step.title for q in record.to_problem().solve().questions}
            except Refusal:
                continue
    return titles


@lru_cache(maxsize=10_000)
def _by_value(value: float) -> str:
    """1006 and 1,006.0 are one entry."""
    return figure(rounded(value, 6), 6).replace(",", "")


def _tally(name: str, records: list[Record]) -> Group:
    titles = _titles(records)
    questions: dict[str, Tally] = {}
    for record in records:
        events = record.runs()[0]
        marks = marks_of(events)
        mistakes = {(e.question, cause) for e in events if e.sure for cause in e.sure}
        wrong = {
            (e.question, _by_value(e.value))
            for e in events
            if e.verdict == Verdict.WRONG and not e.step
        }
        for number, id in enumerate(record.questions, 1):
            tally = questions.get(id) or questions.setdefault(id, Tally(number, titles.get(id, id)))
            mark = marks[id]
            tally.tried += mark.state not in ("open", "answered")
            tally.right_first_time += mark.right_first_time
        for id, cause in mistakes:
            if id in questions:
                questions[id].mistakes[cause] += 1
        for id, value in wrong:
            if id in questions:
                questions[id].wrong_entries[value] += 1
    in_order = dict(sorted(questions.items(), key=lambda item: item[1].number))
    return Group(name, records[0].lesson, len(records), in_order)

"""Where a class is stuck: its exported progress, by question and by mistake."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from tutor.refusal import Refusal
from tutor.sheet.entries import Verdict
from tutor.study.export import read_export
from tutor.study.library import shipped_names
from tutor.study.marks import marks_of
from tutor.study.record import Record
from tutor.text import printable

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


def _files(paths: Sequence[Path]) -> Iterator[Path]:
    for path in paths:
        if path.is_dir():
            found = (p for p in path.rglob("*") if p.is_file() and not p.name.startswith("."))
            yield from sorted(found)
        else:
            yield path


def build_report(paths: Sequence[Path]) -> Report:
    sheets: dict[object, Record] = {}
    files, skipped = 0, []
    for path in _files(paths):
        try:
            export = read_export(path)
        except Refusal as refusal:
            skipped.append(f"Skipped {printable(str(path))}: {str(refusal).rstrip('.')}.")
            continue
        files += 1
        for record in (record for record in export.records if record.events):
            # The same sheet handed in twice, by the same student, counts once, at its fullest.
            same = (export.student, record.problem, record.events[0])
            if same not in sheets or len(record.events) > len(sheets[same].events):
                sheets[same] = record
    return Report(files, _groups(list(sheets.values())), skipped)


def _groups(records: list[Record]) -> list[Group]:
    """A problem that several share is a group. Sheets with givens of their own pool by lesson."""
    by_givens: dict[tuple[str, str], list[Record]] = defaultdict(list)
    for record in records:
        by_givens[record.lesson, repr(sorted(record.givens.items()))].append(record)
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


def _tally(name: str, records: list[Record]) -> Group:
    titles = _titles(records)
    questions: dict[str, Tally] = {}
    for record in records:
        events = record.runs()[0]
        marks = marks_of(events)
        wrong = defaultdict(list)
        for event in events:
            if event.verdict == Verdict.WRONG:
                wrong[event.question].append(event)
        for number, id in enumerate(record.questions, 1):
            tally = questions.get(id) or questions.setdefault(id, Tally(number, titles.get(id, id)))
            mark = marks[id]
            tally.tried += mark.state not in ("open", "answered")
            tally.right_first_time += mark.right_first_time
            if id in wrong:
                tally.mistakes.update(sorted({cause for e in wrong[id] for cause in e.causes}))
                tally.wrong_entries.update(sorted({event.text for event in wrong[id]}))
    in_order = dict(sorted(questions.items(), key=lambda item: item[1].number))
    return Group(name, records[0].lesson, len(records), in_order)

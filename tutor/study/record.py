"""A saved sheet: its givens and a log of what the student did. This is format 1.

The log only grows, so two logins' copies of a sheet merge by taking every event of both.
"""

import json
import re
import zlib
from collections.abc import Mapping, Sequence
from datetime import UTC, datetime, timedelta
from typing import Any, NamedTuple, TypeVar

from tutor.refusal import Refusal
from tutor.sheet.entries import Verdict
from tutor.study.problem import Problem, make_problem
from tutor.text import printable

FORMAT = 1
KINDS = ("entry", "hint", "example", "show", "answer", "hand-in", "restart")

T = TypeVar("T")


class Damaged(Refusal):
    """The file is not a saved sheet."""


class NewerFormat(Refusal):
    """The file comes from a later version of the tutor."""


class Event(NamedTuple):
    """An `answer` is an exam's entry, not yet marked. Handing in makes entries of the last."""

    at: datetime
    kind: str
    question: str = ""
    text: str = ""
    value: float | None = None
    verdict: str = ""
    causes: tuple[str, ...] = ()
    rules: tuple[str, ...] = ()  # those that a first, unaided try showed to be known, or not


class Record(NamedTuple):
    problem: str
    lesson: str
    givens: dict[str, Any]
    questions: tuple[str, ...]
    title: str = ""
    tolerance_pct: float = 1.0
    exam: bool = False
    current: str = ""
    events: tuple[Event, ...] = ()

    def to_problem(self) -> Problem:
        settings = {"lesson": self.lesson, "title": self.title, "tolerance_pct": self.tolerance_pct}
        return make_problem(self.problem, self.givens | settings)

    def with_event(self, kind: str, **details: Any) -> "Record":
        # Another machine's clock may run behind this one's, and the order must hold.
        at = datetime.now(UTC)
        if self.events:
            at = max(at, self.events[-1].at + timedelta(microseconds=1))
        return self._replace(events=(*self.events, Event(at, kind, **details)))

    def merged(self, other: "Record") -> "Record":
        events = dict.fromkeys([*other.events, *self.events])
        return self._replace(events=tuple(sorted(events, key=lambda event: event.at)))

    def runs(self) -> list[list[Event]]:
        """The events of each go at the sheet: starting over begins a new one."""
        runs: list[list[Event]] = [[]]
        for event in self.events:
            if event.kind == "restart":
                runs.append([])
            else:
                runs[-1].append(event)
        return runs


def name_stem(name: str) -> str:
    """A problem's name as it is safe to use in a file's."""
    stem = re.sub(r"\.(toml|txt)$", "", name.lower())
    return re.sub(r"[^a-z0-9]+", "-", stem).strip("-")[:40] or "problem"


def sheet_id(problem: Problem, exam: bool) -> str:
    """Other givens make another sheet, so that editing a problem file never spoils a saved one."""
    identity = [problem.lesson.name, problem.stated(), float(problem.tolerance_pct)]
    checksum = zlib.crc32(json.dumps(identity, sort_keys=True).encode())
    return f"{name_stem(problem.name)}{'.exam' if exam else ''}.{checksum:08x}"


def to_table(record: Record) -> dict[str, Any]:
    events = [
        {key: value for key, value in event._asdict().items() if value not in ("", None, ())}
        for event in record.events
    ]
    return {"format": FORMAT, **record._asdict(), "events": events}


def check_format(table: Mapping[str, Any]) -> None:
    version = field(table, "format", int)
    if version > FORMAT:
        raise NewerFormat(f"it is in format {version}, from a newer version of timber-tutor")
    if version < 1:
        raise Damaged(f"there is no format {version}")


def from_table(table: Mapping[str, Any]) -> Record:
    check_format(table)
    tolerance = table.get("tolerance_pct")
    if not isinstance(tolerance, int | float):
        raise Damaged("tolerance_pct is missing or of the wrong kind")
    return Record(
        printable(field(table, "problem", str)),
        printable(field(table, "lesson", str)),
        field(table, "givens", dict),
        _words(table, "questions"),
        printable(field(table, "title", str, "")),
        tolerance,
        field(table, "exam", bool),
        field(table, "current", str, ""),
        tuple(map(_event, field(table, "events", list))),
    )


def field(table: object, key: str, kind: type[T], default: T | None = None) -> T:
    value = table.get(key, default) if isinstance(table, dict) else None
    if not isinstance(value, kind):
        raise Damaged(f"{key} is missing or of the wrong kind")
    return value


def _words(table: Mapping[str, Any], key: str) -> tuple[str, ...]:
    words: Sequence[object] = field(table, key, list, [])
    if not all(isinstance(word, str) for word in words):
        raise Damaged(f"{key} is of the wrong kind")
    return tuple(printable(str(word)) for word in words)


def _event(table: Any) -> Event:
    at, kind = field(table, "at", datetime), field(table, "kind", str)
    verdict = field(table, "verdict", str, "")
    value = field(table, "value", float) if kind in ("entry", "answer") else None
    is_judged = verdict in Verdict.__members__.values()
    if kind not in KINDS or at.tzinfo is None or at.year > 9000 or (kind == "entry") != is_judged:
        raise Damaged("an event makes no sense")
    if value is not None and not abs(value) < 1e100:
        raise Damaged("an entry's value is not a number")
    question, text = field(table, "question", str, ""), printable(field(table, "text", str, ""))
    return Event(
        at, kind, question, text, value, verdict, _words(table, "causes"), _words(table, "rules")
    )

"""A room at one moment, as the leader sees it."""

from collections import Counter
from collections.abc import Mapping, Sequence
from datetime import datetime
from typing import NamedTuple

from tutor.progress.report import Tally
from tutor.room.folder import Room
from tutor.saving.record import Record
from tutor.saving.store import same_name
from tutor.sheet.solution import Question, Solution


class Call(NamedTuple):
    since: datetime
    question: Question


class Student(NamedTuple):
    name: str
    account: str  # that owns their file
    record: Record  # as it is judged here
    at: str  # the question in hand, or nothing once they have finished
    call: Call | None = None

    @property
    def called(self) -> str:
        """A name is only a claim."""
        is_own = not self.account or same_name(self.name) == same_name(self.account)
        return self.name if is_own else f"{self.name} ({self.account})"


class Board(NamedTuple):
    room: Room
    solution: Solution
    students: Sequence[Student]
    tallies: Mapping[str, Tally]  # by question, in the sheet's order
    here: Counter[str]
    skipped: Counter[str]  # files, by the reason
    unread: int = 0  # students with entries that are still to be judged
    trouble: str = ""  # why this may be out of date

    @property
    def finished(self) -> int:
        return self.here[""]

    @property
    def waiting(self) -> list[tuple[Student, Call]]:
        """Longest first."""
        calls = [(student, student.call) for student in self.students if student.call]
        return sorted(calls, key=lambda pair: (pair[1].since, pair[0].name))

    @property
    def is_being_sat(self) -> bool:
        """Whether a quiz's marks would still be a hint to someone."""
        is_done = self.room.is_closed or 0 < self.finished == len(self.students)
        return self.room.sheet.exam and not is_done

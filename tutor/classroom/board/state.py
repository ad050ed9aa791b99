"""A room at one moment, as the leader sees it."""

from collections import Counter
from collections.abc import Mapping, Sequence
from datetime import datetime
from typing import NamedTuple

from tutor.classroom.reports.counts import Tally
from tutor.engine.sheet.solution import Question, Solution
from tutor.refusal import Refusal
from tutor.study.room.folder import Room
from tutor.study.saving.record import Record
from tutor.study.saving.students import normalized_name


class Call(NamedTuple):
    since: datetime
    question: Question


class Student(NamedTuple):
    name: str
    account: str  # that owns their file
    record: Record  # as it is judged here
    solution: Solution  # of their own givens
    at: str  # the question in hand, or nothing once they have finished
    call: Call | None = None
    has_other_key: bool = False  # on their install
    has_left: bool = False  # for a later problem

    @property
    def display_name(self) -> str:
        """The name, with its account if that differs, since a name is only a claim."""
        is_own = not self.account or normalized_name(self.name) == normalized_name(self.account)
        return self.name if is_own else f"{self.name} ({self.account})"


class Board(NamedTuple):
    """One of a room's problems."""

    room: Room  # as it was at this problem
    solution: Solution  # only an example, if the students have their own givens
    questions: Sequence[Question]  # the rows
    students: Sequence[Student]
    tallies: Mapping[str, Tally]  # by question, in the sheet's order
    here: Counter[str]
    skipped: Counter[str]  # files, by the reason
    unread: int = 0  # students with entries that are still to be judged
    is_partial: bool = False  # so many of them that the counts would mislead
    trouble: str = ""  # why this may be out of date
    behind: Sequence[tuple[int, Student]] = ()  # those still on an earlier problem, by its number
    is_past: bool = False  # the class has moved on from it

    @property
    def finished(self) -> int:
        return self.here[""]

    @property
    def waiting(self) -> list[tuple[Student, Call]]:
        """The students who have called the leader, the longest wait first."""
        present = [*self.students, *(student for _, student in self.behind)]
        calls = [(one, one.call) for one in present if one.call and not one.has_left]
        return sorted(calls, key=lambda pair: (pair[1].since, pair[0].name))

    @property
    def asking_order(self) -> Sequence[Question]:
        is_the_example = self.questions == self.solution.questions
        return self.solution.asking_order if is_the_example else self.questions

    def question(self, number: int) -> Question:
        for question in (question for question in self.questions if question.number == number):
            return question
        if self.room.takes_homework:
            raise Refusal(f"The board has no Q{number}.")
        return self.solution.question(number)  # which says why there is none

    @property
    def is_quiz_under_way(self) -> bool:
        """Whether a quiz's marks would still be a hint to someone."""
        is_all_in = 0 < self.finished == len(self.students) + len(self.behind)
        return self.room.sheet.exam and not (self.room.is_closed or is_all_in)

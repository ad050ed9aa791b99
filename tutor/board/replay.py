"""Judging a student's sheet on the leader's side, by typing it all in again."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from tutor.givens.problem import Problem
from tutor.saving.record import Event, Record
from tutor.saving.store import Store
from tutor.session.attempt import Attempt
from tutor.sheet.blocks import Block
from tutor.sheet.solution import Solution

_NOWHERE = Store(home=Path())
_CALLS = ("stuck", "unstuck")
_HELP = ("hint", "example", "show", "asked", "steps", "steps-off", "step-hint", "step-show")


class Replay(Attempt):
    """The same code as marked it for the student, so the two agree. It saves nothing."""

    def __init__(self, problem: Problem, key: Solution, exam: bool) -> None:
        self._key = key
        super().__init__(problem, _NOWHERE, exam)
        self.played: list[Event] = []

    def _solve(self) -> Solution:
        return self._key

    def _load(self) -> Record | None:
        return None

    def _save(self) -> None:
        pass

    def _log(self, kind: str, **details: Any) -> None:
        event = Event(self.played[-1].at, kind, **details)
        self._take(self.record._replace(events=(*self.record.events, event)))

    def _notes(self) -> list[Block]:
        return []  # nobody reads the replies

    def leads_to(self, events: Sequence[Event]) -> bool:
        return self.played == list(events[: len(self.played)])

    def play(self, event: Event) -> None:
        """An exam's entries are only its marks, and are made again by handing it in."""
        self.played.append(event)
        if event.kind == "restart":
            self.start_over()
        elif event.kind == "hand-in":
            self.hand_in()
        elif question := self.solution.by_id.get(event.question):
            if question.id != self.question.id:
                self.question = question
            if event.kind in (("answer",) if self.exam else ("entry", "step-entry")):
                self.submit(event.text)
            elif event.kind in _CALLS or (event.kind in _HELP and not self.exam):
                self._log(event.kind, question=question.id, step=event.step)

"""Judging a student's sheet on the leader's side, by typing it all in again."""

from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from tutor.engine.diagnosis.entries import Verdict
from tutor.engine.diagnosis.judge import passes
from tutor.engine.diagnosis.part_way import part_way
from tutor.engine.diagnosis.reading import read
from tutor.engine.entry.numerals import Unreadable
from tutor.engine.sheet.blocks import Block
from tutor.engine.sheet.solution import Solution
from tutor.intake.problem import Problem
from tutor.study.saving.marks import calls_for_help
from tutor.study.saving.record import Event, Record
from tutor.study.saving.store import Store
from tutor.study.session.attempt import Attempt
from tutor.study.session.marking import for_the_whole_sheet

# One file could keep the board busy for minutes, so each sheet has an allowance of misses: entries
# that settle nothing new. Long working takes longer to judge, and counts as several.
MOST_DIAGNOSED = 100
_CHARACTERS_IN_A_MISS = 25
MOST_LONG_ENTRIES = 200  # that are read at all: four for each question of the longest sheet
_NOWHERE = Store(home=Path())
_CALLS = ("stuck", "unstuck")
_HELP = ("hint", "example", "show", "asked", "steps", "steps-off", "step-hint", "step-show")


def _weight(event: Event) -> int:
    return max(1, len(event.text) // _CHARACTERS_IN_A_MISS)


class Replay(Attempt):
    """An attempt that saves nothing, so that the board marks with the student's own code."""

    def __init__(self, problem: Problem, key: Solution, exam: bool) -> None:
        self._key, self._misses, self._long_entries = key, 0, 0
        self._settled_so_far: set[tuple[str, str]] = set()  # questions and smaller steps
        super().__init__(problem, _NOWHERE, exam)
        self.played: list[Event] = []

    def _solve(self) -> Solution:
        return self._key

    def _load(self) -> Record | None:
        return None

    def _save(self) -> None:
        pass

    def _log(self, kind: str, **details: Any) -> None:
        event = Event(self.played[-1].at, kind, **{"question": self.question.id, **details})
        if event.verdict and self.exam:
            self._misses += _weight(event)
        elif event.verdict == Verdict.CORRECT:
            self._settled_so_far.add((event.question, event.step))
        self._take(self.record._replace(events=(*self.record.events, event)))

    def _notes(self) -> list[Block]:
        return []  # nobody reads the replies

    def leads_to(self, events: Sequence[Event]) -> bool:
        return self.played == list(events[: len(self.played)])

    def play(self, event: Event) -> None:
        """Do again what an event says was done. An exam's marks come only from handing in."""
        self.played.append(event)
        if _weight(event) > 1 and not (self.exam and event.kind == "entry"):
            self._long_entries += 1
            if self._long_entries > MOST_LONG_ENTRIES:
                return
        if event.kind == "restart":
            self.start_over()
        elif event.kind == "hand-in" and self._misses < MOST_DIAGNOSED:
            self.hand_in()
        elif event.kind == "hand-in" and self.exam:
            self._log("hand-in", question="")
        elif question := self.solution.by_id.get(event.question):
            if question.id != self.question.id:
                self.question = question
            if event.kind == "answer" and self.exam:
                self.submit(event.text)
            elif event.kind in ("entry", "step-entry") and not self.exam:
                settled = len(self._settled_so_far)
                self._enter(event)
                if len(self._settled_so_far) == settled:
                    self._misses += _weight(event)
            elif event.kind in _CALLS or (event.kind in _HELP and not self.exam):
                self._log(event.kind, step=event.step)

    def _enter(self, event: Event) -> None:
        """Judge an entry, which may have been typed at another step, in another terminal."""
        if self._misses >= MOST_DIAGNOSED:
            self._without_a_cause(event)
        elif event.step and event.step != self.focus.key:
            self._at_another_step(event)
        elif self.mark.outcome and not self._passes(event):
            pass  # it changes nothing, so it needs no diagnosis
        elif self.mark.outcome and calls_for_help(self.record):
            self._log("unstuck")
        else:
            if not (event.step or self.focus.is_the_question or self._passes(event)):
                self._log("steps-off")
            self.submit(event.text)

    def _passes(self, event: Event) -> bool:
        text = for_the_whole_sheet(self, event.text)
        return passes(self.solution, self.question, text, self.entries(self.events))

    def _at_another_step(self, event: Event) -> None:
        """Take an entry as right if it is its own step's value, and otherwise as help asked."""
        found = part_way(self.solution, event.question, event.text, self.known)
        if found and found[1].reached == event.step:
            self._write("step-entry", event, found[0].value, Verdict.CORRECT)
        else:
            self._log("asked", step=event.step)

    def _without_a_cause(self, event: Event) -> None:
        with suppress(Unreadable):
            if not event.step:
                value = read(self.question.step, event.text, self.known).value
                verdict = Verdict.CORRECT if self._passes(event) else Verdict.WRONG
                self._write("entry", event, value, verdict)

    def _write(self, kind: str, event: Event, value: float, verdict: Verdict) -> None:
        details = {"step": event.step, "text": event.text}
        self._log(kind, **details, value=value, verdict=verdict.value, sure=())

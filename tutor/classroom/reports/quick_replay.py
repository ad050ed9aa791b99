"""Typing a whole sheet in again, with no more work than a report needs."""

from collections.abc import Sequence
from contextlib import suppress

from tutor.classroom.replay import Replay
from tutor.engine.diagnosis.carry import way_taken
from tutor.engine.diagnosis.entries import Entry, Verdict, settled_by
from tutor.engine.diagnosis.judge import passes
from tutor.engine.diagnosis.reading import known_so_far, may_name, read
from tutor.engine.entry.numerals import Unreadable
from tutor.engine.sheet.solution import Solution
from tutor.intake.problem import Problem
from tutor.study.saving.record import Event, Record
from tutor.study.session import marking

_SHORT = 50  # characters. Longer working is left to the replay, which has an allowance for it


class QuickReplay(Replay):
    """A replay that seeks no slip in a right entry, and takes a run of them in at once."""

    def __init__(self, problem: Problem, key: Solution, exam: bool) -> None:
        self._run: list[Event] = []
        self._earlier: list[Entry] = []
        super().__init__(problem, key, exam)

    def judged(self, events: Sequence[Event]) -> Record:
        # A right value may still show a slip. The file only says where that is worth seeking.
        self._remarked = {(event.question, event.text) for event in events if event.sure}
        for event in events:
            if self.exam and event.kind == "entry":
                continue  # its marks come from handing in
            if not (self._is_noted(event) if self.exam else self._is_right(event, "entry")):
                self._catch_up()
                self.play(event)
        self._catch_up()
        return self.record

    def hand_in(self) -> None:
        if self.is_unmarked:
            answers = (self.marks[question.id].latest for question in self.solution.asking_order)
            for answer in list(filter(None, answers)):
                if not self._is_right(answer, "answer"):
                    self._catch_up()
                    judgement = marking.judge_again(self, answer, self._earlier)
                    self._log("entry", **marking.entry_details(self, judgement, answer.text))
            self._catch_up()
            self._log("hand-in", question="")

    def _take(self, record: Record) -> None:
        super()._take(record)
        self._earlier = self.entries(self.events)

    def _catch_up(self) -> None:
        if self._run:
            self._take(self.record._replace(events=(*self.record.events, *self._run)))
            self._run = []

    def _value(self, event: Event, kind: str) -> float | None:
        """Read a short event of this kind, if it is at a whole question."""
        question = self.solution.by_id.get(event.question)
        if question and event.kind == kind and not event.step and len(event.text) < _SHORT:
            known = known_so_far(self.solution, question.id, self._earlier, event.text)
            with suppress(Unreadable):
                return read(question.step, event.text, known).value
        return None

    def _is_noted(self, event: Event) -> bool:
        """Write down an exam's answer, unless it may name another."""
        value = None if self.is_over or may_name(event.text) else self._value(event, "answer")
        if value is not None:
            self._run.append(Event(event.at, "answer", event.question, event.text, value))
        return value is not None

    def _is_right(self, event: Event, kind: str) -> bool:
        """Mark an entry, if it is simply right."""
        id, text, earlier = event.question, event.text, self._earlier
        if (id, text) in self._remarked or id in settled_by(earlier):
            return False
        value = self._value(event, kind)
        if value is None or (self.exam and value != event.value):
            return False
        way = way_taken(self.solution, earlier)
        is_close = way.is_close(id, value, way.values[id])  # which saves reading it twice
        if is_right := is_close or passes(way, way.by_id[id], text, earlier):
            self._run.append(Event(event.at, "entry", id, text, value, "correct", sure=()))
            earlier.append(Entry(id, value, Verdict.CORRECT))
        return is_right

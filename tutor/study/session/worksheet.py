"""A sheet as it stands: its solution, its log, its marks and the question in hand."""

import os
from collections.abc import Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

from tutor.engine.diagnosis.carry import way_taken
from tutor.engine.diagnosis.entries import Entry, Verdict, settled_by
from tutor.engine.diagnosis.reading import answers_so_far, known_at, may_name, read
from tutor.engine.entry.numerals import Unreadable
from tutor.engine.entry.tokens import Known
from tutor.engine.sheet.solution import Question, Solution
from tutor.engine.sheet.step import Scene
from tutor.engine.sheet.veil import Veil
from tutor.intake.problem import Problem
from tutor.study.saving.marks import Mark, is_finished, marks_of
from tutor.study.saving.record import Event, Record, blank_sheet, sheet_id
from tutor.study.saving.store import Store

if TYPE_CHECKING:
    from tutor.study.room.courier import Courier
    from tutor.study.saving.mock import Mock


class Focus(NamedTuple):
    """What the student is being asked just now: a question, or one of its smaller steps."""

    solution: Solution  # for a smaller step, a side sheet on which that is a question
    question: Question
    earlier: Sequence[Entry]
    events: Sequence[Event]  # at this very question or step
    keys: Sequence[str] = ()  # of the smaller steps, if they are being taken
    at: int = 0

    @property
    def key(self) -> str:
        return self.keys[self.at] if self.keys else ""

    @property
    def is_the_question(self) -> bool:
        return self.at >= len(self.keys) - 1

    @property
    def hints(self) -> int:
        return sum(event.kind in ("hint", "step-hint") for event in self.events)

    @property
    def tries(self) -> list[Event]:
        return [event for event in self.events if event.verdict not in ("", Verdict.CORRECT)]

    def veil(self, *also_settled: str) -> Veil:
        return Veil(self.solution, settled_by(self.earlier).union(also_settled))


def _focus_on(
    solution: Solution, question: Question, events: Sequence[Event], entries: Sequence[Entry]
) -> Focus:
    own = [event for event in events if event.question == question.id]
    whole = Focus(solution, question, entries, [event for event in own if not event.step])
    switches = [event.kind for event in own if event.kind in ("steps", "steps-off")]
    if switches[-1:] != ["steps"] or question.id in settled_by(entries):
        return whole
    from tutor.engine.breakdown.plan import smaller_steps

    if not (plan := smaller_steps(solution, question.id)):
        return whole
    keys = [smaller.key for smaller in plan]
    done = (e.step for e in own if e.kind == "step-show" or e.verdict == Verdict.CORRECT)
    at = max((keys.index(key) + 1 for key in done if key in keys[:-1]), default=0)
    smaller, sheet = plan[at], plan[at].sheet
    earlier = [e for e in entries if e.question not in (question.id, smaller.id, *smaller.varying)]
    earlier += [
        Entry(id, sheet.answer(id), Verdict.CORRECT) for id in smaller.known if id in sheet.by_id
    ]
    return Focus(sheet, smaller.question, earlier, [e for e in own if e.step == keys[at]], keys, at)


class Drill(NamedTuple):
    record: Record
    at: int


class Worksheet:
    record: Record
    is_finished = False
    is_guided = False  # a worked example, with some of its answers supplied
    is_held = False  # handed in, with its marks kept back by a room
    drill: Drill | None = None  # that this sheet is one question of
    room: "Courier | None" = None

    def __init__(
        self, problem: Problem, store: Store, exam: bool = False, reason: str = ""
    ) -> None:
        """Solve a problem and load its sheet. `reason` is why the tutor chose it, if it did."""
        self.problem, self.store, self.exam, self.reason = problem, store, exam, reason
        self.solution = self._solve()
        self.id = sheet_id(problem, exam)
        saved = self._load()
        record = blank_sheet(problem, self.solution.by_id, exam)
        if saved:
            record = record._replace(
                events=saved.events, drafts=saved.drafts, unknown=saved.unknown
            )
        self._take(record)
        order = self.solution.asking_order
        self.question = self.solution.by_id.get(saved.current, order[0]) if saved else order[0]
        if not self.is_open(self.question):
            self.question = self._next_open(order[-1]) or self.question

    @property
    def question(self) -> Question:
        return self.solution.by_id[self.record.current]

    @question.setter
    def question(self, question: Question) -> None:
        self.record = self.record._replace(current=question.id)
        self._forget()

    @cached_property
    def focus(self) -> Focus:
        return _focus_on(self.solution, self.question, self.events, self.entries(self.events))

    @cached_property
    def known(self) -> Known:
        """What Q5 and the symbols stand for. In an exam, the student's own answers."""
        solution, question, earlier = self.focus[:3]
        if self.is_unmarked:
            return known_at(solution, question.id, self.answers, solution.by_id, is_exam=True)
        answers = answers_so_far(solution, earlier)
        return known_at(solution, question.id, answers, settled_by(earlier))

    @property
    def place(self) -> tuple[str, str]:
        """The question in hand, and its smaller step if one is being taken."""
        return self.question.id, self.focus.key

    def _forget(self) -> None:
        for worked_out in ("focus", "known", "_settled"):
            vars(self).pop(worked_out, None)
        self._echoed: tuple[str | None, str | None] = None, None

    def _take(self, record: Record) -> None:
        self.record = record
        self._forget()
        self.events = [e for e in record.runs()[-1] if e.question in self.solution.by_id]
        self.is_held = self._waits_for_marks(record)
        if self.is_held:
            self.events = [event for event in self.events if event.kind != "entry"]
        self.marks = marks_of(self.events)
        self.is_finished = is_finished(record) and not self.is_held
        entries = self.entries(self.events)
        self.solution = way_taken(self.solution, entries)
        unmarked = {
            self.solution.by_id[event.question].number: event.value
            for event in self.events
            if event.kind == "answer" and event.value is not None
        }
        self.answers = unmarked | answers_so_far(self.solution, entries)  # by question number

    def _waits_for_marks(self, record: Record) -> bool:
        """Whether this is a room's quiz that is handed in, while others may still be working."""
        if not (self.exam and self.room and is_finished(record)) or self.is_finished:
            return False
        return self.room.holds_marks

    def take_marks(self) -> None:
        """Open a held quiz, if the leader has shown its marks or closed the room."""
        if self.is_held and self.room:
            self.room.look_for_marks()
            self._take(self.record)

    def _log(self, kind: str, **details: Any) -> None:
        """Log an event, which is at the question in hand unless it names another or none."""
        self._take(self.record.with_event(kind, **{"question": self.question.id, **details}))

    def _solve(self) -> Solution:
        return self.problem.solve()

    def _load(self) -> Record | None:
        """Read the saved sheet, and send it to its room if it has one."""
        saved = self.store.load(self.id)
        if self.id in self.store.couriers or os.path.lexists(self.store.seats.path(self.id)):
            from tutor.study.room.courier import courier_for

            self.room = courier_for(self.store, self.id)
        if self.room and saved:
            self.room.send(saved)
        return saved

    def _save(self) -> None:
        self._take(self.store.save(self.id, self.record))
        if self.room:
            self.room.send(self.record)

    @property
    def is_saved(self) -> bool:
        return self.store.is_saved(self.id)

    @property
    def mock(self) -> "Mock | None":
        """The mock exam that this sheet is one problem of, until it is marked and started over."""
        if not self.exam:
            return None
        from tutor.study.saving.mock import as_handed_in, mock_of

        return None if self.is_unmarked and as_handed_in(self.record) else mock_of(self.record)

    def clock(self) -> str:
        """Read the clock of a mock exam that is being sat. The store tells once if time is up."""
        mock = self.mock
        return mock.read_clock(self.store) if mock and not self.is_over else ""

    @property
    def mark(self) -> Mark:
        return self.marks[self.question.id]

    @property
    def is_unmarked(self) -> bool:
        """Whether this is an exam that is still being taken, or whose marks are held."""
        return self.exam and not self.is_finished

    @property
    def is_over(self) -> bool:
        """Whether the sheet takes no more answers, with its marks shown or not."""
        return self.is_finished or self.is_held

    def is_open(self, question: Question) -> bool:
        mark = self.marks[question.id]
        if self.is_over:
            return False
        return mark.latest is None if self.exam else not mark.outcome

    def is_known(self, id: str) -> bool:
        """Whether the key's value of a step may be shown."""
        return self.is_finished or self.solution.is_known(id, self._settled)

    @cached_property
    def _settled(self) -> set[str]:
        return {id for id, mark in self.marks.items() if mark.outcome}

    def scene(self, width: int = 0, height: int = 0) -> Scene:
        """What may be drawn at the question in hand. An exam is labeled with its own answers."""
        solution = self.solution

        def label(id: str) -> str:
            step, asked = solution.steps[id], solution.by_id.get(id)
            own = self.answers.get(asked.number) if asked and self.is_unmarked else None
            value = solution.values[id] if self.is_known(id) else own
            return f"{step.symbol} = {'?' if value is None else step.written(value)}"

        asking = "" if self.is_finished else self.question.id
        return Scene(solution.values, self.is_known, label, width, height, asking)

    @property
    def veil(self) -> Veil:
        settled = {id for id in self.solution.by_id if self.is_known(id)}
        return Veil(self.solution, settled)

    @property
    def draft(self) -> str:
        """What was left in the field at this question."""
        can_answer = self.is_unmarked or self.is_open(self.question)
        return self.record.drafts.get(self.question.id, "") if can_answer else ""

    def entries(self, events: Sequence[Event]) -> list[Entry]:
        """List what stands on the sheet. A shown answer counts as a correct entry."""
        entries: list[Entry] = []
        settled: set[str] = set()
        for e in (event for event in events if not event.step):
            if e.question in settled and e.verdict != Verdict.CORRECT:
                continue  # from another login, which had not seen the question settled
            if e.kind == "show":
                shown = way_taken(self.solution, entries).answer(e.question)
                entries.append(Entry(e.question, shown, Verdict.CORRECT))
            elif e.kind == "entry" and e.value is not None:
                verdict = Verdict(e.verdict)
                entries.append(Entry(e.question, e.value, verdict, e.causes, e.sure or ()))
            if e.kind == "show" or e.verdict == Verdict.CORRECT:
                settled.add(e.question)
        return entries

    def echo(self, text: str) -> str | None:
        """Write an entry's value as it is being read. Returns None if it can't be."""
        if self._echoed[0] != text:  # one Enter asks several times, and long working is slow
            step = self.focus.question.step
            try:
                value = read(step, text, self.known if may_name(text) else {}).value
                self._echoed = text, step.written(value, 6)
            except Unreadable:
                self._echoed = text, None
        return self._echoed[1]

    def _next_open(self, after: Question) -> Question | None:
        order = self.solution.asking_order
        at = order.index(after) + 1
        return next(filter(self.is_open, order[at:] + order[:at]), None)

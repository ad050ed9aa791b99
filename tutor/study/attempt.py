"""A student's attempt at one sheet. Both front ends drive this, and hold no rule of their own."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from tutor.entry.numerals import Unreadable
from tutor.refusal import Refusal, listing
from tutor.sheet.blocks import Block, Paragraph
from tutor.sheet.entries import Entry, Verdict
from tutor.sheet.explain import HINTS, explain, hint, review, shown_answer
from tutor.sheet.judge import Judgement, judge, read
from tutor.sheet.solution import Question
from tutor.study import mastery
from tutor.study.marks import Mark, is_finished, marks_of
from tutor.study.problem import Problem
from tutor.study.record import Event, Record, sheet_id
from tutor.study.store import Store
from tutor.text import printable


class Reply(NamedTuple):
    """`closing` is about the question just left, and `blocks` about the one now open."""

    blocks: Sequence[Block] = ()
    closing: Sequence[Block] = ()


def aside(text: str) -> Reply:
    return Reply([Paragraph(text, "warn")])


class Attempt:
    """Everything is saved before its reply is returned."""

    record: Record

    def __init__(
        self, problem: Problem, store: Store, exam: bool = False, reason: str = ""
    ) -> None:
        """`reason` says why this problem was chosen, if the tutor chose it."""
        self.problem, self.store, self.exam, self._reason = problem, store, exam, reason
        self.solution = problem.solve()
        self.id = sheet_id(problem, exam)
        saved = store.load(self.id)
        self._take(
            Record(
                problem.name,
                problem.lesson.name,
                problem.givens,
                tuple(self.solution.by_id),
                problem.title,
                problem.tolerance_pct,
                exam,
                events=saved.events if saved else (),
            )
        )
        order = self.solution.asking_order
        self.question = self.solution.by_id.get(saved.current, order[0]) if saved else order[0]
        if not self.is_open(self.question):
            self.question = self._next_open(order[-1]) or self.question
        self.record = self.record._replace(current=self.question.id)

    def _take(self, record: Record) -> None:
        self.record = record
        self.events = [e for e in record.runs()[-1] if e.question in self.solution.by_id]
        self.marks = marks_of(self.events)
        self.is_finished = is_finished(record)

    def _log(self, kind: str, **details: Any) -> None:
        self._take(self.record.with_event(kind, **details))

    def _save(self) -> None:
        self._take(self.store.save(self.id, self.record._replace(current=self.question.id)))

    @property
    def mark(self) -> Mark:
        return self.marks[self.question.id]

    @property
    def is_unmarked(self) -> bool:
        """Whether this is an exam that is still being sat."""
        return self.exam and not self.is_finished

    @property
    def is_complete(self) -> bool:
        return not any(map(self.is_open, self.solution.questions))

    def is_open(self, question: Question) -> bool:
        mark = self.marks[question.id]
        return not self.is_finished and (mark.latest is None if self.exam else not mark.outcome)

    def is_known(self, id: str) -> bool:
        """Whether the key's value of a step may be shown."""
        if id not in self.solution.by_id:
            return all(self.is_known(q.id) for q in self.solution.asked_inputs(id))
        return self.is_finished or bool(self.marks[id].outcome)

    def value_on_sheet(self, question: Question) -> float | None:
        """The key's value once a question is settled, and until then the student's own."""
        mark = self.marks[question.id]
        if mark.outcome:
            return self.solution.answer(question.id)
        return mark.latest.value if mark.latest else None

    def _entries(self, events: Sequence[Event]) -> list[Entry]:
        """A shown answer puts the right value on the sheet, just as a correct entry does."""
        return [
            Entry(e.question, self.solution.answer(e.question), Verdict.CORRECT)
            if e.value is None
            else Entry(e.question, e.value, Verdict(e.verdict), e.causes)
            for e in events
            if e.kind in ("entry", "show")
        ]

    def _answered(self) -> dict[int, float]:
        values = {q.number: self.value_on_sheet(q) for q in self.solution.questions}
        return {number: value for number, value in values.items() if value is not None}

    def echo(self, text: str) -> str | None:
        """The value as it is being read, or None if it can't be."""
        step = self.question.step
        try:
            value = read(step, text, self._answered()).value
        except Unreadable:
            return None
        return step.written(value, 6)

    def opening_notes(self) -> list[Block]:
        """What a student should know before the first question of a fresh sheet."""
        if self.record.events:
            return []
        solution, notes = self.solution, [self._reason, self.problem.assumptions()]
        if not self.exam and any(
            ".exam." not in id for id in self.store.ids(self.problem.name) if id != self.id
        ):
            notes.append(
                "These givens differ from last time, so this is a new sheet. "
                "The earlier one is kept under Progress."
            )
        order = solution.asking_order
        late = [q for at, q in enumerate(order) if any(e.number > q.number for e in order[:at])]
        if late:
            waits_for = order[order.index(late[0]) - 1]
            notes.append(
                f"{listing([q.label for q in late])} depend on the size, so they come after "
                f"{waits_for.label}."
            )
        if self.exam:
            notes.append(
                "This is an exam: nothing is marked until you hand it in. "
                "You may change any answer until then."
            )
        return [Paragraph(note, "warn") for note in notes if note]

    def notes(self) -> list[Block]:
        """What has already been said about the current question, for coming back to it."""
        if self.is_unmarked:
            return []
        mark, blocks = self.mark, []
        if (
            mark.latest
            and mark.latest.verdict != Verdict.CORRECT
            and (self.exam or not mark.outcome)
        ):
            blocks += [
                Paragraph(mark.latest.text, "muted", "You entered:"),
                *self._discreet(self.explanation_of(mark.latest)),
            ]
        if mark.outcome or self.is_finished:
            return [*blocks, *review(self.solution, self.question, with_rule=not blocks)]
        return [*blocks, *self.hints_given()]

    def _judge_again(self, event: Event, earlier: Sequence[Entry]) -> Judgement:
        question = self.solution.by_id[event.question]
        judgement = judge(self.solution, question, event.text, earlier)
        if judgement.reading is None or judgement.reading.value != event.value:
            # A Q5 in the text has changed since; the value that was read is what counts.
            judgement = judge(self.solution, question, repr(event.value), earlier)
        return judgement

    def explanation_of(self, entry: Event) -> list[Block]:
        """What was said of an entry in the log, given what came before it."""
        earlier = self._entries(self.events[: self.events.index(entry)])
        return explain(self.solution, self._judge_again(entry, earlier), earlier, self.exam)

    def _discreet(self, blocks: Sequence[Block]) -> list[Block]:
        """Keeps the size out of what is said about a later question while it is still unfound."""
        solver, said = self.solution.solver, list(blocks)
        for id in solver.leading_to(self.question.id)[:-1]:
            if id in solver.choices and not self.is_known(id):
                step = self.solution.steps[id]
                size, unknown = step.written(self.solution.values[id]), f"{step.thickness}x?"
                said = [
                    b._replace(text=b.text.replace(size, unknown))
                    if isinstance(b, Paragraph)
                    else b
                    for b in said
                ]
        return said

    def _hint(self, rung: int) -> list[Block]:
        blocks = hint(self.solution, self.question, rung)
        return self._discreet(blocks) if rung < HINTS else blocks

    def hints_given(self) -> list[Block]:
        """Newest first."""
        rungs = range(min(self.mark.hints, HINTS), 0, -1)
        return [block for rung in rungs for block in self._hint(rung)]

    def submit(self, text: str) -> Reply:
        if self.exam and self.is_finished:
            return aside("This exam has been handed in, so its answers can't change.")
        if self.exam:
            return self._write_down(text)
        question, earlier = self.question, self._entries(self.events)
        judgement = judge(self.solution, question, text, earlier, self._answered())
        blocks = explain(self.solution, judgement, earlier)
        if judgement.verdict is Verdict.UNREADABLE:
            return Reply(blocks)
        if not self.mark.outcome:
            self._log_entry(judgement, text)
        if judgement.verdict is Verdict.CORRECT:
            return self._move_on(blocks)
        self._save()
        return Reply(self._discreet(blocks))

    def _log_entry(self, judgement: Judgement, text: str) -> None:
        entry, mark = judgement.entry, self.marks[judgement.question.id]
        if entry:
            is_evidence = len(self.record.runs()) == 1 and not mark.tries and not mark.aided
            self._log(
                "entry",
                question=entry.question,
                text=printable(text).strip(),
                value=entry.value,
                verdict=entry.verdict.value,
                causes=entry.causes,
                rules=mastery.rules_tested(self.solution, entry) if is_evidence else (),
            )

    def _write_down(self, text: str) -> Reply:
        question = self.question
        try:
            value = read(question.step, text, self._answered()).value
        except Unreadable as problem:
            unreadable = Judgement(question, Verdict.UNREADABLE, complaint=str(problem))
            return Reply(explain(self.solution, unreadable, []))
        self._log("answer", question=question.id, text=printable(text).strip(), value=value)
        written = question.step.written(value, 6)
        reply = self._move_on([Paragraph(f"{question.label}: {written}", "accent", "Recorded.")])
        if self.is_complete:
            ready = "Every question has an answer. Look them over, then type: hand in"
            return reply._replace(blocks=[Paragraph(ready, "accent")])
        return reply

    def _next_open(self, after: Question) -> Question | None:
        order = self.solution.asking_order
        at = order.index(after) + 1
        return next(filter(self.is_open, order[at:] + order[:at]), None)

    def _move_on(self, closing: Sequence[Block]) -> Reply:
        self.question = self._next_open(self.question) or self.question
        self._save()
        return Reply([] if self.is_finished else self.notes(), closing)

    def _no_help(self) -> Reply | None:
        if self.is_unmarked:
            return aside("There is no help in an exam until it is handed in. The tables are open.")
        return None if self.is_open(self.question) else Reply(self.notes())

    def hint(self) -> Reply:
        """The next rung. The one after the last hint is the answer."""
        if refusal := self._no_help():
            return refusal
        if self.mark.hints >= HINTS:
            return self.show()
        self._log("hint", question=self.question.id)
        self._save()
        rung = min(self.mark.hints, HINTS)
        last = [Paragraph("One more hint shows the answer.", "muted")] * (rung == HINTS)
        return Reply([*self._hint(rung), *last])

    def show(self) -> Reply:
        if refusal := self._no_help():
            return refusal
        self._log("show", question=self.question.id)
        return self._move_on(shown_answer(self.solution, self.question))

    def example(self) -> Reply:
        """The same question, worked on another problem."""
        from tutor.study.sibling import worked_sibling

        if self.is_unmarked:
            return self._no_help() or Reply()
        if self.is_open(self.question):
            self._log("example", question=self.question.id)
            self._save()
        return Reply(worked_sibling(self.solution, self.question))

    def go_to(self, question: Question) -> Reply:
        self.question = question
        self._save()
        return Reply(self.notes())

    def go_to_number(self, number: int) -> Reply:
        try:
            return self.go_to(self.solution.question(number))
        except Refusal as refusal:
            return aside(str(refusal))

    def step_by(self, places: int) -> Reply:
        order = self.solution.asking_order
        at = order.index(self.question) + places
        if not 0 <= at < len(order):
            return aside(f"This is the {'first' if at < 0 else 'last'} question.")
        return self.go_to(order[at])

    def skip(self) -> Reply:
        following = self._next_open(self.question)
        if following is None:
            return self.step_by(1)
        if following == self.question:
            return aside("This is the only question left.")
        return self.go_to(following)

    def start_over(self) -> Reply:
        """The log keeps what was done, since mastery and reports rest on first tries."""
        self._log("restart")
        return self.go_to(self.solution.asking_order[0])

    def hand_in(self) -> None:
        self._save()  # takes in another login's answers, or its handing in
        if not self.is_unmarked:
            return
        for question in self.solution.asking_order:
            if answer := self.marks[question.id].latest:
                self._log_entry(self._judge_again(answer, self._entries(self.events)), answer.text)
        self._log("hand-in")
        self._save()

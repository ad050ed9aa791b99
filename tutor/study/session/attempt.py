"""A student's attempt at one sheet. Both front ends drive this, and hold no rule of their own."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, NamedTuple

from tutor.engine.diagnosis.entries import Verdict
from tutor.engine.diagnosis.reading import read, unreadable
from tutor.engine.entry.numerals import Unreadable
from tutor.engine.sheet.blocks import Block, Paragraph
from tutor.engine.sheet.solution import Question
from tutor.study.session import remarks
from tutor.study.session.worksheet import Worksheet
from tutor.study.teaching.hints import HINTS, shown_answer
from tutor.text import printable, quoted

if TYPE_CHECKING:
    from tutor.engine.diagnosis.judgement import Judgement


class Reply(NamedTuple):
    """What the tutor says: `closing` of the question just left, and `blocks` of the open one."""

    blocks: Sequence[Block] = ()
    closing: Sequence[Block] = ()
    word: str = ""  # to carry out in its place, since a sentence asked for that


def warning(text: str) -> Reply:
    return Reply([Paragraph(text, "warn")])


NO_HELP_IN_AN_EXAM = warning(
    "There is no help in an exam until it is handed in. The tables are open."
)


class Attempt(Worksheet):
    """What a student can do to a sheet. Everything is saved before its reply is returned."""

    origin: "Attempt | None" = None  # the sheet that a drill was started from

    def submit(self, text: str) -> Reply:
        if self.exam and self.is_over:
            return warning("This exam has been handed in, so its answers can't change.")
        self._set_drafts({self.question.id: ""})
        if self.exam:
            return self._answer(text)
        from tutor.study.session import marking

        judgement, blocks, step = marking.judge_now(self, text)
        if judgement.verdict is Verdict.UNREADABLE:
            return Reply(blocks)
        if judgement.is_part_way:
            return self._go_on_from(judgement, text, blocks, step)
        if step or not self.mark.outcome or judgement.solution is not self.solution:
            details = marking.entry_details(self, judgement, text, step)
            self._log("step-entry" if step else "entry", **details)
        if judgement.verdict is Verdict.CORRECT:
            return self._next_step(blocks) if step else self._move_on(blocks)
        self._save()
        return Reply(marking.with_offer_of_steps(self, blocks))

    def _go_on_from(self, entry: "Judgement", text: str, said: list[Block], step: str) -> Reply:
        """Open the smaller steps at the one after a right value from partway."""
        if step or not (self.is_open(self.question) and self.count_of_steps()):
            self._save()
            return Reply(said)
        if not self.focus.keys:
            self._log("steps")
        if entry.reading and (reached := entry.diagnosis.reached):
            right = {"text": printable(text).strip(), "value": entry.reading.value, "sure": ()}
            self._log("step-entry", step=reached, verdict="correct", **right)
        return self._next_step(said)

    def _notes(self) -> list[Block]:
        return remarks.notes(self)

    def _next_step(self, closing: Sequence[Block]) -> Reply:
        self._save()
        return Reply(self._notes(), closing)

    def count_of_steps(self) -> int:
        from tutor.engine.breakdown.plan import smaller_steps

        return len(smaller_steps(self.solution, self.question.id))

    def steps(self) -> Reply:
        """Take the question in smaller steps, or go back to the whole of it."""
        if refusal := self._no_help():
            return refusal
        if not self.count_of_steps():
            return warning("This question is a single step, so there is none smaller. Try a hint.")
        is_on = bool(self.focus.keys)
        self._log("steps-off" if is_on else "steps")
        whole = "This is the whole question again. Type steps to go on where you were."
        smaller = f"You may give the answer to {self.question.label} at any step."
        return self._next_step([Paragraph(whole if is_on else smaller, "muted")])

    def _set_drafts(self, typed: Mapping[str, str]) -> None:
        """Change what waits in some questions' fields, by id. An empty text clears one."""
        drafts = {**self.record.drafts, **{id: printable(t).strip() for id, t in typed.items()}}
        self.record = self.record._replace(drafts={id: d for id, d in drafts.items() if d})

    def keep_draft(self, text: str) -> list[Block]:
        """Take what is in the field as the student leaves a question. Returns what to say.

        In an exam it is their answer. Otherwise, or if it can't be read, it waits for them there.
        """
        question, said = self.question, []
        if self.is_over or not (text.strip() or self.draft):
            return []
        if self.exam and text.strip():
            try:
                said, text = [self._write_down(text)], ""
            except Unreadable:
                kept = f"{question.label}: {quoted(text)} can't be read. It is kept for you to fix."
                said = [Paragraph(kept, "warn", "Not recorded.")]
        self._set_drafts({question.id: text})
        self._save()
        return [*said]

    def keep_list(self, answers: Mapping[int, str]) -> None:
        """Keep answers that are not yet marked, each in its question's field."""
        before = self.record.drafts
        self._set_drafts({self.solution.question(n).id: text for n, text in answers.items()})
        if self.record.drafts != before:
            self._save()

    def take_list(self, judgements: Sequence["Judgement"]) -> None:
        """Enter answers that were marked together. One that is there already is no new try."""
        from tutor.study.session import marking

        for judgement in judgements:
            id, entry = judgement.question.id, judgement.entry
            mark = self.marks[id]
            self._set_drafts({id: "" if entry else judgement.text})
            if entry and not (mark.outcome or (mark.latest and mark.latest.value == entry.value)):
                self._log("entry", **marking.entry_details(self, judgement, judgement.text))
        self._save()

    def _write_down(self, text: str) -> Paragraph:
        question = self.question
        value = read(question.step, text, self.known).value
        written, before = question.step.written(value, 6), self.mark.latest
        if before and before.value != value:
            written += f", in place of {question.step.written(before.value, 6)}"
        self._log("answer", text=printable(text).strip(), value=value)
        return Paragraph(f"{question.label}: {written}", "accent", "Recorded.")

    def _answer(self, text: str) -> Reply:
        try:
            reply = self._move_on([self._write_down(text)])
        except Unreadable as problem:
            return Reply([unreadable(self.question.step, str(problem))])
        if not any(map(self.is_open, self.solution.questions)):
            ready = "Every question has an answer. Look them over, then type: hand in"
            if self.mock and self.mock.sheets[1:]:
                ready = (
                    "This problem is all answered. Type next problem, or hand in the whole exam."
                )
            return reply._replace(blocks=[Paragraph(ready, "accent")])
        return reply

    def _move_on(self, closing: Sequence[Block]) -> Reply:
        self.question = self._next_open(self.question) or self.question
        self._save()
        return Reply([] if self.is_finished else self._notes(), closing)

    def _no_help(self) -> Reply | None:
        if self.is_unmarked:
            return NO_HELP_IN_AN_EXAM
        return None if self.is_open(self.question) else Reply(remarks.notes(self))

    def hint(self) -> Reply:
        """Give the next hint. The one after the last is the answer."""
        if refusal := self._no_help():
            return refusal
        focus = self.focus
        if focus.hints >= HINTS:
            return self.show()
        self._log("step-hint" if focus.key else "hint", step=focus.key)
        self._save()
        rung = min(self.focus.hints, HINTS)
        last = [Paragraph("One more hint shows the answer.", "muted")] if rung == HINTS else []
        return Reply([*remarks.hint_rung(self, rung), *last])

    def note_help_asked(self) -> int:
        """Log help that is worth a hint, without bringing the answer any nearer.

        Returns how often it has been asked for here.
        """
        if self.is_open(self.question):
            self._log("asked", step=self.focus.key)
            self._save()
        return sum(event.kind == "asked" for event in self.focus.events)

    def set_call(self, is_up: bool) -> None:
        """Call a room's leader, or take the call back. It doesn't count as help."""
        self._log("stuck" if is_up else "unstuck")
        self._save()

    def show(self) -> Reply:
        if refusal := self._no_help():
            return refusal
        if not (focus := self.focus).is_the_question:
            self._log("step-show", step=focus.key)
            return self._next_step(shown_answer(*focus[:2], focus.veil(focus.question.id)))
        self._log("show")
        return self._move_on(shown_answer(self.solution, self.question, self.veil))

    def example(self) -> Reply:
        """Work the same question on another problem."""
        from tutor.study.teaching.sibling import worked_sibling

        if self.is_unmarked:
            return NO_HELP_IN_AN_EXAM
        blocks = worked_sibling(self.solution, self.question, self.veil)
        if not blocks:
            return warning("I have no example of this one that wouldn't give it away. Try a hint.")
        if self.is_open(self.question):
            self._log("example")
            self._save()
        return Reply(blocks)

    def successor(self) -> "Attempt | None":
        """The next question of a drill, once this one is settled."""
        return None

    def go_to(self, question: Question) -> Reply:
        self.question = question
        return self._next_step(())

    def go_to_number(self, number: int) -> Reply:
        return self.go_to(self.solution.question(number))

    def step_by(self, places: int) -> Reply:
        order = self.solution.asking_order
        at = order.index(self.question) + places
        if not 0 <= at < len(order):
            return warning(f"This is the {'first' if at < 0 else 'last'} question.")
        return self.go_to(order[at])

    def skip(self) -> Reply:
        following = self._next_open(self.question)
        if following is None:
            return self.step_by(1)
        if following == self.question:
            return warning("This is the only question left.")
        return self.go_to(following)

    def start_over(self) -> Reply:
        """Clear the marks. The log is kept, since mastery and reports rest on first tries."""
        self.record = self.record._replace(drafts={})
        self._log("restart", question="")
        return self.go_to(self.solution.asking_order[0])

    def hand_in(self) -> None:
        from tutor.study.session import marking

        self._save()  # takes in another login's answers, or its handing in
        if self.is_held or not self.is_unmarked:
            return
        for question in self.solution.asking_order:
            if answer := self.marks[question.id].latest:
                judgement = marking.judge_again(self, answer, self.entries(self.events))
                self._log("entry", **marking.entry_details(self, judgement, answer.text))
        if self.room:
            self.room.look_for_marks()
        self._log("hand-in", question="")
        self._save()

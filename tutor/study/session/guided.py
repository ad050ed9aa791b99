"""The second worked example: the student answers the steps that matter, and the rest are supplied.

As in a drill, a supplied answer is a `show` in the log. The log is kept apart from the student's
sheets, so it is no evidence of what they know.
"""

from tutor.engine.sheet.blocks import Block, Paragraph
from tutor.engine.sheet.lesson import Lesson
from tutor.engine.sheet.step import Kind
from tutor.refusal import listing
from tutor.study.saving.record import Record
from tutor.study.saving.store import Store
from tutor.study.session.attempt import Attempt
from tutor.study.teaching.recap import example, recap_data

_SUPPLIED = Paragraph("Read it, then press Enter.", "accent", "Worked for you.")
_YOURS = Paragraph("If you need help, type hint, steps or example.", "accent", "Your turn.")


class GuidedExample(Attempt):
    is_guided = True

    def __init__(self, lesson: Lesson, store: Store) -> None:
        problem, solution = example(lesson, "guided")
        order = solution.asking_order
        worked_out = [q.id for q in order if q.step.kind in (Kind.COMPUTED, Kind.SIZE)]
        wanted = recap_data(lesson.name).get("yours", "").split() or worked_out
        own = [q for q in order if q.id in wanted or q in (order[0], order[-1])]
        self._own = tuple(question.id for question in own)
        labels = listing([question.label for question in own])
        super().__init__(
            problem, store, reason=f"You answer {labels}. The rest are worked for you."
        )
        if self.is_finished:
            self.start_over()
        self._save()

    def _take(self, record: Record) -> None:
        super()._take(record._replace(questions=self._own))

    def _load(self) -> Record | None:
        return self.store.examples.load(self.id)

    def _save(self) -> None:
        # A question that is jumped to is not supplied: it might give an earlier one away.
        first_open = next(filter(self.is_open, self.solution.asking_order), None)
        if first_open == self.question and self.question.id not in self._own:
            self._log("show")
        self._take(self.store.examples.save(self.id, self.record))

    @property
    def is_saved(self) -> bool:
        return self.store.examples.is_saved(self.id)

    def whose_turn(self) -> list[Block]:
        if self.is_open(self.question):
            return [_YOURS]
        return [] if self.question.id in self._own or self.mark.tries else [_SUPPLIED]

    def _notes(self) -> list[Block]:
        notes = super()._notes()
        return notes if notes and self.is_open(self.question) else [*self.whose_turn(), *notes]

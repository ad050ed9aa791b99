"""A lesson solved for one set of givens: the answer key and the questions."""

from __future__ import annotations

from contextlib import suppress
from copy import copy
from functools import cached_property
from itertools import product
from typing import Any, NamedTuple

from tutor.refusal import Refusal
from tutor.sheet.formula import Constant, Formula, Values
from tutor.sheet.lesson import Lesson, Way
from tutor.sheet.solver import DEAD_ENDS, NoOptionPasses, Solver
from tutor.sheet.step import Kind, Step

DEFAULT_TOLERANCE_PCT = 1.0
_FIGURES_BY_HAND = 4


class Question(NamedTuple):
    number: int
    step: Step
    part: str

    @property
    def id(self) -> str:
        return self.step.id

    @property
    def label(self) -> str:
        return f"Q{self.number}"

    @property
    def heading(self) -> str:
        step = self.step
        return (
            step.title
            if step.kind in (Kind.SIZE, Kind.CHECK) or step.title.endswith(step.symbol)
            else f"{step.title}, {step.symbol}"
        )


class Solution:
    def __init__(
        self,
        lesson: Lesson,
        givens: Values,
        tolerance_pct: float = DEFAULT_TOLERANCE_PCT,
        key: Solution | None = None,
        way: Way | None = None,
    ) -> None:
        """With a `key` and a `way`, this is the key's questions worked that other way."""
        self.lesson, self.tolerance = lesson, tolerance_pct / 100
        self.givens = {**givens, **way.settings} if way else givens
        self.key, self.way = key or self, way
        parts = lesson.parts(self.givens)
        self.steps = {step.id: step for part in parts for step in part.steps}
        self.solver = Solver({id: step.formula for id, step in self.steps.items()})
        self.values = self._solve()
        lesson.refuse(self)
        asked = [(step, part.title) for part in parts for step in part.steps if self._asks(step)]
        self.questions = [Question(n, *pair) for n, pair in enumerate(asked, 1)]
        self.by_id = {question.id: question for question in self.questions}

    def _asks(self, step: Step) -> bool:
        if self.key is not self:
            return step.id in self.key.by_id
        return bool(step.ask) and (step.asked_if is None or step.asked_if(self))

    @cached_property
    def ways(self) -> list[Solution]:
        """The key, and then each other way that answers some question differently."""
        ways = [self]
        for way in self.lesson.other_ways(self.givens):
            with suppress(Refusal):
                ways.append(Solution(self.lesson, self.givens, self.tolerance * 100, self, way))
        # A size chosen one way may be checked another, so long as it passes.
        for solved, other, id in product(list(ways), list(ways), self.solver.choices):
            size = other.values[id]
            if size > solved.values[id]:
                ways.append(copy(solved))
                ways[-1].values = solved.what_if(**{id: size})
        by_answers = {tuple(way.values[id] for id in self.by_id): way for way in reversed(ways)}
        return [way for way in ways if way in by_answers.values()]

    def _solve(self) -> dict[str, Any]:
        values = dict(self.givens)
        for id in self.solver.order:
            try:
                values = self.solver.run(values, [id], {})
            except NoOptionPasses:
                # The lesson sees the last trial fail, and says by how much.
                values[id] = self.solver.choices[id].options[-1]
        return values

    def question(self, number: int) -> Question:
        if not 1 <= number <= len(self.questions):
            raise Refusal(f"There is no Q{number}: this sheet has Q1 to Q{len(self.questions)}.")
        return self.questions[number - 1]

    def answer(self, id: str) -> float:
        value = self.values[id]
        return int(value) if value == int(value) else float(value)

    @cached_property
    def asking_order(self) -> list[Question]:
        """Sheet order, except that a question waits for a choice that it depends on."""
        waiting: dict[str, list[Question]] = {id: [] for id in self.solver.choices}
        order = []
        for question in self.questions:
            needs = [id for id in self.solver.leading_to(question.id)[:-1] if id in waiting]
            if needs:
                waiting[needs[0]].append(question)
            else:
                order += [question, *waiting.pop(question.id, [])]
        return order

    def asked_inputs(self, id: str) -> list[Question]:
        """The questions whose answers go straight into this step."""
        found: list[Question] = []
        for needed in self.solver.inputs[id]:
            found += [self.by_id[needed]] if needed in self.by_id else self.asked_inputs(needed)
        return list({question.id: question for question in found}.values())

    def what_if(self, **fixed: Any) -> dict[str, Any]:
        """The sheet with some givens or steps fixed at other values, and no choice made again."""
        solver = self.solver
        changes = {id: Constant(value) for id, value in fixed.items() if id in self.steps}
        held = [id for id in solver.order if id in changes or id not in solver.choices]
        return solver.run({**self.values, **fixed}, held, changes)

    def trial(self, id: str, option: float) -> dict[str, Any]:
        return self.solver.trial(id, option, self.values, {})

    def is_close(self, id: str, value: float, expected: float) -> bool:
        """Whether `value` passes for `expected`, by this step's kind of tolerance."""
        tolerance = self.tolerance if self.steps[id].kind is Kind.COMPUTED else 0
        return abs(value - expected) <= (tolerance + 1e-9) * abs(expected)

    @cached_property
    def book_ways(self) -> list[dict[str, Formula]]:
        """Ways of working from the book: printed figures, rounded coefficients, or both."""
        figures, coefficients = (
            {s.id: s.by_hand for s in self.steps.values() if s.by_hand and s.printed == printed}
            for printed in (True, False)
        )
        return [figures, coefficients, figures | coefficients] if coefficients else [figures]

    def by_hand(self, id: str, figures: int = _FIGURES_BY_HAND) -> list[float]:
        """The answers that honest rounding leads to."""
        solver = self.solver
        ids = [step for step in solver.leading_to(id) if step == id or step not in solver.choices]
        answers = []
        for changes, kept in product([{}, *self.book_ways], (0, figures)):
            try:
                answers.append(float(solver.run(self.values, ids, changes, kept)[id]))
            except DEAD_ENDS:
                continue
        return answers

"""Whether two problems are equal work, and whether one is too near a tie to be set.

This decides which variant a student gets, so loosening or tightening it moves released variants.
"""

from typing import NamedTuple

from tutor.engine.sheet.solution import Question, Solution
from tutor.engine.sheet.solver import DEAD_ENDS
from tutor.engine.sheet.step import Kind
from tutor.intake.generate import checks_are_clear
from tutor.lessons.pools import CLEARANCE, is_clear
from tutor.wood.nds.factors import is_wet


class Work(NamedTuple):
    """What two problems share if they are equal work."""

    questions: tuple[str, ...]
    is_wet: bool


def work_of(solution: Solution) -> Work:
    values = solution.values
    # Glulam is wet at a lower moisture, which its factors show.
    is_reduced = any(values[id] != 1 for id in solution.steps if id.startswith("CM"))
    is_damp = is_reduced or is_wet(values.get("moisture_pct", 0))
    return Work(tuple(solution.by_id), is_damp)


def has_a_tie(solution: Solution) -> bool:
    """Whether honest rounding could change a size, a verdict, a count or what governs."""
    for id, choice in solution.solver.choices.items():
        trials = [
            solution.trial(id, size) for size in choice.options if size <= solution.values[id]
        ]
        if not all(is_clear(c.usage(trial), 1) for trial in trials for c in choice.criteria):
            return True
    return not checks_are_clear(solution) or any(_turns(solution, q) for q in solution.questions)


def _turns(solution: Solution, question: Question) -> bool:
    """Whether an answer that must be exact changes if a computed one before it is a bit off."""
    if question.step.kind in (Kind.COMPUTED, Kind.SIZE, Kind.CHECK):
        return False
    values, formula = solution.values, question.step.formula
    rounded = [
        id
        for id in solution.solver.inputs[question.id]
        if solution.steps[id].kind is Kind.COMPUTED and isinstance(values[id], float)
        if id in solution.by_id or solution.asked_inputs(id)
    ]
    try:
        return any(
            formula.evaluate({**values, id: values[id] * by}) != values[question.id]
            for id in rounded
            for by in (1 - CLEARANCE, 1 + CLEARANCE)
        )
    except DEAD_ENDS:
        return True

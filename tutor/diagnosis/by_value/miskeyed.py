"""Whether a slip of the finger gives an entry, in the answer or in one of its operands."""

from collections.abc import Iterator
from contextlib import suppress

from tutor.diagnosis.by_value.suspects import Reach
from tutor.diagnosis.miskeys import FIGURES_COPIED, miskeyings
from tutor.figures import differ, figure
from tutor.sheet.formula import Constant, Formula, Operation, Ref, Values, applied
from tutor.sheet.solution import Solution
from tutor.sheet.solver import DEAD_ENDS
from tutor.sheet.step import Kind

_MOST_OPERANDS = 16  # with more, some mistyping gives nearly any number, and takes long to find


def is_miskeyed_answer(solution: Solution, id: str, sheet: Values, entry: float) -> bool:
    kind = solution.steps[id].kind
    answers = {sheet[id]}
    if kind is Kind.COMPUTED and sheet[id] == solution.values[id]:
        answers |= set(solution.by_hand(id))
    return any(
        entry in miskeyings(answer, figures, kind is Kind.FACTOR)
        for answer in answers
        for figures in (FIGURES_COPIED if kind is Kind.COMPUTED else [7])
    )


def is_miskeyed_operand(
    reach: Reach, sheet: Values, entry: float, allowed: float, slip_gives: float | None
) -> bool:
    """Whether one mistyped number in the working lands within `allowed` of the entry.

    A mistyping that does exactly what a slip here does, as 4 for the 8 of wL²/8, is that slip and
    no rival to it.
    """
    key = sheet[reach.target]
    return any(
        abs(value - entry) <= allowed
        and (slip_gives is None or differ(value * key, slip_gives * unspoilt))
        for start in (sheet, _as_shown(reach.solution, sheet))
        for unspoilt, *values in _with_one_mistyped(reach, sheet, start)
        for value in values
    )


def _as_shown(solution: Solution, sheet: Values) -> Values:
    """The figures that a student copies from: the sheet's and the book's."""
    shown = dict(sheet)
    for id, step in solution.steps.items():
        if step.by_hand and step.printed:
            shown[id] = step.by_hand.evaluate(sheet)
        elif isinstance(sheet[id], float):
            shown[id] = float(figure(sheet[id]).replace(",", ""))
    return shown


def _operands(formula: Formula, values: Values) -> Iterator[Formula]:
    formula = applied(formula, values)
    if isinstance(formula, Operation):
        for part in formula.parts[:1] if formula.label == "^" else formula.parts:
            yield from _operands(part, values)
    elif isinstance(formula, Ref | Constant):
        yield formula


def _with_typed(formula: Formula, operand: Formula) -> Formula:
    """The operand under a name of its own, so that the formula is built only once."""
    return formula.replacing(lambda node: node.label == operand.label, Ref("typed"))


def _with_one_mistyped(reach: Reach, sheet: Values, start: Values) -> Iterator[list[float]]:
    """For each operand, the answer with it typed rightly and then with each mistyping."""
    solution, formulas = reach.solution, reach.solution.solver.formulas
    here = [id for id, (_, distance) in reach.places.items() if not distance]
    for id in here:
        if not isinstance(applied(formulas[id], sheet), Operation):
            continue
        after = [step for step in reach.downstream(id)[1:] if step in here]
        operands = {o.label: o for o in _operands(formulas[id], sheet)}
        for operand in operands.values() if len(operands) <= _MOST_OPERANDS else ():
            step, right = solution.steps.get(operand.label), operand.evaluate(start)
            is_factor = bool(step and step.kind is Kind.FACTOR)
            typed = miskeyings(right, 4, is_factor) | miskeyings(right, 6, is_factor)
            if is_factor:
                typed -= {1.0}  # the factor has been left out, whatever the finger meant
            formula, values = _with_typed(formulas[id], operand), dict(start)
            answers = []
            for values["typed"] in (right, *typed):
                with suppress(*DEAD_ENDS):
                    values[id] = formula.evaluate(values)
                    for later in after:
                        values[later] = formulas[later].evaluate(values)
                    answers.append(values[reach.target])
            yield answers or [0]

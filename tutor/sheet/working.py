"""Writing a step out as an engineer would: formula, then numbers, then result."""

from collections.abc import Callable

from tutor.figures import figure, quantity
from tutor.sheet.blocks import Equation, Table
from tutor.sheet.choice import Choice
from tutor.sheet.formula import Cases, Constant, Formula, Lookup, Operation, Ref, Values
from tutor.sheet.solution import Solution
from tutor.sheet.step import Kind, Step, say

_BINDING = {"≤": 0, "<": 0, "+": 1, "−": 1, "×": 2, "/": 2, "^": 3}
_TIGHTEST = 4
_RAISED = str.maketrans("234", "²³⁴")
_CLOSE_CALL = 1e-3


def _write(formula: Formula, leaf: Callable[[Formula], str], values: Values) -> tuple[str, int]:
    """The text of a formula, and how tightly it binds."""
    if isinstance(formula, Cases):
        return _write(formula.branch(values), leaf, values)
    if not isinstance(formula, Operation):
        text = leaf(formula)
        return text, _BINDING["^"] if " " in text or "/" in text else _TIGHTEST
    sign = formula.label
    parts = [_write(part, leaf, values) for part in formula.parts]
    if sign not in _BINDING:
        return f"{sign}({', '.join(text for text, _ in parts)})", _TIGHTEST
    (left, left_binds), (right, right_binds) = parts
    binds = _BINDING[sign]
    if left_binds < binds or (sign == "^" and left_binds == binds):
        left = f"({left})"
    if sign == "^":
        return left + right.translate(_RAISED), binds
    if (
        right_binds < binds
        or (right_binds == binds and sign in "−/")
        or (sign == "/" and "/" in right and not right.startswith("("))
    ):
        right = f"({right})"
    return f"{left} {sign} {right}", binds


def symbol_of(solution: Solution, id: str) -> str:
    if id in solution.steps:
        return solution.steps[id].symbol
    return next(given.symbol for given in solution.lesson.givens if given.key == id)


def value_of(solution: Solution, id: str, values: Values, figures: int = 4) -> str:
    """A given or a step as working shows it, with its unit."""
    if step := solution.steps.get(id):
        value = step.by_hand.evaluate(values) if step.by_hand and step.printed else values[id]
        return step.written(value, figures)
    unit = next(given.unit for given in solution.lesson.givens if given.key == id)
    return quantity(values[id], "" if unit == "%" else unit, figures)


def in_symbols(solution: Solution, step: Step) -> str:
    def leaf(node: Formula) -> str:
        return symbol_of(solution, node.id) if isinstance(node, Ref) else figure(node.evaluate({}))

    return _write(step.formula, leaf, solution.values)[0]


def in_numbers(solution: Solution, step: Step) -> str:
    values, figures = solution.values, 4
    if step.kind is Kind.CHECK:
        demand, capacity = (part.evaluate(values) for part in step.formula.parts)
        figures = figures_to_tell_apart(demand, capacity)

    def leaf(node: Formula) -> str:
        if isinstance(node, Constant):
            return quantity(node.value, node.unit)
        return value_of(solution, node.label, values, figures)

    return _write(step.formula, leaf, values)[0]


def _applied(solution: Solution, step: Step) -> Formula:
    formula = step.formula
    while isinstance(formula, Cases):
        formula = formula.branch(solution.values)
    return formula


def is_arithmetic(solution: Solution, step: Step) -> bool:
    return not isinstance(_applied(solution, step), Lookup | Choice | Constant)


def worked(solution: Solution, step: Step, with_result: bool = True) -> Equation:
    result = value_of(solution, step.id, solution.values)
    if not is_arithmetic(solution, step):
        return Equation(step.symbol, [result], say(step.found, solution.values))
    symbols, numbers = in_symbols(solution, step), in_numbers(solution, step)
    if step.kind is Kind.CHECK:
        return Equation(
            "", [f"Is {symbols}? Is {numbers}?" + (f" {result}" if with_result else "")]
        )
    sides = [symbols, numbers, result] if with_result else [symbols, numbers]
    return Equation(step.symbol, list(dict.fromkeys(sides)))


def side_steps(solution: Solution, step: Step) -> list[Step]:
    """The steps that are never asked, but whose values this one's working uses."""
    found: dict[str, Step] = {}
    if is_arithmetic(solution, step):
        for id in _applied(solution, step).inputs():
            if id in solution.steps and id not in solution.by_id:
                side = solution.steps[id]
                found |= {earlier.id: earlier for earlier in side_steps(solution, side)}
                found[id] = side
    return list(found.values())


def trial_table(solution: Solution, id: str, options: list[float]) -> Table:
    """What happens with each of these options of a choice."""
    choice = solution.solver.choices[id]
    steps = [solution.steps[shown] for shown in choice.shows]
    units = {step.unit: [s.symbol for s in steps if s.unit == step.unit] for step in steps}
    notes = [f"{', '.join(symbols)} in {unit}" for unit, symbols in units.items() if unit]
    rows = []
    for option in options:
        trial = solution.trial(id, option)
        failed = choice.failures(trial)
        cells = [value_of(solution, s.id, trial).removesuffix(f" {s.unit}") for s in steps]
        rows.append([*cells, f"fails {failed[0].name}" if failed else "passes"])
        if failed and failed[0].demand not in choice.shows:
            sides = (
                f"{symbol_of(solution, side)} {value_of(solution, side, trial)}"
                for side in failed[0][1:]
            )
            notes.append(f"{cells[0]}: {' is over '.join(sides)}")
    return Table("Trial", [*(step.symbol for step in steps), "result"], rows, "; ".join(notes))


def figures_to_tell_apart(one: float, other: float) -> int:
    return 8 if abs(one - other) < _CLOSE_CALL * abs(other) else 4


def full_working(solution: Solution, step: Step) -> list[Equation | Table]:
    """All that the worked solution shows for a question."""
    lines: list[Equation | Table] = [worked(solution, side) for side in side_steps(solution, step)]
    if choice := solution.solver.choices.get(step.id):
        lines += [
            worked(solution, solution.steps[id])
            for id in step.estimates
            if id not in solution.by_id
        ]
        chosen = choice.options.index(solution.values[step.id])
        tried = choice.options[max(0, chosen - 1) : chosen + 1 + bool(step.estimates)]
        lines.append(trial_table(solution, step.id, list(tried)))
    return [*lines, worked(solution, step)]

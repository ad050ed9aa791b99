"""Working a question from the student's own earlier values."""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations, islice, product
from typing import NamedTuple

from tutor.diagnosis.entries import Entry, Verdict, latest_entries, settled_by
from tutor.entry.reader import Reading
from tutor.entry.tree import numbers_in
from tutor.figures import differ
from tutor.sheet.formula import Constant, Formula, Values
from tutor.sheet.solution import Solution
from tutor.sheet.solver import DEAD_ENDS
from tutor.sheet.step import Kind

_ABSURD_RATIO = 1e5  # a lost 1728 is an honest slip; far beyond that, it is a guess
_VALUES_KEPT = 4  # for each question
_COMBINATIONS_TRIED = 40

Pins = Mapping[str, float]


class Carried(NamedTuple):
    """The sheet up to one question, with some steps pinned to the student's values."""

    pins: Pins
    values: Values
    stands: bool = False  # whether this is the student's sheet just as it is now

    @property
    def changes(self) -> dict[str, Formula]:
        return {id: Constant(value) for id, value in self.pins.items()}


def carry(
    solution: Solution, id: str, pins: Pins, earlier: Sequence[Entry], stands: bool = False
) -> Iterator[Carried]:
    """A student who has entered no size may have chosen one from their own values."""
    solver = solution.solver
    # On the sheet as it stands, an error goes no further than the next right answer.
    walls = settled_by(earlier) - {id, *pins} if stands else set()
    among = [step for step in solver.leading_to(id) if step not in walls]
    changes = Carried(pins, {}).changes
    rechosen = solver.affected(pins, among)
    held = rechosen if id in solver.choices else solver.affected(pins, among, rechoose=False)
    has_size = any(entry.question in solver.choices for entry in earlier)
    for ids in [held] if has_size or held == rechosen else [held, rechosen]:
        try:
            yield Carried(pins, solver.run(solution.values, ids, changes), stands)
        except DEAD_ENDS:
            continue


def as_it_stands(solution: Solution, id: str, earlier: Sequence[Entry]) -> Iterator[Carried]:
    """This question worked from the wrong values now on the sheet, if there are any."""
    before = solution.solver.leading_to(id)[:-1]
    pins = {
        question: entry.value
        for question, entry in latest_entries(earlier).items()
        if question in before and _is_worth_following(solution, entry)
    }
    if pins:
        yield from carry(solution, id, pins, earlier, stands=True)


def as_it_was(solution: Solution, id: str, earlier: Sequence[Entry]) -> Iterator[Carried]:
    """This question worked from other mixtures of wrong values, old ones too, likeliest first.

    A size, a factor or a verdict has so few answers that some old value would seem to explain any.
    """
    if solution.steps[id].kind is not Kind.COMPUTED:
        return
    wrong = _wrong_values(solution, id, earlier)
    newest = {before: values[0] for before, values in wrong.items()}
    nearest_first = list(reversed(wrong))
    mixtures = (
        dict(zip(ids, values, strict=True))
        for count in range(1, len(wrong) + 1)
        for ids in combinations(nearest_first, count)
        for values in product(*(wrong[before] for before in ids))
    )
    others = (pins for pins in islice(mixtures, _COMBINATIONS_TRIED) if pins != newest)
    for pins in (newest, *others) if newest else ():
        yield from carry(solution, id, pins, earlier)


def _wrong_values(solution: Solution, id: str, earlier: Sequence[Entry]) -> dict[str, list[float]]:
    """For each question that this one rests on, the wrong values entered there, newest first."""
    found: dict[str, list[float]] = {before: [] for before in solution.solver.leading_to(id)[:-1]}
    for entry in reversed(earlier):
        values = found.get(entry.question)
        if values is None or entry.value in values or len(values) == _VALUES_KEPT:
            continue
        if _is_worth_following(solution, entry):
            values.append(entry.value)
    return {before: values for before, values in found.items() if values}


def _is_worth_following(solution: Solution, entry: Entry) -> bool:
    key = solution.values[entry.question]
    if entry.verdict is Verdict.CORRECT:
        # A size too close to call is accepted, though the sheet goes on with the key's.
        return solution.steps[entry.question].kind is Kind.SIZE and entry.value != key
    size = abs(entry.value) if solution.steps[entry.question].signs else entry.value
    return size > 0 and (not key or 1 / _ABSURD_RATIO < size / abs(key) < _ABSURD_RATIO)


def is_belied(solution: Solution, id: str, sheet: Carried, reading: Reading) -> bool:
    """Whether working has the right value typed in it, where this sheet has the student's own."""
    tree = reading.tree if reading.is_working else None
    typed = [number.numeral.value for number in numbers_in(tree)] if tree else []

    def is_typed(value: float) -> bool:
        return any(math.isclose(abs(value), number, rel_tol=0.001) for number in typed)

    changed = [
        before
        for before in solution.solver.leading_to(id)[:-1]
        if isinstance(solution.values[before], float | int)
        and solution.steps[before].kind is Kind.COMPUTED
        and differ(sheet.values[before], solution.values[before])
    ]
    has_the_right = any(is_typed(solution.values[before]) for before in changed)
    return has_the_right and not any(is_typed(sheet.values[before]) for before in changed)


def pins_that_matter(
    solution: Solution, id: str, carried: Carried, earlier: Sequence[Entry]
) -> Pins:
    """The pinned values that could have reached this question, in sheet order."""
    reaching = [
        pin
        for pin, value in carried.pins.items()
        if any(
            alone.values[id] != solution.values[id]
            for alone in carry(solution, id, {pin: value}, earlier, carried.stands)
        )
    ]
    in_order = sorted(reaching or carried.pins, key=lambda pin: solution.by_id[pin].number)
    return {pin: carried.pins[pin] for pin in in_order}

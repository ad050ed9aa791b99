"""Working a question from the student's own earlier values."""

from collections.abc import Container, Iterator, Mapping, Sequence
from itertools import combinations, islice, product
from typing import NamedTuple

from tutor.sheet.entries import Entry, Verdict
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

    @property
    def changes(self) -> dict[str, Formula]:
        return {id: Constant(value) for id, value in self.pins.items()}


def carry(solution: Solution, id: str, pins: Pins, earlier: Sequence[Entry]) -> Iterator[Carried]:
    """A student who has entered no size may have chosen one from their own values."""
    solver, among = solution.solver, solution.solver.leading_to(id)
    changes = Carried(pins, {}).changes
    rechosen = solver.affected(pins, among)
    held = rechosen if id in solver.choices else solver.affected(pins, among, rechoose=False)
    has_size = any(entry.question in solver.choices for entry in earlier)
    for ids in [held] if has_size or held == rechosen else [held, rechosen]:
        try:
            yield Carried(pins, solver.run(solution.values, ids, changes))
        except DEAD_ENDS:
            continue


def wrong_values(solution: Solution, id: str, earlier: Sequence[Entry]) -> dict[str, list[float]]:
    """For each question that this one rests on, the wrong values entered there, newest first."""
    found: dict[str, list[float]] = {before: [] for before in solution.solver.leading_to(id)[:-1]}
    is_discrete = solution.steps[id].kind is not Kind.COMPUTED
    for at, entry in reversed(list(enumerate(earlier))):
        values = found.get(entry.question)
        if values is None or entry.value in values or len(values) == _VALUES_KEPT:
            continue
        if not _is_worth_following(solution, entry):
            continue
        # With so few possible answers, any old error would seem to explain a wrong one.
        if not (is_discrete and _is_overtaken(solution, entry, earlier[at:], found)):
            values.append(entry.value)
    return {before: values for before, values in found.items() if values}


def _is_overtaken(
    solution: Solution, entry: Entry, since: Sequence[Entry], among: Container[str]
) -> bool:
    """Whether the entry was corrected, and a question that it feeds has since been got right."""
    right = [id for id, e in latest_entries(since).items() if e.verdict is Verdict.CORRECT]
    return entry.question in right and any(
        id in among and entry.question in solution.solver.leading_to(id)[:-1] for id in right
    )


def _is_worth_following(solution: Solution, entry: Entry) -> bool:
    key = solution.values[entry.question]
    if entry.verdict is Verdict.CORRECT:
        # A size too close to call is accepted, though the sheet goes on with the key's.
        return solution.steps[entry.question].kind is Kind.SIZE and entry.value != key
    return entry.value > 0 and (not key or 1 / _ABSURD_RATIO < entry.value / key < _ABSURD_RATIO)


def latest_entries(earlier: Sequence[Entry]) -> dict[str, Entry]:
    return {entry.question: entry for entry in earlier}


def likely_pins(solution: Solution, id: str, earlier: Sequence[Entry]) -> Iterator[Pins]:
    """Sets of wrong values that the student may have carried here, likeliest first."""
    wrong = wrong_values(solution, id, earlier)
    newest = {before: values[0] for before, values in wrong.items()}
    latest = latest_entries(earlier)
    standing = {before: value for before, value in newest.items() if latest[before].value == value}
    nearest_first = list(reversed(wrong))
    mixtures = (
        dict(zip(ids, values, strict=True))
        for count in range(1, len(wrong) + 1)
        for ids in combinations(nearest_first, count)
        for values in product(*(wrong[before] for before in ids))
    )
    seen: list[Pins] = [{}]
    for pins in (standing, newest, *islice(mixtures, _COMBINATIONS_TRIED)):
        if pins not in seen:
            seen.append(pins)
            yield pins


def pins_that_matter(
    solution: Solution, id: str, carried: Carried, earlier: Sequence[Entry]
) -> list[str]:
    """The pinned questions whose wrong values could have reached this one, in sheet order."""
    reaching = [
        pin
        for pin, value in carried.pins.items()
        if any(
            alone.values[id] != solution.values[id]
            for alone in carry(solution, id, {pin: value}, earlier)
        )
    ]
    return sorted(reaching or carried.pins, key=lambda pin: solution.by_id[pin].number)

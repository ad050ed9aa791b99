"""Working out what the student did from a bare number, by solving again with slips.

A false accusation is worse than none, so the less likely an account is, the more closely it must
reproduce the entry.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations, islice
from typing import NamedTuple

from tutor.entry.reader import Reading
from tutor.sheet.blocks import Table
from tutor.sheet.carry import Carried, carry, latest_entries, likely_pins, pins_that_matter
from tutor.sheet.entries import Entry, Verdict
from tutor.sheet.formula import Formula, Values
from tutor.sheet.solution import Solution
from tutor.sheet.solver import DEAD_ENDS
from tutor.sheet.step import Kind, say
from tutor.sheet.suspects import Reach, Suspect

MAX_ACCOUNTS = 3
_CARRIED_SHEETS_TRIED = 3
_PAIRED_SUSPECTS = 56  # the likeliest; more would cost time, and match by chance
_BOOK_ROUNDING = 0.012  # the most that the book's rounded figures move a result


class Fit(NamedTuple):
    """How far an account may miss, as shares of the entry: its last figure, and then a bit."""

    rounding_up_to: float
    slack: float


_LIKELY_SLIP = Fit(0.02, 0.0012)
_REMOTE_SLIP = Fit(0.002, 0.0002)
_LIKELY_PAIR = Fit(0.002, 0.0001)
_REMOTE_PAIR = Fit(0.0005, 0.00001)


class Cause(NamedTuple):
    id: str
    text: str
    question: str  # where the slip was made
    table: Table | None = None


class Account(NamedTuple):
    """One way to arrive at the entry: one slip or two, perhaps on top of earlier wrong values."""

    causes: Sequence[Cause]
    builds_on: Sequence[str] = ()
    less_likely: bool = False  # than the first account


class _Match(NamedTuple):
    cost: float
    miss: float
    suspects: Sequence[Suspect]
    base: Carried


def diagnose(
    solution: Solution, id: str, reading: Reading, earlier: Sequence[Entry]
) -> list[Account]:
    """The simplest accounts of a wrong entry, likeliest first."""
    if solution.steps[id].kind is Kind.CHECK:
        return []
    return _Inquiry(solution, id, reading, earlier).accounts()


class _Inquiry:
    def __init__(
        self, solution: Solution, id: str, reading: Reading, earlier: Sequence[Entry]
    ) -> None:
        self.solution, self.id, self.reading, self.earlier = solution, id, reading, earlier
        self.reach = Reach(solution, id)
        self.is_computed = solution.steps[id].kind is Kind.COMPUTED
        latest = latest_entries(earlier).values()
        self.had_right = {e.question for e in latest if e.verdict is Verdict.CORRECT} - {id}
        self.habits = {cause for entry in earlier for cause in entry.causes[:1]}

    def accounts(self) -> list[Account]:
        key = Carried({}, self.solution.values)
        suspects = sorted(self._suspects(key), key=self._cost)
        matches = list(self._singles(suspects, key))
        for base in self._carried_sheets():
            matches += self._singles(list(self._suspects(base, within=1)), base)
        if not any(match.cost < 2 for match in matches):
            matches += self._pairs(suspects, key)
        return self._best(matches)

    def _suspects(self, base: Carried, within: int = 99) -> Iterator[Suspect]:
        for suspect in self.reach.suspects(base, within):
            if not (suspect.slip.rare and suspect.question in self.had_right):
                yield suspect

    def _carried_sheets(self) -> Iterator[Carried]:
        seen = {self.solution.values[self.id]}
        for pins in islice(
            likely_pins(self.solution, self.id, self.earlier), _CARRIED_SHEETS_TRIED
        ):
            for base in islice(carry(self.solution, self.id, pins), 1):
                if base.values[self.id] not in seen:
                    seen.add(base.values[self.id])
                    yield base

    def _cost(self, suspect: Suspect) -> float:
        """How unlikely a slip is, before looking at the entry. 0 is a common slip, made here."""
        return (
            min(suspect.distance, 1 + suspect.distance / 4)
            + (1.5 if suspect.slip.rare else 0)
            + (1 if suspect.question in self.had_right else 0)
            - (0.25 if suspect.slip.id in self.habits else 0)
        )

    def _singles(self, suspects: Sequence[Suspect], base: Carried) -> Iterator[_Match]:
        for suspect in suspects:
            cost = self._cost(suspect) + (0.5 if base.pins else 0)
            fit = _LIKELY_SLIP if cost < 1 else _REMOTE_SLIP
            changes = {**base.changes, suspect.step: suspect.formula}
            miss = self._miss(suspect.values[self.id], fit, base.values, changes)
            if miss is not None:
                yield _Match(cost, miss, [suspect], base)

    def _pairs(self, suspects: Sequence[Suspect], base: Carried) -> Iterator[_Match]:
        entry, reach = self.reading.value, self.reach
        for one, other in combinations(self._worth_pairing(suspects), 2):
            first, second = reach.in_order(one, other)
            value = reach.with_both(first, second)
            if value is None or abs(value - entry) > 2 * _BOOK_ROUNDING * abs(entry):
                continue
            cost = self._cost(first) + self._cost(second)
            fit = _LIKELY_PAIR if cost < 1 else _REMOTE_PAIR
            miss = self._miss(value, fit, base.values, reach.both(first, second))
            if miss is not None:
                yield _Match(cost + 2, miss, [first, second], base)

    def _worth_pairing(self, suspects: Sequence[Suspect]) -> list[Suspect]:
        distinct: dict[tuple[str, str, float], Suspect] = {}
        for suspect in suspects:
            if not suspect.slip.rare:
                distinct.setdefault(
                    (suspect.slip.id, suspect.step, suspect.values[self.id]), suspect
                )
        return list(distinct.values())[:_PAIRED_SUSPECTS]

    def _miss(
        self, value: float, fit: Fit, start: Values, changes: dict[str, Formula]
    ) -> float | None:
        """How far `value` is from the entry, if it is near enough to count."""
        entry = self.reading.value
        allowed = 1e-9 * abs(entry)
        if self.is_computed:
            # Arithmetic has no last figure, but its operands were rounded to about four.
            rounding = self.reading.last_place / 2 or 0.0005 * abs(entry)
            allowed += min(rounding, fit.rounding_up_to * abs(entry)) + fit.slack * abs(entry)
        miss = abs(value - entry)
        if self.is_computed and allowed < miss <= allowed + _BOOK_ROUNDING * abs(entry):
            miss = min([miss, *(abs(v - entry) for v in self._from_the_book(start, changes))])
        return miss if miss <= allowed else None

    def _from_the_book(self, start: Values, changes: dict[str, Formula]) -> Iterator[float]:
        solver = self.solution.solver
        for book in self.solution.book_ways:
            ids = solver.affected([*book, *changes], solver.leading_to(self.id), rechoose=False)
            try:
                yield solver.run(start, ids, book | changes)[self.id]
            except DEAD_ENDS:
                continue

    def _best(self, matches: list[_Match]) -> list[Account]:
        matches.sort(key=lambda match: (match.cost, match.miss))
        distinct: dict[tuple[str, ...], Account] = {}
        for match in matches:
            behind = match.cost - matches[0].cost
            kinds = tuple(sorted(suspect.slip.id for suspect in match.suspects))
            if behind < 2 and kinds not in distinct and len(distinct) < MAX_ACCOUNTS:
                distinct[kinds] = self._account(match, less_likely=behind >= 1)
        return list(distinct.values())

    def _account(self, match: _Match, less_likely: bool) -> Account:
        causes = []
        for place, suspect in enumerate(match.suspects):
            # The second slip is described as the student saw it: with the first already made.
            values = match.suspects[0].values if place else match.base.values
            slip = suspect.slip
            table = slip.table(values) if slip.table else None
            causes.append(Cause(slip.id, say(slip.words, values), suspect.question, table))
        return Account(causes, pins_that_matter(self.solution, self.id, match.base), less_likely)

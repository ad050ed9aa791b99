"""Working out what the student did from a bare number, by solving again with slips.

A false accusation is worse than none, so the less likely an account is, the more closely it must
reproduce the entry.
"""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from tutor.entry.reader import Reading
from tutor.sheet.blocks import Table
from tutor.sheet.carry import Carried, carry, latest_entries, likely_pins, pins_that_matter
from tutor.sheet.entries import Entry, Verdict
from tutor.sheet.formula import Formula, Values
from tutor.sheet.solution import Solution
from tutor.sheet.solver import DEAD_ENDS
from tutor.sheet.step import Kind, say
from tutor.sheet.suspects import Reach, Suspect, both

MAX_ACCOUNTS = 3
_CARRIED_SHEETS_TRIED = 3
_PAIRED_SUSPECTS = 76  # the likeliest; more would cost time, and match by chance
_PRINTED_ROUNDING = 0.002  # the most that a printed figure is off
_LOOSE_MISS = 0.005
_PAIR_COST = 1.9  # just under that of a slip at a question that was answered rightly
_CROWD_WITHIN = 0.15  # of the entry: the stretch over which rival values are counted
_DOUBTFUL_CHANCE, _HOPELESS_CHANCE = 0.08, 0.35


class Fit(NamedTuple):
    """How far an account may miss, as shares of the entry: its last figure, and then a bit."""

    rounding_up_to: float
    slack: float
    figures: int  # that the entry must have, unless the account gives it exactly


_LIKELY_SLIP = Fit(0.02, 0.0012, 1)
_REMOTE_SLIP = Fit(0.002, 0.0002, 3)
_LIKELY_PAIR = Fit(0.002, 0.0001, 3)
_REMOTE_PAIR = Fit(0.0005, 0.00001, 3)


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
    doubtful: bool = False  # so many slips land near the entry that this may be chance


class _Match(NamedTuple):
    cost: float
    miss: float
    suspects: Sequence[Suspect]
    base: Carried
    chance: float  # that some rival as remote would have matched any number near the entry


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
        key = solution.values[id]
        moved = (
            max(abs(value - key) for value in solution.by_hand(id))
            if self.is_computed and key
            else 0
        )
        self.book_rounding = _PRINTED_ROUNDING + (2 * moved / abs(key) if moved else 0)
        latest = latest_entries(earlier).values()
        self.had_right = {e.question for e in latest if e.verdict is Verdict.CORRECT} - {id}
        self.habits = {cause for entry in earlier for cause in entry.causes[:1]}

    def accounts(self) -> list[Account]:
        key = Carried({}, self.solution.values)
        suspects = sorted(self._suspects(key), key=self._cost)
        matches = list(self._singles(suspects, key))
        for base in self._carried_sheets():
            matches += self._singles(list(self._suspects(base, within=1)), base)
        if self.is_computed and not any(match.cost < 2 for match in matches):
            matches += self._pairs(suspects, key)
        return self._best(matches)

    def _suspects(self, base: Carried, within: int = 99) -> Iterator[Suspect]:
        for suspect in self.reach.suspects(base, within):
            if not (suspect.slip.rare and (base.pins or suspect.question in self.had_right)):
                yield suspect

    def _carried_sheets(self) -> Iterator[Carried]:
        seen = {self.solution.values[self.id]}
        for pins in islice(
            likely_pins(self.solution, self.id, self.earlier), _CARRIED_SHEETS_TRIED
        ):
            for base in islice(carry(self.solution, self.id, pins, self.earlier), 1):
                if base.values[self.id] not in seen:
                    seen.add(base.values[self.id])
                    yield base

    def _cost(self, suspect: Suspect) -> float:
        """How unlikely a slip is, before looking at the entry. 0 is a common slip, made here."""
        return (
            min(suspect.distance, 1 + suspect.distance / 4)
            + (1.5 if suspect.slip.rare else 0)
            + (1 if suspect.question in self.had_right else 0)
            + (0.1 if suspect.step != suspect.question else 0)
            - (0.25 if suspect.slip.id in self.habits else 0)
        )

    def _singles(self, suspects: Sequence[Suspect], base: Carried) -> Iterator[_Match]:
        crowd = self._crowd([suspect.values[self.id] for suspect in suspects])
        for suspect in suspects:
            cost = self._cost(suspect) + (0.5 if base.pins else 0)
            fit = _LIKELY_SLIP if cost < 1 else _REMOTE_SLIP
            changes = {**base.changes, suspect.step: suspect.formula}
            miss = self._miss(suspect.values[self.id], fit, base.values, changes)
            if miss is not None:
                chance = self._chance(crowd, fit, miss) if cost >= 1 else 0
                # A round entry fits loosely with a lot; a pair that gives it exactly is likelier.
                is_loose = miss > _LOOSE_MISS * abs(self.reading.value)
                yield _Match(cost + 3 * is_loose, miss, [suspect], base, chance)

    def _pairs(self, suspects: Sequence[Suspect], base: Carried) -> Iterator[_Match]:
        entry = self.reading.value
        pairs = list(self.reach.pairs(self._worth_pairing(suspects), entry))
        crowd = self._crowd([value for _, _, value in pairs])
        for first, second, value in pairs:
            if abs(value - entry) > (self.book_rounding + _LIKELY_PAIR.rounding_up_to) * abs(entry):
                continue
            if {first.question, second.question} <= self.had_right:
                continue
            cost = self._cost(first) + self._cost(second)
            fit = _LIKELY_PAIR if cost < 1 else _REMOTE_PAIR
            miss = self._miss(value, fit, base.values, both(first, second))
            if miss is not None and self.reach.each_counts(first, second, value):
                chance = self._chance(crowd, fit, miss) if cost >= 1 else 0
                yield _Match(cost + _PAIR_COST, miss, [first, second], base, chance)

    def _worth_pairing(self, suspects: Sequence[Suspect]) -> list[Suspect]:
        """The likeliest, with the many forms of one kind giving way to other kinds."""
        forms: Counter[str] = Counter()
        ranked: dict[tuple[str, float], tuple[float, Suspect]] = {}
        for suspect in suspects:
            kind, value = suspect.slip.id, round(suspect.values[self.id], 9)
            is_refuted = suspect.question in self.had_right and suspect.distance > 1
            if not (suspect.slip.rare or is_refuted) and (kind, value) not in ranked:
                ranked[kind, value] = (self._cost(suspect) + forms[kind] / 2, suspect)
                forms[kind] += 1
        best = sorted(ranked.values(), key=lambda pair: pair[0])[:_PAIRED_SUSPECTS]
        return [suspect for _, suspect in best]

    def _crowd(self, values: Sequence[float]) -> int:
        entry = self.reading.value
        near = (value for value in values if abs(value - entry) < _CROWD_WITHIN * abs(entry))
        return len({round(value / entry, 5) for value in near})

    def _chance(self, crowd: int, fit: Fit, miss: float) -> float:
        entry = abs(self.reading.value)
        if miss <= 1e-9 * entry:
            return 0
        return 1 - math.exp(-crowd * self._allowed(fit) / (_CROWD_WITHIN * entry))

    def _allowed(self, fit: Fit) -> float:
        reading, entry = self.reading, abs(self.reading.value)
        if not self.is_computed or 0 < reading.figures < fit.figures:
            return 1e-9 * entry
        # Arithmetic has no last figure, but its operands were rounded to about four.
        rounding = reading.last_place / 2 or 0.0005 * entry
        return min(rounding, fit.rounding_up_to * entry) + fit.slack * entry

    def _miss(
        self, value: float, fit: Fit, start: Values, changes: dict[str, Formula]
    ) -> float | None:
        """How far `value` is from the entry, if it is near enough to count."""
        entry, allowed = self.reading.value, self._allowed(fit)
        miss = abs(value - entry)
        if self.is_computed and allowed < miss <= allowed + self.book_rounding * abs(entry):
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
        matches = [match for match in matches if match.chance < _HOPELESS_CHANCE]
        matches.sort(key=lambda match: (match.cost, match.miss))
        # Two common slips made at this very question leave no room for more remote pairs.
        margin = 1 if matches and len(matches[0].suspects) == 2 and matches[0].cost <= 2 else 2
        distinct: dict[tuple[str, ...], Account] = {}
        for match in matches:
            behind = match.cost - matches[0].cost
            kinds = tuple(sorted(suspect.slip.id for suspect in match.suspects))
            if behind < margin and kinds not in distinct and len(distinct) < MAX_ACCOUNTS:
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
        builds_on = pins_that_matter(self.solution, self.id, match.base, self.earlier)
        return Account(causes, builds_on, less_likely, self._is_doubtful(match))

    def _is_doubtful(self, match: _Match) -> bool:
        if self.solution.steps[self.id].kind is Kind.TABULATED:
            # A table has so many cells that a round number is often somewhere in it.
            return match.suspects[0].slip.rare
        is_rough = 0 < self.reading.figures < 4 and match.miss > 1e-9 * abs(self.reading.value)
        is_remote = sum(map(self._cost, match.suspects)) + len(match.suspects) > 2.5
        return match.chance > _DOUBTFUL_CHANCE or (is_rough and is_remote)

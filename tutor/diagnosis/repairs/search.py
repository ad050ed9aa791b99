"""The repairs of one edit, and of two, within a fixed amount of work."""

import math
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from itertools import chain, islice, product
from typing import NamedTuple

from tutor.diagnosis.repairs.edits import (
    Edit,
    How,
    bracketings,
    everywhere,
    exchanges,
    operator_changes,
)
from tutor.diagnosis.repairs.local_edits import NEAR, LocalEdits
from tutor.diagnosis.repairs.pieces import FAILURES, Pieces, order_of, value_of
from tutor.diagnosis.repairs.quantities import Quantities

# In pieces grouped, which is where the time goes. Counting, unlike a clock, gives every machine
# the same reply.
_BUDGET = 70_000
_LOCAL_PASS = 7  # groupings that one pass of local edits is worth
_LABELLINGS = 48
_UNLABELLED = 0.8  # the cost of a number that can only be some constant
_SAME_WITHIN = 2e-10


class Repair(NamedTuple):
    edits: tuple[Edit, ...]
    cost: float  # of the labels that its numbers need
    is_repeated: bool = False  # whether the first edit is made in several places


class _Made(NamedTuple):
    edit: Edit
    pieces: Pieces
    is_repeated: bool


class Search:
    def __init__(self, pieces: Pieces, quantities: Quantities, scale: float) -> None:
        """`scale` turns the working's result into the sheet's unit."""
        self.pieces, self.quantities, self._scale = pieces, quantities, scale
        self._wanted = quantities.values[quantities.id] / scale
        self._budget = _BUDGET

    def gives(self, pieces: Pieces, nudged: float, strays: int = 0) -> float | None:
        """The least cost of labels under which the working is that quantity, if there are any."""
        numbers = [(at, piece) for at, piece in enumerate(pieces) if not piece.sign]
        unlabelled = sum(not piece.labels for _, piece in numbers)
        if unlabelled > strays:
            return None
        values, order = [piece.value for piece in pieces], order_of(pieces)
        labelled = [(at, piece) for at, piece in numbers if piece.labels]
        costs = []
        for labels in islice(product(*(piece.labels[:4] for _, piece in labelled)), _LABELLINGS):
            for (at, piece), label in zip(labelled, labels, strict=True):
                values[at] = label.nudged * piece.scale
            self._budget -= len(pieces) // 2
            if math.isclose(value_of(order, values) * self._scale, nudged, rel_tol=_SAME_WITHIN):
                costs.append(sum(label.cost for label in labels))
        return min(costs) + _UNLABELLED * unlabelled if costs else None

    def _value(self, pieces: Pieces) -> float:
        self._budget -= len(pieces)
        return value_of(order_of(pieces), [piece.value for piece in pieces])

    def cost_if_right(self, pieces: Pieces, strays: int = 0) -> float | None:
        if not abs(self._value(pieces) - self._wanted) <= NEAR * abs(self._wanted):
            return None
        return self.gives(pieces, self.quantities.nudged[self.quantities.id], strays)

    def _while_budget_lasts(self, edits: Iterable[Edit]) -> Iterator[Edit]:
        with suppress(*FAILURES):
            for edit in edits:
                if self._budget <= 0:
                    return
                yield edit

    def _local(self, pieces: Pieces, is_last: bool = True) -> Iterator[Edit]:
        self._budget -= _LOCAL_PASS * len(pieces)
        wanted = self._wanted if is_last else None
        return self._while_budget_lasts(LocalEdits(pieces, self.quantities, wanted))

    def _rearrangements(self, pieces: Pieces) -> Iterator[Edit]:
        edits = chain(operator_changes(pieces), exchanges(pieces), bracketings(pieces))
        return self._while_budget_lasts(edits)

    def _as_made(self, edits: Iterable[Edit], once: bool = True) -> Iterator[_Made]:
        """Each edit at every place that looks the same, and then `once`."""
        for edit in edits:
            if edit.how is not How.ADD and (repeated := everywhere(edit, self.pieces)):
                yield _Made(edit, repeated, True)
            if once:
                yield _Made(edit, edit.made_to(self.pieces), False)

    def singles(self) -> Iterator[Repair]:
        pieces = self.pieces
        tried = chain(
            self._as_made(self._local(pieces)),
            self._as_made(self._rearrangements(pieces)),
            # No one place tells what a part that is typed several times should be.
            self._as_made(
                filter(self._is_at_a_repeat, self._local(pieces, is_last=False)), once=False
            ),
        )
        for edit, mended, is_repeated in tried:
            if (cost := self.cost_if_right(mended, strays=1)) is not None:
                yield Repair((edit,), cost, is_repeated)

    def _is_at_a_repeat(self, edit: Edit) -> bool:
        values = [piece.value for piece in self.pieces if not piece.sign]
        return all(values.count(piece.value) > 1 for piece in edit.at_fault if not piece.sign)

    def doubles(self, is_likely: Callable[[Edit], bool]) -> Iterator[Iterator[Repair]]:
        """In rounds, by the first edit. The second is found from the value that is still needed."""
        local = list(self._local(self.pieces, is_last=False))
        rearranged = list(self._distinct(self._rearrangements(self.pieces)))
        trimmed = self._distinct(edit for edit in local if edit.how in (How.POWER, How.DROP))
        replaced = (edit for edit in local if edit.how is How.REPLACE and is_likely(edit))
        added = (edit for edit in local if edit.how is How.ADD)
        yield self._finished(chain(trimmed, rearranged), self._local)
        yield self._finished(self._distinct(chain(replaced, added)), self._local)
        yield self._finished(rearranged, self._rearrangements)

    def _finished(
        self, firsts: Iterable[_Made], finish: Callable[[Pieces], Iterator[Edit]]
    ) -> Iterator[Repair]:
        for first, mended, is_repeated in firsts:
            if self._budget <= 0:
                return
            for second in finish(mended):
                if (cost := self.cost_if_right(second.made_to(mended))) is not None:
                    yield Repair((first, second), cost, is_repeated)

    def _distinct(self, edits: Iterable[Edit]) -> Iterator[_Made]:
        """Those that change the value, and leave at most one number unexplained."""
        unchanged, seen = self._value(self.pieces), set()
        for made in self._as_made(edits):
            strays = sum(not (piece.sign or piece.labels) for piece in made.pieces)
            value, edit = self._value(made.pieces), made.edit
            effect = f"{value:.9g}", edit.quantity and edit.quantity.nudged, edit.how, edit.start
            if strays <= 1 and not math.isclose(value, unchanged) and effect not in seen:
                seen.add(effect)
                yield made

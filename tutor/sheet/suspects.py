"""Every slip that could reach a question, and what the answer becomes with it."""

from collections import deque
from collections.abc import Iterator
from typing import NamedTuple

from tutor.sheet.carry import Carried
from tutor.sheet.formula import Formula, Values
from tutor.sheet.solution import Solution
from tutor.sheet.solver import DEAD_ENDS
from tutor.sheet.step import Kind, Slip


class Suspect(NamedTuple):
    slip: Slip
    step: str
    question: str  # the question that the step belongs to
    distance: int  # in questions, back from the one being judged
    formula: Formula  # the step's, with the slip made
    values: Values  # the sheet, with the slip made


class Reach:
    """The steps that one question rests on, and how a change to each travels to it."""

    def __init__(self, solution: Solution, target: str) -> None:
        self.solution, self.target = solution, target
        self._among = solution.solver.leading_to(target)
        self._downstream: dict[str, list[str]] = {}
        self.places = self._places()

    def _places(self) -> dict[str, tuple[str, int]]:
        """Each step's question and distance. A choice is a wall: the size is held as it is."""
        solution = self.solution
        # Too many slips lead to the same size or verdict for one to be named from that alone.
        looks_back = solution.steps[self.target].kind is Kind.COMPUTED
        places: dict[str, tuple[str, int]] = {}
        waiting = deque([(self.target, self.target, 0)])
        while waiting:
            id, question, distance = waiting.popleft()
            if id in places:
                continue
            places[id] = (question, distance)
            for needed in [] if id in solution.solver.choices else solution.solver.inputs[id]:
                if needed not in solution.by_id:
                    waiting.appendleft((needed, question, distance))
                elif looks_back:
                    waiting.append((needed, needed, distance + 1))
        return places

    def downstream(self, id: str) -> list[str]:
        if id not in self._downstream:
            self._downstream[id] = self.solution.solver.affected([id], self._among, rechoose=False)
        return self._downstream[id]

    def suspects(self, base: Carried | None = None, within: int = 99) -> Iterator[Suspect]:
        """The slips that change the answer, each made alone on top of `base`."""
        solution, target = self.solution, self.target
        base = base or Carried({}, solution.values)
        pinned = base.changes
        for id, (question, distance) in self.places.items():
            if distance > within or id in pinned:
                continue
            for slip in solution.slips_when_asked(id) if id == target else solution.slips(id):
                if slip.only_here and id != target:
                    continue
                formula = slip.change(solution.steps[id].formula)
                try:
                    if formula.evaluate(base.values) == base.values[id]:
                        continue
                    changes = {**pinned, id: formula}
                    values = solution.solver.run(base.values, self.downstream(id), changes)
                except DEAD_ENDS:
                    continue
                if differ(values[target], base.values[target]):
                    yield Suspect(slip, id, question, distance, formula, values)

    def in_order(self, one: Suspect, other: Suspect) -> tuple[Suspect, Suspect]:
        """The pair with the one that is made first in front."""
        if one.step == other.step:
            return one, other
        return (other, one) if one.step in self.downstream(other.step) else (one, other)

    def both(self, first: Suspect, second: Suspect) -> dict[str, Formula]:
        """The changes that two slips make together."""
        if first.step == second.step:
            return {first.step: second.slip.change(first.formula)}
        return {first.step: first.formula, second.step: second.formula}

    def with_both(self, first: Suspect, second: Suspect) -> float | None:
        """The answer with two slips made, or None if one of them undoes or hides the other."""
        target = self.target
        try:
            value: float = self.solution.solver.run(
                first.values, self.downstream(second.step), self.both(first, second)
            )[target]
        except DEAD_ENDS:
            return None
        alone = (first.values[target], second.values[target], self.solution.values[target])
        return value if all(differ(value, other) for other in alone) else None


def differ(one: float, other: float) -> bool:
    return abs(one - other) > 1e-9 * abs(other)


def slips_in_play(solution: Solution, id: str) -> list[str]:
    """The kinds of slip, made at this very question, that would get it marked wrong here."""
    kinds = (
        suspect.slip.id
        for suspect in Reach(solution, id).suspects(within=0)
        if not solution.is_close(id, suspect.values[id], solution.values[id])
    )
    return list(dict.fromkeys(kinds))

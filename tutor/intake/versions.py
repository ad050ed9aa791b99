"""The versions of a paper: a problem with other numbers, each of them equal work."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from operator import eq
from typing import Any

from tutor.engine.sheet.lesson import Dice
from tutor.engine.sheet.solution import Solution
from tutor.figures import rounded
from tutor.intake.equal_work import has_a_tie, work_of
from tutor.intake.problem import Problem, make_problem
from tutor.intake.problem_set import ProblemSet
from tutor.refusal import Refusal

Solved = tuple[Problem, Solution]

_DRAWS = 150  # in a row with nothing new, before more of the problem is changed, or it is given up
_SPARE = 12  # of a set's variants, to choose the least alike from
_MOST_USAGE = 1.5  # a member that fails by more than this fails at a glance
_SCALES = (0.7, 0.8, 0.9, 1.1, 1.2, 1.3)
_SCALED = ("psf", "plf", "lb", "ftlb", "psi")
# A name stands in for another of its group. Southern Pine has tables of its own, so it stays.
_ALIKE = {
    "species": ("Douglas Fir-Larch", "Douglas Fir-South", "Hem-Fir", "Spruce-Pine-Fir (South)"),
    "grade": ("Select Structural", "No. 1", "No. 2"),
    "glulam": ("16F-1.3E", "20F-1.5E", "24F-1.7E", "24F-1.8E"),
    "diameter_in": (0.5, 0.625, 0.75, 0.875, 1),
    "fastener": ("8d", "10d", "12d", "16d", "20d"),
}
_KEPT = ("Southern Pine", "Stud", "Construction", "Standard", "Utility", "bolt")
_SIDES = ("bearing_in", "main_in", "depth_in")


def _stretch(lengths: list[float], dice: Dice) -> float:
    """One scale for every length, so that the layout keeps its shape and its numbers stay round."""
    longest = max(lengths, default=0)
    steps = (n if longest >= 8 else n / 2 for n in range(-5, 6))
    scales = [1 + step / longest for step in steps if longest and abs(step) <= longest / 4]
    plain = [length for length in lengths if length * 4 % 1 == 0]
    return dice.pick([s for s in scales if all(round(x * s * 4, 6) % 1 == 0 for x in plain)] or [1])


def _renumbered(written: dict[str, Any], dice: Dice, is_bold: bool) -> dict[str, Any]:
    """Change the loads, the lengths and the wood. A bold change is to the sizes too."""
    tables = [written, *written.get("load", ())]
    stretch = _stretch([v for t in tables for k, v in t.items() if k.endswith("_ft") and v], dice)

    def other(key: str, value: Any) -> Any:
        if key == "load":
            return [{part: other(part, load[part]) for part in load} for load in value]
        if key.endswith("_ft"):
            return round(value * stretch, 2) if stretch != 1 else value
        if key.rpartition("_")[2] in _SCALED and value:
            scaled = value * dice.pick(_SCALES)
            step = 5 if scaled > 20 else 1
            return step * round(scaled / step) if 4 < scaled < 100 else rounded(scaled, 2)
        if key in _ALIKE and value not in _KEPT and (is_bold or key in ("species", "glulam")):
            return dice.pick([*_ALIKE[key], *[value] * is_bold])
        if key == "grade" and value not in _KEPT:
            return dice.pick([value, value, *_ALIKE[key]])
        if is_bold and key == "size" and value.partition("x")[2].isdecimal():
            thickness, _, width = value.partition("x")
            step = 3 if "glulam" in written else 2
            return f"{thickness}x{int(width) + step * dice.pick(range(-2, 3))}"
        return value + dice.pick([0, 0.5, 1, 1.5, 2]) if is_bold and key in _SIDES else value

    return {key: other(key, value) for key, value in written.items()}


def _usage(solution: Solution) -> float:
    return max(
        (c.usage(solution.values) for c in solution.lesson.checks(solution.values)), default=0
    )


def _answers(solution: Solution) -> tuple[str, ...]:
    return tuple(q.step.written(solution.values[q.id]) for q in solution.questions)


def _distinct(
    found: dict[tuple[str, ...], Solved], tries: Iterable[Solved | None], count: int
) -> None:
    """Add those with answers of their own, until there are enough or no more are coming."""
    idle = 0
    for solved in tries if len(found) < count else ():
        before = len(found)
        if solved:
            found.setdefault(_answers(solved[1]), solved)
        idle = 0 if len(found) > before else idle + 1
        if len(found) == count or idle == _DRAWS:
            return


def versions_of(problem: Problem, count: int) -> list[Solved]:
    """The problem itself, and then others like it: `count` in all, or as many as there are."""
    first = problem.solve()
    work, most = work_of(first), max(_MOST_USAGE, _usage(first))

    def tries(is_bold: bool) -> Iterator[Solved | None]:
        dice = Dice(f"versions {is_bold}")
        while True:
            fit = None
            with suppress(Refusal):
                other = make_problem(problem.name, _renumbered(problem.written(), dice, is_bold))
                solution = other.solve()
                if work_of(solution) == work and not has_a_tie(solution):
                    fit = (other, solution) if _usage(solution) <= most else None
            yield fit

    found: dict[tuple[str, ...], Solved] = {_answers(first): (problem, first)}
    for is_bold in (False, True):
        _distinct(found, tries(is_bold), count)
    return list(found.values())


def versions_in(problem_set: ProblemSet, index: int, count: int) -> list[Solved]:
    """The versions of one of a set's problems: from its own choices, if it has any."""
    if not problem_set.varies(index):
        return versions_of(problem_set.problems[index], count)
    variants = (problem_set.variant(index, f"version {n}") for n in range(1, count * _DRAWS))
    found: dict[tuple[str, ...], Solved] = {}
    _distinct(found, ((variant, variant.solve()) for variant in variants), count + _SPARE)
    chosen, others = [*found][:1], [*found][1:]
    while others and len(chosen) < count:  # next, the one that shares fewest answers with any
        others.sort(key=lambda own: max(sum(map(eq, own, taken)) for taken in chosen))
        chosen.append(others.pop(0))
    return [found[answers] for answers in chosen]

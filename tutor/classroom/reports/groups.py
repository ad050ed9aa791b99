"""A class's marked sheets, gathered by problem."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from tutor.classroom.reports.counts import Tally, tallies
from tutor.classroom.reports.judging import Marked
from tutor.classroom.reports.known import IN_A_SET
from tutor.engine.sheet.solution import Question
from tutor.intake.library import shipped_names

_SOLVED_FOR_TITLES = 20  # in a group of unlike problems, before giving up on a question's title


@dataclass
class Group:
    problem: str
    sheets: Sequence[Marked]
    is_of_a_lesson: bool = False  # since each has givens of its own

    @property
    def lesson(self) -> str:
        return self.sheets[0].problem.lesson

    @cached_property
    def questions(self) -> dict[str, Tally]:
        asked: dict[str, Question] = {}
        solved = 0
        for one in self.sheets:
            if solved < _SOLVED_FOR_TITLES and not asked.keys() >= set(one.problem.questions):
                solved += 1
                asked = one.problem.to_problem().solve().by_id | asked
        return tallies([one.counts for one in self.sheets], asked)


def groups_of(marked: Sequence[Marked]) -> list[Group]:
    """Group sheets by a set's problem, or else by their givens, or else by lesson."""
    # A room's own homework has one name for all.
    alike: dict[object, list[Marked]] = defaultdict(list)
    for one in marked:
        problem = one.problem
        is_varied = IN_A_SET.fullmatch(problem.problem) or problem.problem.endswith(" homework")
        posed = one.counts.givens, problem.tolerance_pct
        alike[(problem.problem, problem.lesson) if is_varied else posed].append(one)
    groups, shipped = [], shipped_names()
    pools: dict[str, list[Marked]] = defaultdict(list)
    for same in alike.values():
        name = same[0].problem.problem
        if same[1:] or name in shipped or IN_A_SET.fullmatch(name):
            groups.append(Group(name, same))
        else:
            pools[same[0].problem.lesson] += same
    for lesson, pool in pools.items():
        name = f"{lesson}, various givens" if pool[1:] else pool[0].problem.problem
        groups.append(Group(name, pool, is_of_a_lesson=bool(pool[1:])))
    return sorted(groups, key=_place)


def _place(group: Group) -> tuple[float, int, str]:
    """A set's problems come first and in order, and then the most worked."""
    name = group.problem
    return (
        (-float("inf"), len(name), name)
        if IN_A_SET.fullmatch(name)
        else (-len(group.sheets), 0, name)
    )


def scores_of(
    marked: Sequence[Marked], problems: Sequence[str]
) -> tuple[dict[int, int], list[str]]:
    """Score each row of a gradebook out of 100, and name the problems that count, equally.

    They are a set's `problems`, or else those that at least half of the students worked.
    """
    groups = groups_of(marked)
    if not problems:
        half = len({one.sheet.student for one in marked}) / 2
        groups = [
            g for g in groups if len({one.sheet.student for one in g.sheets}) >= half
        ] or groups
    counted = {id(one) for group in groups for one in group.sheets}
    shares = {one.sheet.row: 0.0 for one in marked if one.sheet.row is not None}
    for group in groups:
        # Two students may have had the same homework by chance.
        others = (m for m in marked if id(m) not in counted and m.problem.lesson == group.lesson)
        best: dict[int, float] = defaultdict(float)
        for one in [*group.sheets, *(others if group.is_of_a_lesson else ())]:
            if (row := one.sheet.row) is not None:
                best[row] = max(best[row], one.standing.right / one.standing.questions)
        shares |= {row: shares[row] + share for row, share in best.items()}
    names = [*problems] or [group.problem for group in groups]
    return {row: int(100 * share / len(names) + 0.5) for row, share in shares.items()}, names

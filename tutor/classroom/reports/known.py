"""The problem that a sheet is judged against, which is not always the one that its file states."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from contextlib import suppress
from functools import lru_cache

from tutor.classroom.reports.counts import givens_of
from tutor.classroom.reports.sheets import Sheet
from tutor.engine.sheet.solution import DEFAULT_TOLERANCE_PCT
from tutor.intake.library import find_problem, shipped_names, shipped_set_names
from tutor.intake.problem import Problem
from tutor.intake.problem_set import ProblemSet, find_set
from tutor.lessons import LESSON_NAMES
from tutor.lessons.posing.ids import NOTES
from tutor.refusal import Refusal
from tutor.study.saving.record import Record

IN_A_SET = re.compile(r"(.+):\d+")
_SEEDED = re.compile(rf"({'|'.join(LESSON_NAMES)})-seed-[0-9]{{1,19}}(-lrfd)?")


@lru_cache(maxsize=1000)
def _shipped(name: str) -> Problem | ProblemSet | None:
    """Find a shipped problem, a seed's, or a shipped set. A sheet's name is never a path."""
    name = re.sub(r" \(room[ 0-9]*\)$", "", name)
    with suppress(Refusal):
        if _SEEDED.fullmatch(name) or name in shipped_names():
            return find_problem(name)
        if name in shipped_set_names():
            return find_set(name)
    return None


def are_alike(one: Problem, other: Problem) -> bool:
    """Whether they have the same lesson and givens, whatever their notes."""
    first, second = ((p.lesson.name, p.stated() | {NOTES.key: ""}) for p in (one, other))
    return first == second


class KnownProblems:
    """Those that are shipped, those of the leader's sets, and what a class's sheets agree on."""

    def __init__(self, sets: Sequence[ProblemSet], sheets: Iterable[Sheet] = ()) -> None:
        self._sets = sets
        self._givens: dict[str, Counter[object]] = defaultdict(Counter)  # by the problem's name
        self._tolerances: dict[object, Counter[float]] = defaultdict(Counter)
        for _, record, *_ in sheets:
            self._givens[record.problem][givens := givens_of(record)] += 1
            self._tolerances[record.problem, givens][record.tolerance_pct] += 1

    def place(self, record: Record) -> tuple[ProblemSet, int] | None:
        """Find which problem of a set a sheet is of, even if its givens have been changed."""
        shipped = (named := IN_A_SET.fullmatch(record.problem)) and _shipped(named[1])
        for each in self._sets or ([shipped] if isinstance(shipped, ProblemSet) else []):
            for index, own in enumerate(each.problems):
                if (own.name, own.title) == (record.problem, record.title):
                    return each, index
            with suppress(Refusal):
                if (fits := each.index_of(record.to_problem())) is not None:
                    return each, fits
        return None

    def problem_of(self, sheet: Sheet) -> tuple[Problem, str]:
        """Return the problem, and any doubt about it. Raises Refusal if there is none."""
        record, place = sheet.record, self.place(sheet.record)
        if not sheet.file:  # a room has settled it
            name = place[0].problems[place[1]].name if place else record.problem
            return record.to_problem()._replace(name=name), ""
        if place:
            return _variant(*place, sheet)
        if not isinstance(shipped := _shipped(record.problem), Problem):
            return self._as_agreed(record)
        if record.title == shipped.title or are_alike(record.to_problem(), shipped):
            return shipped, ""
        problem, doubt = self._as_agreed(record)
        return problem._replace(name=f"{problem.name} (changed)"), doubt

    def _as_agreed(self, record: Record) -> tuple[Problem, str]:
        """Take a sheet's own givens, and the tolerance that most sheets of them have."""
        givens, others = givens_of(record), self._givens[record.problem]
        votes = self._tolerances.get((record.problem, givens), {record.tolerance_pct: 1})
        usual, doubt = max(votes, key=lambda tolerance: (votes[tolerance], -tolerance)), ""
        are_shared = others.total() >= 2 * len(others) - 1 > 1  # unlike personal homework
        if are_shared and others[givens] <= 1 and not IN_A_SET.fullmatch(record.problem):
            doubt = "has givens that no other sheet of that name has, and is judged on its own"
        elif usual > DEFAULT_TOLERANCE_PCT and votes[usual] == 1:
            doubt = f"is judged to within {usual:g} %, which only its own file says"
        return record._replace(tolerance_pct=usual).to_problem(), doubt


def _variant(problems: ProblemSet, index: int, sheet: Sheet) -> tuple[Problem, str]:
    own = problems.variant(index, sheet.name)
    if problems.varies(index) and not sheet.name:  # it was drawn for a login that the file lacks
        with suppress(Refusal):
            if problems.index_of(stated := sheet.record.to_problem()) == index:
                doubt = "has no student's name in it, so its variant can't be checked"
                return own._replace(givens=stated.givens), doubt
    return own, ""

"""Whether each lesson is ready, and the one next thing to do for it."""

import re
from datetime import date
from functools import cached_property
from typing import NamedTuple

from tutor.lessons import LESSON_NAMES
from tutor.lessons.mistakes import RULES, rule_title
from tutor.study.progress.coverage import MOST_SHEETS, coverage_of
from tutor.study.progress.digest import Digest
from tutor.study.progress.review_index import Index
from tutor.study.progress.reviews import due_by, review_dates
from tutor.study.saving.goal import saved_goal
from tutor.study.saving.store import Store


class Task(NamedTuple):
    command: tuple[str, ...]  # the words after timber-tutor
    what: str
    why: str


_GO_ON = Task(("exam",), "Go on with the mock exam", "it isn't handed in yet")


def _drill(rule: str, why: str) -> Task:
    return Task(("drill", rule), f"Drill {rule_title(rule).lower()}", why)


class Standing:
    """How far one lesson has got.

    A clean sheet proves nothing of a slip that it could not have caught, such as ignoring wet
    service on dry wood. So it takes clean sheets that would have caught every one, or else three.
    """

    def __init__(self, lesson: str, plan: "Plan") -> None:
        self.lesson, self._plan = lesson, plan
        self._own = [digest for digest in plan.index.digests if digest.lesson == lesson]
        self._sheets = [digest for digest in self._own if not digest.folder]
        self._last = next((sheet for sheet in reversed(self._sheets) if sheet.worked_at), None)
        self.worked_at = max((digest.worked_at for digest in self._own), default=0)
        self._coverage = coverage_of(lesson, self._last.method if self._last else "")
        used = {*self._coverage.rules, *(seen.rule for own in self._sheets for seen in own.seen)}
        self.rules = [rule for rule in RULES if rule in used]
        self.missed = [rule for rule in self.rules if plan.was_right.get(rule) is False]
        self._clean = [own for own in self._sheets if own.clean_at and self._was_fresh(own)]
        self.has_whole_sheet = any(own.is_finished and own.is_worked for own in self._sheets)
        self.is_new = not any(
            own.folder == "examples" or (own.is_worked and not own.folder) for own in self._own
        )

    def _was_fresh(self, sheet: Digest) -> bool:
        """Whether it ended before anything was told of the same givens on another sheet."""
        twins = (own for own in self._own if own.twins == sheet.twins and own is not sheet)
        return not any(0 < twin.told_at <= sheet.clean_at for twin in twins)

    @cached_property
    def _untested(self) -> frozenset[str]:
        if len(self._clean) >= MOST_SHEETS:
            return frozenset()
        return self._coverage.slips.difference(*map(self._plan.index.slips_tested, self._clean))

    @property
    def is_ready(self) -> bool:
        return not (self.missed or self._untested)

    @cached_property
    def task(self) -> Task | None:
        lesson, last = self.lesson, self._last
        if self.is_ready:
            return None
        if any(sheet.lesson == lesson for sheet in self._plan.sitting):
            return _GO_ON
        if self.is_new:
            why = "you have only just begun it" if last else "you haven't tried this lesson yet"
            return Task(("learn", lesson), f"Learn {lesson}", why)
        if last and not (last.is_finished or last.mock_at):
            is_known = re.fullmatch(rf"{lesson}-(seed-)?\d+(-lrfd)?", last.problem)
            named = (last.problem, *["--exam"] * last.is_exam) if is_known else (last.id,)
            return Task(("start", *named), f"Continue {last.problem}", "it isn't finished")
        if self.missed:
            return _drill(self.missed[0], "you missed it last time")
        return self._fresh_problem()

    def _fresh_problem(self) -> Task:
        suspected = {kind for sheet in self._sheets for kind in sheet.suspected}
        used = {sheet.problem for sheet in self._own if sheet.worked_at}
        left = MOST_SHEETS - len(self._clean)
        name = self._coverage.choose(self._untested, suspected, left, used)
        command = ("start", name) if name else ("practice", self.lesson)
        why = "finish one with no help and no error"
        if self._clean:
            why = f"{len(self._clean)} clean so far; now other cases"
        return Task(command, f"A fresh {self.lesson} problem", why)


class Plan:
    def __init__(self, store: Store) -> None:
        self.index, self.goal = Index(store), saved_goal(store)
        self.was_right = {seen.rule: seen.is_right for seen in self.index.seen}  # the last time
        self.days_left = (self.goal.day - date.today()).days if self.goal.day else None
        latest = max((digest.mock_at for digest in self.index.digests), default=0)
        self.last_mock = [own for own in self.index.digests if own.mock_at == latest > 0]
        self.sitting = [sheet for sheet in self.last_mock if not sheet.is_finished]

    @cached_property
    def standings(self) -> list[Standing]:
        return [Standing(lesson, self) for lesson in self.goal.lessons or LESSON_NAMES]

    @property
    def is_set(self) -> bool:
        """Whether the student has told of an exam, and it is still to come."""
        return bool(self.goal.lessons) if self.days_left is None else self.days_left >= 0

    def review(self) -> Task | None:
        """The drill that is longest overdue, among the exam's rules if there is an exam."""
        rules = {rule for own in self.standings for rule in own.rules} if self.is_set else RULES
        due = [
            rule for rule in due_by(date.today(), review_dates(self.index.seen)) if rule in rules
        ]
        more = f", with {len(due) - 1} more" if due[1:] else ""
        return _drill(due[0], f"due for review{more}") if due else None

    def mock_exam(self) -> Task | None:
        """A rehearsal, once every lesson is ready or the exam is at hand, unless one was sat."""
        lessons = [own.lesson for own in self.standings]
        if {digest.lesson for digest in self.index.digests if digest.mock_at}.issuperset(lessons):
            return None
        if all(own.is_ready for own in self.standings):
            why = "all is ready, so try the clock"
        elif self.days_left in (0, 1) and all(own.worked_at for own in self.standings):
            why = "your exam is at hand, so rehearse it"
        else:
            return None
        return Task(("exam", *lessons), "Take a mock exam", why)

    def task_for(self, standing: Standing) -> Task | None:
        return standing.task or (
            self.mock_exam() if all(s.is_ready for s in self.standings) else None
        )

    def urgent(self) -> Task | None:
        return _GO_ON if self.sitting else self.review()

    def first_task(self) -> Task | None:
        """What can't wait, or else the next thing in the lesson that was last worked on.

        Before an exam, each lesson is learned and worked through once before any is polished.
        """
        new = [own for own in self.standings if own.is_new and self.is_set]
        order = sorted((o for o in self.standings if o not in new), key=lambda o: -o.worked_at)
        begun = [own for own in order if not own.has_whole_sheet and self.is_set]
        pressing = None if new and not self.sitting else self.urgent() or self.mock_exam()
        return pressing or next(filter(None, (own.task for own in [*begun, *new, *order])), None)

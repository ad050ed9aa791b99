"""Measure whom the plan calls ready, with simulated students who do whatever it says.

Run as: python -m scripts.measure_readiness [LESSON...]
"""

import sys
from datetime import UTC, datetime
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

from scripts.measure_practice import misconceptions
from scripts.students import NoStore, work_sheet, wrong_answers
from tutor.cli import slow_the_collector
from tutor.intake.library import find_problem
from tutor.intake.problem import Problem
from tutor.lessons import LESSON_NAMES, find_lesson
from tutor.study.progress.plan import Plan, Standing
from tutor.study.saving.goal import note_recap_read
from tutor.study.saving.record import Record
from tutor.study.saving.store import Store
from tutor.study.session.attempt import Attempt

_MOST_SHEETS = 6


def _passed_drill(rule: str, lesson: str) -> Record:
    record = Record(f"drill-{rule}", lesson, {}, tuple("12345"), drill=rule)
    for question in record.questions:
        record = record.with_event("entry", question=question, value=1, verdict="correct", sure=())
    return record


@cache
def _all_right(name: str) -> tuple[Problem, Record, list[dict[str, float]]]:
    """A problem, its sheet with no error, and the wrong answers to each question by their slips."""
    problem = find_problem(name)
    solution = problem.solve()
    wrong = [dict(reversed(wrong_answers(solution, q))) for q in solution.asking_order]
    return problem, work_sheet(problem, lambda *_: None), wrong


def _worked(name: str, misconception: str) -> Record:
    """Work a sheet now. Every student's right answers are the same, so they are judged once."""
    problem, right, wrong = _all_right(name)
    events = list(right.events)
    for at in (at for at, own in enumerate(wrong) if misconception in own):
        attempt = Attempt(problem, NoStore())
        attempt.record = right._replace(events=right.events[:at])
        attempt.go_to(attempt.solution.asking_order[at])
        attempt.submit(f"{wrong[at][misconception]:.5g}")
        events[at:at] = attempt.record.events[at:]
        if not attempt.marks[right.events[at].question].outcome:
            break
        events = list(right.events)  # it passed, as by another way
    now = datetime.now(UTC)
    return right._replace(events=tuple(event._replace(at=now) for event in events))


def sheets_until_ready(lesson: str, misconception: str = "") -> int | None:
    """Follow the plan. The student is as hard to catch as may be: they pass every drill, make
    their slip only once on a sheet, and put it right at the second try.
    """
    with TemporaryDirectory() as home:
        store, sheets = Store(home=Path(home)), 0
        while task := Standing(lesson, Plan(store)).task:
            command, name = task.command
            if command == "learn":
                note_recap_read(store, name)
            elif command == "drill":
                store.drills.save(f"{name}.{sheets}", _passed_drill(name, lesson))
            elif (sheets := sheets + 1) > _MOST_SHEETS:
                return None
            else:
                store.save(name, _worked(name, misconception))
        return sheets


def called_ready(lesson: str, every: int = 1) -> tuple[list[str], int]:
    """The lesson's misconceptions that get by, and how many were tried: one in `every`."""
    kinds = list(misconceptions(find_lesson(lesson)))[::every]
    return [kind for kind in kinds if sheets_until_ready(lesson, kind)], len(kinds)


def main() -> None:
    slow_the_collector()
    print(f"{'lesson':12}{'sheets, with none':19}called ready, with one misconception")
    for lesson in sys.argv[1:] or LESSON_NAMES:
        passed, tried = called_ready(lesson)
        share = f"{len(passed)} of {tried}, {len(passed) / tried:.1%}"
        print(f"{lesson:12}{sheets_until_ready(lesson)!s:19}{share} {' '.join(passed)}", flush=True)


if __name__ == "__main__":
    main()

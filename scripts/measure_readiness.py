"""Measure whom the plan calls ready, with simulated students who do whatever it says.

Run as: python -m scripts.measure_readiness [LESSON...]
"""

import sys
from datetime import UTC, datetime
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

from scripts.students import NoStore, work_sheet, wrong_answers
from tutor.cli import slow_the_collector
from tutor.intake.generate import generate
from tutor.intake.library import find_problem
from tutor.intake.problem import Problem
from tutor.lessons import LESSON_NAMES, find_lesson
from tutor.study.progress.plan import Plan, Standing
from tutor.study.saving.record import Record
from tutor.study.saving.store import Store
from tutor.study.session.attempt import Attempt
from tutor.study.session.guided import note_recap_read

_MOST_SHEETS = 6
_SURVEYED = 40  # seeds, for the misconceptions that a lesson can have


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


def sheets_until_ready(lesson: str, misconception: str = "", method: str = "") -> int | None:
    """Follow the plan. The student is as hard to catch as may be: they pass every drill, make
    their slip only once on a sheet, and put it right at the second try. The plan sets LRFD
    only to a student who has used it, so their first sheet is an LRFD problem of their own.
    """
    with TemporaryDirectory() as home:
        store, sheets = Store(home=Path(home)), 0
        if method == "LRFD":
            own, sheets = f"{lesson}-seed-1-lrfd", 1
            store.save(own, _worked(own, misconception))
        while task := Standing(lesson, Plan(store)).task:
            command, name = task.command
            if command == "learn":
                note_recap_read(store, find_lesson(name))
            elif command == "drill":
                store.drills.save(f"{name}.{sheets}", _passed_drill(name, lesson))
            elif (sheets := sheets + 1) > _MOST_SHEETS:
                return None
            else:
                store.save(name, _worked(name, misconception))
        return sheets


def called_ready(lesson: str, every: int = 1, method: str = "") -> tuple[list[str], int]:
    """The lesson's misconceptions that get by, and how many were tried: one in `every`."""
    keys = (generate(find_lesson(lesson), seed, method)[1] for seed in range(_SURVEYED))
    slips = (slip for key in keys for q in key.questions for slip in wrong_answers(key, q))
    kinds = sorted({kind for kind, _ in slips})[::every]
    return [kind for kind in kinds if sheets_until_ready(lesson, kind, method)], len(kinds)


def main() -> None:
    slow_the_collector()
    print(f"{'lesson':17}{'sheets, with none':19}called ready, with one misconception")
    for lesson in sys.argv[1:] or LESSON_NAMES:
        for method in ("ASD", "LRFD") if find_lesson(lesson).takes("method") else ("ASD",):
            passed, tried = called_ready(lesson, method=method)
            share = f"{len(passed)} of {tried}, {len(passed) / tried:.1%} {' '.join(passed)}"
            sheets = sheets_until_ready(lesson, method=method)
            print(f"{lesson:12}{method:5}{sheets!s:19}{share}", flush=True)


if __name__ == "__main__":
    main()

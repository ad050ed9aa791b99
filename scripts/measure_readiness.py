"""Measure whom the plan calls ready, with simulated students who do whatever it says.

Run as: python -m scripts.measure_readiness [LESSON...]
"""

import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from scripts.measure_practice import misconceptions
from scripts.students import work_sheet, wrong_answers
from tutor.engine.sheet.solution import Question, Solution
from tutor.intake.library import find_problem
from tutor.lessons import LESSON_NAMES, find_lesson
from tutor.study.progress.plan import Plan, Standing
from tutor.study.saving.goal import note_recap_read
from tutor.study.saving.record import Record, sheet_id
from tutor.study.saving.store import Store

_MOST_SHEETS = 6


def _passed_drill(rule: str, lesson: str) -> Record:
    record = Record(f"drill-{rule}", lesson, {}, tuple("12345"), drill=rule)
    for question in record.questions:
        record = record.with_event("entry", question=question, value=1, verdict="correct", sure=())
    return record


def sheets_until_ready(lesson: str, misconception: str = "") -> int | None:
    """Follow the plan. The student is as hard to catch as may be: they pass every drill, make
    their slip only once on a sheet, and put it right at the second try.
    """
    slipped_on: set[Solution] = set()

    def first_try(solution: Solution, question: Question) -> float | None:
        slips = wrong_answers(solution, question) if solution not in slipped_on else []
        wrong = next((value for kind, value in slips if kind == misconception), None)
        slipped_on.update([] if wrong is None else [solution])
        return wrong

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
                problem = find_problem(name)
                store.save(sheet_id(problem, exam=False), work_sheet(problem, first_try))
        return sheets


def called_ready(lesson: str, every: int = 1) -> tuple[list[str], int]:
    """The lesson's misconceptions that get by, and how many were tried: one in `every`."""
    kinds = list(misconceptions(find_lesson(lesson)))[::every]
    return [kind for kind in kinds if sheets_until_ready(lesson, kind)], len(kinds)


def main() -> None:
    print(f"{'lesson':12}{'sheets, with none':19}called ready, with one misconception")
    for lesson in sys.argv[1:] or LESSON_NAMES:
        passed, tried = called_ready(lesson)
        share = f"{len(passed)} of {tried}, {len(passed) / tried:.1%}"
        print(f"{lesson:12}{sheets_until_ready(lesson)!s:19}{share} {' '.join(passed)}", flush=True)


if __name__ == "__main__":
    main()

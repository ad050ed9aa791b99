"""Time the one next thing that home leads with, among 500 saved sheets.

Run as: python -m scripts.benchmark_plan
"""

import time
from collections.abc import Iterator
from pathlib import Path
from random import Random

from scripts.results import Result, run
from scripts.students import careless, work_sheet
from tutor.intake.library import find_problem
from tutor.lessons import LESSON_NAMES
from tutor.study.menus.readiness import next_thing
from tutor.study.saving.goal import change_goal
from tutor.study.saving.record import to_bytes
from tutor.study.saving.store import Store


def next_things(scratch: Path) -> Iterator[Result]:
    store, random = Store(home=scratch), Random(1)
    change_goal(store, lessons=list(LESSON_NAMES))
    problems = [find_problem(f"{lesson}-seed-{seed}") for lesson in LESSON_NAMES for seed in (1, 2)]
    sheets = [to_bytes(work_sheet(problem, careless(random, 0.1))) for problem in problems]
    for number, sheet in enumerate(sheets * 25):
        store.path(f"homework-{number}.0").write_bytes(sheet)
    for name, limit in (("with no index", None), ("from the index", 100)):
        began = time.process_time()
        next_thing(Store(home=scratch))
        yield Result(f"next thing, {name}", (time.process_time() - began) * 1000, "ms", limit)


if __name__ == "__main__":
    run([next_things])

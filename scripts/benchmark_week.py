"""Time marking a list, the formula sheet, a worked example, and the next thing at home.

Run as: python -m scripts.benchmark_week
"""

import statistics
import subprocess
import time
from collections.abc import Iterator
from pathlib import Path
from random import Random

from scripts.results import Result, run
from scripts.students import careless, work_sheet
from scripts.terminal import TUTOR
from tutor.intake.library import find_problem
from tutor.lessons import LESSON_NAMES
from tutor.study.menus.learning import formulas, learn
from tutor.study.menus.outcomes import Pages
from tutor.study.menus.readiness import next_thing
from tutor.study.saving.goal import change_goal
from tutor.study.saving.record import to_bytes
from tutor.study.saving.store import Store


def marking(scratch: Path) -> Iterator[Result]:
    """Time the whole command. A number that matches no slip is the slowest to diagnose."""
    solution = find_problem("joist-2").solve()
    for name, every in (("all right", 99), ("every fourth wrong", 4), ("all wrong", 1)):
        values = (
            solution.answer(question.id) * (1.37 if question.number % every == 0 else 1)
            for question in solution.questions
        )
        (file := scratch / "answers.txt").write_text("\n".join(f"{v:.4g}" for v in values))
        times = []
        for _ in range(5):
            began = time.perf_counter()
            subprocess.run([*TUTOR, "mark", "joist-2", str(file)], check=True, capture_output=True)
            times.append(time.perf_counter() - began)
        yield Result(f"mark, 20 answers, {name}", statistics.median(times), "s", 1)


def learning(scratch: Path) -> Iterator[Result]:
    began = time.perf_counter()
    formulas([])
    yield Result("formula sheet of every lesson, from cold", time.perf_counter() - began, "s", 1)
    began = time.perf_counter()
    recap = learn(Store(home=scratch), "span")
    assert isinstance(recap, Pages) and recap.then
    recap.then.choose()
    yield Result("a span's recap and worked example", time.perf_counter() - began, "s", 1)


def next_things(scratch: Path) -> Iterator[Result]:
    scratch /= "crowded"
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
    run([learning, marking, next_things])

"""Time the formula sheet, which is opened inside an exam, and the longest worked example.

Run as: python -m scripts.benchmark_learning
"""

import time
from collections.abc import Iterator
from pathlib import Path

from scripts.results import Result, run
from tutor.study.menus.learning import formulas, learn
from tutor.study.menus.outcomes import Pages
from tutor.study.saving.store import Store


def learning(scratch: Path) -> Iterator[Result]:
    began = time.perf_counter()
    formulas([])
    yield Result("formula sheet of every lesson, from cold", time.perf_counter() - began, "s", 1)
    began = time.perf_counter()
    recap = learn(Store(home=scratch), "span")
    assert isinstance(recap, Pages) and recap.then
    recap.then.choose()
    yield Result("a span's recap and worked example", time.perf_counter() - began, "s", 1)


if __name__ == "__main__":
    run([learning])

"""Time reading a set, drawing a class's variants, and writing a paper.

Run as: python -m scripts.benchmark_sets
"""

import subprocess
import sys
import time
from collections.abc import Iterator
from pathlib import Path

from scripts.results import Result, run
from tutor.intake.library import shipped_set_names
from tutor.intake.problem_set import find_set

_STUDENTS = 200


def sets(_scratch: Path) -> Iterator[Result]:
    reading, drawing = [], []
    for name in shipped_set_names():
        began = time.perf_counter()
        problem_set = find_set(name)
        assert problem_set
        read = time.perf_counter()
        for number in range(_STUDENTS):
            problem_set.variant(0, f"Student {number}")
        reading.append(read - began)
        drawing.append(time.perf_counter() - read)
    yield Result("Reading the slowest shipped set", max(reading), "s", 0.5)
    yield Result(f"{_STUDENTS} variants of its slowest first problem", max(drawing), "s")


def paper(scratch: Path) -> Iterator[Result]:
    files = ["--output", str(scratch / "quiz.html"), "--key", str(scratch / "key.html")]
    command = [sys.executable, "-m", "tutor", "paper", "joist-set", "--versions", "3", *files]
    began = time.perf_counter()
    subprocess.run(command, check=True, capture_output=True)
    yield Result("A paper of joist-set, in three versions", time.perf_counter() - began, "s", 3)


if __name__ == "__main__":
    run([sets, paper])

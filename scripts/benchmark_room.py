"""Time a room: a real board and a real student in pseudo-terminals, among a played class.

Run as: python -m scripts.benchmark_room
"""

import statistics
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import cycle
from pathlib import Path
from random import Random
from typing import NamedTuple

from scripts.benchmark import VERDICT
from scripts.play_class import PlayedClass
from scripts.results import Result, run
from scripts.terminal import TUTOR, Terminal, environment
from tutor.intake.library import find_problem
from tutor.intake.problem import Problem
from tutor.intake.problem_set import ProblemSet, find_set
from tutor.study.room.problems import problem_of
from tutor.study.room.setting_up import open_room

_PROBLEM = "joist-1"
_CLASSES = 200, 2000
_SET = f"""
[[problem]]
from = "{_PROBLEM}"
[problem.vary]
span_ft = {[12 + eighths / 8 for eighths in range(33)]}
live_psf = {[30 + quarters / 4 for quarters in range(81)]}
dead_psf = {[6 + quarters / 4 for quarters in range(37)]}
"""
_PLAYED_FIRST = 0.5  # of the sheet
_TURNS_A_SECOND = 20  # by the played class, while the student is timed
_SHEETS_TIMED = 4
_IDLE_S, _READING_S = 5, 600


class _Run(NamedTuple):
    reading_s: float
    to_the_board_ms: list[float]
    to_the_verdict_ms: list[float]
    idle_bytes: int
    memory_mib: float
    variants: int


@contextmanager
def _at_work(played: PlayedClass) -> Iterator[None]:
    stop = threading.Event()

    def work() -> None:
        for turn, student in enumerate(cycle(played.students), 1):
            if stop.wait(max(0, began + turn / _TURNS_A_SECOND - time.monotonic())):
                return
            student.take_a_turn()
            student.send()

    began, thread = time.monotonic(), threading.Thread(target=work)
    thread.start()
    try:
        yield
    finally:
        stop.set()
        thread.join()


def _timed_sheet(
    played: PlayedClass, board: Terminal, home: Path, name: str
) -> Iterator[tuple[float, float]]:
    """Only this student calls the leader, so the title bar shows when their answer is judged."""

    def is_called() -> bool:
        return "stuck" in board.text.partition("\n")[0]

    join, random = (
        [*TUTOR, "room", "join", str(played.room.folder), "--student", name],
        Random(name),
    )
    key = problem_of(played.room, name).solve()
    with Terminal(join, environment(home)) as student:
        student.wait_for("quit")
        for question in key.asking_order[:-1]:  # the last brings the summary too
            student.send(f"stuck\r{key.answer(question.id):.6g}")
            board.wait_until(is_called, "the call")
            student.settle(random.uniform(0.1, 0.3))  # out of step with the board's polling
            before, began = len(student.output), time.perf_counter()
            student.send("\r")
            student.wait_for_bytes(VERDICT, before)
            verdict = time.perf_counter()
            board.wait_until(lambda: not is_called(), "the answer")
            yield (time.perf_counter() - began) * 1000, (verdict - began) * 1000


def _lead(students: int, work: Problem | ProblemSet, scratch: Path) -> _Run:
    room, home = open_room(scratch / "room", work)[0], scratch / "home"
    played = PlayedClass(room, students, calls=0)
    played.play_at_once(_PLAYED_FIRST)
    began = time.perf_counter()
    with Terminal([*TUTOR, "room", "watch", str(room.folder)], environment(home)) as board:
        board.wait_until(lambda: "To join" in board.text, "it to read them all", _READING_S)
        reading_s = time.perf_counter() - began
        with _at_work(played):
            sheets = (_timed_sheet(played, board, home, f"t{n}") for n in range(_SHEETS_TIMED))
            arrivals, verdicts = zip(*(times for sheet in sheets for times in sheet), strict=True)
        board.settle(2)
        before = len(board.output)
        board.read(_IDLE_S)
        variants = len({repr(student.attempt.record.givens) for student in played.students})
        idle_bytes = len(board.output) - before
        return _Run(reading_s, [*arrivals], [*verdicts], idle_bytes, board.peak_mib(), variants)


def _results(name: str, led: _Run, is_held_to_it: bool) -> Iterator[Result]:
    for what, waits, limit in (
        ("board", led.to_the_board_ms, 1000),
        ("verdict", led.to_the_verdict_ms, 50),
    ):
        slow = statistics.quantiles(waits, n=20)[-1]
        label = f"{name}: Enter to {what}, 95th pct of {len(waits)}"
        yield Result(label, slow, "ms", limit if is_held_to_it else None)
    yield Result(f"{name}: a new board has read them all", led.reading_s, "s")
    yield Result(f"{name}: the board's memory", led.memory_mib, "MiB")
    yield Result(f"{name}: bytes in {_IDLE_S} s of idling", led.idle_bytes, "bytes", 0)


def rooms(scratch: Path) -> Iterator[Result]:
    runs = [_lead(count, find_problem(_PROBLEM), scratch / str(count)) for count in _CLASSES]
    for students, led in zip(_CLASSES, runs, strict=True):
        yield from _results(str(students), led, is_held_to_it=students == _CLASSES[0])
    (small, large), growth = runs, _CLASSES[1] / _CLASSES[0]
    yield Result("growth of the time to read", large.reading_s / small.reading_s, "x", growth)
    yield Result("growth of memory", large.memory_mib / small.memory_mib, "x", growth)


def variants(scratch: Path) -> Iterator[Result]:
    (path := scratch / "varied.toml").write_text(_SET)
    varied = find_set(str(path))
    assert varied
    led = _lead(_CLASSES[0], varied, scratch / "varied")
    yield from _results(f"{_CLASSES[0]} with {led.variants} variants", led, is_held_to_it=True)


if __name__ == "__main__":
    run([rooms, variants])

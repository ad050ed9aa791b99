"""Play a class of simulated students into a room, to try its board alone.

They follow the room through a set, each with their own variant or homework if it has those.

Run as: python -m scripts.play_class FOLDER [--students 25] [--minutes 5]
"""

import heapq
import time
from collections.abc import Iterator
from pathlib import Path
from random import Random

import click

from scripts.students import NoStore, wrong_answers
from tutor.engine.sheet.solution import Question
from tutor.engine.sheet.step import Kind
from tutor.figures import figure, rounded
from tutor.intake.library import find_problem
from tutor.intake.problem import Problem
from tutor.refusal import Refusal
from tutor.study.room.courier import key_of
from tutor.study.room.folder import Room, content_for, find_room, read_room, unguessable_name
from tutor.study.room.problems import problem_of
from tutor.study.saving.files import PUBLIC_FILE, write_atomically
from tutor.study.session.attempt import Attempt

_TRAPS = 3  # questions at which much of the class makes one mistake
_INTO_A_TRAP, _ASTRAY, _CALLS, _TAKES_A_HINT = 0.45, 0.14, 0.25, 0.2
_TURNS_WAITED = 4  # for the leader

_Slips = dict[str, list[tuple[str, float]]]  # the kinds and values, by question
_SLIPS: dict[str, _Slips] = {}  # by givens


class PlayedStudent:
    """Works through the same object as a real one, but keeps no progress of its own."""

    def __init__(self, number: int, room: Room, seed: int, calls: float) -> None:
        self.name, self._number, self._seed, self._calls = f"student {number}", number, seed, calls
        self._random = random = Random(f"{seed} {number}")
        self.pace, self._care = random.uniform(0.7, 1.5), random.uniform(0.3, 1.7)
        self.begin(room)

    def begin(self, room: Room) -> None:
        """Start on the room's problem in hand."""
        if room.takes_homework:
            problem = find_problem(f"{room.sheet.lesson}-seed-{self._number}")
        else:
            problem = problem_of(room, self.name)
        self.room, self.attempt = room, Attempt(problem, NoStore(), room.sheet.exam)
        self._key, self._traps = key_of(room, self.attempt.record), _traps(room, self._seed)
        self._slips = _slips_of(problem)
        self._file, self._turns = room.drop / unguessable_name(), self._work()

    def take_a_turn(self) -> bool:
        """Returns whether there was anything left to do."""
        return next(self._turns, False)

    def send(self) -> None:
        content = content_for(self.room, self.name, self.attempt.record, self._key)
        write_atomically(self._file, content, PUBLIC_FILE)

    def _work(self) -> Iterator[bool]:
        attempt, random = self.attempt, self._random
        for question in attempt.solution.asking_order:
            if (wrong := self._slip(question)) is not None:
                attempt.submit(figure(rounded(wrong, 5), 5))
                yield True
            if wrong is not None and attempt.is_open(question):
                if random.random() < _TAKES_A_HINT:
                    attempt.hint()
                if random.random() < self._calls * self._care:
                    attempt.set_call(is_up=True)
                    yield from [True] * _TURNS_WAITED
            if attempt.is_open(question):
                attempt.submit(figure(attempt.solution.answer(question.id), 5))
                yield True
        attempt.hand_in()
        yield True

    def _slip(self, question: Question) -> float | None:
        random, key, trap = self._random, self.attempt.solution.key, self._traps.get(question.id)
        found = self._slips[question.id]
        if trap and random.random() < _INTO_A_TRAP * self._care:
            return next((v for kind, v in found if kind == trap), None)
        if random.random() >= _ASTRAY * self._care:
            return None
        # Every question has these, which would otherwise crowd out its own.
        slips = [v for k, v in found if k not in ("decimal-point", "sign")]
        guess = key.answer(question.id) * random.uniform(1.1, 1.9)
        return random.choice([*slips, *[guess] * (question.step.kind is Kind.COMPUTED)] or [None])


class PlayedClass:
    def __init__(self, room: Room, students: int, seed: int = 1, calls: float = _CALLS) -> None:
        """`calls` is how often a wrong answer leads to `stuck`."""
        self.room, self.seed = room, seed
        self.students = [PlayedStudent(n, room, seed, calls) for n in range(1, students + 1)]

    def timetable(self, follows: bool = False) -> Iterator[tuple[float, PlayedStudent]]:
        """Each turn in order, with the share of a usual student's time that has gone by.

        A class that `follows` the room goes on having turns while it waits for the next problem.
        """
        random, turn = Random(self.seed), 1 / (1.4 * len(self.room.sheet.questions))
        due = [(random.uniform(0, turn), at) for at in range(len(self.students))]
        heapq.heapify(due)
        while due:
            when, at = heapq.heappop(due)
            student = self.students[at]
            yield when, student
            if not student.attempt.is_finished or (follows and student.room.has_next):
                heapq.heappush(due, (when + turn * student.pace * random.uniform(0.5, 1.5), at))

    def play_at_once(self, share: float) -> None:
        for when, student in self.timetable():
            if when > share:
                break
            student.take_a_turn()
        for student in self.students:
            student.send()


def _slips_of(problem: Problem) -> _Slips:
    """Work out the wrong answers once, and ahead, or that would count in a benchmark's times."""
    if (givens := repr(problem.givens)) not in _SLIPS:
        key = problem.solve()
        _SLIPS[givens] = {q.id: wrong_answers(key, q) for q in key.asking_order}
    return _SLIPS[givens]


def _traps(room: Room, seed: int) -> dict[str, str]:
    """Choose a kind of slip in each third of the sheet: something left out, if there is one."""
    found, random = _slips_of(room.sheet.to_problem()), Random(seed)
    ids, traps = [id for id, slips in found.items() if slips], {}
    for third in range(_TRAPS):
        part = ids[third * len(ids) // _TRAPS : (third + 1) * len(ids) // _TRAPS]
        slips = [(id, kind) for id in part for kind, _ in found[id]]
        if likely := [slip for slip in slips if slip[1].startswith("omit")] or slips:
            id, traps[id] = random.choice(likely)
    return traps


@click.command()
@click.argument("folder", type=click.Path(path_type=Path))
@click.option("--students", type=click.IntRange(1, 5000), default=25, show_default=True)
@click.option(
    "--minutes",
    type=click.FloatRange(0, 120),
    default=5,
    show_default=True,
    help="That a usual student takes over the first problem.",
)
@click.option("--seed", default=1, show_default=True)
def main(folder: Path, students: int, minutes: float, seed: int) -> None:
    """Play simulated students into the open room in FOLDER. They stay in it: use a spare one."""
    try:
        played, began = PlayedClass(find_room(folder), students, seed), time.monotonic()
        for when, student in played.timetable(follows=True):
            time.sleep(max(0, began + 60 * minutes * when - time.monotonic()))
            if (room := read_room(folder)).is_closed:
                raise Refusal("The room is closed.")
            if student.attempt.is_finished and room.at > student.room.at:
                student.begin(room)
            elif not student.take_a_turn():
                continue
            student.send()
    except (Refusal, OSError) as trouble:
        raise click.ClickException(str(trouble)) from None
    click.echo("Everyone has finished.")


if __name__ == "__main__":
    main()

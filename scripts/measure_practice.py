"""Measure how often the next practice problem exposes a misconception that has just been seen.

Run as: python -m scripts.measure_practice
"""

import argparse
from collections import defaultdict
from functools import partial
from random import Random

from scripts.measure_diagnosis import Rate
from scripts.students import work_sheet, wrong_answers
from tutor.engine.sheet.lesson import Lesson
from tutor.engine.sheet.solution import Question, Solution
from tutor.intake.generate import generate
from tutor.lessons import LESSON_NAMES, find_lesson
from tutor.study.progress.practice import next_problem
from tutor.study.saving.record import Record

Misconception = tuple[str, str]  # a kind of slip, always made at one question
_SURVEYED = 40


def _misconceived(
    misconception: Misconception, solution: Solution, question: Question
) -> float | None:
    kind, id = misconception
    slips = wrong_answers(solution, question) if question.id == id else []
    return next((value for made, value in slips if made == kind), None)


def _is_exposed(misconception: Misconception, solution: Solution) -> bool:
    return any(_misconceived(misconception, solution, q) is not None for q in solution.questions)


def misconceptions(lesson: Lesson) -> dict[str, list[Misconception]]:
    by_kind = defaultdict(set)
    for seed in range(_SURVEYED):
        solution = generate(lesson, seed)[1]
        for question in solution.questions:
            for kind, _ in wrong_answers(solution, question):
                by_kind[kind].add((kind, question.id))
    return {kind: sorted(found) for kind, found in sorted(by_kind.items())}


def measure(lesson_name: str, students: int) -> tuple[Rate, Rate]:
    """The share exposed by the tutor's choice of problem, and by a random one."""
    lesson, random = find_lesson(lesson_name), Random(lesson_name)
    by_kind = list(misconceptions(lesson).values())
    chosen, at_random = Rate(), Rate()
    for student in range(students):
        misconception = random.choice(by_kind[student % len(by_kind)])
        records: list[Record] = []
        is_seen = False
        while not is_seen:
            problem, solution = generate(lesson, random.randrange(10**6))
            is_seen = _is_exposed(misconception, solution)
            # The last few sheets are enough for the rule to look mastered before it is missed.
            if is_seen or len(records) < 3:
                records.append(work_sheet(problem, partial(_misconceived, misconception)))
        suggestion = next_problem(records, first_seed=random.randrange(10**6))
        chosen.count(_is_exposed(misconception, suggestion.problem.solve()))
        at_random.count(_is_exposed(misconception, generate(lesson, random.randrange(10**6))[1]))
    return chosen, at_random


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, default=200, help="for each lesson")
    students = parser.parse_args().students
    print(f"{'lesson':8}{'chosen by the tutor':22}chosen at random")
    for lesson in LESSON_NAMES:
        chosen, at_random = measure(lesson, students)
        print(f"{lesson:8}{chosen!s:22}{at_random}")


if __name__ == "__main__":
    main()

"""Measure how often simulated slips are named, and how often arbitrary numbers are given a cause.

Run as: python -m scripts.measure_diagnosis
"""

import argparse
import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from random import Random

from tutor.figures import rounded
from tutor.lessons import LESSON_NAMES, find_lesson
from tutor.sheet.entries import Verdict
from tutor.sheet.formula import Formula
from tutor.sheet.judge import judge
from tutor.sheet.solution import Question, Solution
from tutor.sheet.solver import DEAD_ENDS
from tutor.sheet.step import Kind
from tutor.sheet.suspects import Reach, Suspect, differ
from tutor.study.generate import generate


@dataclass
class Rate:
    hits: int = 0
    total: int = 0

    def count(self, hit: bool) -> None:
        self.hits, self.total = self.hits + hit, self.total + 1

    @property
    def share(self) -> float:
        return self.hits / self.total

    def __str__(self) -> str:
        return f"{self.share * 100:5.1f} % of {self.total:<5}"


@dataclass
class Figures:
    single: Rate = field(default_factory=Rate)
    double: Rate = field(default_factory=Rate)
    arbitrary: Rate = field(default_factory=Rate)
    arbitrary_at: dict[str, Rate] = field(default_factory=lambda: defaultdict(Rate))

    @property
    def worst_question(self) -> str:
        """Among those asked in most problems."""
        enough = max(rate.total for rate in self.arbitrary_at.values()) / 2
        share, id = max((r.share, id) for id, r in self.arbitrary_at.items() if r.total >= enough)
        return f"{share * 100:.0f} % at {id}"


def _named(solution: Solution, question: Question, value: float) -> set[str] | None:
    """The causes given for the value typed to four figures, or None if it isn't marked wrong."""
    judgement = judge(
        solution,
        question,
        f"{rounded(value):#.4g}" if question.step.kind is Kind.COMPUTED else f"{value:.10g}",
    )
    return {cause.id for cause in judgement.causes} if judgement.verdict is Verdict.WRONG else None


def _draw(random: Random, suspects: Sequence[Suspect], count: int) -> list[Suspect]:
    """Kinds are drawn evenly and then a form of each, so that a table's many cells don't swamp."""
    by_kind = defaultdict(list)
    for suspect in suspects:
        by_kind[suspect.slip.id].append(suspect)
    kinds = random.sample(sorted(by_kind), count) if len(by_kind) >= count else []
    return [random.choice(by_kind[kind]) for kind in kinds]


def _worked_with(solution: Solution, id: str, slips: Sequence[Suspect], book: bool) -> float:
    """The whole sheet again, apart from the diagnosis' own short cuts, with the size held."""
    changes: dict[str, Formula] = {}
    for suspect in slips:
        changes[suspect.step] = suspect.slip.change(
            changes.get(suspect.step, solution.steps[suspect.step].formula)
        )
    solver = solution.solver
    ids = [step for step in solver.leading_to(id) if step in changes or step not in solver.choices]
    return float(
        solver.run(solution.values, ids, (solution.book_ways[0] if book else {}) | changes)[id]
    )


def slipped_entries(
    random: Random, solution: Solution, question: Question, count: int, draws: int
) -> Iterator[tuple[set[str], float]]:
    """The kinds of slip made and the value they lead to. Half use Table 1B's rounded figures."""
    suspects = list(Reach(solution, question.id).suspects())
    if count > 1:
        suspects = [suspect for suspect in suspects if not suspect.slip.rare]
    for _ in range(draws):
        if slips := _draw(random, suspects, count):
            try:
                exact = _worked_with(solution, question.id, slips, book=False)
                value = _worked_with(solution, question.id, slips, book=random.random() < 0.5)
            except DEAD_ENDS:
                continue
            if count == 1 or all(differ(exact, slip.values[question.id]) for slip in slips):
                yield {suspect.slip.id for suspect in slips}, value


def measure(lesson: str, problems: int, draws: int = 2) -> Figures:
    figures, random = Figures(), Random(lesson)
    for seed in range(problems):
        solution = generate(find_lesson(lesson), seed)[1]
        for question in solution.questions:
            is_computed = question.step.kind is Kind.COMPUTED
            for count, rate in ((1, figures.single), (2, figures.double))[: 1 + is_computed]:
                for kinds, value in slipped_entries(random, solution, question, count, draws):
                    if (named := _named(solution, question, value)) is not None:
                        rate.count(kinds <= named)
            # Only computed values: an arbitrary number hardly ever is a table's cell.
            for _ in range(draws * is_computed):
                value = solution.values[question.id] * math.exp(random.uniform(-1, 1) * math.log(3))
                if (named := _named(solution, question, value)) is not None:
                    figures.arbitrary.count(bool(named))
                    figures.arbitrary_at[question.id].count(bool(named))
    return figures


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--problems", type=int, default=60, help="for each lesson")
    problems = parser.parse_args().problems
    print(
        f"{'lesson':8}{'single slips named':21}{'double slips named':21}arbitrary numbers "
        "given a cause"
    )
    for lesson in LESSON_NAMES:
        figures = measure(lesson, problems)
        print(
            f"{lesson:8}{figures.single!s:21}{figures.double!s:21}{figures.arbitrary} (worst: "
            f"{figures.worst_question})"
        )


if __name__ == "__main__":
    main()

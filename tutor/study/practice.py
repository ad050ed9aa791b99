"""Choosing the next problem, so that the student's weakest rule changes its answer."""

from collections.abc import Iterator, Sequence
from itertools import count, islice
from typing import NamedTuple

from tutor.lessons import LESSON_NAMES, find_lesson
from tutor.lessons.mistakes import RULE_OF, rule_title
from tutor.sheet.solution import Solution
from tutor.sheet.suspects import slips_in_play
from tutor.study.attempt import Attempt
from tutor.study.generate import generate, random_seed
from tutor.study.mastery import Mastery, mastery_of, weakest_first
from tutor.study.problem import Problem
from tutor.study.record import Record
from tutor.study.store import Store

_TRIED_FOR_A_MISS = 120
_TRIED_OTHERWISE = 10


class Suggestion(NamedTuple):
    problem: Problem
    rule: str


def start_practice(store: Store, lesson_name: str | None = None, exam: bool = False) -> Attempt:
    problem, rule = next_problem([record for _, record in store.records()], lesson_name)
    return Attempt(
        problem, store, exam, "" if exam else f"Chosen to practise: {rule_title(rule).lower()}."
    )


def next_problem(
    records: Sequence[Record], lesson_name: str | None = None, first_seed: int | None = None
) -> Suggestion:
    mastery = mastery_of(records)
    met = [rule for rule in weakest_first(mastery) if rule.lesson in LESSON_NAMES]
    lesson = find_lesson(lesson_name or (met[0].lesson if met else LESSON_NAMES[0]))
    seeds = count(random_seed() if first_seed is None else first_seed)
    done = {record.problem for record in records}
    fresh = (pair for seed in seeds if (pair := generate(lesson, seed))[0].name not in done)
    if missed := [rule for rule in met if rule.missed and rule.lesson == lesson.name]:
        return Suggestion(_exposing(missed, fresh), missed[0].rule)
    rated = [
        (_weakest_in_play(solution, mastery), problem)
        for problem, solution in islice(fresh, _TRIED_OTHERWISE)
    ]
    weakest, problem = min(rated, key=lambda pair: (not pair[0].missed, pair[0].known))
    return Suggestion(problem, weakest.rule)


def _weakest_in_play(solution: Solution, mastery: dict[str, Mastery]) -> Mastery:
    rules = {RULE_OF[kind] for id in solution.by_id for kind in slips_in_play(solution, id)}
    return min((mastery[rule] for rule in sorted(rules)), key=lambda m: (not m.missed, m.known))


def _exposing(missed: Sequence[Mastery], fresh: Iterator[tuple[Problem, Solution]]) -> Problem:
    """The problem on which most of the same slips, at the same questions, would show again."""
    slips = [
        [
            (event.question, kind)
            for event in rule.missed
            for kind in [k for k in event.causes if RULE_OF.get(k) == rule.rule] or [rule.rule]
        ]
        for rule in missed[:2]
    ]
    best, best_score = None, [-1]
    for problem, solution in islice(fresh, _TRIED_FOR_A_MISS):
        score = [sum(_shows(solution, *slip) for slip in of_rule) for of_rule in slips]
        if score > best_score:
            best, best_score = problem, score
        if score == list(map(len, slips)):
            break
    assert best, "the supply of problems is endless"
    return best


def _shows(solution: Solution, question: str, kind_or_rule: str) -> bool:
    kinds = slips_in_play(solution, question) if question in solution.by_id else []
    return any(kind_or_rule in (kind, RULE_OF[kind]) for kind in kinds)

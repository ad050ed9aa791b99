"""The questions of data/questions.toml, and which of them fit a sheet and a step."""

import fnmatch
import re
from functools import cache, lru_cache
from typing import NamedTuple

from tutor.decoding import parse_toml
from tutor.engine.sheet.solution import Solution
from tutor.engine.sheet.step import SUPPLIED, Step
from tutor.shipped import DATA
from tutor.wood.givens.conditions import live_name


class StockQuestion(NamedTuple):
    """data/README.md says what each field holds."""

    question: str
    at: str = ""
    supplies: str = ""
    only: str = ""
    never: str = ""
    also: str = ""
    says: str = ""
    then: str = ""
    word: str = ""
    aside: bool = False

    @property
    def wordings(self) -> list[str]:
        return [self.question, *filter(None, self.also.split(" | "))]

    @property
    def is_general(self) -> bool:
        return self.at == "*"

    def is_at(self, step: Step) -> bool:
        return _matches(self.at, step.id) or step.kind.value in self.at.split()

    def explains(self, step: Step) -> bool:
        return step.found == SUPPLIED and _matches(self.supplies, step.id)

    def answer(self, solution: Solution) -> str:
        member = solution.lesson.noun or solution.lesson.name
        return self.says.format(member=member, live=live_name(solution.givens))


@cache
def _compiled(patterns: str) -> re.Pattern[str]:
    return re.compile("|".join(map(fnmatch.translate, patterns.split(" "))))


def _matches(patterns: str, id: str) -> bool:
    return bool(_compiled(patterns).match(id))


@cache
def all_questions() -> list[StockQuestion]:
    tables = parse_toml((DATA / "questions.toml").read_text(encoding="utf-8"))
    return [StockQuestion(question, **keys) for question, keys in tables.items()]


def _facts(solution: Solution) -> set[str]:
    """What `only` and `never` may name."""
    givens = {key: value for key, value in solution.givens.items() if value}
    tables = re.findall(r"Table (\w+)", " ".join(q.step.reference for q in solution.questions))
    pairs = [*givens.items(), *(("table", table) for table in tables)]
    stated = (f"{key}={str(value).lower()}" for key, value in pairs)
    return {solution.lesson.name, *solution.steps, *givens, *stated}


@lru_cache(maxsize=4)
def questions_for(solution: Solution) -> list[StockQuestion]:
    """Those that are true of this problem, and are asked somewhere on its sheet."""
    facts, steps = _facts(solution), solution.steps.values()
    return [
        stock
        for stock in all_questions()
        if facts.isdisjoint(stock.never.split())
        if not stock.only or not facts.isdisjoint(stock.only.split())
        if any(map(stock.explains if stock.supplies else stock.is_at, steps))
    ]

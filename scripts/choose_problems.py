"""Write data/coverage.toml: for each lesson, the problems that bring out most of its slips.

Run as: python -m scripts.choose_problems
Run it again when a lesson or a slip is added. It takes a few minutes.
"""

import tomli_w

from tutor.engine.sheet.lesson import Lesson
from tutor.intake.generate import generate
from tutor.lessons import all_lessons
from tutor.lessons.mistakes import ARITHMETIC, RULE_OF, RULES
from tutor.study.progress.coverage import FILE, MOST_SHEETS
from tutor.study.progress.evidence import slips_tested

_FIRST_SEED = 100_000  # clear of those of practice
_SEEDS_A_SLIP = 8  # a lesson with more kinds of slip takes a longer search
_SEARCH_ON = 5  # times as long, if three problems still leave a slip untested
_SERIES = 6
_HEADING = """\
# Written by scripts/choose_problems.py. For each lesson and method: its rules, its common kinds of
# slip, and the problems that the plan sets, with a 1 for each of those slips that it would catch.

"""


def _best_series(tests: dict[str, set[str]]) -> list[str]:
    """Choose each problem in turn to add most to the others, and go round until that settles."""
    series: list[str] = []
    for _ in range(3 * MOST_SHEETS):
        others = series[1 - MOST_SHEETS :]
        tested = set().union(*(tests[name] for name in others))
        rest = (name for name in tests if name not in others)
        series = [*others, max(rest, key=lambda n: (len(tests[n] - tested), len(tests[n])))]
    return series


def _is_enough(lesson: Lesson, tests: dict[str, set[str]], slips: set[str]) -> bool:
    usual = _SEEDS_A_SLIP * len(slips)
    if len(tests) <= usual:
        return False
    if lesson.is_slow_to_invent or len(tests) > _SEARCH_ON * usual:
        return True
    return len(tests) == usual + 1 and not slips.difference(
        *map(tests.__getitem__, _best_series(tests))
    )


def _table(lesson: Lesson, method: str) -> dict[str, object]:
    tests: dict[str, set[str]] = {}
    slips: set[str] = set()
    rules = {ARITHMETIC, *lesson.drills}
    while not _is_enough(lesson, tests, slips):
        problem, solution = generate(lesson, _FIRST_SEED + len(tests), method)
        tests[problem.name] = slips_tested(solution)
        slips |= tests[problem.name]
        rules |= {question.step.teaches for question in solution.questions}
    rules |= {RULE_OF[kind] for kind in slips}
    problems = {}
    for _ in range(_SERIES):
        for name in _best_series(tests):
            own = tests.pop(name)
            problems[name] = "".join(str(int(kind in own)) for kind in sorted(slips))
    in_order = " ".join(rule for rule in RULES if rule in rules)
    return {"rules": in_order, "slips": " ".join(sorted(slips)), "problems": problems}


def main() -> None:
    tables = {
        lesson.name: {
            method: _table(lesson, method)
            for method in (["ASD", "LRFD"] if lesson.takes("method") else ["ASD"])
        }
        for lesson in all_lessons()
    }
    FILE.write_text(_HEADING + tomli_w.dumps(tables), encoding="utf-8")


if __name__ == "__main__":
    main()

"""Which slips a lesson has, and the few problems that between them would bring out every one.

Finding those problems takes minutes, so `scripts/choose_problems.py` writes them to a file.
"""

import tomllib
from collections.abc import Collection, Set
from functools import cache
from itertools import combinations, compress
from typing import Any, NamedTuple

from tutor.shipped import DATA

FILE = DATA / "coverage.toml"
MOST_SHEETS = 3  # that it takes to be called ready


class Coverage(NamedTuple):
    rules: list[str]
    slips: frozenset[str]
    problems: dict[str, frozenset[str]]  # by name: the slips that each would mark wrong

    def choose(
        self, untested: Set[str], suspected: Set[str], sheets: int, used: Collection[str]
    ) -> str | None:
        """Name the first of the fewest problems that test most, and a suspected slip above all."""
        unused = {name: own & untested for name, own in self.problems.items() if name not in used}

        def worth(*names: str) -> tuple[int, int]:
            tested = set().union(*(unused[name] for name in names))
            return len(tested & suspected), len(tested)

        series = (own for count in range(max(1, sheets)) for own in combinations(unused, count + 1))
        best = max(series, key=lambda names: worth(*names), default=())
        return max(best, key=worth, default=None)


@cache
def _tables() -> dict[str, Any]:
    return tomllib.loads(FILE.read_text(encoding="utf-8"))


def coverage_of(lesson: str, method: str = "") -> Coverage:
    table = _tables()[lesson].get(method) or _tables()[lesson]["ASD"]
    slips = table["slips"].split()
    problems = {
        name: frozenset(compress(slips, map(int, bits))) for name, bits in table["problems"].items()
    }
    return Coverage(table["rules"].split(), frozenset(slips), problems)

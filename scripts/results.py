"""What a benchmark prints."""

import compileall
import sys
import tempfile
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from scripts.environment import ROOT


class Result(NamedTuple):
    name: str
    value: float
    unit: str
    limit: float | None = None

    @property
    def is_met(self) -> bool:
        return self.limit is None or self.value <= self.limit

    def __str__(self) -> str:
        target = (
            ""
            if self.limit is None
            else f"at most {self.limit:<5g}{'met' if self.is_met else 'MISSED'}"
        )
        return (
            f"{self.name:<48}{self.value:8.{2 if self.unit in ('x', 's') else 0}f} "
            f"{self.unit:<7}{target}"
        )


def run(parts: Iterable[Callable[[Path], Iterator[Result]]]) -> None:
    """Each part is given a scratch folder. It exits with 1 if a target is missed."""
    compileall.compile_dir(ROOT / "tutor", quiet=1)  # as an installed package is
    all_met = True
    with tempfile.TemporaryDirectory() as folder:
        for part in parts:
            for result in part(Path(folder)):
                print(result, flush=True)
                all_met &= result.is_met
    sys.exit(0 if all_met else 1)

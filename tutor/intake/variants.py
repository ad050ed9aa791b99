"""A problem with choices for some of its givens, and the variant that each student draws.

A student has a fixed series of draws, made by SHA-256 from their name, and gets the first that is
equal work. Nothing is numbered among the choices that pass. So if a corrected solver changes its
verdict on one combination, only the students who draw that one are moved.
"""

import hashlib
import math
import re
import unicodedata
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from itertools import chain, product
from typing import Any

from tutor.intake.equal_work import Work, has_a_tie, work_of
from tutor.intake.problem import BadKey, Problem, make_problem, solved_once
from tutor.refusal import Refusal

SAMPLE = 60  # combinations, by which a set is judged as it is read
_MOST_DRAWS = 400
_TIE = "It is within 3 % of a tie, where rounding could change a size or a verdict."
_OTHER_QUESTIONS = "It has other questions than the rest."
WET_OR_DRY = "Equal work is wet service for all or dry for all."

Combination = tuple[int, ...]  # a place in each list of choices


def changed(written: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    """Make changes to a problem file's keys. One such as load.2.lb is to a part of one load."""
    result = {**written, **{key: value for key, value in changes.items() if "." not in key}}
    for key in (key for key in changes if "." in key):
        loads = result.get("load")
        if isinstance(loads, str):
            raise BadKey(key, f"To change {key}, write each load as a [[problem.load]] table.")
        loads = [*loads] if isinstance(loads, list) else []
        part = re.fullmatch(r"load\.([1-9][0-9]?)\.(\w+)", key)
        if not part or int(part[1]) > len(loads) or not isinstance(loads[int(part[1]) - 1], dict):
            raise BadKey(key, f"{key} is no part of this problem's loads. The first is load.1.")
        loads[int(part[1]) - 1] = loads[int(part[1]) - 1] | {part[2]: changes[key]}
        result["load"] = loads
    return result


def _spelled_one_way(name: str) -> str:
    """Reduce a name at least as far as a student's folder does. This must never change."""
    folded = unicodedata.normalize("NFKC", unicodedata.normalize("NFKC", name).casefold())
    return " ".join(re.sub("[\u200c\u200d]", "", folded).split()).rstrip(". ")


class Variants:
    """`written` is in a problem file's keys, and `vary` lists the choices for some of them."""

    def __init__(
        self, written: dict[str, Any], vary: Mapping[str, Sequence[Any]], salt: str
    ) -> None:
        self.written, self.vary, self._salt = written, dict(sorted(vary.items())), salt
        self.count = math.prod(map(len, vary.values()))
        # A teacher who varies nothing but the moisture means some to be wet.
        self.may_mix_service = set(vary) == {"moisture_pct"}
        self._judged: dict[Combination, Work | str] = {}

    def choices(self, combination: Combination) -> dict[str, Any]:
        return {key: self.vary[key][at] for key, at in zip(self.vary, combination, strict=True)}

    def problem(self, combination: Combination | None = None) -> Problem:
        """The problem with those choices, or else as it is written."""
        choices = self.choices(combination) if combination else {}
        return make_problem("", changed(self.written, choices))

    def draws(self, who: str, count: int = _MOST_DRAWS) -> Iterator[Combination]:
        for turn in range(count):
            texts = (f"{self._salt}\n{who}\n{turn}\n{key}" for key in self.vary)
            digests = (hashlib.sha256(text.encode(errors="replace")).digest() for text in texts)
            yield tuple(
                int.from_bytes(digest[:8]) % len(options)
                for digest, options in zip(digests, self.vary.values(), strict=True)
            )

    @cached_property
    def sample(self) -> list[Combination]:
        """Every combination if they are few, and otherwise always the same ones."""
        if self.count <= SAMPLE:
            return list(product(*(range(len(options)) for options in self.vary.values())))
        return list(dict.fromkeys(self.draws("")))[:SAMPLE]

    def each_choice(self) -> list[tuple[str, int]]:
        return [(key, at) for key, options in self.vary.items() for at in range(len(options))]

    def having(self, key: str, at: int) -> Iterator[Combination]:
        """The sample, with one choice put into each."""
        place = list(self.vary).index(key)
        return iter(dict.fromkeys((*own[:place], at, *own[place + 1 :]) for own in self.sample))

    def misreading(self, combination: Combination) -> Refusal | None:
        try:
            self.problem(combination)
        except Refusal as refusal:
            return refusal
        return None

    def judged(self, combination: Combination) -> Work | str:
        """The work that it is, or why it can't be set at all."""
        if combination not in self._judged:
            try:
                solution = solved_once(self.problem(combination))
                self._judged[combination] = _TIE if has_a_tie(solution) else work_of(solution)
            except Refusal as refusal:
                self._judged[combination] = str(refusal)
        return self._judged[combination]

    @cached_property
    def work(self) -> Work:
        return work_of(self.problem().solve())

    def fault(self, combination: Combination) -> str:
        """Why it is not equal work to the problem as written, if it isn't."""
        work = self.judged(combination)
        if isinstance(work, str):
            return work
        if work.is_wet != self.work.is_wet and not self.may_mix_service:
            return WET_OR_DRY
        return "" if work.questions == self.work.questions else _OTHER_QUESTIONS

    def has_enough(self) -> bool:
        """Whether a tenth of the sample, and at least two, are equal work."""
        sample = self.sample
        needed = min(len(sample), max(2, len(sample) // 10))
        equal = (combination for combination in sample if not self.fault(combination))
        try:
            return bool(self.work) and all(next(equal, None) is not None for _ in range(needed))
        except Refusal:
            return False

    def includes(self, problem: Problem) -> bool:
        """Whether a problem is this one, but for the givens that vary and any notes."""
        free = {"notes", *(key.split(".")[0] for key in self.vary)}
        kept = {key: value for key, value in self.written.items() if key not in free}
        try:
            own = make_problem("", kept | {k: v for k, v in problem.givens.items() if k in free})
        except Refusal:
            return False
        return (own.lesson.name, own.stated()) == (problem.lesson.name, problem.stated())

    def rewritten(self) -> "Variants":
        """The same choices, written as the first of the commonest work among them."""
        works = {combination: self.judged(combination) for combination in self.sample}
        tally = Counter(work for work in works.values() if isinstance(work, Work))
        first = max(works, key=lambda combination: tally[works[combination]])  # type: ignore[index]
        other = Variants(changed(self.written, self.choices(first)), self.vary, self._salt)
        other._judged = self._judged
        return other

    def of(self, student: str) -> Problem:
        draws = chain(self.draws(_spelled_one_way(student)), self.sample)
        return self.problem(next((each for each in draws if not self.fault(each)), None))

"""Matching a list of answers to a sheet's questions.

The list is cut up in every usual way, and the cutting that fits the sheet best is kept. Its answers
are placed by their numbers, their symbols or their order. If another placing fits clearly better,
that is a doubt for the student to settle, and nothing is moved without their word.
"""

import math
import re
from collections.abc import Sequence
from functools import cache
from operator import itemgetter
from typing import NamedTuple

from tutor.engine.sheet.solution import Solution
from tutor.intake.answers.items import Item, cuttings
from tutor.intake.answers.values import Finder, Found, is_no_answer
from tutor.refusal import Refusal
from tutor.text import counted, quoted

MOST_LINES, MOST_CHARACTERS = 400, 16_000
_MOST_NUMBERS, _LONGEST_LINE = 600, 2000
_MOST_ITEMS = 120  # in a cutting that is worth trying

# What a value at a question adds to a placing's fit, and what each oddity takes from it.
_RIGHT, _NEAR, _READABLE = 3, 1, 0.3
_NEAR_WITHIN = 3  # times the answer
_ITS_NUMBER, _ITS_SYMBOL, _NEARLY_ITS_SYMBOL, _ITS_WORDS = 2, 4, 3, 2
_SOME_WORDS = _ITS_WORDS / 2
_VALUE_LEFT_OUT, _LABELED_LEFT_OUT, _PLACE_LEFT_OUT = 2, 0.5, 0.1
_GAP, _DOUBT = 1.5, 1
_NUMBERED_BEYOND_DOUBT = 40
_CLEARLY_BETTER = 5  # than the student's own numbering

Placing = dict[int, int]  # the index of each question's item, by the question's number
_Fitted = tuple[float, Placing]
_by_fit = itemgetter(0)


class Listed(NamedTuple):
    """A list's answers by question number, as typed."""

    answers: dict[int, str]
    unused: Sequence[str] = ()
    doubt: str = ""  # to be settled before they are marked
    moved: "Listed | None" = None  # the placing that fits better, if that is the doubt


def read_answers(text: str, solution: Solution) -> Listed:
    if len(text) > MOST_CHARACTERS or text.strip().count("\n") >= MOST_LINES:
        raise Refusal(
            f"A list of answers is read up to {MOST_LINES} lines and {MOST_CHARACTERS:,} "
            "characters. Copy just the answers."
        )
    if (
        re.search(rf"(?m)^.{{{_LONGEST_LINE}}}", text)
        or re.findall(r"\d[\d.]*", text)[_MOST_NUMBERS:]
    ):
        raise Refusal(
            f"A list of answers is read up to {_MOST_NUMBERS} numbers, in lines of under "
            f"{_LONGEST_LINE:,} characters. Copy just the answers."
        )
    finder = Finder(solution)
    ways = [_Cutting(one, solution, finder) for one in cuttings(text) if len(one) <= _MOST_ITEMS]
    by_number = max(ways, key=lambda way: way.fit_by_number(), default=None)
    if by_number and by_number.fit_by_number() >= _NUMBERED_BEYOND_DOUBT:
        ways = [by_number]  # lining each of the others up would be slow
    fitted = [way.listed() for way in ways]
    listed = max(fitted, key=_by_fit, default=(0, Listed({})))[1]
    is_blank = listed.answers.get(3) and all(text == str(n) for n, text in listed.answers.items())
    return Listed({}) if is_blank else listed  # the questions' numbers, with nothing beside them


def _as_a_symbol(label: str) -> str:
    bare = re.sub(r"[\s_{}$.,:=≈~-]|\(.*\)", "", label.replace("’", "'").replace("′", "'"))
    return bare.replace("'", "") + "'" * ("'" in bare)  # F'b is often written Fb'


@cache
def _likeness(label: str, symbol: str, id: str, title: str) -> float:
    """How well a label names a question. A prime or a capital is often lost, but never added."""
    typed, own = _as_a_symbol(label), _as_a_symbol(symbol)
    if typed and typed in (own, _as_a_symbol(id)):
        return _ITS_SYMBOL
    if typed and typed.lower() in (
        own.lower(),
        own.lower().rstrip("'*"),
        id.lower().replace("_", ""),
    ):
        return _NEARLY_ITS_SYMBOL
    words, its = (set(re.findall(r"\b[a-z]{4}", t.lower())) for t in (label, f"{title} {symbol}"))
    return _ITS_WORDS * len(words & its) / len(words) if words else 0


def _cost_of_leaving(words: str) -> float:
    """What it takes from a placing's fit to leave some words out. A heading costs nothing."""
    if re.match(r"[-(.]*\d|(?:pass|fail)\w*$", words, re.IGNORECASE):
        return _VALUE_LEFT_OUT
    return _LABELED_LEFT_OUT if re.search(r"\d", words) else 0


class _Cutting:
    """One way of cutting a list up. Here a question is its number, and an item its index."""

    def __init__(self, items: Sequence[Item], solution: Solution, finder: Finder) -> None:
        self.items, self.solution, self.finder = items, solution, finder
        self.questions = {question.number: question for question in solution.questions}
        self.found = cache(self._found)

    def _found(self, at: int, number: int) -> Found | None:
        """An item's answer, from its own line or else from the likeliest of those below it."""
        item, step = self.items[at], self.questions[number].step
        own = self.finder.find(item.cells, step)
        if (own and own.value is not None) or (item.words and is_no_answer(item.words)):
            return own
        below = (self.finder.find(row, step) for row in item.below)
        readable = [one for one in below if one and one.value is not None]
        return max(readable, key=lambda one: self.named(one, number), default=own)

    def named(self, found: Found | None, number: int) -> float:
        step = self.questions[number].step
        return _likeness(found.label, step.symbol, step.id, step.title) if found else 0

    def fit(self, at: int, number: int) -> float | None:
        """How well an item fits a question, or None if it is no answer and holds no place."""
        if not (found := self.found(at, number)):
            return 0 if is_no_answer(self.items[at].words) else None
        id, named = self.questions[number].id, self.named(found, number)
        key = self.solution.values[id]
        if found.value is None:
            return named
        if self.solution.is_close(id, found.value, key):
            return named + _RIGHT
        is_near = abs(key) / _NEAR_WITHIN <= abs(found.value) <= abs(key) * _NEAR_WITHIN
        return named + (_NEAR if is_near else _READABLE)

    def total(self, placing: Placing) -> float:
        return sum(self.fit(at, number) or 0 for number, at in placing.items())

    def by_symbol(self) -> Placing:
        pairs = [
            (-(self.fit(at, number) or 0), at, number)
            for at in range(len(self.items))
            for number in self.questions
            if self.named(self.found(at, number), number) >= _NEARLY_ITS_SYMBOL
        ]
        placing: Placing = {}
        for _, at, number in sorted(pairs):
            if number not in placing and at not in placing.values():
                placing[number] = at
        return placing

    def best(self) -> Placing:
        """Place what has a symbol, and line the rest up in order with the other questions."""
        pinned = self.by_symbol()
        numbers = [number for number in self.questions if number not in pinned]
        nothing: _Fitted = -math.inf, {}
        best: list[_Fitted] = [(0, pinned), *[nothing] * len(numbers)]  # by the questions passed
        for at in (at for at in range(len(self.items)) if at not in pinned.values()):
            words = self.items[at].words
            cost = _PLACE_LEFT_OUT if is_no_answer(words) else _cost_of_leaving(words)
            after, past_a_gap = [(fit - cost, placing) for fit, placing in best], nothing
            for passed, number in enumerate(numbers):
                so_far, placing = max(best[passed], past_a_gap, key=_by_fit)
                fit = self.fit(at, number)
                if fit is not None and so_far + fit > after[passed + 1][0]:
                    after[passed + 1] = so_far + fit, placing | {number: at}
                past_a_gap = max(past_a_gap, (best[passed][0] - _GAP, best[passed][1]), key=_by_fit)
            best = after
        return max(best, key=_by_fit)[1]

    def in_order(self, best: Placing) -> Placing:
        """Place answers by their order, but for those that a label places."""
        named = {at: n for n, at in best.items() if self.named(self.found(at, n), n) >= _SOME_WORDS}
        placing, last = {number: at for at, number in named.items()}, 0
        for at, item in enumerate(self.items):
            if at in named:
                last = named[at]
            elif at in best.values() or _cost_of_leaving(item.words) == _VALUE_LEFT_OUT:
                free = [
                    number for number in self.questions if number > last and number not in placing
                ]
                placing |= {(last := free[0]): at} if free else {}
        return placing

    def placed(self, placing: Placing) -> Listed:
        found = {at: self.found(at, number) for number, at in placing.items()}
        unused = []
        for at, item in enumerate(self.items):
            lines = [" ".join(filter(None, row)) for row in item.below]
            if at not in found:
                lines.insert(0, f"{item.number}. {item.words}" if item.number else item.words)
            unused += [line for line in lines if not ((own := found.get(at)) and own.text in line)]
        answers = {n: own.text for n, at in sorted(placing.items()) if (own := found[at])}
        return Listed(answers, list(filter(_cost_of_leaving, unused)))

    def by_number(self) -> Placing:
        return {one.number: at for at, one in enumerate(self.items) if one.number in self.questions}

    def fit_by_number(self) -> float:
        found = (self.found(at, number) for number, at in self.by_number().items())
        readable = sum(own.value is not None for own in found if own)
        return self.total(self.by_number()) + _ITS_NUMBER * readable

    def listed(self) -> tuple[float, Listed]:
        """Place this cutting's answers, and say how well they fit."""
        numbered = [(item.number, at) for at, item in enumerate(self.items) if item.number]
        best = self.best()
        if numbered:
            typed = self.by_number()
            is_in_doubt = self.total(best) - self.total(typed) >= _CLEARLY_BETTER
        else:
            typed = self.in_order(best)
            is_in_doubt = self.placed(best).answers != self.placed(typed).answers
        listed = self.placed(typed)
        fit = self.fit_by_number() if numbered else self.total(typed)
        over = [line for line in listed.unused if _cost_of_leaving(line) == _VALUE_LEFT_OUT]
        if is_in_doubt:
            listed = listed._replace(doubt=self.out_of_step(typed, best), moved=self.placed(best))
            fit = self.total(best) - _GAP - _DOUBT
        elif twice := [n for n, at in numbered if typed.get(n, at) != at and self.found(at, n)]:
            listed = listed._replace(doubt=f"The list has Q{twice[0]} twice.")
        elif over and not numbered:
            more = counted(len(over), "more value")
            listed = listed._replace(doubt=f"The list has {more} than the sheet has questions.")
        return fit - sum(map(_cost_of_leaving, (listed.moved or listed).unused)), listed

    def out_of_step(self, typed: Placing, best: Placing) -> str:
        was, fits = ({at: number for number, at in one.items()} for one in (typed, best))
        moves = [at for at in sorted(was | fits) if was.get(at) != fits.get(at)]
        at = next((at for at in moves if self.items[at].words), moves[0])
        said, words = "The list seems to be out of step with the questions:", self.items[at].words
        if at not in fits:
            return f"{said} it fits them better without {quoted(words)}."
        instead = f", and not {self.called(was[at])}" if at in was else ""
        return f"{said} {quoted(words)} may be for {self.called(fits[at])}{instead}."

    def called(self, number: int) -> str:
        title = self.questions[number].step.title
        return f"Q{number} ({title[:1].lower()}{title[1:]})"

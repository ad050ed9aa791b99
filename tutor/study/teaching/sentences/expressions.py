"""Finding the numbers and formulas in a sentence, as loosely as students write them: wl^2/8."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from tutor.engine.entry.numerals import Unreadable
from tutor.engine.entry.reader import read_quantity
from tutor.engine.entry.spelling import respell
from tutor.engine.entry.units import unit_at
from tutor.engine.sheet.formula import Values
from tutor.engine.sheet.step import Kind
from tutor.study.teaching.glossary.lookup import exact_terms
from tutor.study.teaching.sentences.nearness import A_SIZE, words_of
from tutor.study.teaching.sentences.quantities import Place

_SPOKEN = (
    (r"(?<=\d),(?=\d{3})", ""),
    (r"[?!,;:\"]|\.(?!\d)|\bload\b(?= *(?:[*/+]|plus|times))(?<=[de] load)", " "),
    (r"(?:#|\b(?:question|no|table|step|page|row)\b) *\d+\b(?!\.\d)", " "),  # these are names
    (r"(?<=\d)x(?=[\d.]+ ?=)", "*"),  # 4x10 = 40 is no size
    (r"(?<=\d) million\b", "*10^6"),
    (r"(?<=\d) by (?=\d)", "x"),
    (r"(?<=\d) (?:ft|in|ps[if]|plf|lbs?)(?= ?(?:[*/+]|x |times ))", ""),
    (r" (?:times|multiplied by|x) ", "*"),
    (r" (?:over|divided by) ", "/"),
    (r" plus ", "+"),
    (r" (?:minus|-) (?=\S)", "-"),
    (r" squared\b", "^2"),
    (r" cubed\b", "^3"),
    (r" to the (?:fourth|4th)\b", "^4"),
    (r" *([*/+^=]) *", r"\1"),
    (r"(?<=[\d)])([*/+^x-][^\s=]*\d\)?)=\S+", r"\1"),  # working says more than its result
    (r"(?<=[a-z])(?:\*\*|\^)(?=[a-z])", "*"),  # the star of Fc*, and then a times sign
    (r"\bnegative (?=\d)", "-"),
)
_NUMBER = r"\d+\.?\d*|\.\d+"


class Expression(NamedTuple):
    text: str
    readings: Sequence[str] = ()  # in the calculator's terms, with Q1 for the first of the ids
    ids: Sequence[str] = ()
    taken_as: Sequence[tuple[str, str]] = ()  # a symbol as typed, and the one that it must mean
    unit: str = ""

    @property
    def is_a_size(self) -> bool:
        return "x" in self.text and not self.readings

    def results(self, values: Values) -> Iterator[float]:
        known: dict[int | str, float | None] = {n: values[id] for n, id in enumerate(self.ids, 1)}
        for reading in self.readings:
            with suppress(Unreadable):
                yield read_quantity(reading, "", known).value


def _names(place: Place) -> dict[str, str]:
    """The id that each symbol stands for. E is E' and w is w(live), where those are nearer."""
    names: dict[str, str] = {}
    operands = [id for id in place.operands if id in place.symbols]
    for ids in (operands, place.symbols):
        spelled = {respell(place.symbols[id]).text: id for id in reversed([*ids])}
        bare = {re.sub(r"[ (].*|['*]|\d$", "", name): id for name, id in spelled.items()}
        primed = {re.sub(r"^f'(\w+)", r"f\1'", name): id for name, id in spelled.items()}
        names = bare | primed | spelled | names
    # A ratio such as le/d is one symbol only where it is an operand.
    whole = {name: id for name, id in names.items() if "/" not in name or id in operands}
    return {name: id for name, id in whole.items() if name and name[-1] != "*"}


def _parsed(place: Place, names: dict[str, str], text: str) -> Expression | None:
    if re.fullmatch(r"[\d.]+x[\d.]+" if place.step.kind is Kind.SIZE else A_SIZE, text):
        return Expression(text)
    names = dict(names)
    words = [word for word in re.findall(r"[a-z]{4,}", text) if word not in names]
    for word in words:  # as in: dead plus live
        if id := next(filter(None, map(place.id_of, exact_terms(word))), None):
            names[word] = id
    symbols = "|".join(map(re.escape, sorted(names, key=len, reverse=True)))
    pieces = re.findall(rf"sqrt|{_NUMBER}|{symbols}|.", text)
    typed = [piece for piece in pieces if piece in names]
    is_a_word = text.isalpha() and (len(text) > 2 or not words_of(text))
    if is_a_word or (typed and (len(pieces) == 1 or (text.isalnum() and exact_terms(text)))):
        return None
    ids = [*dict.fromkeys(names[name] for name in typed)]
    if text.isalpha() and not set(ids) <= set(place.operands):
        return None  # it is a short word, such as vs
    terms = " ".join(f"q{ids.index(names[p]) + 1}" if p in names else p for p in pieces)
    terms = re.sub(r"(?<=[\d)]) (?=[\dqs(])", "·", terms.replace(" x ", " * ")).replace(" ", "")
    below_the_line = re.sub(r"/((?:[\w.^]+·)+[\w.^]+)", r"/(\1)", terms)  # as in /384EI
    readings = [reading.replace("·", "*") for reading in dict.fromkeys([below_the_line, terms])]
    meant = {name: place.symbols[names[name]] for name in typed if name not in words}
    written = {name: own.replace(" ", "")[: len(name)] for name, own in meant.items()}
    written |= {name: own for name, own in meant.items() if len(name) == len(own.replace(" ", ""))}
    taken_as = [(written[name], own) for name, own in meant.items() if written[name] != own]
    found = Expression("".join(written.get(p, p) for p in pieces), readings, ids, taken_as)
    return found if [*found.results(place.solution.values)] else None


def expressions_in(place: Place, sentence: str) -> tuple[list[Expression], str]:
    """Part a sentence into its expressions and the rest of its words."""
    text, names = respell(sentence).text, _names(place)
    for name in [name for name in names if " " in name]:  # as in M max
        names[name.replace(" ", "")] = names.pop(name)
        text = re.sub(rf"\b{re.escape(name)}\b", name.replace(" ", ""), text)
    if place.step.kind is Kind.SIZE:
        text = re.sub(r"(?<=\d) x (?=\d)", "x", text)
    for pattern, written in _SPOKEN:
        text = re.sub(pattern, written, text)
    found: list[Expression] = []
    rest: list[str] = []
    follows_a_number = False
    for word in text.replace("=", " ").split():
        bare, unit = re.findall(r"^(.*?)((?<=\d)(?:ps[if]|plf|in|ft|lbs?|%))?$", word)[0]
        is_a_unit = (read := unit_at(word, 0)) and read[1] == len(word) and word != "in"
        if follows_a_number and is_a_unit:
            found[-1] = found[-1]._replace(unit=f"{found[-1].unit} {word}".lstrip())
        elif expression := _parsed(place, names, bare):
            found.append(expression._replace(unit=unit))
            follows_a_number = not expression.ids
        else:
            rest.append(word)
            follows_a_number = False
    return [*{one.text: one for one in found}.values()], " ".join(rest)

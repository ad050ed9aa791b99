"""Cutting an entry into numbers, units and operators."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from tutor.entry.numerals import Numeral, Unreadable, numeral_at
from tutor.entry.places import Place, Placed
from tutor.entry.units import Unit, unit_at
from tutor.text import quoted

_OPERATOR = r"sqrt|[-+*/^()\[\]{}]|x(?![a-rt-z])"
_OPERATOR_SPELLINGS = str.maketrans("[]{}x", "()()*")
_REFERENCE = r"q ?(\d+)"
_BRACKETED_UNIT = r"(?<=[\d)]) ?[(\[]([a-pr-z][^()\[\]]*)[)\]]$"
_FOOT, _INCH = Unit(12, (0, 1)), Unit(1, (0, 1))


class Answer(NamedTuple):
    """An earlier question, standing for its value."""

    question: int
    value: float


class Token(NamedTuple):
    what: Numeral | Answer | Unit | str
    place: Place


def tokens_of(entry: Placed, answered: Mapping[int, float]) -> list[Token]:
    """`answered` holds the values that Q1, Q2 and so on stand for."""
    entry = entry.sub(_BRACKETED_UNIT, lambda unit: unit[0] if "sqrt" in unit[1] else f" {unit[1]}")
    tokens: list[Token] = []
    at = 0
    while at < len(entry.text):
        if entry.text[at] == " ":
            at += 1
            continue
        before = tokens[-1].what if tokens else None
        after_value = isinstance(before, Numeral | Answer) or before == ")"
        what, end = _token_at(entry.text, at, after_value, answered)
        tokens.append(Token(what, entry.place(at, end)))
        at = end
    return _join_feet_and_inches(tokens)


def _token_at(
    text: str, at: int, after_value: bool, answered: Mapping[int, float]
) -> tuple[Numeral | Answer | Unit | str, int]:
    if reference := re.compile(_REFERENCE).match(text, at):
        number = int(reference[1])
        if number not in answered:
            raise Unreadable(f"Q{number} has no answer yet, so it can't be used here.")
        return Answer(number, answered[number]), reference.end()
    if found := numeral_at(text, at) or (unit_at(text, at) if after_value else None):
        return found
    if operator := re.compile(_OPERATOR).match(text, at):
        return operator[0].translate(_OPERATOR_SPELLINGS), operator.end()
    word = re.match(r"[^\W\d]+|.", text[at:])
    raise Unreadable(f"{quoted(word[0] if word else text)} is not a number or a unit.")


def _join_feet_and_inches(tokens: list[Token]) -> list[Token]:
    """15'-6" is one length, not a subtraction."""
    whats = [token.what for token in tokens]
    for at, feet in enumerate(whats):
        if not isinstance(feet, Numeral) or whats[at + 1 : at + 2] != [_FOOT]:
            continue
        start = at + 3 if whats[at + 2 : at + 3] == ["-"] else at + 2
        match whats[start:]:
            case [Numeral() as top, "/", Numeral() as bottom, unit, *_] if bottom.value:
                inches, end = top.value / bottom.value, start + 4
            case [Numeral() as whole, unit, *_]:
                inches, end = whole.value, start + 2
            case [Numeral() as whole]:
                inches, unit, end = whole.value, _INCH, start + 1
            case _:
                continue
        if unit == _INCH:
            place = tokens[at].place[0], tokens[end - 1].place[1]
            length = [Token(Numeral(12 * feet.value + inches), place), Token(_INCH, place)]
            return [*tokens[:at], *length, *_join_feet_and_inches(tokens[end:])]
    return tokens

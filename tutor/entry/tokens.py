"""Cutting an entry into numbers, units and operators."""

import re
from collections.abc import Mapping

from tutor.entry.numerals import Numeral, Unreadable, numeral_at
from tutor.entry.units import Unit, unit_at
from tutor.text import quoted

Token = Numeral | Unit | str

_OPERATOR = r"sqrt|[-+*/^()\[\]{}]|x(?![a-rt-z])"
_OPERATOR_SPELLINGS = str.maketrans("[]{}x", "()()*")
_REFERENCE = r"q ?(\d+)"
_BRACKETED_UNIT = r"(?<=[\d)]) ?[(\[]([a-pr-z][^()\[\]]*)[)\]]$"
_FOOT, _INCH = Unit(12, (0, 1)), Unit(1, (0, 1))


def tokens_of(text: str, answered: Mapping[int, float]) -> list[Token]:
    """`answered` holds the values that Q1, Q2 and so on stand for."""
    if not (bracketed := re.search(_BRACKETED_UNIT, text)) or "sqrt" in bracketed[1]:
        return _cut(text, answered)
    return _cut(f"{text[: bracketed.start()]} {bracketed[1]}", answered)


def _cut(text: str, answered: Mapping[int, float]) -> list[Token]:
    tokens: list[Token] = []
    at = 0
    while at < len(text):
        after_value = bool(tokens) and (isinstance(tokens[-1], Numeral) or tokens[-1] == ")")
        if text[at] == " ":
            at += 1
        elif reference := re.compile(_REFERENCE).match(text, at):
            number = int(reference[1])
            if number not in answered:
                raise Unreadable(f"Q{number} has no answer yet, so it can't be used here.")
            tokens += ["(", Numeral(answered[number]), ")"]
            at = reference.end()
        elif numeral := numeral_at(text, at):
            tokens.append(numeral[0])
            at = numeral[1]
        elif after_value and (unit := unit_at(text, at)):
            tokens.append(unit[0])
            at = unit[1]
        elif operator := re.compile(_OPERATOR).match(text, at):
            tokens.append(operator[0].translate(_OPERATOR_SPELLINGS))
            at = operator.end()
        else:
            word = re.match(r"[^\W\d]+|.", text[at:])
            raise Unreadable(f"{quoted(word[0] if word else text)} is not a number or a unit.")
    return _join_feet_and_inches(tokens)


def _join_feet_and_inches(tokens: list[Token]) -> list[Token]:
    """15'-6" is one length, not a subtraction."""
    for at, feet in enumerate(tokens):
        if not isinstance(feet, Numeral) or tokens[at + 1 : at + 2] != [_FOOT]:
            continue
        start = at + 3 if tokens[at + 2 : at + 3] == ["-"] else at + 2
        match tokens[start:]:
            case [Numeral() as top, "/", Numeral() as bottom, unit, *rest] if bottom.value:
                inches = top.value / bottom.value
            case [Numeral() as whole, unit, *rest]:
                inches = whole.value
            case [Numeral() as whole]:
                inches, unit, rest = whole.value, _INCH, []
            case _:
                continue
        if unit == _INCH:
            length = Numeral(12 * feet.value + inches)
            return [*tokens[:at], length, _INCH, *_join_feet_and_inches(rest)]
    return tokens

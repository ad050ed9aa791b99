"""Cutting an entry into numbers, units, operators and the sheet's symbols, such as F'b."""

import re
from collections.abc import Iterator, Mapping
from functools import cache
from typing import NamedTuple

from tutor.engine.entry.numerals import Numeral, Unreadable, numeral_at
from tutor.engine.entry.spelling import Place, Spelled, respell
from tutor.engine.entry.units import Unit, unit_at
from tutor.refusal import listing
from tutor.text import quoted

_OPERATOR = r"sqrt|[-+*/^()\[\]{}]|x(?![a-rt-z])|(?<=[\d)] )x|(?<=[\d)])x"
_OPERATOR_SPELLINGS = str.maketrans("[]{}x", "()()*")
_REFERENCE = r"q ?(\d+)"
_BRACKETED_UNIT = r"(?<=[\d)]) ?[(\[]([a-pr-z][^()\[\]]*)[)\]]$"
_FOOT, _INCH = Unit(12, (0, 1)), Unit(1, (0, 1))


# Answers by their question's number, and values by their symbol. An open symbol has None.
Known = Mapping[int | str, float | None]


class Named(NamedTuple):
    """An earlier question or a symbol, standing for its value."""

    name: str
    value: float


class Symbol(NamedTuple):
    name: str
    end: int
    is_exact: bool  # in its capitals, which tell Fb from fb


class Token(NamedTuple):
    what: Numeral | Named | Unit | str
    place: Place


def tokens_of(entry: Spelled, known: Known) -> list[Token]:
    entry = entry.sub(_BRACKETED_UNIT, _without_brackets)
    tokens: list[Token] = []
    at = 0
    while at < len(entry.text):
        if entry.text[at] == " ":
            at += 1
            continue
        before = tokens[-1].what if tokens else None
        after_value = isinstance(before, Numeral | Named) or before == ")"
        what, end = _token_at(entry, at, after_value, known)
        if what == "^" and isinstance(before, Named) and before.name.endswith("*"):
            what = "*" if entry.as_typed(at, end) == "**" else what
        tokens.append(Token(what, entry.place(at, end)))
        at = end
    return _join_feet_and_inches(tokens)


def _without_brackets(found: re.Match[str]) -> str:
    """Drop the parentheses around a unit, as in 875 (psi), but not those of 2(wL)."""
    unit = unit_at(found[1], 0)
    return f" {found[1]}" if unit and unit[1] == len(found[1].rstrip()) else found[0]


def _token_at(
    entry: Spelled, at: int, after_value: bool, known: Known
) -> tuple[Numeral | Named | Unit | str, int]:
    text = entry.text
    if reference := re.compile(_REFERENCE).match(text, at):
        number = int(reference[1])
        if (value := known.get(number)) is None:
            raise Unreadable(f"Q{number} has no answer yet, so it can't be used here.")
        return Named(f"Q{number}", value), reference.end()
    if numeral := numeral_at(text, at):
        return numeral
    unit = unit_at(text, at) if after_value else None
    operator = re.compile(_OPERATOR).match(text, at)
    symbol = None if operator else _symbol_at(entry, at, known)
    # The tension stress is spelled as feet are, and straight after a value that means feet.
    if unit and not (symbol and symbol.is_exact and symbol.name != "ft"):
        return unit
    if symbol:
        if (value := known[symbol.name]) is None:
            raise Unreadable(f"{symbol.name} is not settled yet, so it can't be used here.")
        return Named(symbol.name, value), symbol.end
    if operator:
        return operator[0].translate(_OPERATOR_SPELLINGS), operator.end()
    word = re.match(r"[^\W\d]+|.", text[at:])
    typed = entry.as_typed(at, at + len(word[0])) if word else text
    raise Unreadable(f"{quoted(typed)} is not a number, a unit or a symbol of this sheet.")


def _join_feet_and_inches(tokens: list[Token]) -> list[Token]:
    """Read 15'-6" as one length, and not as a subtraction."""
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


@cache
def _pattern(name: str) -> re.Pattern[str]:
    spelled = respell(name).text
    forms = [spelled, re.sub(r"^f'(\w+)", r"f\1'", spelled)]  # F'b, and Fb'
    pattern = "|".join(re.escape(form).replace(r"\ ", " ?") for form in forms)
    # The star of Fc* is a times sign if a value follows it. Fc**Cp has been respelled as a power.
    return re.compile(pattern.replace(r"\*", r"(?:\*(?= ?(?:[-+*/^)x]|$))|(?=\^))"))


def _letters(text: str) -> str:
    return re.sub(r"[^A-Za-z]", "", text)


def _starting_at(entry: Spelled, at: int, known: Known) -> Iterator[Symbol]:
    for name in known:
        if isinstance(name, str) and (found := _pattern(name).match(entry.text, at)):
            end = found.end()
            lacks_its_star = name.endswith("*") and not found[0].endswith("*")
            if not lacks_its_star or entry.as_typed(end, end + 1) == "**":
                yield Symbol(name, end, _letters(entry.as_typed(at, end)) == _letters(name))


def _ends_a_word(entry: Spelled, at: int, known: Known) -> bool:
    """Whether the word ends here, or goes on in symbols with their own capitals, as wL does."""
    if not re.match(r"[a-wyz']|x[a-z]", entry.text[at : at + 2]):
        return True
    following = (s for s in _starting_at(entry, at, known) if s.is_exact)
    longest = max(following, key=lambda symbol: symbol.end, default=None)
    return longest is not None and _ends_a_word(entry, longest.end, known)


def _symbol_at(entry: Spelled, at: int, known: Known) -> Symbol | None:
    """Find the longest symbol that starts here."""
    found = [
        symbol
        for symbol in _starting_at(entry, at, known)
        if not entry.text[symbol.end : symbol.end + 1].isalpha()
        or (symbol.is_exact and _ends_a_word(entry, symbol.end, known))
    ]
    if not found:
        return None
    best = max(found, key=lambda symbol: (symbol.end, symbol.is_exact, len(symbol.name)))
    alike = [symbol.name for symbol in found if symbol.end == best.end]
    if alike[1:] and not best.is_exact:
        raise Unreadable(f"Capitals matter here: type {listing(alike, 'or')}.")
    return best

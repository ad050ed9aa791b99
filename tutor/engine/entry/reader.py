"""Reading an entry as a quantity, a lumber size, or pass or fail."""

import math
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from tutor.engine.entry.calculator import (
    Binary,
    Node,
    Number,
    Unary,
    calculate,
    nodes_in,
    parse,
)
from tutor.engine.entry.numerals import RULER_DENOMINATORS, THREE_FIGURES, Numeral, Unreadable
from tutor.engine.entry.spelling import Spelled, respell
from tutor.engine.entry.tokens import Known, tokens_of
from tutor.engine.entry.units import DIMENSION_NAMES, PLAIN, Unit, unit_named
from tutor.figures import figure
from tutor.text import quoted

MAX_LENGTH = 200  # characters: room for any working, and a bound on the time to read it
_A_SYMBOL_IS = r"^(?!wh|how)[a-z][\w'*]{0,3} is "  # as in: Cb is 1.107
_FEWEST_IN_A_LIST, _MOST_COMMAS = 3, 8
_LEAST_SIDE = 1.5  # inches: no size is shallower
_SIDE = r"\d{1,2}(?!\d)[^+*^()]*"  # so 875*1.15 is arithmetic, and no size
_BETWEEN_CELLS = r"[\t\n\r\v\f\x85\u2028\u2029;|]|(?<=\d) {2,}(?=[\d.])"
# A grouped number of this size, such as a modulus, ends in zeros; two table values seldom do.
_TWO_OR_ONE = r"\s*(\d{3}) (\d{3})(?<!00)\s*"

_PASS = r"1(\.0*)?|y|yes|p|pass(es|ed)?|ok(ay)?|true|t|good|adequate|works|✓|✔"
_FAIL = (
    r"0(\.0*)?|n|no|f|fail(s|ed|ure)?|false|ng|n\.g|no good|inadequate|✗|✘"
    r"|(no|not|does not|doesn't|doesnt) (pass|ok|okay|good|work|adequate)"
)


class Reading(NamedTuple):
    """A value in the sheet's unit, and what is known of how it was written."""

    value: float
    last_place: float = 0  # worth of the last figure typed; 0 for arithmetic
    figures: int = 0
    unconverted: float | None = None  # the bare number, when its unit was converted
    tree: Node | None = None  # without a unit that stands for the whole entry

    @property
    def is_working(self) -> bool:
        """Whether it was typed as arithmetic."""
        return any(
            isinstance(node, Binary) or (isinstance(node, Unary) and node.sign == "sqrt")
            for node in nodes_in(self.tree)
        )

    @property
    def numbers(self) -> list[float]:
        """The numbers in its arithmetic. A bare value has none."""
        nodes = nodes_in(self.tree) if self.is_working else []
        return [node.numeral.value for node in nodes if isinstance(node, Number)]

    @property
    def fractions(self) -> Iterator[tuple[float, float]]:
        """The pairs of those that may be one fraction of an inch, as 13 and 16 in 3*13/16."""
        nodes = nodes_in(self.tree)
        for run in zip(nodes, nodes[1:], nodes[2:], strict=False):
            match run:
                case Number(_, Numeral(top)), Binary(_, "/"), Number(_, Numeral(bottom)):
                    if top < bottom and bottom in RULER_DENOMINATORS:
                        yield top, bottom

    @property
    def is_rough(self) -> bool:
        """Whether it is a bare number of one or two figures."""
        return 0 < self.figures < 3


def read_quantity(text: str, unit: str, known: Known | None = None) -> Reading:
    reading = _quantity(_value_part(text), unit, known or {})
    before, equals, _ = text.rstrip("= ;").rpartition("=")
    if equals and not reading.is_working:
        with suppress(Unreadable):
            working = _quantity(_value_part(before), unit, known or {})
            agrees = math.isclose(working.value, reading.value, rel_tol=THREE_FIGURES)
            if working.is_working and agrees:
                return reading._replace(tree=working.tree)  # as in 42*15/8 = 78.75
    return reading


def read_size(text: str, thickness: float, known: Known | None = None) -> Reading:
    """Read the depth of a size given as 8 or as 2x8."""
    entry = _value_part(text).without("^a |nominal").without(r"^ +| +$")
    sides = re.split(r"x|by|\*", entry.text)
    if len(sides) != 2 or not all(re.fullmatch(_SIDE, side.strip(" -")) for side in sides):
        reading = _quantity(entry, "in", known or {})
        if reading.value < _LEAST_SIDE or reading.value * 8 % 1:  # wood is cut to eighths
            raise Unreadable(f"{figure(reading.value)} is not a size.")
        return reading
    thin, deep = sorted(_quantity(Spelled(side.strip(" -")), "in", {}).value for side in sides)
    if thin not in (thickness, thickness - 0.5):
        raise Unreadable(f"This member is {thickness:g} in thick.")
    return Reading(deep)


def read_pick(text: str, options: Sequence[str]) -> Reading:
    """Read an option by its number, or by its name, whose terms may come in any order."""

    def terms(name: str) -> list[str]:
        return sorted(re.sub(r"[\s()*×x]|(?<![\d.])0(?=\.)", "", name.lower()).split("+"))

    typed = text[: MAX_LENGTH + 1].rpartition("=")[2].strip()
    for number, option in enumerate(options, 1):
        by_number = re.fullmatch(rf"(?:#|no\.? ?)?\(?{number}(?:\.0*)?\)?( .*)?", typed.lower())
        if terms(by_number[1] or option if by_number else typed) == terms(option):
            return Reading(float(number))
    raise Unreadable("That is not one of those listed.")


def read_pass_or_fail(text: str) -> Reading:
    """Read 1 for pass and 0 for fail. "0 (fail)" says it twice, and must agree with itself."""
    text = _value_part(text).text.removeprefix("it ").rstrip(".!")
    for parts in ([text], re.findall(r"[\w.']+", text.replace(" it ", " "))):
        for value, words in ((1.0, _PASS), (0.0, _FAIL)):
            if parts and all(re.fullmatch(words, part) for part in parts):
                return Reading(value)
    raise Unreadable("That is neither pass nor fail.")


def _cells_of(text: str) -> list[str]:
    return [cell.strip() for cell in re.split(_BETWEEN_CELLS, text) if cell.strip()]


def _values_in(text: str) -> list[str]:
    # A label such as L1 or Q5 has a digit, but is no value.
    return [cell for cell in _cells_of(text) if re.search(r"(?<![^\W_])\d", cell)]


def holds_a_list(pasted: str) -> bool:
    """Whether a paste is the answers to several questions, and not the working for one."""
    parts = re.split(r"(?<=\S), +(?=\S)|(?<=\S) +(?=[Qq#]?\d+[.):] )", pasted[: 50 * MAX_LENGTH])
    values = [value for part in parts for value in _values_in(part)]
    is_working = sum("=" in value for value in values) > 1 and len(values) < 2 * _FEWEST_IN_A_LIST
    return (len(values) >= _FEWEST_IN_A_LIST and not is_working) or pasted.count(",") > _MOST_COMMAS


def on_one_line(pasted: str) -> str:
    """Join pasted lines for a one-line field, keeping separate values apart."""
    between = "; " if _values_in(pasted)[1:] else " "
    return between.join(" ".join(cell.split()) for cell in _cells_of(pasted))


def refuse_several(text: str) -> None:
    """Tell several values, such as a spreadsheet's cells, from one number with spaces in it."""
    if len(values := _values_in(text)) > 1:
        raise Unreadable(
            f"That is {len(values)} values, starting with {quoted(values[0])} and "
            f"{quoted(values[1])}. Enter one."
        )
    if doubt := re.fullmatch(_TWO_OR_ONE, text):
        raise Unreadable(
            f"That may be two values, {doubt[1]} and {doubt[2]}. If it is one, leave out the space."
        )


def _value_part(text: str) -> Spelled:
    """Strip a label, or working that leads up to the last equals sign."""
    if len(text) > MAX_LENGTH:
        raise Unreadable(f"That is longer than {MAX_LENGTH} characters.")
    refuse_several(text)
    entry = respell(text).without("[= ;]+$").without("^.*=")
    entry = entry.without(rf"^[^\W\d][^:]*:|{_A_SYMBOL_IS}").without("^ +| +$")
    if entry.text in ("n/a", "na", "none"):
        raise Unreadable("This needs a value. A factor that has no effect is 1.0.")
    if not entry.text:
        raise Unreadable("Nothing was entered.")
    return entry


def _quantity(entry: Spelled, unit: str, known: Known) -> Reading:
    if unit == "psi":
        entry = entry.sub(r"(?<=\d) ?([km])( psi)?$", r" \1si")  # 1.4M is not in meters
    tokens, wanted = tokens_of(entry, known), unit_named(unit)
    whats = [token.what for token in tokens]
    measures = [what for what in whats if isinstance(what, Unit) and what.dimension != PLAIN]
    last = whats[-1] if whats else None
    if isinstance(last, Unit) and (measures == [last] or _lone_numeral(whats[:-1])):
        # A lone unit at the end belongs to the whole entry: 1/2 in, 7 + 35 psf.
        whats, tree = whats[:-1], parse(tokens[:-1])
        number, typed = calculate(tree).size, last
    else:
        result = calculate(tree := parse(tokens))
        number = result.size / wanted.size if measures else result.size
        typed = Unit(wanted.size, result.dimension) if measures else wanted
    if typed.dimension != wanted.dimension:
        other = "another kind of quantity"
        has, needs = (DIMENSION_NAMES.get(each.dimension, other) for each in (typed, wanted))
        raise Unreadable(f"That is {has}, not {needs}.")
    scale = typed.size / wanted.size
    value = float(f"{number * scale:.14g}") + 0.0  # sheds conversion dust, and the sign of -0
    unconverted = None if typed == wanted else number
    only = _lone_numeral(whats) or Numeral(number)
    return Reading(value, only.last_place * scale, only.figures, unconverted, tree)


def _lone_numeral(whats: Sequence[object]) -> Numeral | None:
    match whats:
        case [Numeral() as only] | ["-" | "+", Numeral() as only]:
            return only
    return None

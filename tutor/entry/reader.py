"""Reading an entry as a quantity, a lumber size, or pass or fail."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from tutor.entry.calculator import calculate
from tutor.entry.cells import refuse_several
from tutor.entry.numerals import Numeral, Unreadable
from tutor.entry.spelling import respell
from tutor.entry.tokens import tokens_of
from tutor.entry.units import PLAIN, Unit, measure, unit_named

MAX_LENGTH = 200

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

    @property
    def is_rough(self) -> bool:
        """Whether it is a bare number of one or two figures."""
        return 0 < self.figures < 3


def read_quantity(text: str, unit: str, answered: Mapping[int, float] | None = None) -> Reading:
    return _quantity(_value_part(text), unit, answered or {})


def read_size(text: str, thickness: int, answered: Mapping[int, float] | None = None) -> Reading:
    """The depth of a size given as 8 or as 2x8."""
    text = _value_part(text).removeprefix("a ").replace("nominal", "").strip()
    sides = re.split(r"x|by|\*", text)
    if len(sides) != 2:
        return _quantity(text, "in", answered or {})
    thin, deep = sorted(_quantity(side.strip(" -"), "in", {}).value for side in sides)
    if thin not in (thickness, thickness - 0.5):
        raise Unreadable(f"This member is {thickness} in thick.")
    return Reading(deep)


def read_pass_or_fail(text: str) -> Reading:
    """1 for pass and 0 for fail. "0 (fail)" says it twice, and must agree with itself."""
    text = _value_part(text).removeprefix("it ").rstrip(".!")
    for parts in ([text], re.findall(r"[\w.']+", text)):
        for value, words in ((1.0, _PASS), (0.0, _FAIL)):
            if parts and all(re.fullmatch(words, part) for part in parts):
                return Reading(value)
    raise Unreadable("That is neither pass nor fail.")


def _value_part(text: str) -> str:
    """The entry without a label ("Fb =") or working that leads up to its last equals sign."""
    if len(text) > MAX_LENGTH:
        raise Unreadable(f"That is longer than {MAX_LENGTH} characters.")
    refuse_several(text)
    text = respell(text).rstrip("= ;").rpartition("=")[2]
    text = re.sub(r"^[^\W\d][^:]*:", "", text).strip()
    if text in ("n/a", "na", "none"):
        raise Unreadable("This needs a value. A factor that has no effect is 1.0.")
    if not text:
        raise Unreadable("Nothing was entered.")
    return text


def _quantity(text: str, unit: str, answered: Mapping[int, float]) -> Reading:
    if unit == "psi":
        text = re.sub(r"(?<=\d) ?([km])( psi)?$", r" \1si", text)  # 1.4M is not in metres
    tokens, wanted = tokens_of(text, answered), unit_named(unit)
    units = [token for token in tokens if isinstance(token, Unit)]
    measures = [found for found in units if found.dimension != PLAIN]
    last = tokens[-1] if tokens else None
    signed_number = len(tokens) == 2 or (len(tokens) == 3 and tokens[0] in ("-", "+"))
    if isinstance(last, Unit) and (measures == [last] or signed_number):
        # A lone unit at the end belongs to the whole entry: 1/2 in, 7 + 35 psf.
        tokens = tokens[:-1]
        number, typed = calculate(tokens).size, last
    elif measures:
        result = calculate(tokens)
        number, typed = result.size / wanted.size, Unit(wanted.size, result.dimension)
    else:
        number, typed = calculate(tokens).size, wanted
    if typed.dimension != wanted.dimension:
        raise Unreadable(f"That is {measure(typed.dimension)}, not {measure(wanted.dimension)}.")
    scale = typed.size / wanted.size
    value = float(f"{number * scale:.14g}") + 0.0  # sheds conversion dust, and the sign of -0
    unconverted = None if typed == wanted else number
    match tokens:
        case [Numeral() as only] | ["-" | "+", Numeral() as only]:
            return Reading(value, only.last_place * scale, only.figures, unconverted)
    return Reading(value, unconverted=unconverted)

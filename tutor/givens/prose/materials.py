"""Glulam in prose, design values that a problem states, and what the tutor doesn't cover."""

import re

from tutor.givens.prose.findings import Findings
from tutor.givens.prose.quantities import value_of
from tutor.lessons import not_covered
from tutor.nds.materials import GIVEN_KEYS
from tutor.refusal import Refusal

_CLASS = r"\d\dF[ -]?(?:\d\.\dE|V\d{1,2})(?: (?:DF/DF|SP/SP))?"
_SIDE = r"\d{1,2}(?:\.\d+|[ -]\d/\d)?"
_INCH = r"(?: ?(?:\"|in\b\.?|inch(?:es)?))?"
_ACTUAL_SIZE = rf"({_SIDE}){_INCH}(?: wide)? ?(?:x|by|(?<=wide )and) ?({_SIDE}){_INCH}"
_OF_NO_CLASS = r"(?<=[\d.\"] )glulam|glulam(?=(?: beam| girder)?,? \d[\d./ -]*(?:x|in\b))"
_SIDES_BY_LETTER = rf"b ?= ?({_SIDE}){_INCH}\W+(?:and )?d ?= ?({_SIDE}){_INCH}"
_WIDTH = (
    rf"({_SIDE})[ -]?(?:\"|in\b\.?|inch(?:es)?)[ -](?:in )?(?:wid(?:e|th)|thick\w*)|"
    rf"(?:(?:width|breadth)(?: of| is|:| to be| ?=) ?|(?-i:b) ?= ?)({_SIDE}){_INCH}"
)
_SYMBOLS = {
    "Fc_perp": r"F'?_?c'? ?[-_]?(?:⊥|perp\w*)",
    "Fb": r"F'?_?bx?'?|bending (?:stress|design value)",
    "Fv": r"F'?_?vx?'?|shear (?:stress|design value)",
    "Fc": r"F'?_?c'?",
    "Emin": r"E'?_?y?[ ,]?min'?",
    "E": r"(?<!\d)(?-i:E'?x?)|modulus of elasticity",
}
_AFTER = {"Fb": "bending|flexure", "Fv": "(?:horizontal )?shear", "E": "(?:the )?modulus"}
_IS = (
    r"(?: \([^()]{1,6}\))?(?: ?[=:] ?|(?: (?:of|is|an|may|must|not|to|exceed|allowable|limited))* )"
)
_NUMBER = (
    r"(?P<number>\d[\d,]*(?:\.\d+)?)"
    r"(?: ?(?:x|\*) ?10(?:\^|\*\*)?(?P<power>[36])|e(?P<e>[36])| (?P<million>million))?"
    r"(?: ?(?P<unit>psi|ksi))?"
)
_NO_FACTORS = (
    r"(?:no|ignore|neglect|without) (?:\w+ ){0,2}factors|"
    r"factors (?:have|are) already (?:been )?(?:applied|included)|"
    r"all (?:\w+ )?factors (?:are|as|equal(?: to)?|=) 1(?:\.0+)?"
)
_DENSITY = r"(\d\d(?:\.\d+)?) ?(?:pcf|lbs?/ft\^?3|(?:pounds|lbs?) per cu(?:bic|\.)? f(?:oo)?t)"
_CONTINUOUS = (
    r"continuous (?:over|across|beam|girder|span)|(?:three|four|3|4) supports|"
    r"(?:two|three|2|3)[ -]span(?= )|(?:two|three) (?:equal )?spans|propped|"
    r"(?:post|column|support) (?:under|beneath) (?:it at )?(?:its |the )?mid-?(?:span|dle)|"
    r"fixed at both ends"
)


def read_glulam(found: Findings) -> None:
    """It is read before the sawn sizes, whose sides would be rounded to nominal ones."""
    if named := found.first(_CLASS):
        found.take("glulam", named[0], named.span())
    elif (unnamed := found.first(_OF_NO_CLASS)) and not found.values:
        found.doubt("glulam", "Which class is the {}, such as 24F-1.8E?", unnamed.span())
    else:
        return
    sizes = [
        size
        for size in [*found.all(_ACTUAL_SIZE), *found.all(_SIDES_BY_LETTER)]
        if found.is_free(size.start())
    ]
    sizes = [size for size in sizes if value_of(size[2]) >= 5.5]
    sizes = [size for size in sizes if re.search(r"[./]", size[0].rstrip("."))] or sizes
    if sizes:
        sides = "x".join(f"{value_of(side):g}" for side in sizes[0].groups())
        found.take("size", sides, sizes[0].span())
    elif plies := found.first(r"laminations|lams|plies") if not found.first("how many") else None:
        found.doubt("size", "The problem gives its {}. What is its actual size?", plies.span())
    elif width := found.first(_WIDTH):
        found.take("thickness_in", value_of(width[1] or width[2]), width.span())


def _psi(said: re.Match[str]) -> float:
    power = 6 if said["million"] else int(said["power"] or said["e"] or 0)
    power += 3 * ((said["unit"] or "").lower() == "ksi")
    return float(float(said["number"].replace(",", "")) * 10**power)


def read_stated_values(found: Findings) -> list[str]:
    """Returns their keys."""
    before, are_allowable = set(found.values), []
    for value, symbol in _SYMBOLS.items():
        patterns = [f"(?P<symbol>{symbol}){_IS}{_NUMBER}"]
        if value in _AFTER:
            patterns.append(rf"{_NUMBER}(?<=si) (?:in |for )?(?P<symbol>{_AFTER[value]})")
        stated = (s for pattern in patterns for s in found.all(pattern) if found.is_free(s.start()))
        if said := next(stated, None):
            found.take(GIVEN_KEYS[value], _psi(said), said.span())
            allowable = found.first(
                "allowables?|permissible|(?<!un)adjusted", found.sentence(said.start())
            )
            if value[0] == "F" and (allowable or "'" in said["symbol"]):
                are_allowable.append((allowable or said).span())
    if density := found.first(_DENSITY):
        found.take("density_pcf", float(density[1]), density.span())
    if (ones := found.first(_NO_FACTORS)) or are_allowable:
        found.take("factors", "no", ones.span() if ones else are_allowable[0])
    return [key for key in found.values if key not in before]


def refuse_what_is_not_covered(found: Findings) -> None:
    def says(pattern: str) -> bool:
        return any(not found.is_denied(words.start()) for words in found.all(pattern))

    if says(_CONTINUOUS) and not says(r"simple|simply"):
        raise Refusal(not_covered.CONTINUOUS)
    if says("LRFD") and not says("ASD|allowable"):
        raise Refusal(not_covered.LRFD)
    sideways = found.quantities("plf") or says(r"beam-column|bending moment|eccentric\w*")
    if says("beam-column") or (says(r"axial\w*") and sideways):
        raise Refusal(not_covered.BEAM_COLUMN)

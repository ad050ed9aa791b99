"""A beam with point loads, a free end or loads in plf, in prose."""

from tutor.givens.prose.beam_bracing import read_bracing_in_figures, read_bracing_in_words
from tutor.givens.prose.beams import read_use
from tutor.givens.prose.findings import Findings
from tutor.givens.prose.load_list import read_load_list
from tutor.givens.prose.load_places import places_in
from tutor.givens.prose.spans import MEMBER, read_thickness
from tutor.givens.prose.supports import (
    doubt_unread_lengths,
    has_a_free_end,
    read_free_ends,
    read_span,
)

_OF_AN_AXIS = (
    r"axial\w*|concentric\w*|tall|(?-i:Ke?) ?=|(?:weak|strong)[ -](?:axis|direction)|buckl\w+|"
    r"both (?:axes|directions)|(?:post|column) is|pinned"
)
_OF_A_COLUMN = rf"{_OF_AN_AXIS}|height|high"
_PLACES = r"point load|pt\.? load|concentrated|from (?:the|its|their) (?:left|right)"
_IN_THE_MIDDLE = (
    r"mid-?\s?span|(?:cent(?:er|re)|middle) of (?:the|an?|each)|in the middle|nearer support|"
    r"third[ -]points?"
)
_PART_OF_IT = r"(?:left|right) half|half of the span|only the (?:first|last) \d+ ft"
_ON_A_BEAM = rf"{MEMBER}|hangs?|hung|hanging|arm|reach\w* out|between (?:\w+ )?(?:posts|columns)"
_OF_A_BEAM = (
    rf"{_PLACES}|spans?|spanning|simply|mid-?span|midway|bending|shear|flexure|moments?|"
    r"deflection|free end|tips?|overhang\w*|(?:left|right) (?:end|support)|on edge|supports \d"
)
_THE_BEAM = rf"(?:the |its )?(?:{MEMBER}|bm|member|timber|glulam|wood|arm|lumber)"
_OWN_WEIGHT = (
    rf"self[ -]?(?:weight|wt)|(?:own|its|their|negligible) (?:weight|wt)|weightless|"
    rf"{_THE_BEAM}s? weighs?(?! \d)|"
    rf"counts {_THE_BEAM}|{_THE_BEAM}(?:'s)? (?:weight|wt)|"
    rf"weight of {_THE_BEAM}|(?:includes|including|incl\.?|allowance for) {_THE_BEAM}(?! stab)|"
    rf"{_THE_BEAM}(?: itself)?(?: is)? included"
)
_LEFT_OUT = (
    r"neglect\w*|ignor\w+|disregard\w*|negligible|omit\w*|leav\w+ (?:\w+ )?out|left out|no|without|"
    r"bother|worry|forget|skip|weightless|includes|included|incl\.?|already|(?<=[a-z,(] )including|"
    r"(?<=\()including|covers|count(?:s|ed)|allowance|do(?: not|n't) (?:include|count|add)"
)
_ADDED = (
    r"add|plus|allow(?:ing)? for|account\w*|includ(?:e|ing)|consider\w*|count|as well|too|"
    r"in addition|remember|extra|estimate|not"
)
_NOT_IN_THE_LOAD = (
    r"(?<!do )not (?:\w+ )?includ\w+|(?<!do)n't include|exclud\w+|"
    r"(?:not|n't) (?:neglect|ignore|forget)|(?:must|should|to) be (?:included|added)"
)


def _count(found: Findings, pattern: str) -> int:
    return sum(1 for _ in found.all(pattern))


def is_about_any_span(found: Findings) -> bool:
    in_psf, is_a_beam = found.quantities("psf"), _count(found, _OF_A_BEAM)
    first = found.first(rf"(?<!between )(?<!on )(post|column|stud|pole)s?|{MEMBER}")
    is_a_column = _count(found, _OF_A_COLUMN) + bool(first and first[1])
    in_plf = [
        load
        for load in found.quantities("plf")
        if not (in_psf and found.first(_OWN_WEIGHT, found.clause(load.start)))
    ]
    has_no_pounds = not found.quantities("lb")
    is_unusual = has_a_free_end(found) or found.first(_PART_OF_IT)
    if in_plf or (is_unusual and (in_psf or (has_no_pounds and found.first("spans?|beam")))):
        return is_a_beam + 2 > is_a_column
    is_placed = any(
        found.first(f"{_PLACES}|{_IN_THE_MIDDLE}", found.sentence(load.start))
        for load in found.quantities("lb")
        if not in_psf or found.first("dead|live|snow", found.sentence(load.start))
    )
    if has_no_pounds or (in_psf and not (is_placed or found.first(_PLACES))):
        return False
    if not _count(found, _OF_AN_AXIS):
        is_a_beam += 2 * is_placed + (_count(found, _ON_A_BEAM) > 1)
    return is_a_beam + has_a_free_end(found) + bool(first and not first[1]) > is_a_column


def _read_own_weight(found: Findings) -> None:
    if words := found.first(_OWN_WEIGHT):
        start, end = found.clause(words.start())
        near = max(start, words.start() - 40), min(end, words.end() + 30)
        cue = found.first(_LEFT_OUT, near)
        is_left_out = cue and not found.first(_NOT_IN_THE_LOAD, near)
        is_stated = found.quantities("plf", within=(words.end(), words.end() + 12))
        if is_left_out or is_stated:
            found.take("self_weight", "no", words.span(), (cue or words).span())
        elif found.first(f"{_ADDED}|{_NOT_IN_THE_LOAD}", near) or found.first(
            "in addition to|as well as|along with|together with", (start, words.start())
        ):
            found.take("self_weight", "yes", words.span())
        else:
            found.doubt("self_weight", "The problem says {}. Is it to be added?", words.span())


def read_any_span(found: Findings) -> str:
    """Returns the lesson."""
    read_thickness(found)
    read_free_ends(found)
    places = places_in(found)
    read_bracing_in_figures(found)
    read_span(found)
    _read_own_weight(found)
    read_load_list(found, places)
    read_bracing_in_words(found)
    doubt_unread_lengths(found)
    read_use(found)
    if alone := found.first(r"(?:not|non)[ -]?repetitive"):
        found.take("repetitive", "no", alone.span())
    elif shared := found.first(r"repetitive[ -]member factor applies|are repetitive"):
        found.take("repetitive", "yes", shared.span())
    if "size" in found.values:
        found.values.pop("thickness_in", None)
    return "span"

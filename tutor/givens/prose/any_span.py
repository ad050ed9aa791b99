"""A beam with point loads, an overhang or loads in plf, in prose: its supports and its lengths."""

import re

from tutor.givens.prose.beam_bracing import read_bracing_in_figures, read_bracing_in_words
from tutor.givens.prose.beams import read_use
from tutor.givens.prose.findings import Findings
from tutor.givens.prose.load_list import read_load_list
from tutor.givens.prose.load_places import places_in
from tutor.givens.prose.quantities import Quantity
from tutor.givens.prose.spans import MEMBER, read_lengths, read_thickness

_OVERHANGS = ("overhang_left_ft", "overhang_right_ft")
_OF_A_COLUMN = r"axial\w*|concentric\w*|tall|height|(?-i:Ke?) ?=|(?:weak|strong)[ -]axis"
_OVERHANG = (
    r"overhang\w*|overhung|cantilever\w*|(?:extend|project|continu|run|stick)\w*(?: on| out)?"
)
_BEFORE_ITS_LENGTH = (
    r"(?: (?:length|of|is|by|for|out|a|an|further|another|each|both|at|on|the|its|one|left|right|"
    r"ends?|sides?|supports?|walls?|posts?|columns?|past|beyond))*[ =:]+"
)
_ON_TWO_SUPPORTS = r"beyond|past|back[ -]?span|between|simply|overhang\w*|overhung|supports"
_OWN_WEIGHT = (
    r"self[ -]?weight|own weight|(?:beam|member|girder|joist)(?:'s)? (?:weight|wt)|"
    r"weight of the (?:beam|member|girder|joist|timber|glulam)"
)
_LEFT_OUT = (
    r"neglect\w*|ignor\w+|disregard\w*|negligible|omit\w*|leave out|no|without|"
    r"includes|including|included|incl\.?|already"
)
_NOT_IN_THE_LOAD = (
    r"not (?:\w+ )?includ\w+|n't include|exclud\w+|not (?:neglect|ignore)|must be|should be"
)


def is_about_any_span(found: Findings) -> bool:
    first = found.first(rf"(post|column|stud)s?|{MEMBER}")
    if found.first(_OF_A_COLUMN) and not (first and not first[1]):
        return False
    has_a_free_end = any(
        not found.is_denied(words.start()) for words in found.all(r"overhang\w*|cantilever\w*")
    )
    is_a_beam = found.first(r"spans?|spanning|simply|mid-?span") or (first and not first[1])
    in_plf = [
        load
        for load in found.quantities("plf")
        if not found.quantities("psf") or not found.first(_OWN_WEIGHT, found.clause(load.start))
    ]
    has_point_loads = found.quantities("lb") and (
        found.first(r"point|concentrated")
        or not (found.quantities("psf") or found.first(_OF_A_COLUMN))
    )
    is_a_post = bool(first and first[1]) and not found.first(r"spans?|spanning|mid-?span")
    return bool(in_plf or ((has_a_free_end or has_point_loads) and is_a_beam)) and not is_a_post


def _overhang_beside(found: Findings, words: re.Match[str]) -> Quantity | None:
    for length in found.quantities("ft", "in", within=found.sentence(words.start())):
        if length.end <= words.start():
            between = found.text[length.end : words.start()]
            if re.fullmatch(r"\.?[ -](?:(?:long|left|right)[ -])*", between):
                return length if words[0].lower().startswith(("over", "cant")) else None
        elif re.fullmatch(_BEFORE_ITS_LENGTH, found.text[words.end() : length.start], re.I):
            return length
    return None


def _read_overhangs(found: Findings) -> None:
    for words in found.all(_OVERHANG):
        if not (length := _overhang_beside(found, words)):
            continue
        lengths = [length]
        if more := found.follows(
            r"\.?[^.;\d]{0,30}\b(?:left|right)\b[^.;\d]{0,12} and (?:by )?", length.end
        ):
            lengths += found.quantities("ft", within=(more.end(), more.end() + 1))
        for own in lengths:
            _take_overhang(found, words, own)
    named = found.first(r"overhang\w*|overhung|cantilever\w*")
    if named and not found.is_denied(named.start()) and not any(map(found.number, _OVERHANGS)):
        found.doubt(_OVERHANGS[1], "The problem says {}. How long is it?", named.span())


def _take_overhang(found: Findings, words: re.Match[str], length: Quantity) -> None:
    """Its side is the one that is named nearest to it."""
    start, end = found.clause(length.start)
    around = max(start, min(words.start(), length.start) - 24), min(end, length.end + 44)
    named = found.all(r"left|right|each|both|either", around)
    side = min(named, key=lambda side: abs(side.start() - length.end), default=None)
    name = side[0].lower() if side else "right"
    for key in _OVERHANGS:
        if name in key or name not in ("left", "right"):
            spans = [words.span(), length.span, *([side.span()] if side else [])]
            found.take(key, length.value / 12, *spans, note="taken as the right" * (not side))


def _read_cantilever(found: Findings, words: re.Match[str]) -> None:
    found.take("support", "cantilever", words.span())
    if found.first(r"(?:fixed|built in|anchored) (?:\w+ ){0,2}right"):
        found.doubt("support", "The tutor draws a cantilever fixed at the left. Is it one?")
    for said in found.all(_OVERHANG):
        if found.lacks("span_ft") and (length := _overhang_beside(found, said)):
            found.take("span_ft", length.value / 12, said.span(), length.span)


def _read_span(found: Findings) -> None:
    """The length of a beam with an overhang is more than its span."""
    overhangs = sum(found.number(key) or 0 for key in _OVERHANGS)
    wholes = [
        length
        for length in found.quantities("ft")
        if found.follows(
            rf"\.?[ -](?:long|overall|in length|(?:\w+ ){{0,3}}(?:{MEMBER}))", length.end
        )
        or found.first(
            r"(?:overall|total) length(?: of| is| ?=)? $", (max(0, length.start - 20), length.start)
        )
    ]
    wholes = [
        length for length in wholes if not found.follows(r"\.?[ -](?:\w+[ -])?span", length.end)
    ]
    found.set_aside(*(length.span for length in wholes if overhangs))
    read_lengths(found)
    left = found.quantities("ft") if not overhangs else wholes
    if found.lacks("span_ft") and len(left) == 1:
        note = "less the overhang" if overhangs else "the only one that fits"
        found.take("span_ft", left[0].value / 12 - overhangs, left[0].span, note=note)


def _read_own_weight(found: Findings) -> None:
    if words := found.first(_OWN_WEIGHT):
        start, end = found.clause(words.start())
        near = max(start, words.start() - 40), min(end, words.end() + 30)
        is_left_out = found.first(_LEFT_OUT, near) and not found.first(_NOT_IN_THE_LOAD, near)
        is_stated = found.quantities("plf", within=(words.end(), words.end() + 12))
        found.take("self_weight", "no" if is_left_out or is_stated else "yes", words.span())


def read_any_span(found: Findings) -> str:
    """Returns the lesson."""
    read_thickness(found)
    cantilever = found.first(r"cantilever\w*")
    if cantilever and not found.first(_ON_TWO_SUPPORTS):
        _read_cantilever(found, cantilever)
    else:
        _read_overhangs(found)
    places = places_in(found)
    read_bracing_in_figures(found)
    _read_span(found)
    _read_own_weight(found)
    read_load_list(found, places)
    read_bracing_in_words(found)
    read_use(found)
    if "size" in found.values:
        found.values.pop("thickness_in", None)
    return "span"

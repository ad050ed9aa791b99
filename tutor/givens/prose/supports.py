"""How a span is held, in prose: a cantilever, or two supports and any overhangs."""

import math
import re

from tutor.givens.prose.findings import Findings
from tutor.givens.prose.quantities import Quantity
from tutor.givens.prose.spans import MEMBER, ON_CENTRE, read_lengths

_OVERHANGS = ("overhang_left_ft", "overhang_right_ft")
_A_FREE_END = (
    r"overhang\w*|overhung|o'hang|cantilever\w*|projection|cant\.|"
    r"(?:(?<=ft )|(?<=' )|(?<=left )|(?<=right ))(?-i:OH)"
)
_RUNS_ON = (
    rf"{_A_FREE_END}|(?:extend|project|continu)\w*(?: on| out)?|keeps going|carries on|"
    r"(?:stick|reach|jut|hang|run|pok)\w* (?:out|on)|"
    r"(?:stick|hang)\w* (?:over|past)(?= the| by| \d)"
    r"|(?:runs?|juts?|reach(?:es)?)(?=[^.;]{0,20}(?:past|beyond))"
)
_BEFORE_ITS_LENGTH = (
    r"(?:,? (?:[A-Z]{2}|to|length|of|is|by|for|out|a|an|further|another|additional|each|both|at|"
    r"on|the|its|one|left|right|hand|ends?|sides?|supports?|walls?|posts?|columns?|past|beyond))*"
    r"(?:,? \(?(?:left|right)\)?)?[ =:]+"
)
_AND_THE_OTHER = r"\.?[^.;\d]{0,30}\b(?:left|right)\b[^.;\d]{0,14}(?:,| and) (?:by )?"
_AND_ITS_OTHER_END = (
    r"\.?[^.;\d]{0,30}(?:,| and) (?:its|the) (left|right) (?:end |support |one )?(?:by )?(?=\d)"
)
_FIXED = (
    r"fixed(?![ -](?:equip|partition|seat|load|shel|machin|weight)\w*)|"
    r"built[ -](?:\w+ly )?in(?:to)?(?! \d)|embedded|anchored|clamped"
)
_ON_TWO_SUPPORTS = (
    r"beyond|past|back[ -]?span|between|simply|overhang\w*|overhung|supports (?:are|\d)|two"
)
_OF_ITS_WHOLE_LENGTH = (
    rf"\.?[ -](?:long|overall|in (?:overall |total )?length|(?:[a-z.#-]+ |No\. \d ){{0,5}}\d+ ?x|"
    rf"(?:\w+ ){{0,3}}(?:{MEMBER}|timber|glulam))"
)
_OF_A_PLACE = r"supports?|ends?|edge|tips?|beyond|past|f[au]rther|left|right"
_OF_A_HEIGHT = r"\.?[ -](?:high|tall|above|below|up\b|off the|elevation|ceiling)"
_SUPPORTS_AT = (
    r"(?:supports?|supported|posts|columns|walls) (?:are |stand |located )*at (?:x ?= ?)?"
)


def _length_beside(found: Findings, words: re.Match[str]) -> Quantity | None:
    if re.search(r"(?i)(?:double|single)[ -]$", found.text[: words.start()][-8:]):
        return None
    for length in found.quantities("ft", "in", within=found.sentence(words.start())):
        if length.end <= words.start():
            between = found.text[length.end : words.start()]
            is_a_noun = re.match(
                r"(?i)(?:overhangs?|o'hang|cantilever|cant\.|OH|projection)$", words[0]
            )
            if is_a_noun and re.fullmatch(r"\.?[ -](?:(?!span|and|with)[a-z]+[ -]){0,2}", between):
                return length
        elif re.fullmatch(_BEFORE_ITS_LENGTH, found.text[words.end() : length.start], re.I):
            return length
    return None


def has_a_free_end(found: Findings) -> bool:
    return any(
        not found.is_denied(words.start())
        and (re.match(_A_FREE_END, words[0], re.I) or _goes_past(found, words))
        for words in found.all(_RUNS_ON)
    )


def _goes_past(found: Findings, words: re.Match[str]) -> bool:
    length = _length_beside(found, words)
    return bool(
        length and found.follows(r"\.? (?:beyond|past|(?:on|to|at) (?:the|each) )", length.end)
    )


def _take_overhang(found: Findings, words: re.Match[str], length: Quantity) -> None:
    """Its side is the one that is named nearest to it."""
    start, end = found.clause(length.start)
    around = max(start, min(words.start(), length.start) - 12), min(end, length.end + 44)
    named = list(
        found.all(r"(?<!left to )right|left(?! to right)|(?:each|both|either)(?! has)", around)
    )
    last_length = max([0, *(span[1] for key in _OVERHANGS for span in found.spans_of(key))])
    named = [side for side in named if side.start() >= last_length] or named
    subject = found.first(r"(left|right)(?:[ -]hand)? end", (start, words.start()))
    next_length = next((q.start for q in found.quantities("ft") if q.start >= length.end), end)
    own = [side for side in named if side.start() < next_length]
    side = min(own, key=lambda side: abs(side.start() - length.end), default=None)
    if subject and not found.first("and|but|while|then|,", (subject.end(), words.start())):
        side = found.first("left|right", subject.span())  # as in: the left end extends 4 ft
    side = found.first("left|right", (max(words.end(), last_length), length.start)) or side
    comes_first = found.first("left to right", (start, end)) and found.first(
        "span", (length.end, end)
    )
    name = side[0].lower() if side else "left" if comes_first else "right"
    for key in _OVERHANGS:
        if name in key or name not in ("left", "right"):
            spans = [words.span(), length.span, *([side.span()] if side else [])]
            found.take(key, length.value / 12, *spans, note=f"taken as the {name}" * (not side))


def _read_overhangs(found: Findings) -> None:
    for words in found.all(_RUNS_ON):
        is_of_a_load = found.quantities("psf", "plf", within=(words.start() - 24, words.start()))
        is_named = re.match(_A_FREE_END, words[0], re.I)
        if (length := _length_beside(found, words)) and (is_named or not is_of_a_load):
            _take_overhang(found, words, length)
            more = found.follows(_AND_THE_OTHER, length.end)
            for other in (
                found.quantities("ft", within=(more.end(), more.end() + 1)) if more else ()
            ):
                _take_overhang(found, words, other)
            if end := found.follows(_AND_ITS_OTHER_END, length.end):
                for other in found.quantities("ft", within=(end.end(), end.end() + 1)):
                    key = f"overhang_{end[1].lower()}_ft"
                    found.take(key, other.value / 12, (end.start(1), other.end))
    named = found.first(rf"{_A_FREE_END}|free (?:end|edge)|tip(?! to)")
    if named and not found.is_denied(named.start()) and not any(map(found.number, _OVERHANGS)):
        found.doubt(_OVERHANGS[1], "The problem says {}. How long is the overhang?", named.span())


def _read_cantilever(found: Findings, words: re.Match[str]) -> None:
    found.take("support", "cantilever", words.span())
    if found.first(rf"(?:{_FIXED}) (?:(?!left)\w+ ){{0,4}}right"):
        found.doubt("support", "The tutor draws a cantilever fixed at the left. Is it one?")
    for said in found.all(_RUNS_ON):
        if found.lacks("span_ft") and (length := _length_beside(found, said)):
            found.take("span_ft", length.value / 12, said.span(), length.span)


def _wholes(found: Findings) -> list[Quantity]:
    """The lengths that are of the whole beam, and so more than its span if it overhangs."""
    return [
        length
        for length in found.quantities("ft")
        if not found.follows(r"\.?[ -](?:\w+[ -])?span|\.? (?:between|and|with|on)\b", length.end)
        if not re.search(r"(?i)\bspan\w*(?: of| is)? $", found.text[: length.start][-14:])
        if found.follows(_OF_ITS_WHOLE_LENGTH, length.end)
        or re.search(r"(?i)(?:overall|total) length(?: of| is| ?=)? $", found.text[: length.start])
    ]


def _read_supports_at(found: Findings) -> None:
    """As in: a beam 21 ft long has its supports at 5 ft and 21 ft."""
    wholes = _wholes(found)
    from_the_left = (
        r"supports (?:are |stand |located )*"
        r"(?=[\d.]+(?: ft)? and [\d.]+ ft from (?:its|the) left end)"
    )
    for words in found.all(rf"{_SUPPORTS_AT}(?=\d)|{from_the_left}") if wholes else ():
        ends = found.quantities("ft", "", within=(words.end(), words.end() + 24))[:2]
        if (
            ends[1:]
            and ends[1].measure
            and not found.follows(rf"\.? ?(?:{ON_CENTRE})", ends[1].end)
        ):
            left, right = (end.value / (12 if end.measure else 1) for end in ends)
            spans = words.span(), *(end.span for end in ends)
            found.take("span_ft", right - left, *spans)
            found.take(_OVERHANGS[0], left, *spans)
            found.take(_OVERHANGS[1], wholes[0].value / 12 - right, wholes[0].span, *spans)


def _read_a_support_at_the_end(found: Findings) -> None:
    """As in: a beam 19 ft long has supports at its left end and at 15 ft."""
    wholes = _wholes(found)
    words = found.first(
        rf"(?:{_SUPPORTS_AT}|pinned at )(?:its|the) left end and "
        r"(?:at (?:a point )?|(?:rests )?on a (?:roller|post|wall) (?:at )?)?(?:x ?= ?)?(?=\d)"
    )
    for at in found.quantities("ft", within=(words.end(), words.end() + 1)) if words else ():
        if words and wholes and not found.follows(r"\.? (?:in )?from (?:\w+ )?right", at.end):
            found.take("span_ft", at.value / 12, words.span(), at.span)
            found.take(_OVERHANGS[1], (wholes[0].value - at.value) / 12, wholes[0].span, at.span)


def _read_supports_from_the_ends(found: Findings) -> None:
    """As in: it is supported 3 ft from its left end and 5 ft from its right end."""
    for words in found.all(r"supported|supports (?:are|stand|sit)|(?:posts|supports), each"):
        for length in found.quantities(
            "ft", within=(words.end(), found.sentence(words.start())[1])
        ):
            end = found.follows(
                r"\.? (?:in )?from (?:its|the) (left|right) end|\.? (?:in )?from (each|an) end",
                length.end,
            )
            is_of_a_load = found.quantities("lb", "plf", "psf", within=(words.end(), length.start))
            for key in _OVERHANGS if end and not is_of_a_load and _wholes(found) else ():
                if end and (end[2] or end[1].lower() in key):
                    found.take(key, length.value / 12, (length.start, end.end()))


def read_free_ends(found: Findings) -> None:
    heights = (q for q in found.quantities("ft") if found.follows(_OF_A_HEIGHT, q.end))
    found.set_aside(*(height.span for height in heights))
    fixed = next((w for w in found.all(_FIXED) if not found.is_denied(w.start())), None)
    named = found.first(r"cantilever\w*")
    if not named and found.first(r"simply|simple span|between (?:\w+ )?(?:posts|columns|walls)"):
        fixed = None
    if held := fixed or (named if named and not found.first(_ON_TWO_SUPPORTS) else None):
        _read_cantilever(found, held)
    else:
        _read_supports_at(found)
        _read_a_support_at_the_end(found)
        _read_supports_from_the_ends(found)
        if found.lacks("span_ft"):
            _read_overhangs(found)


def read_span(found: Findings) -> None:
    overhangs, wholes = sum(found.number(key) or 0 for key in _OVERHANGS), _wholes(found)
    found.set_aside(*(length.span for length in wholes if overhangs))
    read_lengths(found, has_a_spacing=bool(found.quantities("psf")))
    left = wholes if overhangs and wholes else found.quantities("ft")
    if found.lacks("span_ft") and not overhangs and len(wholes) == 1:
        left = wholes
    if found.lacks("span_ft") and len({length.value for length in left}) == 1:
        taken_off = overhangs * (left is wholes)
        note = "less the overhang" if taken_off else "the only one that fits"
        found.take("span_ft", left[0].value / 12 - taken_off, left[0].span, note=note)


def _may_place_something(found: Findings, length: Quantity) -> bool:
    sentence = found.sentence(length.start)
    has_a_load = any(found.sentence(at) == sentence for at, _ in found.spans_of("load"))
    is_of_a_room = found.follows(r"\.?[ -](?:wide|by|x|square)\b", length.end)
    return has_a_load or bool(found.first(_OF_A_PLACE, sentence) and not is_of_a_room)


def doubt_unread_lengths(found: Findings) -> None:
    """One that is neither the span nor the whole length may place a load or a support."""
    parts = [found.number(key) or 0 for key in ("span_ft", *_OVERHANGS)]
    known = [*parts, sum(parts)]
    for whole in _wholes(found):
        if parts[0] and whole.value / 12 > sum(parts) + 0.01 and not any(parts[1:]):
            asked = "The beam is {}, which is more than its span. How far does it overhang?"
            for key in _OVERHANGS:
                found.doubt(key, asked, whole.span)
    for length in found.quantities("ft") if "load" in found.values else ():
        if any(math.isclose(length.value / 12, feet) for feet in [*known, 1]):  # or "each foot"
            found.page.use(*length.span)
        elif _may_place_something(found, length):
            asked = "The problem also has {}. Check the lengths, and type each load."
            found.doubt("load", asked, length.span)
            return

"""A span's loads in prose: each with its type and its place."""

import math
import re
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Any

from tutor.givens.prose.findings import Findings, Span
from tutor.givens.prose.load_places import Marks, Where
from tutor.givens.prose.quantities import Quantity

_TYPES = {
    "roof-live": r"roof[ -]live|(?-i:[Pw]?_?Lr|RLL?)",
    "construction": r"construction(?: live)?(?= load|\))",
    "snow": r"snow(?:load| \(?live)?|(?-i:[Pw]?_?SL?)",
    "dead": r"dead(?:load)?(?! cent)|(?<!considered )(?<!is )permanent|"
    r"(?<=roof )weighs|(?<=floor )weighs|(?-i:[Pw]?_?D\.?L?)|self[ -]?weight|own weight",
    "live": r"live(?:load)?|occupancy|(?-i:[Pw]?_?L\.?L|[Pw]_?L|(?<=\()L(?=\))|"
    r"L(?= ?[=:-]? ?[\d,.]+ ?(?:p[ls]f|lb|k|#))|(?:(?<=p[ls]f )|(?<=lb )|(?<=k ))L(?! ?=))",
    "total": r"total|combined",
}
_ANY_TYPE = "|".join(f"(?P<{name.replace('-', '_')}>{words})" for name, words in _TYPES.items())
_TOGETHER = r"dead (?:load )?(?:plus|and|\+) live|(?-i:DL? ?\+ ?LL?)"
_BEFORE_ITS_TYPE = r"\.? \(?(?:of |uniform\w* |distributed |point |concentrated |floor )*"
_OF_A_PART = (
    r"half(?! of which)|third of|quarter of|portion|part of|only|"
    r"from (?!(\w+) to \1)\w+(?: \w+){0,2} to(?! tip| end)"
)
_WEIGHS = r"(?: of the \w+)?(?: of| is| ?[=:]| \()? ?"
_FROM_THERE = (
    r"(?:from|beyond|past|up to) (?:there|that point|this point)|rest of the (?:span|beam)|"
    r"(?:for|on|over) the (?:rest|remainder)"
)
_NOT_COVERED = r"wind|seismic|earthquake|triangular|varies|varying|upward|uplift"

Load = dict[str, Any]


class _Unclear(Exception):
    """Its arguments are a question, and the words that it is about."""


def _named_in(found: Findings, within: Span) -> list[re.Match[str]]:
    """Some names are known by what follows them, which may lie outside."""
    start, end = within
    return [words for words in found.all(_ANY_TYPE) if start <= words.start() < words.end() <= end]


def _is_own_weight(words: re.Match[str]) -> bool:
    return bool(re.match("self|own", words[0], re.IGNORECASE))


def _type_of(found: Findings, words: re.Match[str]) -> str:
    found.page.use(*words.span())
    return (words.lastgroup or "").replace("_", "-")


def _labels(found: Findings, words: re.Match[str], size: Quantity) -> bool:
    return bool(re.fullmatch(" ?[=:]? ?", found.text[words.end() : size.start]))


def _opens_with_a_symbol(found: Findings, before: Span) -> bool:
    """One that is not known may name another type: it is no sign that the last one goes on."""
    return bool(re.search(r"\b(?![Pw]\d?\b)[A-Z]\w{0,2} ?[=:-] ?$", found.text[slice(*before)]))


def _types_in_a_sentence(found: Findings, sizes: Sequence[Quantity]) -> Iterator[str]:
    """A type that is named before a size is that size's, unless the one before has taken it."""
    used, end = found.sentence(sizes[0].start)
    leading = _named_in(found, (used, sizes[0].start))
    if len(leading) == len(sizes) > 1 and not _named_in(found, (sizes[0].end, end)):
        yield from (_type_of(found, words) for words in leading)  # as in: dead and live are
        return
    carried = ""
    for size, following in zip(sizes, [*sizes[1:], None], strict=True):
        before, after = (
            (used, size.start),
            (size.end, min(following.start if following else end, size.end + 32)),
        )
        named = [
            w
            for w in _named_in(found, before)
            if not _is_own_weight(w) or re.fullmatch(_WEIGHS, found.text[w.end() : size.start])
        ]
        beside = next((w for w in _named_in(found, after) if not _is_own_weight(w)), None)
        is_its_own = beside and re.fullmatch(
            _BEFORE_ITS_TYPE, found.text[size.end : beside.start()]
        )
        if beside and following and _labels(found, beside, following):
            is_spelt_out = found.text[beside.end() : following.start].strip()
            if is_spelt_out or (named and _labels(found, named[-1], size)):
                beside = is_its_own = None
        used = size.end
        if together := next(
            filter(None, (found.first(_TOGETHER, side) for side in (before, after))), None
        ):
            used, carried = max(used, together.end()), ""
            yield "total"
        elif named and not is_its_own:
            yield (carried := _type_of(found, named[-1]))
        elif beside and not (following and "," in found.text[size.end : beside.start()]):
            used, carried = beside.end(), ""
            yield _type_of(found, beside)
        else:
            has_a_label = re.search(r"[=:-] ?$", found.text[: size.start][-2:])
            yield "" if has_a_label and _opens_with_a_symbol(found, before) else carried


def _types(found: Findings, sizes: Sequence[Quantity]) -> list[str]:
    """Where no load is given a type, each is a total."""
    named = (w for w in found.all(_ANY_TYPE) if w.lastgroup != "total" and not _is_own_weight(w))
    unnamed = "" if any(named) else "total"
    sentences = groupby(sizes, lambda size: found.sentence(size.start))
    return [type or unnamed for _, own in sentences for type in _types_in_a_sentence(found, [*own])]


def _is_a_sum(sizes: Sequence[Quantity], types: Sequence[str], at: int) -> bool:
    """As in 2,000 lb, of which 400 lb is dead and 1,600 lb is live."""
    if types[at] not in ("", "total"):
        return False
    for parts in (range(at + 1, at + 3), range(at - 2, at)):
        alike = [
            sizes[n] for n in parts if 0 <= n < len(sizes) and sizes[n].measure == sizes[at].measure
        ]
        if len(alike) == 2 and math.isclose(sum(part.value for part in alike), sizes[at].value):
            return True
    return False


def _place_of(
    found: Findings, size: Quantity, sizes: Sequence[Quantity], places: Sequence[Where]
) -> Where | None:
    is_spread = size.measure != "lb"
    fitting = [place for place in places if place.is_a_stretch == is_spread]
    start, end = found.sentence(size.start)
    others = [other for other in sizes if other is not size and start <= other.start < end]
    after = [place for place in fitting if size.end <= place.span[0] < end]
    before = [place for place in fitting if start <= place.span[0] < size.start]
    if not is_spread and _has_a_place_unread(found, size, after):
        return None
    alike = [other for other in others if (other.measure != "lb") == is_spread]
    if before and all(other.start > before[0].span[0] for other in alike):  # places lead here
        is_taken = any(before[-1].span[0] < other.start < size.start for other in alike)
        if (
            is_spread
            and is_taken
            and not after
            and ", and " in found.text[before[-1].span[1] : size.start]
        ):
            raise _Unclear("Over what part of the beam does {} lie? Type each load.", size.span)
        return after[0] if is_taken and after else before[-1]
    if after:
        between = [other for other in others if size.start < other.start < after[0].span[0]]
        # A stretch after several loads is the last one's, unless it is said to be of them all.
        if not (is_spread and between) or found.first(
            "both|each|all", (between[-1].end, after[0].span[0])
        ):
            return after[0]
    if is_spread:
        return None
    return before[-1] if before else fitting[0] if len(fitting) == 1 else None


def _has_a_place_unread(found: Findings, size: Quantity, after: Sequence[Where]) -> bool:
    """As in: a 1-kip load acts at C."""
    at = found.follows(r"\.?(?: [a-z()]+){0,4}? at (?!the same)", size.end)
    return bool(at and not (after and after[0].span[0] <= at.end() + 12))


def _is_the_last_before(size: Quantity, sizes: Sequence[Quantity], at: int) -> bool:
    return not any(size.start < other.start < at for other in sizes)


def _placed(load: Load, where: Where | None, marks: Marks, span: Span) -> list[Load]:
    places = [round(x, 4) for x in where.find(marks)] if where else []
    if "lb" in load and not places:
        raise _Unclear("Where does the load of {} stand? Type each load.", span)
    if "lb" in load:
        return [load | {"at_ft": at} for at in places]
    if not where or places == [0, round(marks.end, 4)]:
        return [load]
    if not places:
        raise _Unclear("Where does the load of {} lie? Type each load.", span)
    return [
        load | {"from_ft": a, "to_ft": b} for a, b in zip(places[::2], places[1::2], strict=True)
    ]


def _loads(found: Findings, sizes: Sequence[Quantity], places: Sequence[Where]) -> Iterator[Load]:
    left, span = found.number("overhang_left_ft") or 0, found.number("span_ft")
    if places and (span is None or any(key.startswith("overhang") for key in found.doubts)):
        raise _Unclear("Give the lengths, and then type each load, such as {}.", sizes[0].span)
    right = left + (span or 0)
    marks = Marks(left, right, right + (found.number("overhang_right_ft") or 0))
    types, sentences = _types(found, sizes), {found.sentence(size.start) for size in sizes}
    unused = [
        place
        for place in places
        if re.search(r"\d", found.words(place.span))
        or (
            found.quantities("lb")
            and not place.is_a_stretch
            and found.sentence(place.span[0]) in sentences
        )
    ]
    for at, (size, type) in enumerate(zip(sizes, types, strict=True)):
        if _is_a_sum(sizes, types, at):
            continue
        if not type:
            raise _Unclear("Is {} dead, live or snow? Type each load.", size.span)
        where = _place_of(found, size, sizes, places)
        clause = found.clause(size.start)
        said = found.first(_FROM_THERE, clause) or found.first(_OF_A_PART, (size.end, clause[1]))
        if (
            said
            and not where
            and size.measure != "lb"
            and _is_the_last_before(size, sizes, said.start())
        ):
            raise _Unclear("Over what part of the beam does {} lie? Type each load.", size.span)
        if where:
            found.page.use(*where.span)
            unused = [place for place in unused if place is not where]
        load = {"type": type, size.measure: round(size.value, 6)}
        placed = _placed(load, where, marks, size.span)
        if found.first("respectively", sentence := found.sentence(size.start)) and placed[1:]:
            alike = found.quantities(size.measure, within=sentence)
            if len(alike) != len(placed):
                raise _Unclear("Which place is that of {}? Type each load.", size.span)
            placed = [placed[alike.index(size)]]
        yield from placed
    if unused:
        raise _Unclear("Which load is at {}? Type each load.", unused[0].span)


def read_load_list(found: Findings, places: Sequence[Where]) -> None:
    sizes = found.quantities("psf", "plf", "lb")
    other = next((w for w in found.all(_NOT_COVERED) if not found.is_denied(w.start())), None)
    try:
        if other and found.quantities("psf", "plf", "lb", within=found.clause(other.start())):
            raise _Unclear(
                "The problem says {}, which is not covered. Type the loads.", other.span()
            )
        if sizes:
            found.take("load", list(_loads(found, sizes, places)), *(size.span for size in sizes))
    except _Unclear as unclear:
        found.doubt("load", *unclear.args)

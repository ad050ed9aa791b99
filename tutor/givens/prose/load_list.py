"""A span's loads in prose: each with its type and its place."""

import math
import re
from collections.abc import Iterator, Sequence
from typing import Any

from tutor.givens.prose.findings import Findings, Span
from tutor.givens.prose.load_places import Marks, Where
from tutor.givens.prose.quantities import Quantity

_TYPES = {
    "roof-live": r"roof[ -]live|(?-i:[Pw]?_?Lr|RLL?)",
    "construction": r"construction(?: live)?(?= load|\))",
    "snow": r"snow(?: \(?live)?|(?-i:[Pw]?_?SL?)",
    "dead": r"dead|permanent|(?-i:[Pw]?_?D\.?L?)|self[ -]?weight|own weight",
    "live": r"live|occupancy|(?-i:[Pw]?_?L\.?L|[Pw]_?L|L(?= ?= ?[\d,.]+ "
    r"?(?:p[ls]f|lb|k))|(?<=\()L(?=\)))",
    "total": r"total|combined",
}
_ANY_TYPE = "|".join(f"(?P<{name.replace('-', '_')}>{words})" for name, words in _TYPES.items())
_TOGETHER = r"dead (?:load )?(?:plus|and|\+) live|(?-i:DL? ?\+ ?LL?)"
_NOT_COVERED = r"wind|seismic|earthquake|triangular|varies|varying|upward|uplift"

Load = dict[str, Any]


class _Unclear(Exception):
    """Its arguments are a question, and the words that it is about."""


def _types(found: Findings, sizes: Sequence[Quantity]) -> Iterator[str]:
    """A type that is named before a size is that size's, unless the one before has taken it."""
    used = 0
    is_split = any(
        w.lastgroup != "total" and not re.match("self|own", w[0], re.I)
        for w in found.all(_ANY_TYPE)
    )
    for size, following in zip(sizes, [*sizes[1:], None], strict=True):
        start, end = found.sentence(size.start)
        before = max(start, used), size.start
        after = size.end, min(end, size.end + 32, following.start if following else end)
        named = [*found.all(_ANY_TYPE, before)]
        named = [
            w for w in named if not re.match("self|own", w[0], re.I) or size.start - w.end() < 12
        ]
        beside = found.first(_ANY_TYPE, after)
        is_its_own = beside and re.fullmatch(
            r"\.? \(?(?:of |uniform\w* |distributed |point |concentrated |floor )*",
            found.text[size.end : beside.start()],
        )
        words = beside if is_its_own or not named else named[-1]
        is_one_of_two = found.first("respectively", (start, end))
        if is_one_of_two:
            raise _Unclear("The problem gives {} with another load. Type each one.", size.span)
        if any(found.first(_TOGETHER, side) for side in (before, after)) and not is_its_own:
            used = after[1] if found.first(_TOGETHER, after) else size.end
            yield "total"
        elif (
            words
            and words.lastgroup
            and not (words is beside and re.match("self|own", words[0], re.I))
        ):
            used = max(size.end, words.end())
            found.page.use(*words.span())
            yield words.lastgroup.replace("_", "-")
        else:
            used = size.end
            yield "" if is_split else "total"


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
    earlier = [other for other in others if (other.measure != "lb") == is_spread]
    if before and all(other.start > before[0].span[0] for other in earlier):  # places lead here
        return before[-1]
    if after:
        between = [other for other in others if size.start < other.start < after[0].span[0]]
        if not (is_spread and between):
            return after[0]
        # In "15 psf dead and 40 psf live over the left 6 ft", whose is the stretch?
        if all(other.measure != "lb" for other in between) and found.first(
            "both|each|all", (start, end)
        ):
            return after[0]
    if is_spread:
        return None
    return before[-1] if before else fitting[0] if len(fitting) == 1 else None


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
    if span is None and places:
        raise _Unclear("Give the span, and then type each load, such as {}.", sizes[0].span)
    right = left + (span or 0)
    marks = Marks(left, right, right + (found.number("overhang_right_ft") or 0))
    types, unused = (
        list(_types(found, sizes)),
        [p for p in places if re.search(r"\d", found.words(p.span))],
    )
    for at, (size, type) in enumerate(zip(sizes, types, strict=True)):
        if _is_a_sum(sizes, types, at):
            continue
        if not type:
            raise _Unclear("Is {} dead, live or snow? Type each load.", size.span)
        where = _place_of(found, size, sizes, places)
        if where:
            found.page.use(*where.span)
            unused = [place for place in unused if place is not where]
        yield from _placed(
            {"type": type, size.measure: round(size.value, 6)}, where, marks, size.span
        )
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

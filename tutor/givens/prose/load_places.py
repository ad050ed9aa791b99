"""The words that say where on a beam a load is."""

import re
from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

from tutor.givens.prose.findings import Findings, Span
from tutor.givens.prose.quantities import Quantity


class Marks(NamedTuple):
    """Along the beam from its left end, in feet."""

    left: float
    right: float
    end: float

    def share(self, part: float) -> float:
        return self.left + part * (self.right - self.left)

    @property
    def tips(self) -> list[float]:
        return [0] * bool(self.left) + [self.end] * (self.end > self.right or not self.left)


class Where(NamedTuple):
    span: Span
    is_a_stretch: bool
    find: Callable[[Marks], list[float]]  # each point, or the two ends of each stretch


_THE = r"(?:the |its )?"
_AT = r"(?:(?:at|on|attached to) |@ ?)"
_FAR = r"(?:very |far |extreme |unsupported |free |overhang(?:ing)? |projecting |\w+'s )?"
_MIDDLE = r"(?:mid-?\s?span|cent(?:er|re)|middle)"
_POINTS: dict[str, Callable[[Marks], list[float]]] = {
    r"x ?= ?0(?![.\d]\d| ?ft| to)": lambda m: [0],
    rf"mid-?\s?span|(?:at|@|in|from|on|onto|attached to) {_THE}"
    r"(?:cent(?:er|re)(?: ?line)?(?<!on center)(?<!on centre)|ctr|midd?le|mid-?(?:point|length))"
    r"(?! \d| span)|cent(?:er|r)ed (?:on|in|between)|dead cent(?:er|re)|"
    r"(?:half|mid)way (?:between|along|across)": lambda m: [m.share(0.5)],
    r"(?:tip|end)(?= loads?)": lambda m: m.tips if len(m.tips) == 1 else [],
    r"(?:one-)?third[ -]points?|into (?:three equal \w+|thirds)": lambda m: [
        m.share(1 / 3),
        m.share(2 / 3),
    ],
    r"quarter[ -]points": lambda m: [m.share(n / 4) for n in (1, 2, 3)],
    rf"{_AT}{_THE}{_FAR}left(?:[ -]hand)? (?:tip|(?:free )?end)": lambda m: [0],
    rf"{_AT}{_THE}{_FAR}(?:right|rt\.?)(?:[ -]hand)? (?:tip|(?:free )?end)": lambda m: [m.end],
    r"(?:at |on )?(?:each|both) (?:tips?|(?:free )?ends?)": lambda m: m.tips,
    rf"(?:{_AT}|(?<=hung )from |(?<=hangs )from |from (?=the very)){_THE}{_FAR}"
    r"(?:tip|(?:free |outer |overhanging )?end)"
    r"(?: of the (?:overhang|cantilever))?": lambda m: m.tips if len(m.tips) == 1 else [],
}
_STRETCHES: dict[str, Callable[[Marks], list[float]]] = {
    rf"from {_THE}{_MIDDLE} to {_THE}right(?: end| support)?": lambda m: [m.share(0.5), m.right],
    rf"from {_THE}left(?: end| support)? to {_THE}{_MIDDLE}": lambda m: [m.left, m.share(0.5)],
    r"left half": lambda m: [m.left, m.share(0.5)],
    r"right half": lambda m: [m.share(0.5), m.right],
    rf"(?:on|over|along|to) {_THE}left overhang(?: only| alone)?": lambda m: (
        [0, m.left] * bool(m.left)
    ),
    rf"(?:on|over|along|to) {_THE}right overhang(?: only| alone)?": lambda m: (
        [m.right, m.end] * (m.end > m.right)
    ),
    rf"(?:on|over|along|to) {_THE}(?:overhangs?|overhanging (?:portion|part))"
    r"(?: only| alone)?": lambda m: (
        [0, m.left] * bool(m.left) + [m.right, m.end] * (m.end > m.right)
    ),
    rf"(?:on|over|along) {_THE}(?:span (?:only|alone)|(?:main|back|cent(?:er|re|ral)) ?span"
    r"(?: only| alone)?)|"
    rf"(?<![t\d.] )between {_THE}(?:supports|columns only|posts only)(?: only)?|"
    r"(?<=runs )from support to support": lambda m: [m.left, m.right],
    r"(?:entire|whole|full) (?:\w+ )?(?:length|beam)|throughout|end to end|everywhere": lambda m: [
        0,
        m.end,
    ],
}
_FROM = (
    r"\.?(?:, respectively,)? (?:in |out |away )?(?:from|(?:to the )?(?P<way>left|right) of) "
    r"(?:the |its |their )?"
    r"(?P<side>left|right|(?-i:[LR])(?= end| support)|[lr]t\b\.?|"
    r"each|either|nearer|fixed|free|wall|support|tip|one)(?:[ -]hand)?"
    r"(?: (?P<what>end|support|reaction|wall|post))?"
)
_OF_SOMETHING_ELSE = (
    r"\b(?:brac|lateral|block|bearing|fixed|built|deflect|overhang|supported)\w*\D*$|supports $"
    r"|bearing.{0,20}$"
)
_STARTS = r"\b(?:start|begin)\w* (?:at )?"
_ENDS = r",? and (?:end|stop|finish)\w* (?:at )?"
_LONGEST_BEAM_IN = 120 * 12
_GOES_ON = r",? and (?:run(?:s|ning)|extend(?:s|ing)|continu(?:es|ing))(?: on)?(?: for)? "


def _fixed(places: list[float]) -> Callable[[Marks], list[float]]:
    return lambda _: places


def _origins(side: str, what: str | None, marks: Marks) -> list[tuple[float, int]]:
    """Where a distance is measured from, and which way."""
    is_an_end = what == "end" or side in ("free", "tip")
    left, right = (0, marks.end) if is_an_end else marks[:2]
    if side in ("each", "either", "nearer"):
        return [(left, 1), (right, -1)]
    return [(right, -1)] if side in ("right", "r", "rt", "rt.", "free", "tip") else [(left, 1)]


def _with_those_before(found: Findings, last: Quantity) -> list[float]:
    """In feet, as in 4, 8 and 12 ft."""
    lengths = [last]
    for length in reversed(
        found.quantities("ft", "", within=(max(0, last.start - 40), last.start))
    ):
        if re.fullmatch(r"\.?(?:,| and|, and) ", found.text[length.end : lengths[0].start]):
            lengths.insert(0, length)
    found.set_aside(*(length.span for length in lengths))
    found.page.use(lengths[0].start, last.end)
    return [length.value / (12 if length.measure else 1) for length in lengths]


def _measured(found: Findings, length: Quantity, origin: re.Match[str]) -> Where:
    distances, side = _with_those_before(found, length), origin["side"].lower()
    way = {"left": -1, "right": 1}.get((origin["way"] or "").lower())

    def find(marks: Marks) -> list[float]:
        origins = _origins(side, origin["what"], marks)
        return [at + (way or inward) * feet for at, inward in origins for feet in distances]

    return Where((length.start, origin.end()), False, find)


def _on_to_the_right(found: Findings, start: Quantity, before: str) -> Where | None:
    """As in: from x = 14 ft to the right support."""
    opens = re.search(r"(?i)\bfrom (?:x ?= ?)?$", before)
    closes = found.follows(rf"\.? to {_THE}(?:right (?:end|(support))|tip|free end)", start.end)
    if not (opens and closes):
        return None
    span, to_the_support = (start.start - len(opens[0]), closes.end()), bool(closes[1])
    return Where(span, True, lambda m: [start.value / 12, m.right if to_the_support else m.end])


def _starting_and_ending(found: Findings, end: Quantity) -> Where | None:
    """As in: starting 2 ft from the left support and ending 8 ft from it."""
    said = re.search(
        rf"(?i){_STARTS}(\d[\d.]*) (?:ft|feet){_FROM}{_ENDS}$", found.text[: end.start]
    )
    same = found.follows(r"\.? from (?:it|(?:that|the same) \w+)", end.end)
    other = found.follows(_FROM, end.end)
    if not (said and (same or other)):
        return None
    last = said if same or not other else other

    def find(m: Marks) -> list[float]:
        ends = zip((said, last), (float(said[1]), end.value / 12), strict=True)
        origins = ((_origins(w["side"].lower(), w["what"], m)[0], feet) for w, feet in ends)
        return sorted(at + way * feet for (at, way), feet in origins)

    return Where((said.start(), (same or last).end()), True, find)


def _stretch_to(found: Findings, end: Quantity) -> Where | None:
    before, feet = found.text[max(0, end.start - 40) : end.start], end.value / 12
    if part := re.search(
        r"(?i)\b(left|first|right|last|outer|remaining|middle|central|inner)(?:-?most)? $", before
    ):
        name = part[1].lower()

        def find(m: Marks) -> list[float]:
            if name in ("middle", "central"):
                return [m.share(0.5) - feet / 2, m.share(0.5) + feet / 2]
            return [0, feet] if name in ("left", "first", "inner") else [m.end - feet, m.end]

        return Where((end.start - len(part[0]), end.end), True, find)
    if said := re.search(rf"(?i)(\d[\d.]*) (?:ft|feet){_FROM}{_GOES_ON}$", found.text[: end.start]):
        begins, side, what = float(said[1]), said["side"].lower(), said["what"]

        def along(m: Marks) -> list[float]:
            at, way = _origins(side, what, m)[0]
            return sorted([at + way * begins, at + way * (begins + feet)])

        return Where((said.start(), end.end), True, along)
    if said := re.search(
        r"(?i)\bfrom the left (end|support) (?:to|for) (?:x ?= ?|a point )?$", before
    ):
        is_support = said[1] == "support"
        span = end.start - len(said[0]), end.end
        return Where(span, True, lambda m: [m.left * is_support, m.left * is_support + feet])
    if onward := _on_to_the_right(found, end, before):
        return onward
    for start in found.quantities("ft", "", within=(max(0, end.start - 24), end.start))[-1:]:
        opens = re.search(
            r"(?i)\b(?:(?:from|between|points) (?:x ?= ?)?|x ?= ?)$",
            found.text[: start.start][-16:],
        )
        if opens and re.fullmatch(r"\.? (?:to|and) (?:x ?= ?)?", found.text[start.end : end.start]):
            ends = [start.value / (12 if start.measure else 1), feet]
            return Where((start.start, end.end), True, _fixed(ends))
    return None


def _in_figures(found: Findings) -> Iterator[Where]:
    for length in reversed(found.quantities("ft", "in")):
        origin = found.follows(_FROM, length.end)
        if not found.is_free(length.start) or (length.measure == "in" and not origin):
            continue
        if length.value > _LONGEST_BEAM_IN:
            continue
        if stretch := _starting_and_ending(found, length) or _stretch_to(found, length):
            found.set_aside(stretch.span)
            yield stretch
        elif origin and not found.follows(r" to ", origin.end()):  # from wall to wall is a span
            yield _measured(found, length, origin)
        elif (
            found.quantities("lb")
            and not re.search(_OF_SOMETHING_ELSE, found.text[: length.start][-24:], re.IGNORECASE)
            and re.search(
                r"(?i)(?:\bat|\bx ?=) ?(?:[\d.]+(?: ?ft)?(?:,| and|, and) )*$",
                found.text[: length.start][-40:],
            )
            and not found.follows(
                r"\.? ?(?:o\.? ?c|on cent|cent|spacing|intervals|apart)", length.end
            )
        ):
            yield Where(length.span, False, _fixed(_with_those_before(found, length)))


def _lettered(letters: str, named: str, marks: Marks) -> list[float]:
    stations = sorted({0, *marks})
    return [stations[letters.index(one)] for one in named] if len(stations) == len(letters) else []


def _by_letter(found: Findings) -> Iterator[Where]:
    """As in: beam ABC has a load at C. The letters must be just its ends and its supports."""
    if name := found.first(r"(?-i:AB(?:CD?)?)"):
        letters, letter = name[0], f"(?-i:[{name[0]}])"
        between = rf"from ({letter}) to ({letter})|(?:on|over) ({letter})({letter})(?: only)?"
        for words in found.all(rf"{between}|at (?:point )?({letter})"):
            if found.quantities(
                "lb", "plf", "psf", within=(found.clause(words.start())[0], words.start())
            ):
                named = "".join(sorted(filter(None, words.groups())))
                yield Where(words.span(), len(named) > 1, partial(_lettered, letters, named))


def places_in(found: Findings) -> list[Where]:
    """Their numbers are set aside, as they are no span."""
    places = [*_in_figures(found), *_by_letter(found)]
    taken = [place.span for place in places]
    for patterns in (_STRETCHES, _POINTS):
        for pattern, find in patterns.items():
            for words in found.all(pattern):
                before = found.text[found.clause(words.start())[0] : words.start()][-45:]
                is_of_a_brace = re.search(_OF_SOMETHING_ELSE, before, re.IGNORECASE)
                if not (
                    is_of_a_brace or any(s < words.end() and words.start() < e for s, e in taken)
                ):
                    taken.append(words.span())
                    places.append(Where(words.span(), patterns is _STRETCHES, find))
    return _joined(found, sorted(places, key=lambda place: place.span))


def _joined(found: Findings, places: list[Where]) -> list[Where]:
    """As in: at the quarter points and at midspan."""
    joined: list[Where] = []
    for place in places:
        last = joined[-1] if joined else None
        gap = found.text[last.span[1] : place.span[0]] if last else ""
        if (
            last
            and re.fullmatch(r",? and (?:at )?", gap)
            and not (last.is_a_stretch or place.is_a_stretch)
        ):
            joined[-1] = Where((last.span[0], place.span[1]), False, partial(_both, last, place))
        else:
            joined.append(place)
    return joined


def _both(one: Where, other: Where, marks: Marks) -> list[float]:
    return list(dict.fromkeys([*one.find(marks), *other.find(marks)]))

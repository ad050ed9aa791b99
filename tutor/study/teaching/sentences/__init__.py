"""Reading a sentence for the terms that it names and the help that it asks for, with no model."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from tutor.study.teaching.glossary.lookup import (
    NOTHING_IN_VIEW,
    InView,
    Term,
    exact_terms,
    mistyped_terms,
    without_asking,
)
from tutor.study.teaching.sentences.cues import Want, cue_weights
from tutor.study.teaching.sentences.spelling import in_plain_spelling

_NUMBER = r"(?<![\w.])(?:\d[\d,]*(?:\.\d+)?|\.\d+)(?![\w])"
_MOST_WORDS, _MOST_TERMS = 4, 2
# Words that frame a question. A few are terms as well, and count only where nothing else does.
_FRAME = (
    "a about actually again all am an and any anyway are as at be been but by can come could "
    "define definition did do does english even exactly explain for from get give has have he "
    "help here how i if in is it its just know like lol me mean meaning means meant my never no "
    "not of oh ok on one or please really remind s say short should show simple so sorry stand "
    "stands supposed tell than that the them then there these they thing this those to understand "
    "up us use was we were what when where which who why will with word words would you your "
    "check class fail first little lost pass point problem question start table term tip units "
    "sure think wood work"
)
_EVERYDAY = "load column beam joist factor size length strong member span in ft"
_POINTS_AT_A_WORD = r"(?:what is|what does|what|define|explain|meaning of|little|small|big|capital)"


class Cued(NamedTuple):
    want: Want | None
    terms: Sequence[Term] = ()
    numbers: Sequence[float] = ()
    unknown: str = ""  # what it asks the meaning of, if the glossary lacks that


def read_sentence(text: str, in_view: InView = NOTHING_IN_VIEW) -> Cued:
    """Work out what a sentence wants, and the terms and numbers that it names."""
    bare = without_asking(text)
    if bare != text.rstrip("?") and (named := exact_terms(bare, in_view)):
        return Cued(Want.TERM, named)
    plain, terms = in_plain_spelling(text), _terms_in(text, in_view)
    numbers = [float(number.replace(",", "")) for number in re.findall(_NUMBER, text)]
    weights = cue_weights(plain, names_a_term=bool(terms))
    want = max(weights, key=lambda want: weights[want], default=None)
    if want is Want.TERM and not terms:
        unknown = _unknown_subject(text)
        return Cued(Want.TERM if unknown else None, (), numbers, unknown)
    return Cued(want, terms, numbers)


def _words(text: str) -> list[str]:
    """Split a text into words, dropping quotation marks but keeping the prime of E'."""
    text = re.sub(r"(?<!\w)['‘]([^'’]{1,30}'?\w*)['’](?!\w)", r"\1", text)
    text = re.sub(
        r"(?i)\b(E|F[bvc]) with (?:the|an?) (?:little )?(?:tick|prime|apostrophe|mark)",
        r"\1'",
        text,
    )
    words = re.findall(r"[^\s?!,;:\"“”=]+", re.sub(r"\.{2,}", " ", text))
    return [re.sub(r"^\((.*)\)$|^\(|\.$", r"\1", word) for word in words]


def _is_frame(word: str) -> bool:
    return all(part in _FRAME.split() for part in in_plain_spelling(word).split())


def _is_meant(words: list[str], at: int, in_view: InView) -> bool:
    """Whether a lone letter, or an everyday word, is being asked about."""
    word = words[at]
    if not any(map(str.isalnum, word)) or (len(word) > 1 and not _is_frame(word)):
        return True
    before, after = (in_plain_spelling(" ".join(part)) for part in (words[:at], words[at + 1 :]))
    is_pointed_at = re.search(rf"\b{_POINTS_AT_A_WORD}(?: the| an?)?$", before) and re.match(
        r"(?:here|again|in this|is|mean\w*|stands?|please|$)", after
    )
    is_a_letter = len(word) == 1 and word not in "aiIAuyr"
    is_a_symbol = is_a_letter and (word.isupper() or word in in_view.symbols)
    is_defined = not before and re.match(r"(?:mean\w*|stands?|is what|$)", after)
    return bool(is_pointed_at or is_a_symbol or is_defined)


def _runs(words: list[str]) -> Iterator[tuple[int, int]]:
    for length in range(_MOST_WORDS, 0, -1):
        yield from ((at, at + length) for at in range(len(words) - length + 1))


def _terms_in(text: str, in_view: InView) -> list[Term]:
    """Find the terms in a text, longest names first. Of several, keep the least everyday."""
    words = _words(text)
    taken: set[int] = set()
    found: list[tuple[int, int, Term]] = []
    for start, end in _runs(words):
        run = words[start:end]
        if taken.intersection(range(start, end)) or (end - start > 1 and all(map(_is_frame, run))):
            continue
        if end - start == 1 and not _is_meant(words, start, in_view):
            continue
        typed = " ".join(run)
        terms = exact_terms(typed, in_view)
        if not (terms or _is_frame(run[0]) or _is_frame(run[-1])):
            is_asked_about = all(_is_frame(word) for word in words[:start] + words[end:])
            terms = mistyped_terms(typed) if len(typed) > 6 or is_asked_about else []
        if terms:
            taken.update(range(start, end))
            is_everyday = typed.lower() in _EVERYDAY.split()
            found += [(is_everyday + (t.name == "feet and inches"), start, t) for t in terms]
    kept = sorted(sorted(found, key=lambda one: one[:2])[:_MOST_TERMS], key=lambda one: one[1])
    return list({term.name: term for _, _, term in kept}.values())


def _unknown_subject(text: str) -> str:
    """What is left of a short question once its frame is taken away."""
    subject = [word for word in _words(text) if not _is_frame(word)]
    return " ".join(subject) if len(subject) <= 2 else ""

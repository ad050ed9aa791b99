"""How near a sentence is to a text, by the words that they share. Rare words count for more."""

import math
import re
from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from functools import cache, lru_cache
from typing import Any

from tutor.decoding import parse_toml
from tutor.shipped import DATA
from tutor.study.teaching.glossary.lookup import is_a_typo_of
from tutor.study.teaching.sentences.spelling import in_plain_spelling

Words = frozenset[str]

A_SIZE = r"(?<![\w.])(?:[2-68]|1[024])x(?:[3-68]|[12][02468])s?(?![\w.]\d|\w)"
_SPELLED_OUT = r"(\b\d+x\d+\b).*\1|\b\d+(?: x | by )\d+\b"
_ONLY_IN_THE_ANSWER = 0.5  # what a word is worth if no wording of the question has it
_FIRST_WORDING = 0.08  # how much nearer another must be, to be shown in its place
_UNHEARD_OF = 2.5  # the weight of a word that no text has: about that of a fairly common one


@cache
def _wording() -> dict[str, Any]:
    wording = parse_toml((DATA / "wording.toml").read_text(encoding="utf-8"))
    same = {word: key for key, words in wording["same"].items() for word in words.split()}
    return wording | {"same": same, "empty": set(wording["empty"].split())}


@lru_cache(maxsize=8192)
def _stem(word: str) -> str:
    same = _wording()["same"]
    word = same.get(word) or same.get(word.removesuffix("s"), word)
    return re.sub(r"(?<=\w{3})(?:ing|ed|(?<!s)s|ly)$", "", word).removesuffix("e") or word


@lru_cache(maxsize=4096)
def words_of(text: str) -> Words:
    """Reduce a text to the stems of the words that say something."""
    text = re.sub(r"(?<=\d),(?=\d{3})", "", text.lower())
    # Naming a size says little, but spelling one out, as in 2 by 8, is about its sides.
    text = re.sub(A_SIZE, " ", text) + " dimension" * bool(re.search(_SPELLED_OUT, text))
    text = re.sub(r"(?<![\w.])0?\.(?=\d)", "0_", text)
    plain = in_plain_spelling(
        re.sub(r"(?<=\d)\.(?=\d)|(?<=\b\d)/(?=\d+\b)", "_", text.replace("⊥", " perp"))
    )
    return frozenset(_stem(w) for w in plain.split() if w != "?" and w not in _wording()["empty"])


def framing(kind: str) -> Words:
    """One of the lists of words in data/wording.toml."""
    return words_of(_wording()[kind])


class Nearness:
    """Measures one sentence against texts. Each text is some wordings of a question."""

    def __init__(self, sentence: str, texts: Iterable[Sequence[str]]) -> None:
        each = [Words().union(*map(words_of, wordings)) for wordings in texts]
        counts = Counter(word for words in each for word in words)
        self._weights = {word: math.log(1 + len(each) / n) for word, n in counts.items()}
        self._weights |= dict.fromkeys("123456789", 1)  # these match by chance
        self.words = frozenset(map(self._respelled, words_of(sentence)))

    def _respelled(self, word: str) -> str:
        if word in self._weights or len(word) < 6:
            return word
        return next((known for known in sorted(self._weights) if is_a_typo_of(word, known)), word)

    def _weight(self, words: Collection[str], power: int = 1) -> float:
        return math.fsum(self._weights.get(word, _UNHEARD_OF) ** power for word in words)

    def knows(self, word: str) -> bool:
        return word in self._weights

    def share_in(self, words: Words) -> float:
        """How much of the sentence these words account for, from 0 to 1."""
        return self._weight(self.words & words) / self._weight(self.words) if self.words else 1

    def _cosine(self, own: Words, words: Words) -> float:
        lengths = math.sqrt(self._weight(own, 2) * self._weight(words, 2))
        return self._weight(own & words, 2) / lengths if lengths else 0

    def nearest(self, wordings: Sequence[str], context: Words) -> str:
        """The first wording, or a nearer one that is a whole sentence and adds little to this."""
        near = {wordings[0]: self._cosine(self.words, words_of(wordings[0])) + _FIRST_WORDING}
        for wording in (wording for wording in wordings[1:] if wording[-1] in ".?"):
            words = words_of(wording)
            added = words - self.words - context
            # A number that the student didn't type may be another problem's, or an open answer.
            if len(added) <= len(words & self.words) / 2 and not any(w[0].isdigit() for w in added):
                near[wording] = self._cosine(self.words, words)
        return max(near, key=near.__getitem__)

    def to(self, wordings: Sequence[str], answer: str, context: Words) -> float:
        """From 0 to 1: half for the nearest wording, and half for how much is accounted for.

        Words of the `context` are little evidence against a text that lacks them.
        """
        each = [words_of(wording) for wording in wordings]
        asked = Words().union(*each)
        if not (own := self.words - (context - asked)):
            return 0
        cosine = max(
            (self._cosine(own, w) + self._cosine(self.words, w)) / 2 for w in [*each, asked]
        )
        answered = _ONLY_IN_THE_ANSWER * self._weight(own & words_of(answer) - asked)
        return (cosine + (self._weight(own & asked) + answered) / self._weight(own)) / 2

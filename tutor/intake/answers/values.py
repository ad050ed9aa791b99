"""Finding the answer to one question in an item, among its labels and notes."""

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from tutor.engine.diagnosis.reading import read_if_possible
from tutor.engine.entry.reader import MAX_LENGTH
from tutor.engine.sheet.solution import Solution
from tutor.engine.sheet.step import Kind, Step
from tutor.intake.answers.items import Cells

_NO_ANSWER = (
    r"(?i)[-–—?._ ]*|x|n/?a|(?:idk|skip(?:ped)?|blank|todo|tbd|no (?:idea|clue|answer)|not sure|"
    r"(?:did|do|could)(?: not|n['’]?t) \w+(?: \w+){0,2})[?.!]*"
)
_A_NOTE = (
    r"(?i)\s*(?:\([^()]*[a-z?][^()]*\)|\[[^\[\]]*\]|(?:<-+|←| [<>≤≥]| - | [-–—]{1,2} |//| #|"
    r", (?!or|"
    r"not|but)(?=.* [a-z]{4})).*|"
    r"[?✓✔✗✘❌✅!.]+)$"
)
_CHANGES_IT = r"(?i)n['’]t\b|\b(?:not?|never|or|than|minus|negative|times|over|x|half|twice)$"
_MOST_CELLS = 10
_LONGEST_LABEL = 14  # words


class Found(NamedTuple):
    text: str
    value: float | None  # None if it can't be read as this question's
    label: str = ""


def is_no_answer(words: str) -> bool:
    return bool(re.fullmatch(_NO_ANSWER, words.strip("()")))


def _without_notes(text: str) -> Iterator[str]:
    """The text, and then the text with one more note off its end."""
    yield text
    while (note := re.search(_A_NOTE, text)) and note.start():
        yield (text := text[: note.start()])


def _places(cells: Cells, is_a_verdict: bool) -> Iterator[tuple[str, str]]:
    """Each part of some cells that may be the answer, with the label before it, likeliest first."""
    for at, cell in enumerate(cells):
        if leads_to := re.fullmatch(r"(.*\d.*)(?:[-=]>|→|\bso use) *(\S.*)", cell):
            yield leads_to[1], leads_to[2]
        following = "".join(cells[at + 1 : at + 2])
        if following and not re.search(r"\d{2}|^\W*\d", following):  # its unit
            yield " ".join(cells[:at]), f"{cell} {following}"
        yield " ".join(cells[:at]), cell
    for at, cell in reversed([*enumerate(cells)]):
        words = cell.split()
        if is_a_verdict and re.search(r"[<>≤≥].* \D+$", cell):  # a comparison, and then a word
            yield "", re.sub(r"^.*\d\S*(?: (?:in|psi|lb)\b)?,?(?: so)? ", "", cell)
        for count in range(1, min(len(words), _LONGEST_LABEL) if cell[:1].isalpha() else 0):
            label = " ".join(words[:count])
            is_a_label = re.search(r"[^\W\d]|^[-–—→≈~]>?$", words[count - 1])
            if is_a_label and not re.search(_CHANGES_IT, label):
                yield " ".join([*cells[:at], label]), " ".join(words[count:])


class Finder:
    """Finds answers for one sheet. Many cuttings of a list share their cells, so it remembers."""

    def __init__(self, solution: Solution) -> None:
        self._steps = {_takes(q.step): q.step for q in solution.questions}
        self._remembered = cache(self._find)

    def find(self, cells: Cells, step: Step) -> Found | None:
        """Find the answer in some cells. Returns None if they hold nothing like one."""
        return self._remembered(cells, _takes(step))

    def _find(self, cells: Cells, takes: object) -> Found | None:
        step = self._steps[takes]
        cells = tuple(cell for cell in cells if cell and len(cell) <= MAX_LENGTH)[:_MOST_CELLS]
        for label, place in _places(cells, step.kind is Kind.CHECK):
            may_be_one = step.kind in (Kind.CHECK, Kind.PICK) or re.search(r"\d", place)
            for text in _without_notes(place) if may_be_one and len(place) <= MAX_LENGTH else ():
                if reading := read_if_possible(step, text, {}):
                    own_label = re.match(r"[^\W\d][^=:]*(?=[=:]| is )", text)
                    return Found(text, reading.value, own_label[0] if own_label else label)
        # It may be mistyped, or use symbols, which only the sheet can read.
        for at, cell in enumerate(cells):
            if re.match(r"[-(.]*\d(?!\d*%)|[^=]*= *[-(.]*\d|\S+[*^]\S+$", cell):
                label = cell.partition("=")[0] if "=" in cell else " ".join(cells[:at])
                return Found(cell, None, label)
        return None


def _takes(step: Step) -> object:
    """All that decides how an entry is read."""
    kind = step.kind.is_a_quantity or step.kind
    return kind, step.unit, step.thickness, tuple(step.options), bool(step.signs)

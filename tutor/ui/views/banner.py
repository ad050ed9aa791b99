"""A banner in large type, to be read from the back of a room."""

from collections.abc import Sequence
from math import ceil
from typing import NamedTuple

from rich.console import Console, ConsoleOptions, Group, RenderableType, RenderResult

from tutor.classroom.board.leader import Leader
from tutor.study.teaching.walkthrough import Heading
from tutor.ui.views.charset import is_ascii_only
from tutor.ui.views.lines import BLANK, Line, toned


def banner(leader: Leader, is_tall: bool) -> RenderableType:
    """Draw the advice at a fixed height, so that the rows under it don't jump."""
    advice = leader.advice
    large = [""] * (5 if is_tall else 3)
    if advice.large and (is_tall or not is_ascii_only()):
        large = _in_five_rows(advice.large) if is_tall else _in_three_rows(advice.large)
    view = _Banner(large, advice.finding, advice.action, advice.tone)
    return Group(BLANK, view) if is_tall else view


def large_heading(question: Heading, below: Sequence[str]) -> RenderableType:
    return _Banner(_in_five_rows(question.label), question.heading, " · ".join(below), "wood")


class _Banner(NamedTuple):
    large: Sequence[str]
    headline: str
    below: str
    tone: str

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        margin = len(self.large[0]) + 2 if self.large[0] else 0
        texts = toned((self.headline, f"{self.tone} strong")), toned((self.below, "plain"))
        room = options.max_width - margin
        wrapped = (text.wrap(console, room, no_wrap=False) for text in texts)
        words = [line for lines in wrapped for line in lines][: len(self.large)]
        words = [BLANK] * ceil((len(self.large) - len(words)) / 2) + words
        for at, row in enumerate(self.large):
            beside = words[at] if at < len(words) else BLANK
            yield Line.assemble((row.ljust(margin), self.tone), beside, no_wrap=True)


# Each is five dots high.
_GLYPHS = {
    "0": "### #.# #.# #.# ###",
    "1": ".#. ##. .#. .#. ###",
    "2": "### ..# ### #.. ###",
    "3": "### ..# ### ..# ###",
    "4": "#.# #.# ### ..# ..#",
    "5": "### #.. ### ..# ###",
    "6": "### #.. ### #.# ###",
    "7": "### ..# ..# ..# ..#",
    "8": "### #.# ### #.# ###",
    "9": "### #.# ### ..# ###",
    "Q": ".##.. #..#. #..#. #.##. .####",
}
_HALVES = {"..": " ", "#.": "▀", ".#": "▄", "##": "█"}


def _dots(label: str) -> list[str]:
    return [".".join(row) for row in zip(*(_GLYPHS[char].split() for char in label), strict=True)]


def _in_five_rows(label: str) -> list[str]:
    return [row.replace("#", "██").replace(".", "  ") for row in _dots(label)]


def _in_three_rows(label: str) -> list[str]:
    dots = _dots(label)
    dots.insert(0, "." * len(dots[0]))
    pairs = zip(dots[::2], dots[1::2], strict=True)
    return ["".join(_HALVES[a + b] for a, b in zip(*pair, strict=True)) for pair in pairs]

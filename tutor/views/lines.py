"""Lines of toned text. There is no markup, so nothing that a user types can become any."""

import re
from collections.abc import Iterable, Sequence

from tutor.views.charset import cells, spelled

Span = tuple[str, str]  # text and tone: a block's, or "header", "marked" or "selected"
Line = list[Span]

_WORD = re.compile(r"(?:No\. |\S)+(?:(?<=\d) (?:%|psi|psf|plf|lb|ft|in)\b\S*)?\s*|\s+")


def line_of(*spans: Span) -> Line:
    return [(spelled(text), tone) for text, tone in spans if text]


def text_of(line: Line) -> str:
    return "".join(text for text, _ in line)


def width_of(line: Line) -> int:
    return cells(text_of(line))


def wrap(spans: Iterable[Span], width: int, indent: int = 0) -> list[Line]:
    """Break between words, but not between a number and its unit."""
    lines: list[Line] = [[]]
    used = 0
    for text, tone in line_of(*spans):
        for word in _WORD.findall(text):
            if used > indent and used + cells(word.rstrip()) > width:
                lines.append([(" " * indent, "plain")])
                used = indent
            while used + len(word.rstrip()) > width > indent:
                lines[-1].append((word[: width - used], tone))
                lines.append([(" " * indent, "plain")])
                word, used = word[width - used :], indent
            lines[-1].append((word, tone))
            used += cells(word)
    return [_joined(line) for line in lines]


def _joined(line: Line) -> Line:
    runs: Line = []
    for text, tone in line:
        if runs and runs[-1][1] == tone:
            runs[-1] = (runs[-1][0] + text, tone)
        else:
            runs.append((text, tone))
    return [*runs[:-1], (runs[-1][0].rstrip(), runs[-1][1])] if runs else []


def flow(items: Sequence[Line], width: int, between: str = " · ") -> list[Line]:
    """Items in a row, going on to the next line whole."""
    lines: list[Line] = []
    for item in items:
        gap = line_of((between, "muted"))
        if lines and width_of(lines[-1] + gap + item) <= width:
            lines[-1] += gap + item
        else:
            lines.append(list(item))
    return lines


def clipped(text: str, width: int) -> str:
    text, ellipsis = spelled(text), spelled("…")
    if cells(text) <= width:
        return text
    while text and cells(text + ellipsis) > width:
        text = text[:-1]
    return text + ellipsis


def padded(text: str, width: int) -> str:
    text = clipped(text, width)
    return text + " " * (width - cells(text))


def spread(left: Line, right: Line, width: int) -> Line:
    """One at each end of a line. The last span on the left gives way if they don't fit."""
    room = width - width_of(right) - 1 - width_of(left[:-1])
    return [*left[:-1], (padded(left[-1][0], room) + " ", left[-1][1]), *right]

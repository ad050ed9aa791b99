"""A page set out to be read from the back of a room, with no scrolling."""

from collections.abc import Sequence
from typing import NamedTuple

from rich.console import Console, ConsoleOptions, RenderableType, RenderResult
from rich.segment import Segment, SegmentLines
from rich.theme import Theme

from tutor.engine.sheet.blocks import Block, Paragraph, Plate, Table
from tutor.ui.views.blocks import Blocks
from tutor.ui.views.lines import Flow, Line, toned

_NO_SMALL_PRINT = Theme({"muted": "none", "header": "underline"})
_FEWEST_DRAWING_ROWS, _DIAGRAM_ROWS = 4, 11

_Lines = list[list[Segment]]


def pinned(block: Block) -> RenderableType:
    """A block that stays in view. A list of givens breaks only between them."""
    if not (isinstance(block, Paragraph) and block.lead and " · " in block.text):
        return Blocks([block])
    lead = toned((block.lead.rstrip(":"), f"{block.tone} strong"))
    return Flow([lead, *(toned((item, "plain")) for item in block.text.split(" · ") if item)])


class Screenful(NamedTuple):
    """Blocks that keep to the height. Those `seen` already give way, and a drawing has the rest."""

    blocks: Sequence[Block]
    seen: Sequence[Block] = ()
    part: int = 0  # of a page that still needs several screens

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        yield SegmentLines(self.parts(console, options)[: self.part + 1][-1], new_lines=True)

    def parts(self, console: Console, options: ConsoleOptions) -> list[_Lines]:
        words, height = list(self.blocks), max(1, options.max_height)
        plate = words[-1] if words and isinstance(words[-1], Plate) else None
        words = words[:-1] if plate else words
        # Diagrams are part of the working. Any other drawing has no words, and can be left out.
        room = height - (_DIAGRAM_ROWS if plate and plate.diagrams.in_words() else 0)
        spare = sorted((b for b in words if b in self.seen), key=lambda b: not isinstance(b, Table))
        while len(tight := _lines(words, False, console, options)) > height or (
            len(tight) > room and spare[1:]
        ):
            if not spare:
                diagrams = [plate] if plate and plate.diagrams.in_words() else []
                return _split([*words, *diagrams], console, options)
            words.remove(spare.pop(0))
        airy = _lines(words, True, console, options)
        lines = airy if len(airy) <= room else tight
        return [lines + (_drawn(plate, height - len(lines), console, options) if plate else [])]


def _split(blocks: list[Block], console: Console, options: ConsoleOptions) -> list[_Lines]:
    """Fill one screen after another, cutting a block only if it is taller than they are."""
    parts: list[_Lines] = [[]]
    height = max(1, options.max_height)
    for block in blocks:
        lines = _lines([block], False, console, options)
        if parts[-1] and len(parts[-1]) + 1 + len(lines) <= height:
            parts[-1] += [[], *lines]
        else:
            parts += (lines[top : top + height] for top in range(0, len(lines), height))
    return parts[1:] or parts


def _lines(blocks: list[Block], airy: bool, console: Console, options: ConsoleOptions) -> _Lines:
    with console.use_theme(_NO_SMALL_PRINT):
        return console.render_lines(Blocks(blocks, airy), options, pad=False) if blocks else []


def _drawn(plate: Plate, rows: int, console: Console, options: ConsoleOptions) -> _Lines:
    is_tight = rows <= _DIAGRAM_ROWS and plate.diagrams.in_words()
    gap = rows < options.max_height and not is_tight
    height = min(plate.rows, rows - gap)
    drawn = (
        plate.diagrams.lines(options.max_width, height) if height >= _FEWEST_DRAWING_ROWS else []
    )
    if not 1 < len(drawn) <= rows - gap:  # a single row only says that there is no room
        return []
    views = (Line.assemble(*row, no_wrap=True) for row in drawn)
    return [[]] * gap + [console.render_lines(view, options, pad=False)[0] for view in views]

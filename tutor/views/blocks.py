"""Setting blocks out in a given width."""

from collections.abc import Sequence
from itertools import zip_longest

from tutor.sheet.blocks import BAR_SPAN, Bars, Block, Equation, Paragraph, Table
from tutor.views.charset import cells, spelled
from tutor.views.lines import Line, line_of, padded, text_of, wrap

UNLIMITED = 10_000
_NARROWEST_WORDS = 12


def lay_out(blocks: Sequence[Block], width: int, airy: bool = True) -> list[Line]:
    """`airy` puts a blank line between blocks, where there is height to spare."""
    lines: list[Line] = []
    for before, block in zip([None, *blocks], blocks, strict=False):
        runs_on = isinstance(block, Equation) and not isinstance(before, Table)
        if before and airy and not runs_on:
            lines.append([])
        lines += _block(block, width)
    return lines


def plain_text(blocks: Sequence[Block]) -> str:
    return "\n".join(text_of(line).rstrip() for line in lay_out(blocks, UNLIMITED, airy=False))


def _block(block: Block, width: int) -> list[Line]:
    match block:
        case Paragraph(text, tone, lead) if lead:
            return wrap(
                [(f"{lead} ", f"{tone} strong"), (text, "muted" if tone == "muted" else "plain")],
                width,
                2,
            )
        case Paragraph(text, tone):
            return wrap([(text, tone)], width)
        case Equation():
            return _equation(block, width)
        case Table():
            return _table(block, width)
    return _bars(block, width)


def _equation(equation: Equation, width: int) -> list[Line]:
    head = spelled(f"  {equation.symbol} = " if equation.symbol else "  ")
    *working, result = map(spelled, equation.sides)
    note = (f"  ({equation.note})" if equation.note else "", "muted")
    last = "strong" if working or equation.note else "plain"
    whole = wrap(
        [(head, "strong"), *((f"{side} = ", "plain") for side in working), (result, last), note],
        width,
        4,
    )
    if len(whole) == 1 or not working:
        return whole
    heads = [head, *["= ".rjust(len(head))] * len(working)]
    sides = [*((side, "plain") for side in working), (result, last)]
    return [
        line
        for start, side in zip(heads, sides, strict=True)
        for line in wrap([(start, "strong"), side], width, len(head))
    ]


def _column_widths(
    rows: list[list[str]], labels: int, width: int, least_gap: int
) -> tuple[list[int], int]:
    """The width of each column and the gap between. In a squeeze, columns of words give way."""
    widths = [max(map(cells, column)) for column in zip(*rows, strict=True)]
    gap = next((gap for gap in (3, 2) if sum(widths) + gap * len(widths) < width), least_gap)
    wordy = [at for at in range(len(widths)) if at < labels]
    while sum(widths) + gap * len(widths) + 1 > width and wordy:
        widest = max(wordy, key=lambda at: widths[at])
        if widths[widest] <= _NARROWEST_WORDS:
            break
        widths[widest] -= 1
    return widths, gap


def _table(table: Table, width: int) -> list[Line]:
    rows = [[spelled(cell) for cell in row] for row in [table.header, *table.rows]]
    widths, gap = _column_widths(rows, table.labels, width, 2 if table.marked else 1)
    legend = f"   [ ] {table.mark_means}" if table.marked and table.mark_means else ""
    lines = wrap([(table.title, "wood strong"), (legend, "warn")], width) if table.title else []
    for at, row in enumerate(rows, -1):
        marked = table.marked[1] if table.marked and table.marked[0] == at else None
        tone = "header" if at < 0 else table.tones[at] if table.tones else "plain"
        pieces = [
            [text_of(line) for line in wrap([(cell, "")], room)] if cells(cell) > room else [cell]
            for cell, room in zip(row, widths, strict=True)
        ]
        for part in zip_longest(*pieces, fillvalue=""):
            lines.append(_row(part, widths, gap, table.labels, marked, tone))
            marked = None
    return lines + (wrap([(f" {table.note}", "muted")], width, 1) if table.note else [])


def _row(
    row: Sequence[str], widths: list[int], gap: int, labels: int, marked: int | None, tone: str
) -> Line:
    texts = [
        padded(cell, room) if at < labels else " " * (room - cells(cell)) + cell
        for at, (cell, room) in enumerate(zip(row, widths, strict=True))
    ]
    between = " " * gap
    if marked is None:
        return [(" " + between.join(texts), tone)]
    # The brackets stand in the gaps, so the mark shows without colour and nothing shifts.
    before = " " + between.join([*texts[:marked], texts[marked].removesuffix(row[marked])])
    after = between.join(["", *texts[marked + 1 :]])
    return [(before[:-1], tone), (f"[{row[marked]}]", "marked"), (after[1:], tone)]


def _bars(bars: Bars, width: int) -> list[Line]:
    names = max(len(bar.name) for bar in bars.bars) + 1
    details = max(cells(spelled(bar.detail)) for bar in bars.bars)
    length = min(36, width - names - details - 16)
    limit = round(length / BAR_SPAN)
    lines = []
    for bar in bars.bars:
        tone, filled = "good" if bar.holds else "bad", min(length, max(1, round(bar.usage * limit)))
        over = max(filled - limit, not bar.holds)
        picture = [
            ("█" * min(filled, limit), tone),
            ("░" * (limit - filled), "muted"),
            ("│", "strong"),
            (("█" * over).ljust(length - limit), tone),
        ]
        verdict = f" {bar.usage * 100:3.0f} % {'passes' if bar.holds else 'fails '}  "
        drawn = picture if width < UNLIMITED and length >= 6 else []
        lines.append(
            line_of(
                (bar.name.ljust(names), "plain"), *drawn, (verdict, tone), (bar.detail, "muted")
            )
        )
    return lines

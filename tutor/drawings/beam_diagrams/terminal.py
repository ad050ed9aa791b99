"""The diagrams in characters, one above the other, on one scale of length."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from tutor.drawings.beam_diagrams.model import Load, Mark, Plot, Sketch
from tutor.figures import figure
from tutor.sheet.blocks import Tone
from tutor.sheet.canvas import Canvas

_GUTTER = 8
_WIDEST = 120
_FEWEST_ROWS, _MOST_ROWS = 3, 8  # of a plot
_LOAD_ROWS = 4
_THUMBNAIL = 26


class Board:
    """A canvas that remembers where words stand, so that no label lies on another."""

    def __init__(self, sketch: Sketch, width: int, gutter: int = _GUTTER) -> None:
        self.sketch, self.canvas = sketch, Canvas(width)
        self.left, self.right = gutter, min(width, _WIDEST) - 2
        self._written: set[tuple[int, int]] = set()
        self._drawn: set[tuple[int, int]] = set()

    def across(self, x: float) -> float:
        """In cells: the beam runs from the middle of its first to the middle of its last."""
        return self.left + 0.5 + (self.right - self.left) * x / self.sketch.length - 0.01

    def column(self, x: float) -> int:
        return int(self.across(x))

    def put(self, x: int, y: int, text: str, tone: Tone) -> None:
        self.canvas.put(x, y, text, tone)
        self._written |= {(column, y) for column in range(x, x + len(text))}

    def label(self, text: str, places: Sequence[tuple[int, int]], tone: Tone) -> bool:
        """At the first place that is clear, or else at the first that covers only shading."""
        for taken in (self._written | self._drawn, self._written):
            for x, y in places:
                fits = self.left - 1 <= x <= self.canvas.width - len(text)
                if fits and taken.isdisjoint((c, y) for c in range(x - 1, x + len(text) + 1)):
                    self.canvas.put(x - 1, y, " " * (len(text) + 2))
                    self.put(x, y, text, tone)
                    return True
        return False

    def beside(self, x: float, text: str, side: int = 0) -> list[int]:
        """Where a label may start: centred on a place, or to one side of it, and within bounds."""
        at, last = self.column(x), self.canvas.width - len(text)
        starts = {0: at - len(text) // 2, 1: at + 2, -1: at - len(text) - 1}
        wanted = [starts[side]] if side else starts.values()
        return [min(last, max(self.left - 1, start)) for start in wanted]

    def dots(self, points: Sequence[tuple[float, float]], tone: Tone) -> None:
        self.canvas.plot(points, tone)
        self._drawn |= {(int(x), int(y)) for x, y in points}


def _tone(thing: Load | Mark, usual: Tone = "strong") -> Tone:
    return "warn" if thing.is_asked else usual


def _bands(loads: Sequence[Load], board: Board, most: int) -> list[list[Load]]:
    """The spread loads, in as few rows as keep them apart. The last row takes what is left."""
    rows: list[list[Load]] = []
    for load in sorted((x for x in loads if not x.is_point), key=lambda x: x.start - x.end):
        clear = (r for r in rows if all(x.end <= load.start or load.end <= x.start for x in r))
        if (row := next(clear, None)) is None:
            rows += [[]] * (len(rows) < most)
            row = rows[-1]
        row.append(load)
    return rows


def _names(load: Load) -> Iterator[str]:
    """From the fullest label to the briefest."""
    yield from filter(None, [load.label, load.label.replace(" = ", "="), load.name])


def draw_loads(board: Board, top: int, rows: int) -> int:
    """Returns the row of the beam, which is the last."""
    sketch = board.sketch
    points = [load for load in sketch.loads if load.is_point]
    bands = _bands(sketch.loads, board, max(1, rows - 1 - bool(points)))
    beam = top + len(bands) + bool(points)
    for at, band in enumerate(bands, 1):
        for load in band:
            first, last = board.column(load.start), board.column(load.end)
            arrows = ("↓ " * last)[: last - first] + "↓"
            board.canvas.put(
                first,
                beam - at,
                arrows.replace("↓↓", " ↓") if last > first + 1 else arrows,
                "accent",
            )
    for load in points:
        for y in range(top, beam):
            board.put(board.column(load.start), y, "▼" if y == beam - 1 else "┃", "accent")
    for at, band in enumerate(bands, 1):
        for load in band:
            first, last = board.column(load.start), board.column(load.end)
            for text in _names(load):
                middle = (first + last - len(text) + 1) // 2
                inside = sorted(range(first + 2, last - len(text)), key=lambda x: abs(x - middle))
                outside = [last + 2, first - len(text) - 1] * (len(band) == 1)
                if board.label(text, [(x, beam - at) for x in [*inside, *outside]], _tone(load)):
                    break
    for load in sorted(points, key=lambda load: not load.is_asked):
        for text in list(_names(load))[2 * (len(points) > 4) :] or [load.name]:
            starts = [x for side in (1, -1) for x in board.beside(load.start, text, side)]
            if board.label(text, [(x, top) for x in starts], _tone(load)):
                break
    draw_beam(board, beam)
    return beam


def draw_beam(board: Board, y: int) -> None:
    """With the places along it written in."""
    sketch = board.sketch
    board.canvas.put(board.left, y, "━" * (board.right - board.left + 1), "wood")
    if sketch.forces.beam.is_cantilever:
        board.put(board.left - 1, y, "█", "muted")
    for x in sketch.stations:
        text = figure(round(x, 2)) + " ft" * (x == sketch.length)
        start = min(board.column(x) - (len(text) - 1) // 2, board.right + 1 - len(text))
        start = max(board.left, start)
        if all(
            (column, y) not in board._written
            for column in range(start - (x > 0), start + len(text) + 1)
        ):
            board.put(start, y, text, "plain")


def draw_supports(board: Board, y: int) -> None:
    sketch = board.sketch
    is_fixed = sketch.forces.beam.is_cantilever
    for mark in sketch.reactions:
        board.put(
            board.column(mark.at) - is_fixed,
            y,
            "█" if is_fixed else "▲",
            "muted" if is_fixed else "plain",
        )
    for mark in sketch.reactions:
        full = mark.label if mark.value is None else f"{mark.name} = {mark.label} lb"
        for text in (full, mark.name) if mark.name else ():
            starts = [x for side in (1, -1) for x in board.beside(mark.at, text, side)]
            if board.label(text, [(x, y) for x in starts], _tone(mark)):
                break


def _draw_plot(board: Board, plot: Plot, top: int, rows: int) -> None:
    tone: Tone = "accent" if plot is board.sketch.shear else "good"  # they may touch
    dots = 4 * rows - 1
    per_dot = (plot.highest - plot.lowest) / dots or 1
    axis = round(plot.highest / per_dot)

    def height(dot: int) -> float:
        return top + (dot + 0.5) / 4

    def dot_of(value: float) -> int:
        return min(dots, max(0, axis - round(value / per_dot)))

    line = [(x / 2, height(axis)) for x in range(2 * board.left, 2 * board.right + 2)]
    board.canvas.put(0, top + rows - 1, " ")
    board.canvas.plot(line[::2], "muted")
    outline = [(int(2 * board.across(x)), dot_of(v)) for x, v in board.sketch.outline(plot, 200)]
    shape: list[tuple[int, int]] = []
    for (x0, y0), (x1, y1) in pairwise(outline):
        parts = max(abs(x1 - x0), abs(y1 - y0), 1)
        edge = [
            (round(x0 + (x1 - x0) * n / parts), round(y0 + (y1 - y0) * n / parts))
            for n in range(parts + 1)
        ]
        shape += edge + [(x, axis) for x, _ in edge]
        shape += [
            (x, y) for x, tip in edge if x % 2 == 0 for y in range(min(tip, axis), max(tip, axis))
        ]
    board.dots([(x / 2, height(y)) for x, y in set(shape)], tone)
    axis_row = top + axis // 4
    board.put(0, axis_row, plot.symbol, tone)
    board.put(len(plot.symbol) + 1, axis_row, plot.unit, "muted")
    for mark in sorted(plot.marks, key=lambda m: (not m.is_asked, -abs(m.value or 0))):
        is_a_peak = bool(mark.value and not mark.side)
        own_row = axis_row if mark.value is None else top + dot_of(mark.value) // 4
        # A label on a peak would hide it.
        by_nearness = sorted(
            range(top, top + rows), key=lambda y: abs(y - own_row) or 1.5 * is_a_peak
        )
        if mark.value is None:
            board.put(board.column(mark.at), axis_row, "┃", "warn")
        starts = board.beside(mark.at, mark.label, mark.side)
        if mark.value is None:  # what is drawn lies to the left
            starts = [x for side in (1, -1) for x in board.beside(mark.at, mark.label, side)]
        board.label(mark.label, [(x, y) for y in by_nearness for x in starts], _tone(mark, tone))


def draw(sketch: Sketch, width: int, height: int) -> Canvas:
    """Short of room, it keeps the plots that the question in hand needs."""
    board, plots = Board(sketch, width), [sketch.shear, sketch.moment]
    is_roomy = height >= _LOAD_ROWS + 2 * (_FEWEST_ROWS + 2)
    is_at_moment = sketch.moment.is_asked or sketch.moment.drawn_to is not None
    load_rows = _LOAD_ROWS + 2 * is_roomy
    bare = Board(sketch, width)
    needed = draw_loads(bare, 0, load_rows - 1) + 2
    if height < needed + 2 * _FEWEST_ROWS and is_at_moment and height > 2 * _FEWEST_ROWS:
        if height > needed - 2 + 2 * _FEWEST_ROWS:
            top = draw_loads(board, 0, load_rows - 1) + 1
        else:
            draw_beam(board, 0)
            top = 1
    else:
        top = draw_loads(board, 0, load_rows - 1) + 2
        draw_supports(board, top - 1)
    plots = plots[: max(0, height - top) // _FEWEST_ROWS]
    gap = int(height - top >= len(plots) * (_FEWEST_ROWS + 2))
    for plot in plots:
        rows = min(_MOST_ROWS, (height - top) // (len(plots) - plots.index(plot)) - gap)
        _draw_plot(board, plot, top + gap, rows)
        top += rows + gap
    return board.canvas


def thumbnail(sketch: Sketch) -> Canvas:
    """The beam and its loads with no labels, to stand beside words."""
    bare = sketch._replace(
        loads=[load._replace(name="", size="") for load in sketch.loads],
        reactions=[mark._replace(name="") for mark in sketch.reactions],
    )
    board = Board(bare, _THUMBNAIL, gutter=1)
    supports = draw_loads(board, 2, _LOAD_ROWS) + 1
    draw_supports(board, supports)
    board.canvas.centre(_THUMBNAIL // 2, 1, "the loads", "accent")
    board.canvas.centre(_THUMBNAIL // 2, supports + 1, "↑ your beam", "wood")
    return board.canvas

"""The diagrams for the printed page."""

from collections.abc import Sequence
from html import escape
from itertools import pairwise

from tutor.figures import quantity
from tutor.wood.drawings.beam_diagrams.model import Plot, Sketch

_WIDTH, _LEFT, _RIGHT = 720, 96, 660
_BAND, _ARROW, _PLOT, _GAP = 30, 34, 110, 46
_LETTER, _LINE = 6.6, 14  # about how much room a label takes
_STYLE = (
    'font-family="sans-serif" font-size="12" fill="none" stroke="black" stroke-linejoin="round"'
)


class _Svg:
    def __init__(self, sketch: Sketch) -> None:
        self.sketch = sketch
        self.shapes: list[str] = []
        self.labels: list[str] = []
        self._boxes: list[tuple[float, float, float]] = []

    def x(self, along: float) -> float:
        return _LEFT + (_RIGHT - _LEFT) * along / self.sketch.length

    def path(self, points: Sequence[tuple[float, float]], style: str = "") -> None:
        listed = " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
        self.shapes.append(f'<polyline points="{listed}" {style}/>')

    def text(self, x: float, y: float, words: str, side: int = 0, moves: int = 0) -> None:
        """Write a label. `moves` is the way, up or down, that it gives way to another."""
        width = _LETTER * len(words)
        left = min(_WIDTH - width, max(0, x - width * (1 - side) / 2 + 4 * side))
        for row in (y + n * moves * _LINE for n in range(3 if moves else 1)):
            if not any(
                abs(row - at) < _LINE - 1 and left < end and start < left + width
                for start, end, at in self._boxes
            ):
                self._boxes.append((left, left + width, row))
                self.labels.append(
                    f'<text x="{left + width / 2:.1f}" y="{row:.1f}" text-anchor="middle" '
                    f'fill="black" stroke="none">{escape(words)}</text>'
                )
                return

    def arrow(self, x: float, top: float, tip: float, weight: float) -> None:
        head = 2 + 1.5 * weight
        self.path([(x, top), (x, tip - head)], f'stroke-width="{weight}"')
        corners = [(x - head * 0.7, tip - 2 * head), (x, tip), (x + head * 0.7, tip - 2 * head)]
        self.path(corners, 'fill="black" stroke="none"')


def _loads(svg: _Svg) -> float:
    """Draw the beam, its loads and its supports. Returns the beam's height on the page."""
    sketch = svg.sketch
    bands = sketch.tiers()
    points = [load for load in sketch.loads if load.is_point]
    stack = _BAND * max((tier + 1 for tier, _ in bands), default=0)
    beam = 14 + stack + (_ARROW + _LINE * min(3, len(points) - 1) if points else 0)
    for load in points:
        svg.arrow(svg.x(load.start), beam - stack - _ARROW + 6, beam - 3, 2)
        svg.text(svg.x(load.start), beam - stack - _ARROW + 1, load.label, moves=-1)
    for tier, load in bands:
        left, right, foot = svg.x(load.start), svg.x(load.end), beam - 3 - _BAND * tier
        svg.path([(left, foot - 13), (right, foot - 13)])
        count = max(1, round((right - left) / 16))
        for n in range(count + 1):
            svg.arrow(left + (right - left) * n / count, foot - 13, foot, 0.7)
        between = sorted(svg.x(p.start) for p in points if load.start < p.start < load.end)
        start, end = max(pairwise([left, *between, right]), key=lambda gap: gap[1] - gap[0])
        svg.text((start + end) / 2, foot - 17, load.label)
    svg.path([(_LEFT, beam), (_RIGHT, beam)], 'stroke="#8a5a2b" stroke-width="6"')
    for mark in sketch.reactions:
        x = svg.x(mark.at)
        if sketch.forces.beam.is_cantilever:
            svg.path([(x - 3, beam - 20), (x - 3, beam + 18)], 'stroke-width="6"')
        else:
            triangle = [(x, beam + 3), (x - 8, beam + 17), (x + 8, beam + 17), (x, beam + 3)]
            svg.path(triangle, 'fill="white"')
        label = mark.label if mark.value is None else f"{mark.name} = {mark.label} lb"
        svg.text(x, beam + 32, label, moves=1)
    return beam


def _plot(svg: _Svg, plot: Plot, top: float) -> None:
    scale = _PLOT / (plot.highest - plot.lowest or 1)
    axis = top + plot.highest * scale
    outline = [(svg.x(x), axis - value * scale) for x, value in svg.sketch.outline(plot, 120)]
    svg.path(outline, 'fill="#dbe7f3" stroke="#1f4e79" stroke-width="1.5"')
    svg.path([(_LEFT, axis), (_RIGHT, axis)])
    svg.text(0, top + _PLOT / 2, plot.title, side=1)
    svg.text(0, top + _PLOT / 2 + _LINE, plot.unit, side=1)
    for mark in sorted(plot.marks, key=lambda mark: -abs(mark.value or 0)):
        if mark.value is not None:
            way = 1 if mark.value < 0 else -1
            y = axis - mark.value * scale + (14 if mark.value < 0 else -5)
            # A shear only ever falls along a slope, so the clear side of a label is known.
            svg.text(svg.x(mark.at), y, mark.label, -way if mark.side else 0, way)


def print_diagrams(sketch: Sketch, description: str) -> str:
    svg = _Svg(sketch)
    beam = _loads(svg)
    tops = [beam + 26 + _GAP + n * (_PLOT + _GAP) for n in range(2)]
    foot = tops[1] + _PLOT + 26
    loads, svg.shapes = svg.shapes, []
    for along in sketch.stations:
        x = svg.x(along)
        svg.path([(x, beam + 38), (x, foot + 4)], 'stroke="#bbb" stroke-dasharray="3 3"')
        svg.text(x, foot + 18, quantity(along, "ft" if along == sketch.length else ""))
    svg.path([(_LEFT, foot), (_RIGHT, foot)], 'stroke="#888"')
    for plot, top in zip((sketch.shear, sketch.moment), tops, strict=True):
        _plot(svg, plot, top)
    svg.text(0, beam + 4, "Load", side=1)
    svg.text(_LEFT, foot + 38, sketch.note, side=1)
    return (
        f'<svg viewBox="0 0 {_WIDTH} {foot + 46:.0f}" role="img" '
        f'aria-label="{escape(description)}" {_STYLE}>'
        f"{''.join([*loads, *svg.shapes, *svg.labels])}</svg>"
    )

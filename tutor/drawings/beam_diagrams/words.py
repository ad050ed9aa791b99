"""The diagrams said in words, for a screen reader or a pipe."""

from collections.abc import Iterator
from itertools import pairwise

from tutor.drawings.beam_diagrams.model import UNKNOWN, Load, Sketch, signed
from tutor.figures import figure, quantity
from tutor.refusal import listing
from tutor.sheet.blocks import Paragraph


def _feet(x: float) -> str:
    return quantity(x, "ft")


def _load(load: Load) -> str:
    where = f"from {figure(load.start)} to {_feet(load.end)}"
    size = load.name if load.size == UNKNOWN else load.label
    return f"{size} {f'at {_feet(load.start)}' if load.is_point else where}"


def _loads(sketch: Sketch) -> str:
    beam = sketch.forces.beam
    held = "on supports at " + listing(list(map(_feet, beam.supports)))
    known = [f"{R.name} = {R.label} lb" for R in sketch.reactions if R.value is not None]
    return (
        f"The beam is {_feet(beam.length)} long, "
        f"{'fixed at its left end' if beam.is_cantilever else held}. It carries "
        f"{listing(list(map(_load, sketch.loads)))}."
        + f" {listing(known)}." * bool(known)
        + f" {sketch.note}" * bool(sketch.note)
    )


def _shear(sketch: Sketch) -> Iterator[str]:
    outline = sketch.outline(sketch.shear, steps=0)
    for (start, before), (end, after) in pairwise(outline):
        to = f"{signed(after)} lb"
        if start == end and before != after:
            yield f"{'jumps up' if after > before else 'drops'} to {to} at {_feet(end)}"
        elif start != end:
            how = "stays level to" if abs(before - after) < 1e-9 else f"falls steadily to {to} at"
            yield f"{how} {_feet(end)}"


def _moment(sketch: Sketch) -> Iterator[str]:
    plot, before = sketch.moment, 0.0
    peaks = sorted((mark.at, mark.value) for mark in plot.marks if mark.value is not None)
    if plot.drawn_to == sketch.length:
        peaks.append((sketch.length, 0))
    for at, value in peaks:
        way = "rises to" if value > before else "falls to"
        yield f"{way if at else 'starts at'} {signed(value)} ft-lb at {_feet(at)}"
        before = value


def describe(sketch: Sketch) -> list[Paragraph]:
    said = [Paragraph(_loads(sketch), "wood", "Load diagram:")]
    for plot, course in ((sketch.shear, _shear), (sketch.moment, _moment)):
        if plot.drawn_to is not None:
            so_far = " so far" * (plot.drawn_to < sketch.length or not plot.is_drawn_past)
            text = f"From the left end it {listing(list(course(sketch)))}."
            said.append(Paragraph(text, "wood", f"{plot.title} diagram{so_far}:"))
    return said

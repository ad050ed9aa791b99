"""The slip at a question that a teacher would warn a class of."""

from collections.abc import Callable

from tutor.engine.diagnosis.by_value.suspects import Suspect, reach_of
from tutor.engine.sheet.blocks import Paragraph
from tutor.engine.sheet.solution import Solution
from tutor.engine.sheet.step import Kind, Step
from tutor.engine.sheet.veil import Veil

Made = Callable[[str, float], float]  # how much a class made the slip of this kind and wrong value
# Slips of the pen or the eye, which any question allows and which teach nothing of this one.
_CARELESS = {"decimal-point", "sign", "wrong-unit", "wrong-quantity"}


def trap(solution: Solution, step: Step, veil: Veil, made: Made | None = None) -> Paragraph | None:
    """Word the slip that the class `made` most, or else the commonest, with the value it gives.

    A step lists its commonest kind of slip first.
    """
    id = step.id
    slips = [
        s for s in reach_of(solution, id).suspects(within=0) if _shows(solution, step, s, veil)
    ]
    counts = [made(s.slip.id, s.values[id]) if made else 0 for s in slips]
    if any(counts):
        slips = [slip for slip, count in zip(slips, counts, strict=True) if count == max(counts)]
    else:
        slips = [s for s in slips if not (s.slip.rare or s.slip.doubtful or s.slip.id in _CARELESS)]
    if not slips:
        return None
    first = slips[0]
    # A factor is most often left at 1, and a row is most often missed by a little.
    if step.kind is not Kind.COMPUTED and first.slip.id != "wrong-column":
        near = 1 if step.kind is Kind.FACTOR else solution.values[id]
        alike = (slip for slip in slips if slip.slip.id == first.slip.id)
        first = min(alike, key=lambda slip: abs(slip.values[id] - near))
    words = veil.say(first.slip.words, solution.values, first.step)
    return Paragraph(words, "bad", f"✗ A trap that gives {step.written(first.values[id])}:")


def _shows(solution: Solution, step: Step, slip: Suspect, veil: Veil) -> bool:
    """Whether its value is wrong by every way that the code allows, and no later answer."""
    value = slip.values[step.id]
    is_right = any(way.is_close(step.id, value, way.values[step.id]) for way in solution.ways)
    return not (is_right or veil.gives_away(step, value))

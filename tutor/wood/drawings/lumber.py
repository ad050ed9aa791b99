"""The wood itself: its stamp, its moisture, and the factors on a design value."""

from collections.abc import Sequence

from tutor.engine.sheet.canvas import Canvas
from tutor.engine.sheet.step import Scene
from tutor.figures import quantity
from tutor.wood.parts.material import Material

_GRAIN = "~~─── ──~~~──  ────~─ ─~~──── ──"
_GAUGE_TOP_PCT = 35


def _boxed(lines: Sequence[str], inside: int) -> list[str]:
    return [f"╭{'─' * inside}╮", *(f"│{line:^{inside}}│" for line in lines), f"╰{'─' * inside}╯"]


def grade_stamp(material: Material, scene: Scene) -> Canvas:
    """A board, with the stamp that tells which row of the table is its own."""
    canvas = Canvas(scene.width)
    species, grade = material.species.upper(), material.grade.upper()
    length, inside = min(scene.width - 2, 66), max(len(species), len(grade)) + 2
    canvas.put(0, 0, "┌" + "─" * (length - 2) + "┐", "wood")
    canvas.put(0, 5, "└" + "─" * (length - 2) + "┘", "wood")
    for row, line in enumerate(_boxed([species, grade], inside), 1):
        canvas.put(0, row, f"│ {(_GRAIN * 4)[row * 9 :][: length - 4]} │", "wood")
        canvas.center(length // 2, row, f" {line} ", "strong")
    canvas.put(0, 6, "The mill's stamp names the species and the grade.", "muted")
    return canvas


def moisture_gauge(material: Material, scene: Scene) -> Canvas:
    canvas, moisture = Canvas(scene.width), scene.values["moisture_pct"]
    length, top = min(scene.width - 4, 60), max(_GAUGE_TOP_PCT, moisture)
    first_wet = next(pct for pct in range(_GAUGE_TOP_PCT) if material.is_wet(pct))
    here, limit = (round(length * pct / top) for pct in (moisture, first_wet - 0.5))
    here = max(here, limit) if material.is_wet(moisture) else min(here, limit - 1)
    canvas.center(here, 0, quantity(moisture, "%"), "strong")
    canvas.put(here, 1, "▼", "strong")
    canvas.put(0, 2, "▒" * limit, "wood")
    canvas.put(limit, 2, "░" * (length + 1 - limit), "accent")
    canvas.put(0, 3, "dry", "muted")
    canvas.put(length - 2, 3, "wet", "muted")
    return canvas


def factor_chain(scene: Scene, ids: Sequence[str], result: str, table: str) -> Canvas:
    """The tabulated value going in and the allowed one coming out, with the factors unsaid."""
    canvas = Canvas(scene.width)
    # A result that is only on the way to another question may be one of its smaller steps.
    x, is_settled = 0, scene.asking in (result, "") and scene.known(result)
    for text, caption in (
        (scene.label(ids[0]), "given" if f"{ids[0]}_psi" in scene.values else "in the table"),
        ("× factors", table),
        (scene.label(result) if is_settled else "?", "for this member"),
    ):
        inside = max(len(text), len(caption)) + 2
        if x:
            canvas.put(x - 4, 1, "──▸", "muted")
        for row, line in enumerate(_boxed([""], inside)):
            canvas.put(x, row, line, "wood")
        canvas.put(x + 1, 1, f"{text:^{inside}}", "strong")
        canvas.put(x + 1, 3, f"{caption:^{inside}}", "muted")
        x += inside + 7
    return canvas

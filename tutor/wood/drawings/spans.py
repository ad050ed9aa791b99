"""A member seen along its span, and from above."""

import math

from tutor.engine.sheet.canvas import Canvas
from tutor.engine.sheet.step import Scene
from tutor.figures import quantity

_LEFT = 1
_LABEL_ROOM = 26


def _right(scene: Scene) -> int:
    """Find the column where the member ends. A longer span is drawn longer."""
    length = min(scene.width - _LABEL_ROOM, 26 + 1.3 * scene.values["span_ft"])
    return _LEFT + 2 * int(length // 2)


def _beam(canvas: Canvas, scene: Scene, y: int) -> int:
    right = _right(scene)
    canvas.put(_LEFT, y, "━" * (right - _LEFT + 1), "wood")
    canvas.dimension(_LEFT, right, y + 1, quantity(scene.values["span_ft"], "ft"))
    canvas.put(_LEFT, y + 1, "▲")
    canvas.put(right, y + 1, "▲")
    return right


def _under_load(scene: Scene, label: str) -> tuple[Canvas, int]:
    """Start a canvas with a row of arrows. Returns it, and the column where the member ends."""
    canvas, right = Canvas(scene.width), _right(scene)
    canvas.put(_LEFT, 0, ("↓ " * right)[: right - _LEFT + 1], "accent")
    canvas.put(right + 3, 0, label, "strong")
    return canvas, right


def floor_loads(scene: Scene, live: str) -> Canvas:
    canvas, right = _under_load(scene, f"{live} {quantity(scene.values['live_psf'], 'psf')}")
    canvas.put(_LEFT, 1, "▒" * (right - _LEFT + 1), "muted")
    canvas.put(right + 3, 1, f"dead {quantity(scene.values['dead_psf'], 'psf')}", "strong")
    _beam(canvas, scene, 2)
    return canvas


def tributary_strip(scene: Scene) -> Canvas:
    canvas, spacing = Canvas(scene.width), scene.values["spacing_in"]
    half = max(4, min(round(spacing / 3), (scene.width - _LABEL_ROOM) // 4))
    count = 5 if 8 * half + _LABEL_ROOM <= scene.width else 3
    middle, right = _LEFT + (count - 1) * half, _LEFT + 2 * (count - 1) * half
    for y in range(4):
        canvas.put(middle - half, y, "░" * (2 * half + 1), "accent")
        for member in range(count):
            canvas.put(_LEFT + 2 * half * member, y, "┃", "wood")
    canvas.dimension(middle - half, middle + half, 4, quantity(spacing, "in"))
    canvas.put(right + 3, 0, "Seen from above:", "muted")
    canvas.put(right + 3, 1, "one member carries", "muted")
    canvas.put(right + 3, 2, "the shaded strip.", "muted")
    return canvas


def moment_diagram(scene: Scene, load: str, moment: str) -> Canvas:
    canvas, right = _under_load(scene, scene.label(load))
    _beam(canvas, scene, 1)
    for x in range(_LEFT, right + 1):
        along = (x - _LEFT + 0.5) / (right - _LEFT + 1)
        canvas.column(x, 6, 3 * 4 * along * (1 - along), "accent")
    canvas.put(right + 3, 4, scene.label(moment), "strong")
    canvas.put(right + 3, 5, "at midspan", "muted")
    return canvas


def shear_diagram(scene: Scene, load: str, shear: str) -> Canvas:
    canvas, right = _under_load(scene, scene.label(load))
    _beam(canvas, scene, 1)
    length, top, height = right - _LEFT + 0.9, 3.5, 4.2
    axis = top + height / 2
    outline = []
    for step in range(2 * (right - _LEFT + 1)):
        y = top + height * min(1, step / 2 / length)
        outline += [(_LEFT + step / 2, y), (_LEFT + step / 2, axis)]
        if step % 4 == 0 or step == 2 * (right - _LEFT) + 1:
            outline += [(_LEFT + step / 2, y + (axis - y) * part / 10) for part in range(10)]
    canvas.plot(outline, "accent")
    canvas.put(right + 3, 4, scene.label(shear), "strong")
    canvas.put(right + 3, 5, "at each end", "muted")
    return canvas


def deflected_shape(scene: Scene, deflection: str) -> Canvas:
    canvas, right = _under_load(scene, "")
    length = right - _LEFT
    canvas.put(_LEFT, 1, "╌" * (length + 1), "muted")
    dots = []
    for step in range(2 * length + 2):
        x, y = _LEFT + 0.25 + step / 2, 1.3 + 2 * math.sin(math.pi * step / 2 / (length + 0.5))
        dots += [(x, y), (x, y + 0.25)]
    canvas.plot(dots, "wood")
    for end in (_LEFT, right):
        canvas.put(end, 2, "▲")
    canvas.put((_LEFT + right) // 2, 2, "↕", "strong")
    canvas.put(right + 3, 2, scene.label(deflection), "strong")
    canvas.put(right + 3, 3, "sag exaggerated", "muted")
    canvas.dimension(_LEFT, right, 4, quantity(scene.values["span_ft"], "ft"))
    return canvas


def unbraced_length(scene: Scene) -> Canvas:
    canvas, values = Canvas(scene.width), scene.values
    right = _beam(canvas, scene, 2)
    if between := values["unbraced_ft"]:
        pitch = max(2, (right - _LEFT) * between / values["span_ft"])
        braces = [round(_LEFT + pitch * n) for n in range(int((right - _LEFT) / pitch) + 1)]
        for x in [*braces, right]:
            canvas.put(x, 1, "x", "accent")
        canvas.dimension(_LEFT, round(_LEFT + pitch), 0, quantity(between, "ft"))
    else:
        canvas.put(_LEFT, 1, "x" * (right - _LEFT + 1), "accent")
    canvas.put(right + 3, 1, "x: held sideways", "muted")
    return canvas


def bearing_detail(scene: Scene, reaction: str, side: int, runs_on: bool) -> Canvas:
    """Draw the left seat or the right, with the member ending on it or running on past it."""
    canvas, length = Canvas(scene.width), scene.values["bearing_in"]
    bearing = max(4, min(24, round(3 * length)))
    inside, outside = "█" * 20 + "▒░", "████▒░" * runs_on
    left, right = (inside, outside) if side else (outside, inside)
    seat = _LEFT + len(left)
    for y in (0, 1):
        canvas.put(_LEFT, y, left[::-1] + "█" * bearing + right, "wood")
    canvas.put(seat, 2, "↑" * bearing, "accent")
    canvas.put(seat + bearing + 2, 2, scene.label(reaction), "strong")
    canvas.put(seat, 3, "▒" * bearing, "muted")
    canvas.dimension(seat, seat + bearing - 1, 4, quantity(length, "in"))
    return canvas

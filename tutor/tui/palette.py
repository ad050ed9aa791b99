"""Colours. Each is one of xterm's 256, so that it looks the same over SSH."""

import os
import sys
from functools import cache

from rich.style import Style

SURFACES = {
    "foreground": "#dadada",
    "background": "#1c1c1c",
    "surface": "#303030",
    "panel": "#303030",
}
_FULL = {
    "strong": "bold",
    "muted": "#9e9e9e",
    "good": "#87d787",
    "bad": "#ff8787",
    "warn": "#ffd75f",
    "accent": "#87afd7",
    "wood": "#d7af87",
    "header": "#9e9e9e underline",
    "marked": "bold #1c1c1c on #ffd75f",
    "selected": "bold #1c1c1c on #d7af87",
}
_SIXTEEN = {
    "strong": "bold",
    "good": "green",
    "bad": "red",
    "warn": "yellow",
    "accent": "cyan",
    "wood": "yellow",
    "header": "underline",
    "marked": "bold reverse",
    "selected": "bold reverse",
}


def has_few_colours() -> bool:
    """With sixteen, a theme's good and bad both come out grey; with NO_COLOR, it paints grey."""
    if "NO_COLOR" in os.environ:
        return True
    term = os.environ.get("TERM", "")
    rich = os.environ.get("COLORTERM") in ("truecolor", "24bit") or term.endswith(
        ("256color", "kitty")
    )
    return not (rich or sys.platform == "win32")


@cache
def style_of(tones: str, few_colours: bool) -> Style:
    styles = _SIXTEEN if few_colours else _FULL
    return Style.parse(" ".join(styles.get(tone, "") for tone in tones.split()).strip() or "none")

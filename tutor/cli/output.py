"""Printing for a terminal, a screen reader or a pipe."""

import json
import os
import shutil
import sys
from collections.abc import Sequence

import click

from tutor.sheet.blocks import Block
from tutor.views.blocks import UNLIMITED, lay_out
from tutor.views.charset import spelled
from tutor.views.lines import Line, text_of

_COLOURS = {"good": "green", "bad": "red", "warn": "yellow", "accent": "cyan", "wood": "yellow"}
_WIDEST = 110


def is_dumb() -> bool:
    term = os.environ.get("TERM")
    return term in ("dumb", "unknown") or (not term and sys.platform != "win32")


def _coloured(line: Line) -> str:
    return "".join(
        text
        if tone in ("plain", "muted")
        else click.style(text, _COLOURS.get(tone.split()[0]), bold=tone not in _COLOURS or None)
        for text, tone in line
    )


def show(blocks: Sequence[Block], airy: bool = True, colour: bool = True) -> None:
    """A pipe gets each paragraph on one line."""
    is_terminal = sys.stdout.isatty()
    width = min(_WIDEST, shutil.get_terminal_size().columns - 1) if is_terminal else UNLIMITED
    written = (
        _coloured
        if colour and is_terminal and not is_dumb() and "NO_COLOR" not in os.environ
        else text_of
    )
    if lines := lay_out(blocks, max(30, width), airy):
        click.echo("\n".join(written(line).rstrip() for line in lines))


def show_json(value: object) -> None:
    click.echo(json.dumps(value))


def warn_if_redirected(*messages: str) -> None:
    """For what is also printed with the results: a terminal would show it twice."""
    if not (sys.stdout.isatty() and sys.stderr.isatty()):
        warn(*filter(None, messages))


def warn(*messages: str) -> None:
    for message in messages:
        click.echo(spelled(message), err=True)

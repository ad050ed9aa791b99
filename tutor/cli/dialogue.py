"""Saying and asking, a line at a time."""

import sys
from collections.abc import Sequence

import click

from tutor.cli.output import show
from tutor.sheet.blocks import Block, Paragraph
from tutor.text import printable
from tutor.views.charset import spelled

_LONGEST_LINE = 64 * 1024
_SIGNS = "✓✗→≈○? "


class Leave(Exception):
    """The student has quit, or their input has ended."""


def say(*blocks: Block | str) -> None:
    """The words of a verdict stand alone: a screen reader would spell its sign out."""
    spoken = [Paragraph(block) if isinstance(block, str) else block for block in blocks]
    bare = [
        b._replace(lead=b.lead.lstrip(_SIGNS)) if isinstance(b, Paragraph) else b for b in spoken
    ]
    show(bare, airy=False, colour=False)


def ask(prompt: str) -> str:
    click.echo(spelled(prompt), nl=False)
    try:
        line = rest = sys.stdin.readline(_LONGEST_LINE) if sys.stdin else ""
        while len(rest) == _LONGEST_LINE and not rest.endswith("\n"):
            rest = sys.stdin.readline(_LONGEST_LINE)
    except (KeyboardInterrupt, OSError):
        line = ""
    if not line or not sys.stdin.isatty():
        click.echo(spelled(printable(line).strip()[:200]))  # so that a transcript reads as typed
    if not line or line.strip().lower() in ("quit", "exit"):
        raise Leave
    return line.rstrip("\r\n")


def confirm(question: str) -> bool:
    """Only an empty line asks again: anything else but yes is no."""
    while not (answer := ask(f"{question} (yes or no) ").strip().lower()):
        pass
    return answer in ("y", "yes")


def choose(heading: str, options: Sequence[tuple[str, str]]) -> str | None:
    """Each option is a word and what it is for. None means that the student went back."""
    say("", heading, *(f"{n}. {word}: {about}" for n, (word, about) in enumerate(options, 1)))
    answers = {
        key: word for n, (word, _) in enumerate(options, 1) for key in (str(n), word.lower())
    }
    while (typed := ask("Choose: ").strip().lower()) not in ("back", "menu"):
        if typed in answers:
            return answers[typed]
        say(f"Type a number from 1 to {len(options)}, the word beside it, back or quit.")
    return None

"""Saying and asking, a line at a time."""

import re
import sys
from collections.abc import Callable, Sequence
from itertools import groupby

import click

from tutor.engine.sheet.blocks import Block, Figure, Paragraph, Plate
from tutor.study.menus.outcomes import Go, Notice, Option, Outcome, attempted
from tutor.text import printable
from tutor.ui.output import show
from tutor.ui.views.charset import displayable

_LONGEST_LINE = 64 * 1024
_RELEASED_SPELLINGS = {"practise": "practice"}
_MOST_PASTED_LINES = 2000
_SIGNS = "✓✗→≈○? "


class Leave(Exception):
    """The student has quit, or their input has ended."""


def write(*blocks: Block | str) -> None:
    """Print blocks with no drawings, and no signs for a screen reader to spell out."""
    spoken: list[Block] = []
    for block in blocks:
        if isinstance(block, Figure):
            spoken += block.words
        elif isinstance(block, Plate):
            spoken += block.diagrams.in_words()
        else:
            spoken.append(Paragraph(block) if isinstance(block, str) else block)
    bare = [
        b._replace(lead=b.lead.lstrip(_SIGNS)) if isinstance(b, Paragraph) else b for b in spoken
    ]
    show(bare, airy=False, color=False)


def ask(prompt: str) -> str:
    click.echo(displayable(prompt), nl=False)
    try:
        line = rest = sys.stdin.readline(_LONGEST_LINE) if sys.stdin else ""
        while len(rest) == _LONGEST_LINE and not rest.endswith("\n"):
            rest = sys.stdin.readline(_LONGEST_LINE)
    except (KeyboardInterrupt, OSError):
        line = ""
    if not line or not sys.stdin.isatty():  # so that a transcript reads as typed
        click.echo(displayable(printable(line).strip()[:200]))
    if not line or line.strip().lower() in ("quit", "exit"):
        raise Leave
    return line.rstrip("\r\n")


def confirm(question: str, asking: Callable[[str], str] = ask) -> bool:
    """Ask yes or no. An empty line asks again, and anything else but yes is no."""
    while not (answer := asking(f"{question} (yes or no) ").strip().lower()):
        pass
    return answer in ("y", "yes")


def take_paste(take: Callable[[str], Outcome], *first: str) -> Outcome:
    """Read lines up to one that says done, and hand them on."""
    write(
        f"{'That is a paste. After it,' if first else 'Paste it, then'} type done on a line "
        "of its own (or back)."
    )
    lines = [*first]
    while (line := ask("")).strip().lower() != "done":
        if line.strip().lower() in ("back", "menu"):
            return Notice("The paste was dropped.")
        if len(lines) == _MOST_PASTED_LINES:
            return Notice(
                f"That paste is over {_MOST_PASTED_LINES} lines. Copy just what is needed."
            )
        lines.append(line)
    return attempted(take, "\n".join(lines))


def choose(
    heading: str, options: Sequence[Option], take: Callable[[str], Outcome] | None = None
) -> Outcome:
    """Offer some options. With `take`, a line of several words begins a paste for it."""
    # An option with a number of its own keeps it, whatever else is offered.
    numbered = sorted(options, key=lambda option: re.sub(r"\D", "", option.key) or "none")
    write("", heading)
    if options[0].group:  # those numbers would be out of order here
        for group, own in groupby(options, lambda option: option.group):
            write(f"{group}:", *map(_described, own))
    else:
        write(*(f"{n}. {_described(option)}" for n, option in enumerate(numbered, 1)))
    answers = {
        key: option for n, option in enumerate(numbered, 1) for key in (str(n), option.word.lower())
    }
    while (typed := (line := ask("Choose: ")).strip().lower()) not in ("back", "menu"):
        typed = _RELEASED_SPELLINGS.get(typed, typed)
        if typed in answers:
            return answers[typed].choose()
        if take and typed.split()[2:]:
            return take_paste(take, line)
        number = "" if options[0].group else f"a number from 1 to {len(options)}, "
        write(f"Type {number}the word before a choice, back or quit.")
    return Go.BACK


def _described(option: Option) -> str:
    label = "" if option.label.lower() == option.word else option.label
    return f"{option.word}: {'; '.join(filter(None, [label, option.detail, option.status]))}"

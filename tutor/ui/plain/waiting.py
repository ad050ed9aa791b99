"""Asking for a line while something else may happen, as when a room moves on."""

import threading
from collections.abc import Callable

import click

from tutor.ui.plain.dialogue import ask

_LOOKS_EVERY_S = 0.25


def ask_meanwhile(prompt: str, look: Callable[[], str]) -> str:
    """Ask, and `look` now and then until the line comes. A look that prints gives a new prompt."""
    answered = threading.Event()

    def keep_looking() -> None:
        while not answered.wait(_LOOKS_EVERY_S):
            click.echo(look(), nl=False)

    thread = threading.Thread(target=keep_looking, daemon=True)
    thread.start()
    try:
        return ask(prompt)
    finally:
        answered.set()
        thread.join()

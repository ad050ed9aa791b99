"""Asking for one line of text, in plain mode."""

from tutor.refusal import Refusal
from tutor.study.menus.outcomes import Outcome, Prompt
from tutor.ui.plain.dialogue import ask, write


def put_prompt(asked: Prompt) -> Outcome | None:
    """Ask until the answer is taken, or the student goes back."""
    write("", *asked.said, asked.question)
    while (typed := ask("> ")).strip().lower() not in ("back", "menu", "home"):
        try:
            return asked.take(typed)
        except Refusal as refusal:
            write(f"{refusal} Or type back.")
    return None

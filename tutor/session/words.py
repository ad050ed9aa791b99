"""The words that a student may type in place of an answer, in either front end."""

import re
from collections.abc import Callable
from typing import Literal, NamedTuple

from tutor.refusal import listing
from tutor.session.attempt import Attempt, Reply, aside

Wish = Literal["table", "sheet", "summary", "restart", "hand in", "print", "help", "menu", "quit"]

_WISHES: dict[str, Wish] = {
    "table": "table",
    "tables": "table",
    "sheet": "sheet",
    "summary": "summary",
    "restart": "restart",
    "start over": "restart",
    "hand in": "hand in",
    "handin": "hand in",
    "hand-in": "hand in",
    "submit": "hand in",
    "finish": "hand in",
    "done": "hand in",
    "print": "print",
    "help": "help",
    "menu": "menu",
    "home": "menu",
    "quit": "quit",
    "exit": "quit",
}
_ACTIONS: dict[str, Callable[[Attempt], Reply]] = {
    "hint": Attempt.hint,
    "?": Attempt.hint,
    "show": Attempt.show,
    "example": Attempt.example,
    "skip": Attempt.skip,
    "next": lambda attempt: attempt.step_by(1),
    "back": lambda attempt: attempt.step_by(-1),
}
_GO = r"go ?(?:to )?q?([0-9]{1,4})"


class Request(NamedTuple):
    """Something that only a front end can do."""

    wish: Wish
    about: str = ""


def _word(text: str) -> str:
    return " ".join(text.lower().split())


def is_word(text: str) -> bool:
    word = _word(text)
    return (
        word in _WISHES
        or word in _ACTIONS
        or bool(re.fullmatch(_GO, word))
        or word.startswith("table ")
    )


def leaves_the_question(text: str) -> bool:
    """The tables, help and hints are looked at in the middle of typing an answer."""
    word = _word(text)
    return (
        word in ("skip", "next", "back")
        or bool(re.fullmatch(_GO, word))
        or _WISHES.get(word) in ("sheet", "hand in", "menu", "quit")
    )


def respond(attempt: Attempt, text: str) -> Reply | Request:
    """Carry out a word, or else take the text as an answer."""
    word = _word(text)
    if word in _ACTIONS:
        return _ACTIONS[word](attempt)
    if going := re.fullmatch(_GO, word):
        return attempt.go_to_number(int(going[1]))
    if word.startswith("table "):
        return Request("table", word.removeprefix("table "))
    if word in _WISHES:
        return _refusal(attempt, _WISHES[word]) or Request(_WISHES[word])
    if not word and not attempt.is_open(attempt.question):
        return Request("summary") if attempt.is_finished else attempt.skip()
    return attempt.submit(text)


def _refusal(attempt: Attempt, wish: Wish) -> Reply | None:
    if wish == "hand in" and not attempt.is_unmarked:
        return aside("There is nothing to hand in: this sheet is marked and saved as you go.")
    if wish in ("summary", "print") and not attempt.is_finished:
        until = "the exam is handed in" if attempt.exam else "every question is settled"
        return aside(f"That comes when {until}.")
    return None


def question_before(attempt: Attempt, wish: Wish) -> str:
    """What to ask before doing something that can't be undone."""
    if wish == "restart":
        return "Start this sheet over? Its marks and hints are cleared."
    blank = sum(map(attempt.is_open, attempt.solution.questions))
    left = [q.label for q in attempt.solution.questions if q.id in attempt.record.drafts]
    unread = f"What you typed at {listing(left)} can't be read, and won't count. " * bool(left)
    asked = f"Hand in with {blank} unanswered?" if blank else "Hand in the exam for marking?"
    return unread + asked

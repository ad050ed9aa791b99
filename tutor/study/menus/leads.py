"""The words that a sentence may lead to. words.py fills this in, since it is above the asking."""

from collections.abc import Callable

from tutor.study.menus.outcomes import Outcome
from tutor.study.session.attempt import Attempt

LEADS: dict[str, Callable[[Attempt], Outcome]] = {}

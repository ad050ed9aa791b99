"""Verdicts, and what is remembered of an entry once it has one."""

from enum import StrEnum
from typing import NamedTuple


class Verdict(StrEnum):
    CORRECT = "correct"
    IMPRECISE = "imprecise"
    FOLLOWS = "follows"
    WRONG = "wrong"
    UNREADABLE = "unreadable"


class Entry(NamedTuple):
    question: str
    value: float
    verdict: Verdict
    causes: tuple[str, ...] = ()

"""How well each rule is known, by Bayesian knowledge tracing over first, unaided tries."""

from collections.abc import Iterable
from typing import NamedTuple

from tutor.lessons.mistakes import RULE_OF, RULES
from tutor.sheet.entries import Entry, Verdict
from tutor.sheet.solution import Solution
from tutor.sheet.suspects import slips_in_play
from tutor.study.record import Event, Record

# Customary values for knowledge tracing; they have not been fitted to real students.
PRIOR, _LEARN, _SLIP, _GUESS = 0.3, 0.15, 0.1, 0.15
MASTERED = 0.9


class Mastery(NamedTuple):
    rule: str
    known: float = PRIOR
    sheets: int = 0  # on which it was tested
    missed: tuple[Event, ...] = ()  # on the last of those
    lesson: str = ""  # of the last of those


def rules_tested(solution: Solution, entry: Entry) -> tuple[str, ...]:
    """The rules that a right entry shows to be known, or that a wrong one shows to be shaky."""
    if entry.verdict is Verdict.CORRECT:
        kinds = slips_in_play(solution, entry.question)
    elif entry.verdict is Verdict.WRONG:
        kinds = list(entry.causes) or slips_in_play(solution, entry.question)[:1]
    else:
        kinds = []
    return tuple(dict.fromkeys(RULE_OF[kind] for kind in kinds))


def _updated(known: float, right: bool) -> float:
    if_known, if_not = (1 - _SLIP, _GUESS) if right else (_SLIP, 1 - _GUESS)
    known = known * if_known / (known * if_known + (1 - known) * if_not)
    return known + (1 - known) * _LEARN


def mastery_of(records: Iterable[Record]) -> dict[str, Mastery]:
    """A sheet is one observation of each rule, since its questions are far from independent."""
    observations = []
    for record in records:
        by_rule: dict[str, list[Event]] = {}
        broken = {RULE_OF.get(cause) for event in record.runs()[0] for cause in event.causes}
        for event in record.events:
            for rule in event.rules:
                # A rule that was broken at a later try on this sheet earns no credit from it.
                if event.verdict == Verdict.WRONG or rule not in broken:
                    by_rule.setdefault(rule, []).append(event)
        observations += [(events, rule, record.lesson) for rule, events in by_rule.items()]
    mastery = {rule: Mastery(rule) for rule in RULES}
    for events, rule, lesson in sorted(observations, key=lambda seen: seen[0][-1].at):
        if before := mastery.get(rule):
            missed = tuple(event for event in events if event.verdict == Verdict.WRONG)
            known = _updated(before.known, right=not missed)
            mastery[rule] = Mastery(rule, known, before.sheets + 1, missed, lesson)
    return mastery


def weakest_first(mastery: dict[str, Mastery]) -> list[Mastery]:
    """The rules that have been met. One missed last time comes before any that was not."""
    met = [rule for rule in mastery.values() if rule.sheets]
    return sorted(met, key=lambda rule: (not rule.missed, rule.known))

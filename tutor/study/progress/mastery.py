"""How well each rule is known, by Bayesian knowledge tracing, and when to look at it again."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from datetime import date, datetime
from functools import partial
from typing import NamedTuple

from tutor.engine.diagnosis.entries import Verdict
from tutor.lessons.drills import rules_drilled_by
from tutor.lessons.mistakes import RULES, rule_broken
from tutor.refusal import Refusal
from tutor.study.progress.reviews import Seen, review_dates
from tutor.study.progress.reweigh import reweighed
from tutor.study.saving.marks import is_finished, states_of
from tutor.study.saving.record import Event, Record

# Customary values for knowledge tracing; they have not been fitted to real students.
PRIOR, _LEARN, _SLIP, _GUESS = 0.3, 0.15, 0.1, 0.15
_MASTERED = 0.9
TO_PASS_A_DRILL = 4  # of its five, right on the first try and unaided


class Mastery(NamedTuple):
    rule: str
    known: float = PRIOR
    history: tuple[bool, ...] = ()  # whether it was right, on each sheet that tested it
    slips: tuple[Event, ...] = ()  # on the last of those
    lesson: str = ""  # of the last of those
    due: date | None = None
    is_in_doubt: bool = False  # a question that drills it has been missed, and not right since

    @property
    def right(self) -> int:
        return sum(self.history)

    @property
    def missed(self) -> int:
        return len(self.history) - self.right

    @property
    def strength(self) -> tuple[bool, float]:
        """A key to rank by. A rule that was missed last time is weaker than any that was not."""
        return not self.slips, self.known

    @property
    def is_mastered(self) -> bool:
        return self.known >= _MASTERED and not (self.slips or self.is_in_doubt)


class Observation(NamedTuple):
    at: datetime
    rule: str
    lesson: str
    slips: tuple[Event, ...]
    is_drill: bool = False
    answered: frozenset[str] = frozenset()  # the questions, if the rule was right

    @property
    def seen(self) -> Seen:
        return Seen(self.at, self.rule, not self.slips, self.is_drill)


def _updated(known: float, right: bool) -> float:
    if_known, if_not = (1 - _SLIP, _GUESS) if right else (_SLIP, 1 - _GUESS)
    known = known * if_known / (known * if_known + (1 - known) * if_not)
    return known + (1 - known) * _LEARN


def _put_in_doubt(lesson: str, event: Event) -> frozenset[str]:
    """A missed question casts doubt on every rule that is drilled by it, whatever the cause."""
    is_missed = event.kind == "show" or (event.kind == "entry" and event.verdict == Verdict.WRONG)
    return rules_drilled_by(lesson, event.question) if is_missed else frozenset()


_TAUGHT: dict[str, dict[str, str]] = {}  # by lesson, and then by the id of a step


def _rules_taught(record: Record) -> dict[str, str]:
    """The rule that each step teaches. A sheet is solved only if it has a step not met before."""
    known = _TAUGHT.setdefault(record.lesson, {})
    ids = {id for e in record.events for id in (e.question, e.step.partition(".")[0])} - {""}
    if not ids <= known.keys():
        with suppress(Refusal, TypeError):  # givens that this release can't solve
            steps = record.to_problem().solve().steps
            known |= {id: steps[id].teaches if id in steps else "" for id in ids - known.keys()}
    return known


def observed_in(record: Record, events: Sequence[Event]) -> Iterator[Observation]:
    """Read a go at a sheet as one observation of each rule: its questions are not independent."""
    lesson, taught = record.lesson, _rules_taught(record)
    slips: dict[str, list[Event]] = {}
    shown: dict[str, Event] = {}
    helped: set[str] = set()
    for event in events:
        own = taught.get(event.question, "")
        rule_of = partial(rule_broken, teaches=own)
        missed = set(map(rule_of, event.sure or ()))
        if event.verdict == Verdict.CORRECT:
            shown |= dict.fromkeys(event.rules, event)
        elif event.verdict == Verdict.WRONG:
            missed = set(event.rules)
        elif event.kind == "show":
            missed = {own}
        if event.step:  # it may be a later question, worked ahead of its time
            helped.add(taught.get(event.step.partition(".")[0], ""))
        if event.kind in ("hint", "example", "steps", "asked") or event.verdict == Verdict.WRONG:
            # Later questions repeat a rule with its value in view, which shows nothing new.
            helped |= {own, *map(rule_of, event.causes)}
        helped |= _put_in_doubt(lesson, event)
        for rule in missed:
            slips.setdefault(rule, []).append(event)
    if "moisture" not in shown or "moisture" in helped:
        helped.add("exemption")  # whoever has never heard of wet service types 1.0 too
    answered = frozenset(event.question for event in events if event.kind == "entry")
    for rule in RULES:
        if rule in slips:
            yield Observation(slips[rule][-1].at, rule, lesson, tuple(slips[rule]))
        elif rule in shown and rule not in helped:
            yield Observation(shown[rule].at, rule, lesson, (), answered=answered)


def _drilled(record: Record) -> Iterator[Observation]:
    """A finished drill is one observation, of its own rule."""
    if record.drill in RULES and record.events and is_finished(record):
        has_passed = states_of(record)["correct"] >= TO_PASS_A_DRILL
        slips = tuple(
            event._replace(question=event.question.partition(":")[2])
            for event in record.events
            if event.verdict != Verdict.CORRECT and not has_passed
        )
        yield Observation(record.events[-1].at, record.drill, record.lesson, slips, True)


def observations_of(record: Record) -> list[Observation]:
    if record.drill:
        return list(_drilled(record))
    return [one for run in reweighed(record).runs() for one in observed_in(record, run)]


def _in_doubt(records: Sequence[Record], observations: Sequence[Observation]) -> set[str]:
    """A doubt is lifted by a drill, or by a sheet that gets as far as the question that cast it."""
    misses = ((e, id) for r in records for e in r.events for id in _put_in_doubt(r.lesson, e))
    latest = {(id, e.question): e.at for e, id in sorted(misses, key=lambda miss: miss[0].at)}
    right = [one for one in observations if not one.slips]
    return {
        rule
        for (rule, id), at in latest.items()
        if not any(o.rule == rule and o.at > at and (o.is_drill or id in o.answered) for o in right)
    }


def mastery_of(records: Sequence[Record]) -> dict[str, Mastery]:
    observations = [one for record in records for one in observations_of(record)]
    doubted = _in_doubt(records, observations)
    due = review_dates(one.seen for one in observations)
    mastery = {rule: Mastery(rule) for rule in RULES}
    for _, rule, lesson, slips, *_ in sorted(observations, key=lambda seen: seen.at):
        before = mastery[rule]
        known, history = _updated(before.known, not slips), (*before.history, not slips)
        mastery[rule] = Mastery(rule, known, history, slips, lesson, due.get(rule), rule in doubted)
    return mastery


def weakest_first(mastery: dict[str, Mastery]) -> list[Mastery]:
    """List the rules that have been met."""
    return sorted((rule for rule in mastery.values() if rule.history), key=lambda r: r.strength)

"""Where each question of a sheet stands, worked out from its log."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from tutor.engine.diagnosis.entries import Verdict
from tutor.study.saving.record import Event, Record


@dataclass
class Mark:
    tries: int = 0
    hints: int = 0
    aided: bool = False
    outcome: str = ""  # "correct" or "shown", once it is settled
    latest: Event | None = None  # the last entry, or an exam's last answer
    right_first_time: bool = False

    @property
    def state(self) -> str:
        """One of: open, answered, wrong, follows, imprecise, correct, helped, shown."""
        if self.outcome == "correct" and not self.right_first_time:
            return "helped"
        if self.outcome:
            return self.outcome
        return "open" if self.latest is None else self.latest.verdict or "answered"


def marks_of(events: Sequence[Event]) -> dict[str, Mark]:
    marks: dict[str, Mark] = defaultdict(Mark)
    for event in events:
        mark = marks[event.question]
        if mark.outcome:
            continue
        if event.kind.startswith("step"):
            mark.aided = True
            continue
        if event.kind in ("entry", "answer"):
            mark.latest = event
        if event.verdict in (Verdict.CORRECT, Verdict.WRONG):
            mark.tries += 1
        if event.verdict == Verdict.CORRECT:
            mark.outcome, mark.right_first_time = "correct", mark.tries == 1 and not mark.aided
        elif event.kind == "show":
            mark.outcome = "shown"
        mark.hints += event.kind == "hint"
        mark.aided |= event.kind in ("hint", "example", "show", "asked")
    return marks


def states_of(record: Record) -> Counter[str]:
    marks = marks_of(record.runs()[-1])
    return Counter(marks[id].state for id in record.questions)


def correct_in(record: Record) -> int:
    states = states_of(record)
    return states["correct"] + states["helped"]


def is_finished(record: Record) -> bool:
    if record.exam:
        return any(event.kind == "hand-in" for event in record.runs()[-1])
    marks = marks_of(record.runs()[-1])
    return all(marks[id].outcome for id in record.questions)


def calls_for_help(record: Record) -> list[Event]:
    """List each `stuck` since the last right answer. In an exam any answer ends them."""
    calls: list[Event] = []
    for event in record.runs()[-1]:
        is_right = event.kind == "entry" and event.verdict == Verdict.CORRECT
        if event.kind == "stuck":
            calls.append(event)
        elif is_right or event.kind in ("answer", "unstuck"):
            calls = []
    return [] if calls and is_finished(record) else calls


def score_so_far(record: Record) -> str:
    """A few words on how far a sheet has got. An exam's marks are secret until it is marked."""
    total = len(record.questions)
    if record.exam and (states_of(record)["answered"] or not is_finished(record)):
        return f"exam, {states_of(record)['answered']} of {total} answered"
    return f"{'exam, ' if record.exam else ''}{correct_in(record)} of {total} correct"

"""Reading an entry for a question, and giving it a verdict."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from tutor.entry.numerals import Unreadable
from tutor.entry.reader import Reading, read_pass_or_fail, read_quantity, read_size
from tutor.sheet.carry import carry, latest_entries, likely_pins, pins_that_matter
from tutor.sheet.diagnose import Account, Cause, diagnose
from tutor.sheet.entries import Entry, Verdict
from tutor.sheet.solution import Question, Solution
from tutor.sheet.step import Kind, Step

_HONEST_ROUNDING = 0.0006  # what writing a result to four figures can move it


class Judgement(NamedTuple):
    question: Question
    verdict: Verdict
    reading: Reading | None = None
    accounts: Sequence[Account] = ()
    carried_from: Sequence[str] = ()  # earlier questions whose values or rounding it inherits
    complaint: str = ""  # why it is unreadable

    @property
    def causes(self) -> list[Cause]:
        return [cause for account in self.accounts for cause in account.causes]

    @property
    def entry(self) -> Entry | None:
        if self.reading is None:
            return None
        likely = [account for account in self.accounts if not account.less_likely]
        kinds = tuple(dict.fromkeys(cause.id for account in likely for cause in account.causes))
        return Entry(self.question.id, self.reading.value, self.verdict, kinds)


def read(step: Step, text: str, answered: Mapping[int, float]) -> Reading:
    if step.kind is Kind.CHECK:
        return read_pass_or_fail(text)
    if step.kind is Kind.SIZE:
        return read_size(text, step.thickness, answered)
    return read_quantity(text, step.unit, answered)


def answers_so_far(solution: Solution, earlier: Sequence[Entry]) -> dict[int, float]:
    """What Q1, Q2 and so on stand for in the calculator."""
    return {
        solution.by_id[id].number: solution.answer(id) if e.verdict is Verdict.CORRECT else e.value
        for id, e in latest_entries(earlier).items()
    }


def judge(
    solution: Solution,
    question: Question,
    text: str,
    earlier: Sequence[Entry] = (),
    answered: Mapping[int, float] | None = None,
) -> Judgement:
    if answered is None:
        answered = answers_so_far(solution, earlier)
    try:
        reading = read(question.step, text, answered)
    except Unreadable as problem:
        return Judgement(question, Verdict.UNREADABLE, complaint=str(problem))
    return judge_reading(solution, question, reading, earlier)


def judge_reading(
    solution: Solution, question: Question, reading: Reading, earlier: Sequence[Entry]
) -> Judgement:
    id = question.id
    if _is_right(solution, id, reading):
        return Judgement(question, Verdict.CORRECT, reading)
    is_computed = question.step.kind is Kind.COMPUTED
    is_rough = is_computed and _rounds_to(solution.values[id], reading, figures=2)
    if sources := _followed_from(solution, id, reading, earlier, exactly=is_rough):
        return Judgement(question, Verdict.FOLLOWS, reading, carried_from=sources)
    if is_rough:
        return Judgement(question, Verdict.IMPRECISE, reading)
    if sources := _rounded_at(solution, id, reading, earlier):
        return Judgement(question, Verdict.IMPRECISE, reading, carried_from=sources)
    accounts = (
        _mislabelled(solution, question.step, reading)
        or diagnose(solution, id, reading, earlier)
        or _over_rounded(solution, question.step, reading)
    )
    return Judgement(question, Verdict.WRONG, reading, accounts)


def _rounds_to(value: float, reading: Reading, figures: int) -> bool:
    miss = abs(value - reading.value)
    return reading.figures >= figures and miss <= reading.last_place / 2 * (1 + 1e-9)


def _reproduces(value: float, reading: Reading) -> bool:
    near = abs(value - reading.value) <= _HONEST_ROUNDING * abs(value)
    return near or _rounds_to(value, reading, figures=3)


def _is_right(solution: Solution, id: str, reading: Reading) -> bool:
    if solution.is_close(id, reading.value, solution.values[id]):
        return True
    kind = solution.steps[id].kind
    if kind is Kind.COMPUTED:
        return any(_reproduces(value, reading) for value in solution.by_hand(id))
    return kind in (Kind.SIZE, Kind.CHECK) and reading.value in solution.by_hand(id)


def _followed_from(
    solution: Solution, id: str, reading: Reading, earlier: Sequence[Entry], exactly: bool
) -> list[str]:
    def matches(value: float) -> bool:
        if exactly:
            return _reproduces(value, reading)
        is_computed = solution.steps[id].kind is Kind.COMPUTED
        return solution.is_close(id, reading.value, value) or (
            is_computed and _rounds_to(value, reading, figures=2)
        )

    for pins in likely_pins(solution, id, earlier):
        for carried in carry(solution, id, pins, earlier):
            value = carried.values[id]
            if value != solution.values[id] and matches(value):
                return pins_that_matter(solution, id, carried, earlier)
    return []


def _rounded_at(
    solution: Solution, id: str, reading: Reading, earlier: Sequence[Entry]
) -> list[str]:
    """Earlier entries that each passed, but whose rounding adds up to this one's error."""
    before = solution.solver.leading_to(id)[:-1]
    pins = {
        question: entry.value
        for question, entry in latest_entries(earlier).items()
        if question in before
        and entry.verdict is Verdict.CORRECT
        and entry.value != solution.values[question]
    }
    is_computed = solution.steps[id].kind is Kind.COMPUTED
    for carried in carry(solution, id, pins, earlier) if pins else ():
        value = carried.values[id]
        if _reproduces(value, reading) if is_computed else value == reading.value:
            return pins_that_matter(solution, id, carried, earlier)
    return []


def _mislabelled(solution: Solution, step: Step, reading: Reading) -> list[Account]:
    number = reading.unconverted
    if number is None or not solution.is_close(step.id, number, solution.values[step.id]):
        return []
    wanted = f"in {step.unit}" if step.unit else "a plain number"
    text = f"The unit that you typed changes the value. This one is {wanted}."
    return [Account([Cause("wrong-unit", text, step.id)])]


def _over_rounded(solution: Solution, step: Step, reading: Reading) -> list[Account]:
    if step.kind is not Kind.COMPUTED or not _rounds_to(solution.values[step.id], reading, 1):
        return []
    text = "A single figure is too rough to judge. Give at least three."
    return [Account([Cause("over-rounded", text, step.id)])]

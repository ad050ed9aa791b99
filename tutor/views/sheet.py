"""The parts of the question screen."""

from itertools import groupby

from tutor.sheet.solution import Question
from tutor.sheet.step import Kind, Scene
from tutor.study.attempt import Attempt
from tutor.study.marks import standing
from tutor.views.charset import spelled
from tutor.views.lines import Line, Span, flow, line_of, padded, spread, wrap

# A state's sign, tone and words
STATES = {
    "open": ("·", "muted", "open"),
    "answered": ("●", "accent", "answered"),
    "wrong": ("✗", "bad", "wrong"),
    "follows": ("→", "warn", "follows an earlier error"),
    "imprecise": ("≈", "warn", "rounded too far"),
    "correct": ("✓", "good", "correct"),
    "helped": ("✓", "wood", "correct, with a retry or a hint"),
    "shown": ("○", "warn", "shown"),
}


def title(attempt: Attempt) -> str:
    return f"{attempt.problem.lesson.title} · {attempt.problem.subject}"


def status(attempt: Attempt) -> str:
    return ("NOT SAVED · " if not attempt.store.is_saving else "") + standing(attempt.record)


def givens(attempt: Attempt, width: int) -> list[Line]:
    phrases = attempt.problem.lesson.givens_line(attempt.problem.givens)
    return flow([line_of((phrase, "plain")) for phrase in phrases], width)


def _sign(attempt: Attempt, question: Question) -> Span:
    sign, tone, _ = STATES[attempt.marks[question.id].state]
    return sign, tone


def strip_places(attempt: Attempt) -> list[Question | None]:
    """The question at each place along the strip of marks, with a gap between parts."""
    parts = groupby(attempt.solution.questions, lambda question: question.part)
    return [place for _, questions in parts for place in [*questions, None]]


def marks_strip(attempt: Attempt) -> Line:
    return [
        (" ", "plain")
        if q is None
        else ("▸", "strong")
        if q.id == attempt.question.id
        else _sign(attempt, q)
        for q in strip_places(attempt)
    ]


def written_value(attempt: Attempt, question: Question) -> str:
    """What stands on the sheet for a question: nothing, the student's value or the key's."""
    value = attempt.value_on_sheet(question)
    return "" if value is None else question.step.written(value)


def so_far(attempt: Attempt) -> list[str]:
    """The earlier answers that this question uses."""
    inputs = attempt.solution.asked_inputs(attempt.question.id)
    items = []
    for question in sorted(inputs, key=lambda question: question.number):
        is_settled = attempt.exam or attempt.marks[question.id].outcome
        value = written_value(attempt, question) if is_settled else ""
        symbol = "" if question.step.kind is Kind.SIZE else f"{question.step.symbol} "
        if value or question.number < attempt.question.number:
            items.append(
                f"{symbol}{value}" if value else f"{question.step.symbol} (see {question.label})"
            )
    return items


def unit_wanted(question: Question) -> str:
    step = question.step
    return {Kind.CHECK: "1 or 0", Kind.SIZE: "nominal in"}.get(step.kind, step.unit or "no unit")


def placeholder(attempt: Attempt) -> str:
    question = attempt.question
    if attempt.is_finished:
        return "Enter goes to the summary"
    if not attempt.is_open(question):
        return (
            f"your answer: {written_value(attempt, question)}"
            if attempt.exam
            else "done; Enter goes on"
        )
    kinds = {
        Kind.CHECK: "pass or fail",
        Kind.SIZE: "a size",
        Kind.COMPUTED: "a number, or arithmetic",
    }
    return kinds.get(question.step.kind, "a number")


def prompt(attempt: Attempt, width: int) -> list[Line]:
    question = attempt.question
    heading = line_of((f" {question.label} ", "selected"), (f" {question.heading}", "strong"))
    lines = [spread(heading, line_of((unit_wanted(question), "muted")), width)]
    lines += wrap([(question.step.ask, "plain")], width)
    if items := so_far(attempt):
        first, *rest = (line_of((item, "wood")) for item in items)
        lines += flow([line_of(("So far: ", "muted")) + first, *rest], width)
    return lines


def drawing(attempt: Attempt, width: int) -> list[Line]:
    solution, draw = attempt.solution, attempt.question.step.drawing

    def label(id: str) -> str:
        step = solution.steps[id]
        value = step.written(solution.values[id]) if attempt.is_known(id) else "?"
        return spelled(f"{step.symbol} = {value}")

    return draw(Scene(solution.values, attempt.is_known, label, width)).lines() if draw else []


def sheet_rows(attempt: Attempt) -> list[Question | str]:
    """The questions under the headings of their parts."""
    parts = groupby(attempt.solution.questions, lambda question: question.part)
    return [row for part, questions in parts for row in (part, *questions)]


def sheet_row(attempt: Attempt, row: Question | str, width: int) -> Line:
    if isinstance(row, str):
        return line_of((row, "muted"))
    is_current, (sign, tone) = row.id == attempt.question.id, _sign(attempt, row)
    name = "selected" if is_current else "plain"
    left = [
        (sign, tone),
        (" ", "plain"),
        (padded(f"{row.label:<4}{row.step.symbol}", 17), name),
        (" ", "plain"),
    ]
    return spread(
        left,
        line_of((written_value(attempt, row), "plain" if tone in ("good", "wood") else tone)),
        width,
    )

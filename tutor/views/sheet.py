"""The parts of the question screen."""

from itertools import groupby

from tutor.session.attempt import Attempt
from tutor.session.wording import STATES, so_far, unit_wanted, written_value
from tutor.sheet.solution import Question
from tutor.sheet.step import Scene
from tutor.views.charset import spelled
from tutor.views.lines import Line, Span, flow, line_of, padded, spread, wrap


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

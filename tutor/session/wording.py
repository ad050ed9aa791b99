"""The words round a question, which both front ends use."""

from tutor.saving.marks import standing
from tutor.session.attempt import Attempt
from tutor.sheet.solution import Question
from tutor.sheet.step import Kind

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


def written_value(attempt: Attempt, question: Question) -> str:
    """What stands on the sheet for a question: nothing, the student's value or the key's."""
    value = attempt.answers.get(question.number)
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

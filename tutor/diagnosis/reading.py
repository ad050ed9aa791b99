"""Reading an entry as the kind of value that its question takes."""

from collections.abc import Mapping, Sequence

from tutor.diagnosis.entries import Entry, Verdict, latest_entries
from tutor.entry.reader import Reading, read_pass_or_fail, read_quantity, read_size
from tutor.sheet.blocks import Paragraph
from tutor.sheet.solution import Solution
from tutor.sheet.step import Kind, Step


def read(step: Step, text: str, answered: Mapping[int, float]) -> Reading:
    if step.kind is Kind.CHECK:
        return read_pass_or_fail(text)
    if step.kind is Kind.SIZE:
        return read_size(text, step.thickness, answered)
    return read_quantity(text, step.unit, answered)


def answers_so_far(solution: Solution, earlier: Sequence[Entry]) -> dict[int, float]:
    """By number: the key's value once a question is settled, and until then the student's own."""
    return {
        solution.by_id[id].number: solution.answer(id) if e.verdict is Verdict.CORRECT else e.value
        for id, e in latest_entries(earlier).items()
    }


def wanted(step: Step) -> str:
    """What kind of entry the question takes, with an example that is nobody's answer."""
    if step.kind is Kind.CHECK:
        return "Type 1 or pass, 0 or fail."
    if step.kind is Kind.SIZE:
        return f"Type the size's name, {step.thickness}x and its other number, or just that number."
    if not step.unit:
        return "Type a number with no unit, such as 1.23."
    unit = "inches" if step.unit == "in" else step.unit
    return f"Type a number in {unit}, such as 123.4, or arithmetic such as 12*3.4."


def unreadable(step: Step, complaint: str) -> Paragraph:
    return Paragraph(
        f"{complaint} {wanted(step)} No try was counted.", "warn", "? Can't read that."
    )

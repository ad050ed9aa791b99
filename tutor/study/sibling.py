"""The question that a student is stuck on, worked on another problem."""

from tutor.sheet.blocks import Block, Paragraph
from tutor.sheet.solution import Question, Solution
from tutor.sheet.step import Kind
from tutor.sheet.suspects import slips_in_play
from tutor.sheet.working import full_working
from tutor.study.generate import generate

_FIRST_SEED = 1_000_000  # clear of the seeds that practice hands out
_COMPARED = 12
_SEARCHED = 400  # a few questions, such as the shear at d, come up in few problems


def _sibling(solution: Solution, id: str) -> Solution | None:
    """A problem with as many of the same rules in play as may be, but with another answer."""
    wanted = set(slips_in_play(solution, id))
    is_check = solution.steps[id].kind is Kind.CHECK
    found = []
    for seed in range(_FIRST_SEED, _FIRST_SEED + _SEARCHED):
        other = generate(solution.lesson, seed)[1]
        if id in other.by_id and other.givens != solution.givens:
            differs = is_check or not solution.is_close(id, other.values[id], solution.values[id])
            unlike = len(wanted ^ set(slips_in_play(other, id)))
            found.append((not differs, unlike, seed, other))
            if differs and not unlike:
                break
        if (
            found
            and seed >= _FIRST_SEED + _COMPARED
            and (len(found) >= _COMPARED or not min(found)[0])
        ):
            break
    return min(found)[-1] if found else None


def worked_sibling(solution: Solution, question: Question) -> list[Block]:
    other = _sibling(solution, question.id)
    if other is None:
        return [Paragraph("No other problem has this question. Try a hint.", "warn")]
    lesson, step = other.lesson, other.steps[question.id]
    givens = ", ".join([lesson.subject(other.givens), *lesson.givens_line(other.givens)])
    blocks: list[Block] = [Paragraph(f"{givens}.", "accent", "On another problem:")]
    if step.procedure:
        blocks += map(Paragraph, step.procedure(other)[len(step.estimates) : -1])
    if step.table and step.kind is not Kind.COMPUTED:
        blocks.append(step.table(other.values))
    return [*blocks, *full_working(other, step)]

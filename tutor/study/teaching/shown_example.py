"""The first worked example, to be read: a question to a page."""

from collections.abc import Iterator

from tutor.engine.sheet.blocks import Block, Page, Paragraph
from tutor.engine.sheet.solution import Question, Solution
from tutor.engine.sheet.step import say
from tutor.engine.sheet.veil import Veil
from tutor.engine.sheet.working import full_working
from tutor.study.teaching.reasons import why
from tutor.study.teaching.walkthrough import as_put, heading, ids_before, marked_tables, picture_of


def shown_pages(solution: Solution) -> list[Page]:
    return [Page(heading(q, "worked"), list(_worked(solution, q))) for q in solution.asking_order]


def _worked(solution: Solution, question: Question) -> Iterator[Block]:
    step = question.step
    yield as_put(question)
    yield Paragraph(say(step.where, solution.values), "accent", "How:")
    yield from marked_tables(solution, step, Veil(solution))
    yield from full_working(solution, step)
    # Working that is read from a beam's diagrams needs the room for them.
    if not step.worked_on and (reason := why(solution, step.id)):
        yield Paragraph(reason, "accent", "Why:")
    yield from picture_of(solution, step, [*ids_before(solution, question), step.id])

"""A problem as pages for a projector: its lesson's recap, each question in turn, and the result."""

from collections.abc import Iterator

from tutor.engine.sheet.blocks import Block, Page, Paragraph
from tutor.engine.sheet.solution import Solution
from tutor.intake.problem import Problem
from tutor.study.documents.solution import conclusion, diagrams_after, supplied
from tutor.study.menus.outcomes import Pages
from tutor.study.teaching.walkthrough import heading, question_pages


def presentation(problem: Problem) -> Pages:
    solution = problem.solve()
    pages = [*_questions(solution), Page("The result", conclusion(solution))]
    return Pages(problem.title or problem.name, pages, givens(solution))


def givens(solution: Solution) -> list[Block]:
    lesson, stated = solution.lesson, solution.givens
    said = Paragraph(" · ".join(lesson.givens_line(stated)), "wood", f"{lesson.subject(stated)}:")
    return [said, *([Paragraph(text)] if (text := supplied(solution)) else [])]


def _questions(solution: Solution) -> Iterator[Page]:
    for question in solution.asking_order:
        yield from question_pages(solution, question)
        if finished := diagrams_after(solution, question):
            yield Page(heading(question, "the diagrams"), finished)

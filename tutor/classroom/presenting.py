"""A problem as pages for a projector: its lesson's recap, each question in turn, and the result."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import groupby

from tutor.engine.sheet.blocks import Block, Page, Paragraph, Table
from tutor.engine.sheet.solution import Solution
from tutor.engine.sheet.working import finished_diagrams
from tutor.intake.problem import Problem
from tutor.study.documents.solution import conclusion, diagrams_after, supplied
from tutor.study.menus.outcomes import Option, Pages
from tutor.study.teaching.recap import recap
from tutor.study.teaching.walkthrough import heading, question_pages


def presentation(problem: Problem, with_recap: bool = True) -> Pages:
    solution = problem.solve()
    recapped = recap(problem.lesson) if with_recap else []
    pages = [
        *(Page(f"Recap, with other numbers: {title}", blocks) for title, blocks in recapped),
        Page("This problem", _outline(problem, solution)),
        *_questions(solution),
        Page("The result", [*conclusion(solution), *finished_diagrams(solution)]),
    ]
    return Pages(problem.title or problem.name, pages, givens(solution))


def one_after_another(problems: Sequence[Problem], then: Option | None, at: int = 0) -> Pages:
    """Present a set's problems, with each lesson's recap once."""
    is_new = all(earlier.lesson.name != problems[at].lesson.name for earlier in problems[:at])
    if problems[at + 1 :]:
        then = Option(
            "next", f"problem {at + 2}", partial(one_after_another, problems, then, at + 1)
        )
    return presentation(problems[at], is_new)._replace(then=then)


def givens(solution: Solution) -> list[Block]:
    lesson, stated = solution.lesson, solution.givens
    said = Paragraph(" · ".join(lesson.givens_line(stated)), "wood", f"{lesson.subject(stated)}:")
    return [said, *([Paragraph(text)] if (text := supplied(solution)) else [])]


def _outline(problem: Problem, solution: Solution) -> list[Block]:
    """List the sheet's parts with their questions, for a leader who has time for only some."""
    rows = []
    for part, questions in groupby(solution.questions, lambda question: question.part):
        first, *rest = questions
        rows.append([" to ".join(question.label for question in [first, *rest[-1:]]), part])
    said = [Paragraph(text) for text in [problem.assumptions()] if text]
    return [*said, Table("", ["Questions", "Part"], rows, labels=2)]


def _questions(solution: Solution) -> Iterator[Page]:
    for question in solution.asking_order:
        yield from question_pages(solution, question)
        if finished := diagrams_after(solution, question):
            yield Page(heading(question, "the diagrams"), finished)

"""The worked solution, and the results that programs read."""

from typing import Any

from tutor.sheet.blocks import Block, Paragraph
from tutor.sheet.judge import Judgement
from tutor.sheet.solution import Solution
from tutor.sheet.working import full_working
from tutor.study.problem import Problem
from tutor.views.blocks import plain_text
from tutor.views.summary import conclusion


def statement(problem: Problem) -> list[Block]:
    heading = f"{problem.lesson.title} · {problem.subject}"
    texts = [", ".join(problem.lesson.givens_line(problem.givens)), problem.assumptions()]
    return [
        Paragraph(problem.title, "wood", f"{problem.name}:" if problem.title else problem.name),
        Paragraph(heading, "strong"),
        *(Paragraph(text) for text in texts if text),
    ]


def worked_solution(problem: Problem, solution: Solution) -> list[Block]:
    blocks = statement(problem)
    for question in solution.asking_order:
        blocks.append(
            Paragraph(f"{question.heading} ({question.step.reference})", "accent", question.label)
        )
        blocks += full_working(solution, question.step)
    return blocks + conclusion(solution)


def answers_json(name: str, solution: Solution) -> dict[str, Any]:
    answers = [
        {"number": q.number, "id": q.id, "value": solution.answer(q.id), "unit": q.step.unit}
        for q in solution.questions
    ]
    return {"problem": name, "lesson": solution.lesson.name, "answers": answers}


def judgement_json(judgement: Judgement, explanation: list[Block]) -> dict[str, Any]:
    return {
        "number": judgement.question.number,
        "id": judgement.question.id,
        "verdict": judgement.verdict.value,
        "read": judgement.reading.value if judgement.reading else None,
        "causes": [{"id": c.id, "text": c.text, "sure": c.sure} for c in judgement.causes],
        "explanation": plain_text(explanation),
    }

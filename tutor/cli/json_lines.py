"""The JSON that programs read. Its keys are public."""

from collections.abc import Sequence
from typing import Any

from tutor.diagnosis.judge import Judgement
from tutor.progress.mastery import mastery_of
from tutor.saving.marks import correct_in, is_finished
from tutor.saving.record import Record
from tutor.sheet.blocks import Block
from tutor.sheet.solution import Solution
from tutor.views.unwrapped import plain_text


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


def rules_json(records: Sequence[Record]) -> list[dict[str, Any]]:
    return [
        {
            "rule": rule.rule,
            "right": rule.right,
            "missed": rule.missed,
            "known": round(rule.known, 4),
            "mastered": rule.is_mastered,
            "due": rule.due and rule.due.isoformat(),
        }
        for rule in mastery_of(records).values()
    ]


def sheet_json(id: str, record: Record) -> dict[str, Any]:
    return {
        "problem": record.problem,
        "lesson": record.lesson,
        "correct": correct_in(record),
        "total": len(record.questions),
        "exam": record.exam,
        "finished": is_finished(record),
        "sheet": id,
    }

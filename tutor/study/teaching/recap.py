"""A lesson's recap: the few pages that stand in for its lecture.

Its words are in data/recaps. A lesson with no file there gets a recap from its brief and its steps.
"""

from collections.abc import Iterator, Mapping
from functools import cache, partial
from typing import Any, Literal

from tutor.decoding import parse_toml
from tutor.engine.sheet.blocks import Block, Figure, Page, Paragraph, Plate, Table
from tutor.engine.sheet.lesson import Lesson
from tutor.engine.sheet.solution import Solution
from tutor.engine.sheet.step import Scene, Step
from tutor.engine.sheet.working import value_of
from tutor.intake.generate import generate
from tutor.intake.problem import Problem
from tutor.shipped import DATA
from tutor.study.teaching.hints import formulas
from tutor.study.teaching.walkthrough import ids_before
from tutor.text import capitalized
from tutor.wood.shelf.pages import BY_NAME

_SEEDS = {"shown": 3_000_000, "guided": 3_000_001}  # clear of those that practice hands out
_DRAWING_WIDTH, _DRAWING_ROWS = 76, 9


@cache
def recap_data(lesson_name: str) -> dict[str, Any]:
    path = DATA / "recaps" / f"{lesson_name}.toml"
    return parse_toml(path.read_text(encoding="utf-8")) if path.exists() else {}


def example(lesson: Lesson, stage: Literal["shown", "guided"]) -> tuple[Problem, Solution]:
    """Make the problem that is worked in full, or the one that the student helps with."""
    return generate(lesson, recap_data(lesson.name).get(stage, _SEEDS[stage]))


def recap(lesson: Lesson) -> list[Page]:
    solution = example(lesson, "shown")[1]
    written = recap_data(lesson.name).get("page", [])
    first, *rest = [
        Page(page["heading"], [b for item in page["blocks"] for b in _blocks(item, solution)])
        for page in written
    ] or _from_the_steps(solution)
    return [first._replace(blocks=[*_brief(solution), *first.blocks]), *rest]


def _brief(solution: Solution) -> list[Block]:
    lesson = solution.lesson
    if lesson.brief is None:
        return [Paragraph(f"{capitalized(lesson.about)}.")]
    does, can, _, canvas = lesson.brief(solution.givens)
    does = does.partition(" You ")[0]  # the example's task may not be that of a presented problem
    noun = lesson.noun or lesson.name
    words = [Paragraph(does, "wood", f"A {noun}"), Paragraph(can, "wood", "It can")]
    return [Figure(canvas.lines(), words)]


def _from_the_steps(solution: Solution) -> list[Page]:
    parts: dict[str, list[str]] = {}
    for question in solution.asking_order:
        parts.setdefault(question.part, []).append(question.step.symbol)
    procedure = [
        Paragraph(f"Find {', '.join(symbols)}.", "accent", f"{number}. {part}.")
        for number, (part, symbols) in enumerate(parts.items(), 1)
    ]
    tabled = (step for step in solution.steps.values() if step.table)
    rows = {step.reference: [step.symbol, step.reference] for step in tabled}
    tables = Table("", ["For", "Look in"], list(rows.values()), labels=2)
    return [
        Page("What it does, and how it fails", []),
        Page("The procedure", procedure),
        Page("The tables", [tables]),
    ]


class _Values(dict[str, str]):
    """The example's values as working writes them, for the braces in a text."""

    def __init__(self, solution: Solution) -> None:
        self._solution = solution

    def __missing__(self, id: str) -> str:
        value = self._solution.values[id]
        is_a_number = isinstance(value, int | float)
        return value_of(self._solution, id, self._solution.values) if is_a_number else str(value)


def _paragraph(text: str, solution: Solution) -> Paragraph:
    lead, _, rest = text.format_map(_Values(solution)).rpartition(" | ")
    return Paragraph(rest, "accent" if lead else "plain", lead)


def _blocks(item: str | Mapping[str, Any], solution: Solution) -> Iterator[Block]:
    """Read one item of a page. data/README.md lists the kinds."""
    match item:
        case str():
            yield _paragraph(item, solution)
        case {"drawing": id}:
            yield _drawing(solution, solution.steps[id])
        case {"diagrams": rows, "before": id} if draw := solution.lesson.diagrams:
            known = partial(solution.is_known, settled=ids_before(solution, solution.by_id[id]))
            yield Plate(draw(Scene(solution.values, known, str, 0)), rows)
        case {"cell": id} if table := solution.steps[id].table:
            yield table(solution.values)._replace(mark_means="")
        case {"table": name}:
            yield from BY_NAME[name].blocks()
        case {"formulas": ids}:
            yield from (formulas(solution, solution.steps[id])[-1] for id in ids.split())
        case _:
            raise ValueError(f"The recap of {solution.lesson.name} can't show {item}.")


def _drawing(solution: Solution, step: Step) -> Figure:
    def label(id: str) -> str:
        return f"{solution.steps[id].symbol} = {value_of(solution, id, solution.values)}"

    scene = Scene(solution.values, lambda _: True, label, _DRAWING_WIDTH, _DRAWING_ROWS, step.id)
    return Figure(step.drawing(scene).lines() if step.drawing else [], [])

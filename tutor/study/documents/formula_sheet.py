"""The formula sheet, written out from the lessons' own formulas.

A lesson's file in data/recaps groups the steps to list, and names a problem that has each. Only
symbols are taken from it. A lesson with no file lists those of its worked example.
"""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from tutor.engine.sheet.blocks import Block, Equation, Paragraph
from tutor.engine.sheet.formula import applied
from tutor.engine.sheet.lesson import Lesson
from tutor.engine.sheet.solution import Solution
from tutor.engine.sheet.step import Kind
from tutor.engine.sheet.working import in_symbols, is_arithmetic, symbol_of
from tutor.intake.library import find_problem
from tutor.intake.problem import make_problem
from tutor.study.teaching.glossary.lookup import term_of_symbol
from tutor.study.teaching.recap import example, recap_data
from tutor.wood.shelf.pages import BY_NAME

_ONCE = "A formula that several lessons use is listed once, under the first of them."
_UNITS = (
    "Put each value in with the unit listed: 12, 144 and 1,728 in a formula convert between feet "
    "and inches. A factor that doesn't apply is 1.0. psi is lb/in², psf lb/ft², pcf lb/ft³ and "
    "plf lb/ft."
)
# A lumber table's "width" is the wide side, which a student would take for the narrow one.
_SIDES = {
    "b": "real thickness (the narrow side)",
    "d": "real depth (the wide side)",
    "d1": "real wide side",
    "d2": "real narrow side",
}


class _Formula(NamedTuple):
    solution: Solution
    id: str
    line: Equation

    def covers(self, other: "_Formula") -> bool:
        """Whether it is the other, or the other with more factors that may apply."""
        own, others = (set(f.line.sides[0].split(" × ")) for f in (self, other))
        methods = {f.solution.givens.get("method") == "LRFD" for f in (self, other)}
        is_fuller = own > others and len(methods) == 1
        return self.line.symbol == other.line.symbol and (own == others or is_fuller)


class _Group(NamedTuple):
    heading: str
    formulas: Sequence[_Formula]
    others: Sequence[Block] = ()


def formula_sheet(lessons: Sequence[Lesson]) -> list[Block]:
    """List each formula once, under the first lesson that uses it, and then the symbols."""
    by_lesson = {lesson.title: list(_groups(lesson)) for lesson in lessons}
    every = [f for groups in by_lesson.values() for group in groups for f in group.formulas]
    fullest_first = sorted(every, key=lambda formula: -len(formula.line.sides[0]))
    listed: list[_Formula] = []
    blocks: list[Block] = [Paragraph(_ONCE, "muted")] if len(by_lesson) > 1 else []
    for title, groups in by_lesson.items():
        blocks.append(Paragraph(title, "strong"))
        for heading, formulas, others in groups:
            own: list[Block] = []
            for formula in formulas:
                fullest = next(f for f in fullest_first if f.covers(formula))
                if not any(f.covers(fullest) for f in listed):
                    listed.append(fullest)
                    own.append(fullest.line)
            own += [block for block in others if block not in blocks]
            blocks += [Paragraph(heading, "accent"), *own] if own else []
    return [*blocks, Paragraph("Symbols", "strong"), _legend(listed), Paragraph(_UNITS, "muted")]


def _groups(lesson: Lesson) -> Iterator[_Group]:
    solved: dict[str, Solution] = {}
    for group in recap_data(lesson.name).get("formulas", []):
        formulas = []
        if "ids" in group:
            if (key := f"{group['of']} {group.get('with')}") not in solved:
                solved[key] = _solve(group["of"], group.get("with", {}))
            formulas = [_formula(solved[key], id) for id in group["ids"].split()]
        tables = [block for name in group.get("tables", []) for block in BY_NAME[name].blocks()]
        yield _Group(group["heading"], formulas, [*map(Paragraph, group.get("says", [])), *tables])
    if not solved:
        solution = example(lesson, "shown")[1]
        ids = (id for id in solution.steps if _is_general(solution, id))
        yield _Group("In the order of the sheet", [_formula(solution, id) for id in ids])


def _solve(name: str, changes: Mapping[str, Any]) -> Solution:
    problem = find_problem(name)
    return make_problem(
        name, {"lesson": problem.lesson.name, **problem.stated(), **changes}
    ).solve()


def _is_general(solution: Solution, id: str) -> bool:
    """Whether a step has a formula, with none of one beam's own lengths in it."""
    step = solution.steps[id]
    has_lengths = any(node.is_a_length for node in step.formula.nodes())
    return step.kind.is_a_quantity and is_arithmetic(solution, step) and not has_lengths


def _formula(solution: Solution, id: str) -> _Formula:
    step = solution.steps[id]
    about = _meaning(step.title.removesuffix(f", {step.symbol}"), step.unit)
    return _Formula(solution, id, Equation(step.symbol, [in_symbols(solution, step)], about))


def _meaning(title: str, unit: str) -> str:
    return ", ".join(filter(None, [title[:1].lower() + title[1:], unit]))


def _legend(formulas: Sequence[_Formula]) -> Paragraph:
    """Explain each symbol that no formula defines. A lesson may give one a meaning of its own."""
    defined = {formula.line.symbol for formula in formulas}
    entries: dict[tuple[str, str], str] = {}
    for solution, own, _ in formulas:
        lesson = solution.lesson
        for id in applied(solution.steps[own].formula, solution.values).inputs():
            symbol, step = symbol_of(solution, id), solution.steps.get(id)
            title = step.title if step else lesson.given(id).label
            if step and step.kind is Kind.FACTOR and (term := term_of_symbol(symbol, lesson)):
                title = term.name  # a step's title says which value the factor is on
            special = (_SIDES | recap_data(lesson.name).get("symbols", {})).get(symbol, "")
            if symbol not in defined:
                meaning = _meaning(special or title, (step or lesson.given(id)).unit)
                entries.setdefault((symbol, special), f"{symbol}: {meaning}")
    return Paragraph(" · ".join(sorted(entries.values(), key=str.lower)))

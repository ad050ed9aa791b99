"""A question revealed a page at a time, from the question alone to its commonest trap.

Each page repeats the blocks that are revealed so far. A front end drops those that it must.
"""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from tutor.engine.sheet.blocks import Block, Equation, Page, Paragraph, Plate, Table
from tutor.engine.sheet.solution import Question, Solution
from tutor.engine.sheet.step import Drawing, Kind, Scene, Step
from tutor.engine.sheet.veil import HIDDEN, LOOK_IT_UP, Veil
from tutor.engine.sheet.working import (
    full_working,
    in_numbers,
    in_symbols,
    is_arithmetic,
    noted,
    side_steps,
    worked,
)
from tutor.study.teaching.hints import rule
from tutor.study.teaching.traps import Made, trap
from tutor.text import with_articles

_BETWEEN = " · "
_KEPT_BACK = f"{HIDDEN} is a later question"


def heading(question: Question, stage: str) -> str:
    return _BETWEEN.join([question.label, question.heading, stage])


def heading_parts(page: Page) -> tuple[str, str, str]:
    """Split a page's heading into its question's label, its title and its stage, if it has them."""
    parts = page.heading.split(_BETWEEN)
    return (parts[0], parts[1], parts[2]) if len(parts) == 3 else ("", page.heading, "")


def ids_before(solution: Solution, question: Question) -> list[str]:
    order = [q.id for q in solution.asking_order]
    return order[: order.index(question.id)]


def as_put(question: Question) -> Paragraph:
    return Paragraph("\n".join([with_articles(question.step.ask), *noted(question.step)]))


def question_pages(solution: Solution, question: Question, made: Made | None = None) -> list[Page]:
    """Reveal a question, as if those before it were answered. No later answer is shown."""
    step, before = question.step, ids_before(solution, question)
    through = [*before, step.id]
    veil, unveiled = Veil(solution, before), Veil(solution, through)
    shown: list[Block] = [as_put(question)]
    pages = []

    def add(stage: str, *blocks: Block, settled: Sequence[str] = before) -> None:
        pictured = [*shown, *blocks, *_picture(solution, step, settled)]
        pages.append(Page(heading(question, stage), pictured))

    add("the question")
    for table in marked_tables(solution, step, unveiled):
        shown[1:] = [table]
        add("the table")
    *working, result = (b for b in full_working(solution, step, unveiled) if not _is_a_caveat(b))
    sides = side_steps(solution, step)
    if is_arithmetic(solution, step):
        formula = in_symbols(solution, step)
        add("the formula", _line(step, formula))
        for side, line in zip(sides, working, strict=True):
            shown.append(line)
            if is_arithmetic(solution, side):
                add("the numbers", _line(step, formula))
        if (numbers := in_numbers(solution, step, unveiled)) != formula:
            if len(worked(solution, step, unveiled).sides) > 2 or step.kind is Kind.CHECK:
                add("the numbers", _line(step, formula, numbers))
    elif working or not shown[1:]:
        shown.append(rule(solution, step, veil))
        add("the rule")
        shown.pop()
        for block in working:
            if isinstance(block, Table) and (table := _size_table(solution, step, unveiled)):
                add("the table", table)
            shown.append(block)
            add("the trials" if isinstance(block, Table) else "the numbers")
    shown.append(result)
    add("the result", *([Paragraph(step.caveat)] if step.caveat else []), settled=through)
    if warning := trap(solution, step, unveiled, made):
        add("a trap", warning, settled=through)
    return pages


def _is_a_caveat(block: Block) -> bool:
    return isinstance(block, Paragraph)


def _line(step: Step, *sides: str) -> Equation:
    if step.kind is Kind.CHECK:
        return Equation("", [" ".join(f"Is {side}?" for side in sides)])
    return Equation(step.symbol, sides)


def marked_tables(solution: Solution, step: Step, veil: Veil) -> Iterator[Table]:
    """Yield the tables that a question reads. A factor of 1.0 on the way is not worth one."""
    for own in [*side_steps(solution, step), step]:
        is_idle = own is not step and own.kind is Kind.FACTOR and solution.values[own.id] == 1
        if not is_idle and (table := _marked(solution, own, veil)):
            yield table


def _marked(solution: Solution, step: Step, veil: Veil) -> Table | None:
    if not (table := veil.table(step.table, solution.values, step.id)):
        return None
    rows = [list(row) for row in table.rows]
    if table.marked and veil.hides(step.id):
        rows[table.marked[0]][table.marked[1]] = HIDDEN
    is_veiled = table.note == LOOK_IT_UP or rows != [list(row) for row in table.rows]
    note = _KEPT_BACK if is_veiled else table.note
    return table._replace(rows=rows, note=note, mark_means=table.mark_means and "use this")


def _size_table(solution: Solution, size: Step, veil: Veil) -> Table | None:
    """Find the table of sections, with the property marked that decides a size."""
    leading_to = solution.solver.leading_to
    ids = leading_to(size.trials.governs.demand) if size.trials else []
    steps = (solution.steps[id] for id in reversed(ids) if size.id in leading_to(id))
    return next(filter(None, (_marked(solution, step, veil) for step in steps)), None)


def trials_in_full(solution: Solution, question: Question) -> list[Page]:
    """Fill in the trials of a size, if they hold later answers."""
    veil = Veil(solution, [*ids_before(solution, question), question.id])
    whole = full_working(solution, question.step)
    if question.id not in solution.solver.choices or whole == full_working(
        solution, question.step, veil
    ):
        return []
    blocks = [block for block in whole if not _is_a_caveat(block)]
    return [Page(heading(question, "the trials, filled in"), blocks[-2:])]


def _picture(solution: Solution, step: Step, settled: Sequence[str]) -> list[Plate]:
    known = partial(solution.is_known, settled=settled)

    def label(id: str) -> str:
        own = solution.steps[id]
        return f"{own.symbol} = {own.written(solution.values[id]) if known(id) else HIDDEN}"

    scene = Scene(solution.values, known, label, 0, 0, step.id)
    if step.worked_on and (draw := solution.lesson.diagrams):
        return [Plate(draw(scene))]
    return [Plate(_Illustration(step.drawing, scene))] if step.drawing else []


class _Illustration(NamedTuple):
    """A question's drawing. Its page makes sense without it, so it has no words."""

    draw: Drawing
    scene: Scene
    is_crowded: bool = False

    def lines(self, width: int, height: int) -> Sequence[Sequence[tuple[str, str]]]:
        return self.draw(self.scene._replace(width=width, height=height)).lines()

    def in_words(self) -> Sequence[Paragraph]:
        return []

    def in_use(self) -> Paragraph:
        return Paragraph("")

    def svg(self) -> str:
        return ""

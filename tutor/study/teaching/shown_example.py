"""The first worked example, to be read: a question to a page, unless it needs more."""

from collections.abc import Iterator, Sequence

from tutor.engine.sheet.blocks import Block, Equation, Page, Paragraph, Plate, Table
from tutor.engine.sheet.solution import Question, Solution
from tutor.engine.sheet.step import say
from tutor.engine.sheet.veil import Veil
from tutor.engine.sheet.working import full_working
from tutor.study.teaching.reasons import why
from tutor.study.teaching.walkthrough import as_put, marked_tables

_WIDTH = 74  # that words fill, on average, of the smallest window's 80


def shown_pages(solution: Solution, rows: int) -> list[Page]:
    """Work every question, on pages of at most this many rows."""
    return [page for q in solution.asking_order for page in _pages(solution, q, rows)]


def _pages(solution: Solution, question: Question, rows: int) -> Iterator[Page]:
    step, heading = question.step, f"{question.label} {question.heading}"
    reason = [Paragraph(text, "accent", "Why:") for text in [why(solution, step.id)] if text]
    where = Paragraph(say(step.where, solution.values), "accent", "How:")
    tables = list(marked_tables(solution, step, Veil(solution)))
    blocks = [as_put(question), where, *tables, *full_working(solution, step)]
    if rows_of([*blocks, *reason]) <= rows:
        blocks[1:1] = reason
    page: list[Block] = []
    for block in blocks:
        if page and rows_of([*page, block]) > rows:
            yield Page(heading, page)
            page, heading = [], f"{question.label} {question.heading}, continued"
        page.append(block)
    yield Page(heading, page)


def rows_of(blocks: Sequence[Block]) -> int:
    """Estimate the rows that blocks take in the smallest window."""
    return sum(map(_rows, blocks))


def _rows(block: Block) -> int:
    def wrapped(text: str) -> int:
        return sum(-(-len(line) // _WIDTH) for line in text.split("\n"))

    match block:
        case Paragraph(text, _, lead):
            return wrapped(f"{lead} {text}")
        case Equation(symbol, sides, note):
            is_one_line = wrapped(" = ".join([symbol, *sides, note])) == 1
            return 1 if is_one_line else sum(wrapped(f"{symbol} = {side}{note}") for side in sides)
        case Table(title, _, rows, note):
            return wrapped(title) + 1 + len(rows) + wrapped(note)
    return len(block.diagrams.lines(_WIDTH, block.rows)) if isinstance(block, Plate) else 1

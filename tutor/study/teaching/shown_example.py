"""The first worked example, to be read: a question to a page, unless it needs more."""

from collections.abc import Iterator, Sequence

from tutor.engine.sheet.blocks import Block, Equation, Figure, Page, Paragraph, Table
from tutor.engine.sheet.solution import Question, Solution
from tutor.engine.sheet.step import say
from tutor.engine.sheet.veil import Veil
from tutor.engine.sheet.working import full_working
from tutor.study.teaching.reasons import why
from tutor.study.teaching.recap import drawing
from tutor.study.teaching.walkthrough import as_put, heading, ids_before, marked_tables

_GAPS = 3  # blank rows that are worth more to a page than a reason or an illustration
_WIDTH = 74  # that words fill, on average, of the smallest window's 80


def shown_pages(solution: Solution, rows: int) -> list[Page]:
    """Work every question, on pages of at most this many rows."""
    return [page for q in solution.asking_order for page in _pages(solution, q, rows)]


def _pages(solution: Solution, question: Question, rows: int) -> Iterator[Page]:
    step, stage = question.step, "worked"
    reason = Paragraph(text := why(solution, step.id), "accent", text and "Why:")
    where = Paragraph(say(step.where, solution.values), "accent", "How:")
    tables = list(marked_tables(solution, step, Veil(solution)))
    blocks = [as_put(question), where, *tables, *full_working(solution, step)]
    settled = [*ids_before(solution, question), step.id]
    picture = drawing(solution, step, max(1, rows - rows_of(blocks)), settled)
    # A beam's diagrams are what its working is read from. Other drawings only illustrate.
    for extra in [picture, reason] if step.worked_on else [reason, picture]:
        gaps = 0 if extra is picture and step.worked_on else _GAPS
        if 0 < _rows(extra) <= rows - gaps - rows_of(blocks):
            blocks.insert(1 if extra is reason else len(blocks), extra)
    page: list[Block] = []
    for block in blocks:
        if page and rows_of([*page, block]) > rows:
            yield Page(heading(question, stage), page)
            page, stage = [], "continued"
        page.append(block)
    yield Page(heading(question, stage), page)


def rows_of(blocks: Sequence[Block]) -> int:
    """Estimate the rows that blocks take in the smallest window."""
    return sum(map(_rows, blocks))


def _rows(block: Block) -> int:
    def wrapped(text: str) -> int:
        return sum(-(-len(line) // _WIDTH) for line in text.split("\n"))

    match block:
        case Paragraph(text, _, lead):
            return wrapped(f"{lead} {text}".strip())
        case Equation(symbol, sides, note):
            is_one_line = wrapped(" = ".join([symbol, *sides, note])) == 1
            return 1 if is_one_line else sum(wrapped(f"{symbol} = {side}{note}") for side in sides)
        case Table(title, _, rows, note):
            return wrapped(title) + 1 + len(rows) + wrapped(note)
    return len(block.drawing) if isinstance(block, Figure) else 1

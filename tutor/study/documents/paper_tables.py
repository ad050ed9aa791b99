"""The tables that a paper needs, with nothing in them that points to an answer."""

import re
from collections.abc import Sequence
from contextlib import suppress
from functools import cache
from itertools import groupby

from tutor.engine.sheet.blocks import Table
from tutor.engine.sheet.solution import Solution
from tutor.engine.sheet.solver import DEAD_ENDS
from tutor.engine.sheet.step import Kind
from tutor.wood.shelf.shelf import own_table, page_for, search

_LEAST_ROWS = 7  # in a part of a long table
_CITED = ("formulas", "le", "CL", "joints")  # pages that a step may cite, and show no excerpt of


def tables_for(solution: Solution) -> list[Table]:
    """Each step's table, for every size that may be tried, as the book has it."""
    solver, sheets = solution.solver, [solution.values]
    for id, choice in solver.choices.items():
        for option in choice.options if id in solution.by_id else ():
            with suppress(*DEAD_ENDS):
                sheets.append(solution.trial(id, option))
    needed = dict.fromkeys(id for q in solution.questions for id in solver.leading_to(q.id))
    excerpts: dict[str, list[Table]] = {}
    for step in (solution.steps[id] for id in needed):
        is_idle = step.kind is Kind.FACTOR and step.id not in solution.by_id
        for values in sheets:
            if step.table and not step.is_skipped and not (is_idle and values[step.id] == 1):
                with suppress(KeyError, *DEAD_ENDS):
                    table = step.table(values)
                    excerpts.setdefault(table.title, []).append(table)
    for step in (question.step for question in solution.questions if not question.step.table):
        if (page := page_for(step.reference)) and page.name in _CITED:
            cited = next(block for block in page.blocks() if isinstance(block, Table))
            excerpts.setdefault(cited.title, [cited])
    book = _book(own_table(solution.givens) if solution.lesson.takes("fastener") else "")
    return [_widened(each, book) for each in excerpts.values()]


@cache
def _book(own: str) -> list[Table]:
    return [b for page in search("", own) for b in page.blocks() if isinstance(b, Table)]


def _widened(excerpts: list[Table], book: list[Table]) -> Table:
    """An excerpt is cut around its answer. This is cut at places that don't depend on that."""
    first = excerpts[0]
    rows = list({tuple(row): row for table in excerpts for row in table.rows}.values())
    used = [table.rows[table.marked[0]] for table in excerpts if table.marked] or rows
    alike = (t for t in book if (t.title, t.header) == (first.title, first.header))
    whole = next((t for t in alike if all(row in t.rows for row in used)), None)
    if whole:
        rows = [row for part in _parts(whole) if any(row in part for row in used) for row in part]
    # A joint's table is worked out for its wood, whose G is asked for.
    title = re.sub(r"G 0\.\d+(, side G 0\.\d+)?", "in this wood", first.title)
    return (whole or first)._replace(title=title, rows=rows, marked=None, tones=())


def _parts(table: Table) -> list[list[Sequence[str]]]:
    """Divide a long table between its grades, or its thicknesses."""
    parts: list[list[Sequence[str]]] = [[]]
    for _, group in groupby(table.rows, lambda row: re.sub(r"(?<=\d)x.*", "", row[0])):
        if len(parts[-1]) >= _LEAST_ROWS:
            parts.append([])
        parts[-1] += group
    if parts[1:] and len(parts[-1]) < _LEAST_ROWS:
        parts[-2:] = [parts[-2] + parts[-1]]
    return parts

"""Looking up a timber's design value in Table 4D, by its size class."""

from collections.abc import Iterator
from contextlib import suppress
from functools import partial

from tutor.engine.sheet.changes import instead
from tutor.engine.sheet.formula import Values, lookup
from tutor.engine.sheet.solved import Solved
from tutor.engine.sheet.step import Slip, Step, showing
from tutor.refusal import Refusal
from tutor.wood.nds.lumber import Lumber, Row
from tutor.wood.nds.names import find_grade
from tutor.wood.nds.sections import Section
from tutor.wood.nds.timbers import SIZE_CLASSES, TimberRow, size_class, timber_row, timber_rows
from tutor.wood.nds.values import VALUES, symbol
from tutor.wood.parts.member import Member
from tutor.wood.tables import tables
from tutor.wood.tables.other_materials import timber_excerpt
from tutor.wood.values.looking_up import (
    every_cell,
    looked_up,
    other_columns,
    size_for_the_row,
    to_start_from,
)

_USUAL = ("Douglas Fir-Larch", "Hem-Fir", "Spruce-Pine-Fir")
_BY_SHAPE = (
    "It is in Beams and Stringers if its nominal width is more than 2 in over its thickness, and "
    "otherwise in Posts and Timbers, whatever it is used for."
)
_AFTER_THE_SIZE = "This comes after the size, whose shape decides the row (its size class)."
_WIDEST_ROW = 12  # of Tables 4A and 4B


def _row(m: Member, values: Values) -> TimberRow:
    size = size_for_the_row(m).evaluate(values)
    return timber_row(m.material.species, m.material.grade, size_class(size))


def _row_name(row: TimberRow) -> str:
    return ", ".join(filter(None, [f"{row.species} {row.grade}", SIZE_CLASSES.get(row.size_class)]))


def timber_value(m: Member, value: str) -> Step:
    material, shown = m.material, symbol(value)
    by_shape = f" {_BY_SHAPE}" if material.depends_on_size else ""
    return looked_up(
        m,
        value,
        lookup(material.tabulated, value, size_for_the_row(m)),
        partial(_wrong_cells, m, value),
        _AFTER_THE_SIZE if by_shape and not m.size else "",
        rule=f"A piece 5 in or more thick is a timber, with its own table. Find "
        f"{material.species}, then {material.grade}, then the {shown} column.{by_shape}",
        where=f"{shown} is the column for {VALUES[value].meaning}. Timbers are graded apart from "
        f"dimension lumber, so open Table 4D and find {material.species}.{by_shape}",
        found=lambda values: f"Table 4D, {_row_name(_row(m, values))}",
        table=lambda values: timber_excerpt(_row(m, values), _row(m, values), value),
    )


def first_timber_value(m: Member, value: str) -> tuple[Step, str]:
    usual = m.sections[-1]
    at = f"for {SIZE_CLASSES[size_class(usual)]}"
    words = f"You read {value} from the row for another size class. Start from its value {at}."
    slips = [Slip("wrong-size-class", instead(cell), words) for cell in every_cell(m, value)]
    if row := _as_dimension_lumber(m, usual):
        words = (
            f"You read {value} from the table for lumber 2 to 4 in thick. A timber is in Table 4D."
        )
        slips.append(Slip("wrong-table", instead(row.value(value)), words))
    return to_start_from(m, value, usual, "timber's shape", at, slips)


def _wrong_cells(m: Member, value: str, solution: Solved) -> Iterator[Slip]:
    right, shown = _row(m, solution.values), symbol(value)

    def misread(id: str, row: TimberRow, used: str, words: str, rare: bool = False) -> Slip:
        table = showing(timber_excerpt(right, row, used))
        return Slip(id, instead(row.value(used)), words, table, rare)

    if lumber := _as_dimension_lumber(m, solution.values["section"]):
        words = (
            f"You read {shown} from Table {lumber.table}. That is for lumber 2 to 4 in thick, and "
            "a {section} is a timber, in Table 4D."
        )
        table = showing(tables.design_excerpt(lumber, lumber, value))
        yield Slip("wrong-table", instead(lumber.value(value)), words, table)
    for row in timber_rows()[right.species]:
        if row.size_class == right.size_class:
            words = (
                f"You read {shown} from the row for {row.grade}. This {m.noun} is {right.grade}."
            )
            yield misread("wrong-grade", row, value, words)
        elif row.grade == right.grade:
            words = f"You read the row for {SIZE_CLASSES[row.size_class]}. {_BY_SHAPE}"
            yield misread("wrong-size-class", row, value, words)
    for other, words, rare in other_columns(value):
        yield misread("wrong-column", right, other, words, rare)
    for species, rows in timber_rows().items():
        is_alike = species[:7] == right.species[:7]
        for row in rows if species != right.species and (is_alike or species in _USUAL) else ():
            if (row.grade, row.size_class) == (right.grade, right.size_class):
                words = f"You read {shown} for {species}. This {m.noun} is {right.species}."
                yield misread("wrong-species", row, value, words, rare=not is_alike)


def _as_dimension_lumber(m: Member, size: Section) -> Row | None:
    with suppress(Refusal):
        lumber = Lumber(m.material.species, find_grade(m.material.species, m.material.grade))
        return lumber.row(min(size.width, _WIDEST_ROW))
    return None

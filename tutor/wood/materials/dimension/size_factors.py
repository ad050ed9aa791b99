"""Dimension lumber's factors for its size: CF and Cfu."""

from collections.abc import Iterator
from functools import partial

from tutor.engine.sheet.blocks import Table
from tutor.engine.sheet.changes import instead, times
from tutor.engine.sheet.formula import Values, lookup
from tutor.engine.sheet.solved import Solved
from tutor.engine.sheet.step import Slip, Step, TableOf
from tutor.wood.drawings.sections import cross_section
from tutor.wood.materials.dimension.rows import lumber_of
from tutor.wood.nds import factors
from tutor.wood.nds.factors import FactorRow
from tutor.wood.nds.lumber import Lumber
from tutor.wood.nds.sections import Section
from tutor.wood.parts.member import Member
from tutor.wood.parts.symbols import section
from tutor.wood.tables import tables
from tutor.wood.values.factor import ask_for_Cfu, factor_applied, factor_step


def _cell(rows: list[FactorRow], size: Section, column: str) -> float:
    row = factors.row_for_width(rows, size.width)
    if column not in row:
        raise ValueError("the table has no such cell")
    return float(row[column])


def _own_cell(lumber: Lumber, size: Section, column: str) -> float:
    return _cell(factors.size_group(lumber, size.width)["rows"], size, column)


def _size_table(m: Member, column: str, width: int = 0, group: FactorRow | None = None) -> TableOf:
    """The rows around the member's own, with a cell of that row or of `width`'s marked."""

    def table(values: Values) -> Table:
        own = values["section"].width
        shown = group or factors.size_group(lumber_of(m), own)
        whole = tables.size_factors(shown, (width or own, column))
        around = [at for at, row in enumerate(shown["rows"]) if row["widths"][0] <= own]
        return tables.excerpt(whole, around[-1])

    return table


def _size_rule(m: Member, column: str) -> str:
    if m.material.table != "4B":
        rule = (
            "CF goes by the grade and the nominal width, the larger number in the name "
            f'{{section}}. Read it in the column headed "{tables.SIZE_COLUMNS[column]}".'
        )
    else:
        rule = "Table 4B's rows already allow for width, so CF is 1.0, except 0.9 over 12 in wide"
        thick = ", and 1.1 on Fb for lumber 4 in thick and 8 to 12 in wide."
        rule += f"{thick} {tables.WIDE_4B_READING}" if column == "Fb_4" else "."
    if m.material.grade == "Stud":
        rule += " Stud has its own factors up to 6 in wide, and No. 3's from 8 in."
    return rule


def _is_left_open(m: Member, column: str, values: Values) -> bool:
    """Whether Table 4B has two factors for it, and doesn't say if they combine."""
    return m.material.table == "4B" and column == "Fb_4" and values["section"].width > 12


def lumber_size_factor(m: Member, value: str) -> Step:
    column, table = factors.factor_column(value, m.sections[0]), m.material.table

    def found(values: Values) -> str:
        cell = f"Table {table} size factors, {value} of a {values['section']}"
        caveat = "; the 1.1 for thickness is not combined with it, to be safe"
        return cell + caveat if _is_left_open(m, column, values) else cell

    return factor_step(
        "CF",
        lookup(factors.size_factor, value, lumber_of(m), section),
        partial(_wrong_size_factors, m, value, column),
        ask=f"What size factor applies to {value} for {m.its_size}?",
        rule=_size_rule(m, column),
        where="A wider piece is more likely to hold a weak spot, so it is allowed less stress. "
        f"The size factors are with Table {table}; you need those for {m.material}. "
        "The table's Width is the second number in a size's name.",
        found=found,
        reference=f"NDS 4.3.6, CF in Table {table}",
        table=_size_table(m, column),
        drawing=cross_section,
    )


def _wrong_size_factors(m: Member, value: str, column: str, solution: Solved) -> Iterator[Slip]:
    group = factors.size_group(lumber_of(m), solution.values["section"].width)
    words = (
        f"You took CF as 1.0, but a {{section}} of {m.material} does have a size factor on {value}."
    )
    yield Slip("omit-CF", instead(1.0), words)
    yield factor_applied(value)
    for row in group["rows"]:
        if column in row:
            width = row["widths"][0]
            words = (
                f"You read CF from the row for width {tables.widths_label(row['widths'])}. "
                "The width of a {section} is the larger number in its name."
            )
            yield Slip(
                "wrong-width", instead(row[column]), words, _size_table(m, column, width, group)
            )
    for other, heading in tables.SIZE_COLUMNS.items():
        if other != column:
            words = (
                f'You read CF from the column "{heading}". This is {value} of a {{section}}, '
                f'so you need "{tables.SIZE_COLUMNS[column]}".'
            )
            change = instead(lookup(_own_cell, lumber_of(m), section, other))
            yield Slip("wrong-column", change, words, _size_table(m, other))
    if _is_left_open(m, column, solution.values):
        yield Slip(
            "factor-does-not-apply",
            times(1.1),
            "You combined the 1.1 for 4 in thick lumber with the factor for widths over 12 in.",
        )
    for other_group in factors.SIZE_GROUPS_4A[:2]:
        change = instead(lookup(_cell, other_group["rows"], section, column))
        table = _size_table(m, column, group=other_group)
        if m.material.table == "4B":
            words = (
                f"You used a size factor from Table 4A. {m.material.species} is in Table 4B, whose "
                "rows already allow for width."
            )
            yield Slip("factor-does-not-apply", change, words)
            return
        words = (
            f"You used the size factors for {other_group['name']}. "
            f"This {m.noun} is {m.material.grade}."
        )
        yield Slip("wrong-grade", change, words, table, rare=other_group["name"] == "Stud")


def lumber_flat_use(m: Member) -> list[Step]:
    column = factors.factor_column("Fb", m.sections[0])
    other = "Fb" if column == "Fb_4" else "Fb_4"
    rows = factors.FLAT_USE_ROWS

    def table(marked_column: str, width: int = 0) -> TableOf:
        return lambda values: tables.flat_use((width or values["section"].width, marked_column))

    wrong_rows = [
        Slip(
            "wrong-width",
            instead(row[column]),
            f"You read Cfu from the row for width {tables.widths_label(row['widths'])}, "
            "but this is a {section}.",
            table(column, row["widths"][0]),
        )
        for row in rows
        if column in row
    ]
    step = factor_step(
        "Cfu",
        lookup(factors.flat_use, section),
        ask=ask_for_Cfu(m, "Fb"),
        rule="Cfu goes by nominal width and thickness. "
        f"This {{section}} is {m.thickness} in thick.",
        where="The tabulated Fb is for lumber on edge. Laid flat, an edge knot matters less, so "
        "Fb may be raised: see the flat use table.",
        found="flat use factors, for a {section}",
        reference="NDS 4.3.7, Cfu",
        table=table(column),
        slips=[
            Slip("omit-Cfu", instead(1.0), "You took Cfu as 1.0, its value for lumber on edge."),
            *wrong_rows,
            Slip(
                "wrong-column",
                instead(lookup(_cell, rows, section, other)),
                f"You read Cfu for another thickness. This {m.noun} is {m.thickness} in thick.",
                table(other),
            ),
        ],
        drawing=cross_section,
    )
    return [step]

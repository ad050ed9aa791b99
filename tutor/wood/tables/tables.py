"""The NDS tables as the student sees them: whole, or as an excerpt with a cell marked."""

from collections.abc import Sequence

from tutor.engine.sheet.blocks import Table
from tutor.figures import factor, figure
from tutor.wood.nds import factors
from tutor.wood.nds.factors import FactorRow
from tutor.wood.nds.lumber import COLUMNS, WIDEST, Row, rows_by_species
from tutor.wood.nds.sections import PROPERTIES, Section, all_sections
from tutor.wood.nds.timbers import TimberRow
from tutor.wood.nds.values import ADJUSTED, FACTORS, adjusted_symbol, symbol
from tutor.wood.parts.material import Material

_Row = Row | TimberRow
_Marked = tuple[_Row, str] | None  # a row, and the name of a column

SIZE_COLUMNS = {"Fb": "Fb, 2-3 thick", "Fb_4": "Fb, 4 thick", "Ft": "Ft", "Fc": "Fc"}
WIDE_4B_READING = (
    "Whether 1.1 and 0.9 combine on a 4x14 or 4x16 is left open; the tutor takes 0.9 "
    "alone, the safe reading."
)


def widths_label(widths: Sequence[int]) -> str:
    low, high = widths
    return f"{low}" if low == high else f"{low} & up" if high == WIDEST else f"{low}-{high}"


def excerpt(table: Table, *rows: int) -> Table:
    """Cut a table down to these rows, the neighbors of the first, and the marked one."""
    wanted = {rows[0] - 1, rows[0] + 1, *rows, *(table.marked[:1] if table.marked else ())}
    kept = [row for row in range(len(table.rows)) if row in wanted]
    marked = table.marked and (kept.index(table.marked[0]), table.marked[1])
    return table._replace(rows=[table.rows[row] for row in kept], marked=marked)


def design_cell(column: str, value: float) -> str:
    if column.startswith("E"):
        return figure(value)
    return f"{value:.2f}" if column == "G" else f"{value:.0f}"


def values_table(
    title: str, rows: Sequence[_Row], labels: dict[str, list[str]], marked: _Marked
) -> Table:
    """Tabulate design values, after columns of `labels`, which are keyed by their headings."""
    columns = labels | {symbol(c): [design_cell(c, row.value(c)) for row in rows] for c in COLUMNS}
    cell = marked and (rows.index(marked[0]), len(labels) + COLUMNS.index(marked[1]))
    body = [list(cells) for cells in zip(*columns.values(), strict=True)]
    return Table(title, list(columns), body, labels=len(labels), marked=cell)


def design_values(species: str, marked: _Marked = None) -> Table:
    rows = rows_by_species()[species]
    grades = [row.grade.replace("Dense Select Structural", "Dense Sel. Str.") for row in rows]
    labels = {"Grade": grades}
    if rows[0].table == "4B":
        labels["Width"] = [widths_label(row.widths) for row in rows]
    return values_table(f"Table {rows[0].table}: {species}, psi", rows, labels, marked)


def design_excerpt(right: Row, used: Row, column: str) -> Table:
    if used.species == right.species:
        table = design_values(right.species, (used, column))
        return excerpt(table, rows_by_species()[right.species].index(right))
    rows = sorted([right, used], key=lambda row: row.species)
    title = f"Table {' and '.join(sorted({row.table for row in rows}))}, psi"
    labels = {"Species and grade": [f"{row.species} {row.grade}" for row in rows]}
    return values_table(title, rows, labels, (used, column))


def sections(
    listed: Sequence[Section] = (), name: str = "1B", marked: tuple[Section, str] | None = None
) -> Table:
    """Tabulate sections: those of dimension lumber, unless others are `listed`."""
    listed = listed or all_sections()
    return Table(
        f"Table {name}: {'dressed' if name == '1B' else 'glulam'} sections",
        ["Size", "b in", "d in", "A in²", "Sxx in³", "Ixx in⁴", "Syy in³", "Iyy in⁴"],
        [[str(s), figure(s.b), figure(s.d), *s.printed] for s in listed],
        marked=marked and (listed.index(marked[0]), 1 + ("b", "d", *PROPERTIES).index(marked[1])),
    )


def section_excerpt(material: Material, right: Section, used: Section, column: str | None) -> Table:
    listed = material.sections_beside(right)
    whole = sections(listed, material.sections_table, (used, column) if column else None)
    return excerpt(whole, listed.index(right))


def _by_width(
    title: str, rows: Sequence[FactorRow], columns: Sequence[str], marked: tuple[float, str] | None
) -> Table:
    body = [
        [widths_label(row["widths"]), *(factor(row[c]) if c in row else "-" for c in columns)]
        for row in rows
    ]
    cell = None
    if marked:
        cell = rows.index(factors.row_for_width(rows, marked[0])), 1 + columns.index(marked[1])
    return Table(title, ["Width", *(SIZE_COLUMNS[c] for c in columns)], body, marked=cell)


def size_factors(group: FactorRow, marked: tuple[float, str] | None = None) -> Table:
    table = "4B" if group is factors.SIZE_GROUP_4B else "4A"
    title = f"Table {table}: size factor CF, {group['name']}"
    return _by_width(title, group["rows"], list(SIZE_COLUMNS), marked)


def flat_use(marked: tuple[float, str] | None = None) -> Table:
    title = "Tables 4A and 4B: flat use factor Cfu"
    return _by_width(title, factors.FLAT_USE_ROWS, ["Fb", "Fb_4"], marked)


def applicability(
    material: Material, values: Sequence[str] = (), marked: tuple[str, str] | None = None
) -> Table:
    applies = material.applies
    values = list(values or applies)
    names = list(filter(material.takes, FACTORS))
    body = [[adjusted_symbol(v), *("•" if f in applies[v] else " " for f in names)] for v in values]
    is_listed = marked and marked[1] in names
    cell = (values.index(marked[0]), 1 + names.index(marked[1])) if marked and is_listed else None
    title = f"Table {material.factors_table}: {material.factors_title}"
    return Table(title, ["", *names], body, marked=cell)


def wet_service(material: Material, marked: tuple[bool, str] | None = None) -> Table:
    values, exempt = list(material.wet_CM), material.exempt_up_to
    exemptions = ", and ".join(f"on {v} if {v} × CF ≤ {top} psi" for v, top in exempt.items())
    # The footnote's mark is on the row: Fb* and Fc* are symbols of their own.
    wet = material.wet_when.removeprefix("at ") + ("*" if exempt else "")
    return Table(
        f"{material.wet_table}: wet service factor CM",
        ["Moisture", *map(symbol, values)],
        [
            [material.dry_when, *(["1.0"] * len(values))],
            [wet, *map(factor, material.wet_CM.values())],
        ],
        f"* But 1.0 {exemptions}" if exempt else material.wet_note,
        marked=marked and (int(marked[0]), 1 + values.index(marked[1])),
    )


def load_duration(marked: str | None = None) -> Table:
    return Table(
        "Table 2.3.2: load duration factor CD",
        ["Load", "Lasts", "CD"],
        [[load, factors.LOAD_LASTS[load], factor(CD)] for load, CD in factors.CD.items()],
        labels=2,
        marked=(list(factors.CD).index(marked), 2) if marked else None,
    )


def repetitive_member(marked_close: bool | None = None) -> Table:
    limit = factors.REPETITIVE_UP_TO_IN
    return Table(
        "NDS 4.3.9: repetitive member factor Cr, on Fb only",
        ["Spacing", "Cr"],
        [[f"{limit} in or less", factor(factors.REPETITIVE_CR)], [f"over {limit} in", "1.0"]],
        marked=None if marked_close is None else (0 if marked_close else 1, 1),
    )


def temperature(marked: tuple[str, int] | None = None) -> Table:
    own, alike = (
        ", ".join(symbol(name) for name, value in ADJUSTED.items() if value.hot_wet_or_dry == is_so)
        for is_so in (False, True)
    )
    names = {"dry": f"{own}: dry", "wet": f"{own}: wet", "either": alike}
    return Table(
        "Table 2.3.3: temperature factor Ct",
        ["", *(f"to {top} °F" for top in factors.TEMPERATURE_BANDS_F)],
        [[name, *map(factor, factors.CT[row])] for row, name in names.items()],
        marked=marked and (list(names).index(marked[0]), 1 + marked[1]),
    )


def incising(marked: str | None = None) -> Table:
    values = list(ADJUSTED)
    return Table(
        "Table 4.3.8: incising factor Ci",
        ["", *map(symbol, values)],
        [["incised", *(factor(value.incised) for value in ADJUSTED.values())]],
        marked=(0, 1 + values.index(marked)) if marked else None,
    )


def bracing() -> Table:
    return Table(
        "NDS 4.4.1: bracing that gives CL = 1.0",
        ["Nominal d/b", "Bracing"],
        [[f"up to {ratio}", rule] for ratio, rule in factors.BRACING.items()],
        labels=2,
    )


def _listed(title: str, header: list[str], values: dict[str, float], marked: str | None) -> Table:
    rows = [[name, factor(value)] for name, value in values.items()]
    return Table(title, header, rows, marked=(list(values).index(marked), 1) if marked else None)


def column_c(marked: str | None = None) -> Table:
    return _listed("NDS 3.7.1.5: the constant c", ["Product", "c"], factors.COLUMN_C, marked)


def creep(marked: str | None = None) -> Table:
    return _listed("NDS 3.5.2: creep factor Kcr", ["Service", "Kcr"], factors.KCR, marked)


def deflection_limits(marked: tuple[str, str] | None = None) -> Table:
    limits = factors.DEFLECTION_LIMITS
    return Table(
        "IBC Table 1604.3: deflection limits",
        ["Use", "Live or snow", "Dead plus live"],
        [[row["name"], f"L/{row['live']}", f"L/{row['total']}"] for row in limits.values()],
        marked=marked and (list(limits).index(marked[0]), 1 if marked[1] == "live" else 2),
    )

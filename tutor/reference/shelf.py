"""The shelf of reference tables, by the names that the browser and the `table` command use."""

import re
from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from tutor.nds import factors
from tutor.nds.lumber import rows_by_species
from tutor.nds.names import find_species, search_species
from tutor.reference import tables
from tutor.refusal import Refusal, listing
from tutor.sheet.blocks import Block, Paragraph, Table
from tutor.text import quoted, squeezed


class Page(NamedTuple):
    name: str
    title: str
    blocks: Callable[[], Sequence[Block]]
    also_called: Sequence[str] = ()


def species_page(species: str) -> list[Block]:
    table = rows_by_species()[species][0].table
    note = {
        "4A": "Stud that is 8 in or wider takes No. 3's values. Construction, Standard and "
        "Utility are made only up to 4 in wide.",
        "4B": "Lumber wider than 12 in takes the 12 in row, with a size factor.",
    }[table]
    return [tables.design_values(species)._replace(note=note)]


def _all_species(table: str) -> list[Block]:
    names = [name for name, rows in rows_by_species().items() if rows[0].table == table]
    return [tables.design_values(name) for name in names]


def _species_index() -> list[Block]:
    rows = [[name, rows[0].table] for name, rows in sorted(rows_by_species().items())]
    return [Table("Species", ["Name", "Table"], rows, labels=2)]


def _size_factors() -> list[Block]:
    return [
        *map(tables.size_factors, [*factors.SIZE_GROUPS_4A, factors.SIZE_GROUP_4B]),
        Paragraph(tables.WIDE_4B_READING, "muted"),
        Paragraph("Stud that is 8 in or wider takes No. 3's size factors.", "muted"),
    ]


DESIGN_VALUE_PAGES = (
    Page("4A", "Design values", lambda: _all_species("4A")),
    Page("4B", "Design values, Southern Pine", lambda: _all_species("4B")),
    Page("species", "List of species", _species_index),
)
OTHER_PAGES = (
    Page("1B", "Section properties", lambda: [tables.sections()], ["sections", "sizes"]),
    Page("4.3.1", "Which factors apply", lambda: [tables.applicability()], ["factors"]),
    Page("CF", "Size factor", _size_factors, ["size"]),
    Page("CM", "Wet service", lambda: [tables.wet_service()], ["wet", "moisture"]),
    Page("Cr", "Repetitive member", lambda: [tables.repetitive_member()], ["4.3.9"]),
    Page("CD", "Load duration", lambda: [tables.load_duration()], ["2.3.2", "duration"]),
    Page("Ct", "Temperature", lambda: [tables.temperature()], ["2.3.3"]),
    Page("Ci", "Incising", lambda: [tables.incising()], ["4.3.8"]),
    Page("Cfu", "Flat use", lambda: [tables.flat_use()]),
    Page("CL", "Beam bracing", lambda: [tables.bracing()], ["4.4.1", "bracing"]),
    Page("Cp", "Column constant c", lambda: [tables.column_c()], ["c"]),
    Page("Kcr", "Creep", lambda: [tables.creep()], ["3.5.2"]),
    Page(
        "limits",
        "Deflection limits",
        lambda: [tables.deflection_limits()],
        ["1604.3", "deflection"],
    ),
)
PAGES = DESIGN_VALUE_PAGES + OTHER_PAGES


def contents() -> Table:
    return Table(
        "Reference tables", ["Name", "Holds"], [[p.name, p.title] for p in PAGES], labels=2
    )


def _page_named(name: str) -> Page | None:
    wanted = re.sub(r"^\dx\d+$", "1b", squeezed(name.replace("×", "x")).removeprefix("table"))
    named = (p for p in PAGES if wanted in map(squeezed, [p.name, p.title, *p.also_called]))
    return next(named, None)


def look_up(words: Sequence[str]) -> Sequence[Block]:
    """A table's name, a species, or both: "CF", "hem fir", "4A SPF"."""
    if not words:
        return [contents()]
    if page := _page_named(" ".join(words)):
        return page.blocks()
    page = _page_named(words[0])
    if page and page not in DESIGN_VALUE_PAGES:
        return page.blocks()
    species = " ".join(words[1:] if page else words)
    try:
        return species_page(find_species(species))
    except Refusal as unknown:
        if found := search_species(species):
            return [block for name in found for block in species_page(name)]
        if page:
            raise
        names = listing([p.name for p in PAGES], "or")
        raise Refusal(f"There is no table {quoted(species)}: choose {names}. {unknown}") from None


def page_for(reference: str) -> Page | None:
    """The page that a step's reference points to, if it isn't a table of design values."""
    words = [word.strip(",;") for word in reference.split()]
    return next(
        (p for word in words for p in OTHER_PAGES if word in [p.name, *p.also_called]), None
    )


def own_pages(reference: str, species: str) -> Sequence[Block]:
    """The table that a question needs, or else the problem's design values."""
    page = page_for(reference)
    return page.blocks() if page else species_page(species)


def search(text: str, own_species: str = "") -> list[Page]:
    """The browser's pages that match, with the problem's own species in front."""

    def of_species(name: str) -> Page:
        return Page(name, "Design values", partial(species_page, name))

    if not text.strip():
        others = [name for name in sorted(rows_by_species()) if name != own_species]
        return [
            *map(of_species, [own_species] * bool(own_species)),
            *OTHER_PAGES,
            *map(of_species, others),
        ]
    first, _, rest = text.strip().partition(" ")
    if (named := _page_named(first)) and named in DESIGN_VALUE_PAGES:
        found = [
            name
            for name in search_species(rest)
            if named.name in ("species", rows_by_species()[name][0].table)
        ]
        return [of_species(name) for name in sorted(found, key=lambda name: name != own_species)]
    named = _page_named(text)
    titled = [
        page for page in OTHER_PAGES if page != named and squeezed(text) in squeezed(page.title)
    ]
    return [
        *([named] if named and named in OTHER_PAGES else []),
        *map(of_species, search_species(text)),
        *titled,
    ]

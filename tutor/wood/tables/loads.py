"""The tables of loads: how they combine, and what the standard cases do to a beam."""

from collections.abc import Collection

from tutor.engine.sheet.blocks import Table
from tutor.text import sentences
from tutor.wood.nds.combinations import TOTAL, WIND

_NOTES = {
    "construction": "Construction load, C, goes in as Lr does.",
    TOTAL: "A total load, T, is in every combination, and takes live load's CD.",
    WIND: "0.6D + 0.6W matters only where wind acts against gravity.",
}


def combinations(types: Collection[str] = _NOTES) -> Table:
    """The table, with the rows and notes that these types of load call for."""
    has_wind = WIND in types
    with_wind = [["D + 0.6W", "wind", "1.6"], ["D + 0.75L + 0.75(S or Lr) + 0.45W", "wind", "1.6"]]
    notes = (note for type, note in _NOTES.items() if type in types)
    return Table(
        f"ASCE 7-16 2.4.1: combinations of {'loads' if has_wind else 'gravity loads'}",
        ["Combination", "Its briefest load", "CD"],
        [
            ["D", "dead", "0.9"],
            ["D + L", "live", "1.0"],
            ["D + S", "snow", "1.15"],
            ["D + Lr", "roof live", "1.25"],
            ["D + 0.75L + 0.75S", "snow", "1.15"],
            ["D + 0.75L + 0.75Lr", "roof live", "1.25"],
            *(with_wind if has_wind else []),
        ],
        sentences("One CD serves the whole combination.", *notes),
        labels=2,
    )


def beam_formulas() -> Table:
    return Table(
        "Beam formulas, each for one load alone",
        ["Case", "V", "M", "Deflection"],
        [
            ["simple span, uniform", "wL/2", "wL²/8", "5wL⁴/(384EI)"],
            ["simple span, P at the center", "P/2", "PL/4", "PL³/(48EI)"],
            ["simple span, P off center", "Pb/L, Pa/L", "Pab/L", "Pa(3L² − 4a²)/(48EI)*"],
            ["cantilever, uniform", "wL", "wL²/2", "wL⁴/(8EI)"],
            ["cantilever, P at the tip", "P", "PL", "PL³/(3EI)"],
            ["cantilever, P at a", "P", "Pa", "Pa²(3L − a)/(6EI)"],
        ],
        "* At midspan. From P, a runs to the nearer support (or fixed end), and b to the other. "
        "A load on an overhang changes a simple span's figures.",
        labels=4,
    )

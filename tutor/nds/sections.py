"""Dressed sections of dimension lumber (Table 1B)."""

import csv
import re
from functools import cache
from typing import NamedTuple

from tutor.refusal import Refusal, listing
from tutor.shipped import DATA
from tutor.text import quoted

PROPERTIES = ("A", "Sxx", "Ixx", "Syy", "Iyy")
_THINNEST_TIMBER = 5


class Section(NamedTuple):
    """`thickness` and `width` are nominal; `b` and `d` are the same two sides, dressed."""

    thickness: int
    width: int
    b: float
    d: float
    printed: tuple[str, ...]

    def __str__(self) -> str:
        return f"{self.thickness}x{self.width}"

    def exact(self, name: str) -> float:
        return rectangle(name, self.b, self.d)

    def tabulated(self, name: str) -> float:
        """The property as Table 1B rounds it."""
        return float(self.printed[PROPERTIES.index(name)])


def rectangle(name: str, b: float, d: float) -> float:
    """One of PROPERTIES, for a rectangle whose x axis is parallel to side b."""
    if name == "A":
        return b * d
    if name.endswith("yy"):
        b, d = d, b
    return b * d**2 / 6 if name.startswith("S") else b * d**3 / 12


@cache
def all_sections() -> tuple[Section, ...]:
    with (DATA / "sections_1b.csv").open(encoding="utf-8", newline="") as file:
        return tuple(
            Section(
                int(row["thickness"]),
                int(row["width"]),
                float(row["b"]),
                float(row["d"]),
                tuple(row[name] for name in PROPERTIES),
            )
            for row in csv.DictReader(file)
        )


@cache
def sections_of(thickness: float) -> tuple[Section, ...]:
    """The sections of one nominal thickness, lightest first."""
    return tuple(section for section in all_sections() if section.thickness == thickness)


def section_of(thickness: float, width: float) -> Section:
    """The section with this width, nominal or dressed."""
    for section in sections_of(thickness):
        if width in (section.width, section.d):
            return section
    raise Refusal(f"Table 1B has no {thickness:g}x{width:g}.")


def find_section(name: str) -> Section:
    """The section that a nominal size such as "4x10" names."""
    side = r"(\d{1,2})(?:\.0+)?\s*(?:\"|in\.?|inch|inches)?"
    match = re.fullmatch(rf"{side}\s*(?:x|×|\*|by)\s*{side}", name.strip().lower())
    if not match:
        raise Refusal(f"{quoted(name)} is not a nominal size. Write one such as 4x10.")
    thickness, width = sorted(map(int, match.groups()))
    if thickness >= _THINNEST_TIMBER:
        raise Refusal(
            f"A {thickness}x{width} is a timber (5x5 or larger), whose design values are in "
            "Table 4D. The tutor covers dimension lumber: choose a size 2 to 4 in thick."
        )
    for section in sections_of(thickness):
        if section.width == width:
            return section
    sizes = listing([str(s) for s in sections_of(thickness) or sections_of(2)], "or")
    raise Refusal(f"The tutor's Table 1B has no {thickness}x{width}. Choose {sizes}.")

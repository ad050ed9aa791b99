"""The ways in which a list of answers can be cut into items. None needs to know the sheet."""

import csv
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import zip_longest
from typing import NamedTuple

from tutor.text import printable

_NAMED = r"(?:q(?:uestion|n)?|#|no\b\.?|ans(?:wer)?|a(?=\d+[:)]))[ .#]{0,2}"
# A question's number that can be nothing else: Q5, #5, 5), (5), "5. ", 5: or "5 - ".
PLAINLY_NUMBERED = (
    rf"(?:{_NAMED}(\d{{1,2}})(?![\d*/^+]|\.\d)[.):=]?|"
    rf"[(\[]?(\d{{1,2}})(?:\.?[)\]]|\.(?!\d)|:| ?=(?=.)"
    r"| ?[-–—=]>| ?→| ?[-–—] | is ))(?:[ \t]*(?:[:=→]|[-–—]>?(?= )))?"
)
_MAYBE_NUMBERED = r"(\d{1,2})(?:\.0\t|[ \t]+|[,;.-]|$)"
_INSIDE_A_LINE = (
    rf"(?i)(?:[,;/]? +(?:and )?|[,;\t])(?={_NAMED}\d{{1,2}}\b(?![*/^+]|\.\d)(?! *(?:[,;)]|$))|"
    r"(?<![=*/^+x-] )\(?\d{1,2}(?:[):=.]| is) ?(?<!\d\.)[-\w.?])"
)
# The question's own words, which would read as its answer.
_BOTH_VERDICTS = (
    r"(?i)\(?\b(?:1 or 0|0 or 1|pass ?(?:or|/) ?fail)\b[)?]?|"
    r"""(?:enter )?\W?1\W? (?:for|if|=) pass\w*,? (?:or )?\W?0\W? (?:for|if|=) fail\w*\)?"""
)
_BULLET = r"^(?:[-*•·–>]|\[[ x]?\]) +(?=\S)"
_BETWEEN_VALUES = (
    r"\t",
    r"[\t;]",
    r"[\t;]|, +| / ",
    r"\t| {2,}",
    r"[\t;]|(?:,|(?<![=:]) ) *(?=[^\W\d][\w'’*/]{0,8} ?= ?[-.\d])(?<![^\W\d] )|, +| {2,}",  # Fb=875
    r"[,;]?\s+(?=[-.]?\d|\?)|(?:(?<=[\d?])|(?<=\bin)|(?<=psi))\s+(?=pass|fail)",
)

Cells = tuple[str, ...]


class Item(NamedTuple):
    """What may be one answer: its cells, which may include a label, a unit or a note."""

    cells: Cells
    number: int | None = None
    below: tuple[Cells, ...] = ()  # the lines between it and the next number

    @property
    def words(self) -> str:
        return " ".join(filter(None, self.cells))


def lines_of(text: str) -> list[str]:
    """Tidy a text's lines. Tabs part the cells of each."""
    lines = []
    for line in re.sub(_BOTH_VERDICTS, "", text).splitlines():
        if not re.fullmatch(r"[-|:=_+ \t]{4,}", line) or "\t" in line:
            cells = re.split(r"[\t|]", line.strip(" ").removeprefix("|").removesuffix("|"))
            bare = (printable(cell).replace("**", "^").strip(" ") for cell in cells)
            lines.append(re.sub(_BULLET, "", "\t".join(cell.strip("^") for cell in bare)))
    return re.sub(r"\n(?==)", " ", "\n".join(lines)).strip("\n").split("\n")


def _cells(cells: Iterable[str]) -> Cells:
    return tuple(re.sub(r'^"(.*)"$', r"\1", cell.strip()).rstrip(",; ") for cell in cells)


def _grids(lines: Sequence[str]) -> Iterator[list[Cells]]:
    for between in _BETWEEN_VALUES:
        yield [_cells(re.split(between, line, flags=re.IGNORECASE)) for line in lines]
    yield [_cells(next(csv.reader([line], skipinitialspace=True)) or [""]) for line in lines]


def _numbered(rows: Iterable[Cells], mark: str) -> list[Item]:
    """Start an item at each row that opens with a number."""
    items: list[Item] = []
    for row in (row for row in rows if any(row)):
        line = "\t".join(row).lstrip()
        if found := re.match(mark, line, re.IGNORECASE):
            number = int(next(filter(None, found.groups())))
            items.append(Item(_cells(line[found.end() :].lstrip().split("\t")), number))
        elif items and items[-1].number is not None:
            items[-1] = items[-1]._replace(below=(*items[-1].below, row))
        else:
            items.append(Item(row))
    return items


def _counted_off(cells: Sequence[str]) -> list[Item]:
    """Start an item at 1, 2, 3 and so on, for a table that has lost its rows."""
    items, count = [Item(())], 0
    for at, cell in enumerate(cells):
        if cell == str(count + 1) and cells[at + 1 : at + 2] != [cell] * (count > 0):
            items.append(Item((), count := count + 1))
        else:
            items[-1] = items[-1]._replace(cells=(*items[-1].cells, cell))
    return items


def _cuttings(lines: Sequence[str]) -> Iterator[list[Item]]:
    apart = [part for line in lines for part in re.split(_INSIDE_A_LINE, line)]
    either = f"{PLAINLY_NUMBERED}|{_MAYBE_NUMBERED}"
    for each in (lines, apart):
        yield _numbered((_cells(line.split("\t")) for line in each), PLAINLY_NUMBERED)
    numbered = sum(bool(re.match(PLAINLY_NUMBERED, line, re.IGNORECASE)) for line in lines)
    if numbered > 1 and 2 * numbered > sum(bool(re.search(r"\d", line)) for line in lines):
        return
    for grid in _grids(lines):
        filled = [row for row in grid if any(row)]
        flat = [cell for row in filled for cell in row]
        for rows in (grid, filled, [*zip_longest(*filled, fillvalue="")]):
            yield [Item(row) for row in rows]
            yield _numbered(rows, either)
        yield [Item((cell,)) for cell in flat]
        yield _counted_off([cell for cell in flat if cell])
        if all(len(row) % 2 == 0 for row in filled[1:]):  # pairs of columns, side by side
            pairs = [row[at : at + 2] for row in filled for at in range(0, len(row), 2)]
            yield _numbered(pairs, either)
            yield _numbered((pair[::-1] for pair in pairs), either)


def cuttings(text: str) -> list[tuple[Item, ...]]:
    """Cut a text up in each way that lists are written, the plainest first."""
    return list(dict.fromkeys(tuple(items) for items in _cuttings(lines_of(text))))

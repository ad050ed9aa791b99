"""A course site's gradebook: finding a student in it, and filling in a copy."""

import codecs
import csv
import io
import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from contextlib import suppress
from itertools import count, islice
from pathlib import Path

from tutor.classroom.reports.sheets import Sheet
from tutor.decoding import decode, read_bytes
from tutor.refusal import Refusal
from tutor.study.saving.files import replace_same_kind
from tutor.study.saving.students import folded_name, normalized_name
from tutor.text import printable, squeezed

MAX_BYTES = 8 * 1024 * 1024
OUT_OF = 100
_HEADER_WITHIN = 10  # rows
_IDS = {"id", "sisuserid", "sisloginid", "orgdefinedid", "username", "idnumber"}
_IDS |= {"email", "emailaddress"}
_END = "endoflineindicator"
_CANVAS_TOTAL = r"(current|final|override)(score|points|grade|status)$"
_NOT_STUDENTS = {"Points Possible", "Student, Test", "Total"}
_LOOKED_FOR = (
    "It is not a gradebook that the tutor knows. Export one as CSV from your course site. These "
    "columns were looked for: Student and ID, as the first two (Canvas); First name and Last name, "
    "or Email address, ID number or Username (Moodle); OrgDefinedID, or Username and End-of-Line "
    "Indicator (Brightspace)."
)


def _site_of(header: list[str]) -> str:
    names = [squeezed(cell).replace("surname", "lastname") for cell in header]
    if names[:2] == ["student", "id"] or names[:3] == ["lastname", "firstname", "id"]:
        return "Canvas"
    if "orgdefinedid" in names or {"username", _END} <= {*names}:
        return "Brightspace"
    has_an_id = {"emailaddress", "idnumber", "username"} & {*names}
    return "Moodle" if has_an_id or {"firstname", "lastname"} <= {*names} else ""


def _layout(text: str) -> tuple[str, int]:
    """Find the delimiter and the header's row."""
    for delimiter in ",;\t":
        with suppress(csv.Error):
            rows = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
            for at, row in enumerate(islice(rows, _HEADER_WITHIN)):
                if _site_of(row):
                    return delimiter, at
    raise Refusal(_LOOKED_FOR)


def _loosely(name: str) -> str:
    return squeezed(folded_name(name))


class Gradebook:
    def __init__(self, path: Path) -> None:
        self._path = path
        try:
            self._read(read_bytes(path, MAX_BYTES))
        except Refusal as refusal:
            raise Refusal(f"{printable(str(path))}: {refusal}") from None
        self.students: dict[int, str] = {}  # by row
        self._spellings: dict[str, list[tuple[int, str]]] = defaultdict(list)
        for at, row in enumerate(self._rows[self._top + 1 :], self._top + 1):
            if self._is_of_the_table(row) and row != self._header:
                self._enroll(at, self._padded(row))

    def _read(self, content: bytes) -> None:
        if content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):  # a spreadsheet's own format
            raise Refusal(_LOOKED_FOR)
        text = decode(content)
        self._delimiter, self._top = _layout(text)
        self._line_end = "\r\n" if b"\r" in content else "\n"
        # The copy is UTF-8, which Excel sees only by the mark.
        is_bare = content.replace(b"\r\n", b"\n") == text.encode()
        self._mark = b"" if is_bare else codecs.BOM_UTF8
        reader = csv.reader(io.StringIO(text), delimiter=self._delimiter, strict=True)
        self._rows: list[list[str]] = []
        try:
            for row in reader:
                self._rows.append(row)
                if len(self._rows) > self._top and any(row[len(self._rows[self._top]) :]):
                    raise csv.Error("it has more cells than the header")
        except csv.Error as error:
            fault = f"Line {reader.line_num} can't be read: {error}."
            raise Refusal(f"{fault} Export the gradebook again.") from None
        self._header = self._rows[self._top]
        self._columns = [squeezed(cell).replace("surname", "lastname") for cell in self._header]
        self.site = _site_of(self._header)

    def _padded(self, row: list[str]) -> list[str]:
        return (row + [""] * len(self._header))[: len(self._header)]

    def _is_of_the_table(self, row: list[str]) -> bool:
        """Whether it is more than an empty line, or a line of other text."""
        return len(row) >= min(2, len(self._header))

    def _enroll(self, at: int, row: list[str]) -> None:
        cells = dict(zip(self._columns, (printable(cell).strip() for cell in row), strict=True))
        last, _, first = (part.strip() for part in cells.get("student", "").partition(","))
        last, first = cells.get("lastname", last), cells.get("firstname", first)
        ids = [cell.lstrip("#") for column, cell in cells.items() if column in _IDS]
        ids = [own for id in ids for own in (id, id.partition("@")[0]) if own.strip("-")]
        name = ", ".join(filter(None, [last, first]))
        if {name, row[0].strip()} & _NOT_STUDENTS or not (name or ids):
            return
        self.students[at] = f"{name} ({ids[0]})" if name and ids else name or ids[0]
        for id in ids:
            self._spellings[_loosely(id)].append((at, normalized_name(id)))
        for given in {first, first.partition(" ")[0]}:  # with and without a middle name
            for spelling in (f"{given} {last}", f"{last}, {given}"):
                # Whoever has no accent in their name may be the one who typed none.
                exact = "" if spelling.isascii() else normalized_name(spelling)
                self._spellings[_loosely(spelling)].append((at, exact))

    def _rows_of(self, name: str) -> list[int]:
        """Find each student who may be meant by a name, a login, an email address or an ID."""
        found = self._spellings.get(key, []) if (key := _loosely(name)) else []
        exact = [row for row, spelling in found if spelling == normalized_name(name)]
        return sorted({*exact} or {row for row, _ in found})

    def _rows_in(self, file: str) -> list[int]:
        """Find whom a file is named for, as by a student, or by a course site in its zip."""
        parts = re.split(r"[/\\]|: ", re.sub(r"\.\w+$", "", file))[-2:]
        pieces = {*parts, *(piece for part in parts for piece in re.split("_| - ", part))}
        # A number there may be the submission's, so it only tells two of one name apart.
        named = {row for piece in pieces if not piece.isdigit() for row in self._rows_of(piece)}
        numbered = {row for piece in pieces if piece.isdigit() for row in self._rows_of(piece)}
        return sorted(named & numbered or named)

    def rows_for(self, sheet: Sheet) -> list[int]:
        in_file = self._rows_in(sheet.file)
        if not sheet.name:
            return in_file
        rows = self._rows_of(sheet.name)
        return [row for row in rows if row in in_file] or rows

    def enrolled(self, sheet: Sheet) -> Sheet:
        """Give a sheet its student's row, if there is just one that it could have."""
        rows = self.rows_for(sheet)
        return sheet._replace(row=rows[0]) if len(rows) == 1 else sheet

    def _new_column(self, title: str) -> tuple[int, str]:
        """Place and name the column, so that it is no column that the gradebook has already."""
        titles = (f"{title} {number}" if number > 1 else title for number in count(1))
        bare = {squeezed(re.sub(r" (\(\w+\)|Points Grade.*)$", "", c)) for c in self._header}
        title = next(each for each in titles if squeezed(each) not in bare)
        is_last = [
            column == _END or (self.site == "Canvas" and bool(re.search(_CANVAS_TOTAL, column)))
            for column in self._columns
        ]
        place = [*is_last, True].index(True)
        return place, f"{title} Points Grade" if self.site == "Brightspace" else title

    def _filled(self, place: int, title: str, scores: Mapping[int, int]) -> Iterator[list[str]]:
        for at, row in enumerate(self._rows):
            if at >= self._top and self._is_of_the_table(row):
                cell = OUT_OF if row[0].strip() == "Points Possible" else scores.get(at, "")
                row = [*self._padded(row), *row[len(self._header) :]]
                row.insert(place, title if at == self._top else str(cell))
            yield row

    def _bytes(self, rows: list[list[str]]) -> bytes:
        out = io.StringIO()
        csv.writer(out, delimiter=self._delimiter, lineterminator=self._line_end).writerows(rows)
        return self._mark + out.getvalue().encode()

    def _keep_typed_scores(self, path: Path, rows: list[list[str]], place: int) -> None:
        """Where there is no score, keep any that was typed into the earlier copy."""
        with suppress(Refusal):
            earlier = Gradebook(path)
            if earlier._header == rows[self._top]:
                typed = {
                    s: earlier._padded(earlier._rows[at]) for at, s in earlier.students.items()
                }
                for at, student in self.students.items():
                    if student in typed and not rows[at][place]:
                        rows[at][place] = typed[student][place]

    def write_copy(self, path: Path, title: str, scores: Mapping[int, int]) -> str:
        """Write a copy with one more column, and return its name. It replaces only such a copy."""
        with suppress(OSError):
            if path.samefile(self._path):
                raise Refusal("--output is the gradebook itself. Give another name for the copy.")
        place, title = self._new_column(title)
        rows = list(self._filled(place, title, scores))
        opening = self._bytes(rows[: self._top + 1])
        self._keep_typed_scores(path, rows, place)
        replace_same_kind(path, self._bytes(rows), "copy of this gradebook", opening)
        return title

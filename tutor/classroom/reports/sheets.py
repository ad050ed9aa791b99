"""A class's sheets: whose each is, and which are one sheet sent twice."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from datetime import datetime
from typing import NamedTuple

from tutor.classroom.reports.submissions import Submission
from tutor.refusal import Refusal
from tutor.study.saving.export import read_export
from tutor.study.saving.record import Record
from tutor.study.saving.students import normalized_name

_SHARED_BY_A_COPY = 3  # instants. On a coarse clock, two students might share one by chance


class Sheet(NamedTuple):
    name: str  # that it was sent under, if any
    record: Record
    file: str = ""  # none for a room's, whose problem the room has settled
    row: int | None = None  # the student's, in a gradebook

    @property
    def student(self) -> str:
        return self.name or self.file

    @property
    def who(self) -> int | str:
        """What one student's sheets share. It is empty if nothing says whose this is."""
        return normalized_name(self.name) if self.row is None else self.row

    @property
    def rank(self) -> tuple[bool, int]:
        """A key to choose among copies by: a room's first, and then the latest."""
        return not self.file, len(self.record.events)


def read_sheets(submissions: Iterable[Submission]) -> tuple[list[Sheet], list[str]]:
    """Return the sheets that have been begun, and a sentence on each file that was skipped."""
    sheets, skipped = [], []
    for submission in submissions:
        try:
            name, records = read_export(submission.read())
            if not records:
                raise Refusal("it has no sheets, as when it is exported under another name")
            sheets += [Sheet(name.strip(), one, submission.name) for one in records if one.events]
        except Refusal as refusal:
            skipped.append(f"Skipped {submission.name}: {str(refusal).rstrip('.')}.")
    return sheets, skipped


def _moments(sheet: Sheet) -> set[tuple[datetime, str]]:
    """When each thing was done, to the microsecond. An exam's marks aren't the student's doing."""
    record, is_sent = sheet.record, bool(sheet.file)  # a room hands in all its quizzes at once
    done = [e for e in record.events if not (record.exam and e.kind in ("entry", "hand-in"))]
    return {(event.at, event.question) for event in done or (record.events if is_sent else ())}


def families_of(sheets: Sequence[Sheet]) -> list[list[Sheet]]:
    """Gather the copies of each sheet, and keep one of them for each student who sent it."""
    first_with: dict[tuple[datetime, str], int] = {}
    sizes, heads = list[int](), list[int]()
    families: dict[int, dict[int | str, Sheet]] = defaultdict(dict)
    # Rooms go first, as one merges a student's sheets from two machines.
    sheets = sorted(sheets, key=lambda sheet: sheet.rank, reverse=True)
    for at, sheet in enumerate(sheets):
        moments, head, who = _moments(sheet), at, sheet.who
        sizes.append(len(moments))
        for other, shared in Counter(first_with.setdefault(m, at) for m in moments).most_common():
            is_theirs = who != "" and who == sheets[other].who
            is_a_copy = shared >= min(_SHARED_BY_A_COPY, sizes[at], sizes[other])
            if other != at and (is_theirs or is_a_copy):
                head = heads[other]
                break
        heads.append(head)
        families[head].setdefault(who, sheet)
    return [_named(family) for family in families.values()]


def _named(family: dict[int | str, Sheet]) -> list[Sheet]:
    """A nameless copy belongs to whoever exported it too."""
    named = [sheet for who, sheet in family.items() if who != ""]
    if named and "" in family and family[""].rank > named[0].rank:
        named[0] = named[0]._replace(record=family[""].record)
    return named or [family[""]]

"""All of a student's sheets as one file, to hand to a recitation leader."""

from contextlib import suppress
from pathlib import Path

import tomli_w

from tutor.decoding import decode, read_bytes
from tutor.refusal import Refusal
from tutor.study.saving.files import replace_same_kind, unused_path, write_atomically
from tutor.study.saving.record import (
    FORMAT,
    Damaged,
    Record,
    check_format,
    field,
    from_table,
    to_table,
)
from tutor.study.saving.store import Store
from tutor.text import printable

MAX_BYTES = 8 * 1024 * 1024


def export_text(store: Store) -> str:
    sheets = [to_table(record) for _, record in store.records()]
    drills = [to_table(record) for _, record in store.drills.records()]
    export = {"format": FORMAT, "student": store.student, "sheets": sheets}
    return tomli_w.dumps(export | {"drills": drills} if drills else export)


def read_export(content: bytes) -> tuple[str, list[Record]]:
    """Read an export, or a single saved sheet, as the student's name and their sheets."""
    import rtoml  # many times quicker than tomllib, which counts for a whole class

    try:
        table = rtoml.loads(decode(content))
    except ValueError as error:
        raise Damaged(f"it is not TOML: {printable(str(error))[:80]}") from None
    if "format" not in table:
        raise Damaged("it is not exported progress")
    if "room" in table:
        raise Damaged(
            "it is from a room, and counts only in that room's own folder, if it is whole"
        )
    check_format(table)
    sheets = field(table, "sheets", list) if "sheets" in table else [table]
    student = printable(field(table, "student", str, ""))
    return student, [record for record in map(from_table, sheets) if not record.drill]


def nothing_to_export(store: Store) -> str:
    whose = f"for {store.student}" if store.student else "without a name"
    return f"No sheets are saved {whose}. If you worked with --student, give that same name."


def write_export(store: Store, path: Path) -> None:
    if not store.ids() and path.is_file():
        with suppress(Refusal, OSError):
            if read_export(earlier := read_bytes(path, MAX_BYTES))[1]:
                write_atomically(kept := unused_path(path), earlier)
                store.tell("export", f"The earlier export is kept as {printable(str(kept))}")
    openings = [f"format = {number}\nstudent = ".encode() for number in range(1, FORMAT + 1)]
    replace_same_kind(path, export_text(store).encode(), "export", *openings)

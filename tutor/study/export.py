"""All of a student's sheets as one file, to hand to a recitation leader."""

from pathlib import Path
from typing import NamedTuple

import tomli_w

from tutor.refusal import Refusal
from tutor.study.decoding import parse_toml, read_text
from tutor.study.files import reason, write_atomically
from tutor.study.record import FORMAT, Damaged, Record, check_format, field, from_table, to_table
from tutor.study.store import Store
from tutor.text import printable

MAX_BYTES = 8 * 1024 * 1024


class Export(NamedTuple):
    student: str
    records: list[Record]


def export_text(store: Store) -> str:
    sheets = [to_table(record) for _, record in store.records()]
    return tomli_w.dumps({"format": FORMAT, "student": store.student, "sheets": sheets})


def read_export(path: Path) -> Export:
    """An export, or a single saved sheet."""
    try:
        table = parse_toml(read_text(path, MAX_BYTES))
    except ValueError as error:
        raise Damaged(f"it is not TOML: {printable(str(error))[:80]}") from None
    if "format" not in table:
        raise Damaged("it is not exported progress")
    check_format(table)
    sheets = field(table, "sheets", list) if "sheets" in table else [table]
    student = printable(field(table, "student", str, ""))
    return Export(student or printable(path.stem), [from_table(sheet) for sheet in sheets])


def write_export(store: Store, path: Path) -> None:
    """Replaces an earlier export, but no other file."""
    name = printable(str(path))
    try:
        if path.is_dir():
            raise Refusal(f"{name} is a folder. Give a file's name, such as progress.toml.")
        if path.exists() and not (path.is_file() and _is_export_or_empty(path)):
            raise Refusal(f"{name} exists and is not an earlier export. Choose another name.")
        write_atomically(path, export_text(store).encode())
    except OSError as error:
        raise Refusal(f"{name} can't be written: {reason(error)}.") from None


def _is_export_or_empty(path: Path) -> bool:
    with path.open("rb") as file:
        start = file.read(40)
    return not start or start.startswith(f"format = {FORMAT}\nstudent = ".encode())

"""Collecting a room's sheets, for a report."""

from collections import Counter
from pathlib import Path
from typing import NamedTuple

from tutor.classroom.board import wording
from tutor.classroom.board.state import Board
from tutor.classroom.board.watcher import Watcher
from tutor.study.saving.record import Record
from tutor.study.saving.students import normalized_name


class Collected(NamedTuple):
    problems: list[list[tuple[str, Record]]]  # each student's sheet, for each problem so far
    skipped: str  # a sentence on the files that were no sheets, if there were any


def sheets_in(folder: Path) -> Collected:
    """Gather what was typed on each sheet in a room. Raises Refusal if it can't be read."""
    boards = Watcher(folder).unjudged()
    return Collected(list(map(_named, boards)), wording.skipped(boards[-1]))


def _named(board: Board) -> list[tuple[str, Record]]:
    """Name each sheet. Students who give one name are told apart by their accounts."""
    uses = Counter(normalized_name(student.name) for student in board.students)
    return [
        (one.display_name if uses[normalized_name(one.name)] > 1 else one.name, one.record)
        for one in board.students
    ]

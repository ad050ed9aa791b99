"""A room's problems as each student has them, and whether two installs agree on their answers."""

import zlib
from contextlib import suppress
from hashlib import sha256
from typing import TYPE_CHECKING

from tutor.engine.sheet.solution import Solution
from tutor.intake.problem import Problem
from tutor.refusal import Refusal
from tutor.study.room.folder import Room, path_text
from tutor.study.room.untrusted import read_plain_file
from tutor.study.saving.files import PUBLIC_FILE, write_atomically

if TYPE_CHECKING:
    from tutor.intake.problem_set import ProblemSet

_DISPUTED, _DISPUTED_BYTES = ".other-keys", 64 * 1024


def set_of(room: Room) -> "ProblemSet | None":
    if not room.problem_set:
        return None
    from tutor.intake.problem_set import ProblemSet

    return ProblemSet.from_table(room.problem_set)


def problem_of(room: Room, student: str = "") -> Problem:
    """Give the problem in hand: as it is written, or as this student has it."""
    try:
        varying = set_of(room) if student and room.at in room.varied else None
        problem = varying.variant(room.at, student) if varying else room.sheet.to_problem()
        problem.solve()
    except Refusal as refusal:
        raise Refusal(f"The problem in {path_text(room.folder)} can't be used. {refusal}") from None
    return problem


def digest(*keys: Solution) -> str:
    """Sum up answer keys without giving them away. Rounding hides how machines differ."""
    answers = ([f"{id} {round(key.answer(id), 9) + 0:.7g}" for id in key.by_id] for key in keys)
    return "".join(f"{zlib.crc32(repr(each).encode()):08x}" for each in answers)


def _token(file: str, key: str) -> str:
    """Stand for a student's file and digest, without giving away the file's secret name."""
    return sha256(f"{file} {key}".encode(errors="replace")).hexdigest()[:16]


def dispute(room: Room, files: set[tuple[str, str]]) -> None:
    """Post the files and digests that the leader's install disagrees with, for their senders."""
    content = " ".join(sorted(_token(*file) for file in files)).encode()[:_DISPUTED_BYTES]
    with suppress(OSError):
        if content != _disputed(room):
            write_atomically(room.folder / _DISPUTED, content, PUBLIC_FILE)


def _disputed(room: Room) -> bytes:
    with suppress(OSError, Refusal):
        return read_plain_file(room.folder / _DISPUTED, _DISPUTED_BYTES)[0]
    return b""


def is_disputed(room: Room, file: str, own: str) -> bool:
    """Whether a student's digest, of the written problem and then their own, isn't the leader's."""
    written = room.keys[room.at : room.at + 1]
    is_unlike = any(not own.startswith(str(key)) for key in written)
    return is_unlike or _token(file, own).encode() in _disputed(room)

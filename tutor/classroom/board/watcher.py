"""From a room's folder to its board. `watch`, `status` and `report` all come through here."""

import math
import threading
import time
from collections import Counter
from collections.abc import Callable
from datetime import datetime
from pathlib import Path

from tutor.classroom.board.scanning import DropFolder
from tutor.classroom.board.state import Board, Student
from tutor.classroom.board.works import ClassWork, Who
from tutor.refusal import Refusal
from tutor.study.room.folder import NoRoom, find_room, path_text, read_room
from tutor.study.room.problems import dispute
from tutor.study.saving.files import cause_of

_POLL_S = 0.15
# Between looks at the folder, while there is a backlog. A look takes longer as the class grows.
_JUDGING_S, _JUDGING_S_EACH = 0.15, 0.001
_SLOW_AFTER_S = 5
_KEPT = "This is the board as it was. No work is lost: it catches up when the folder is back."
_BROKEN = "An error in the tutor ({}) has stopped the board. No work is lost. Please report this."


class Watcher:
    def __init__(self, folder: Path) -> None:
        self._room = room = find_room(folder)
        self._drop = DropFolder(room)
        self._problems: list[ClassWork] = []
        self._disputed: set[tuple[str, str]] | None = None
        self._looked = time.monotonic()
        self._hand_out_the_files()
        self._boards = self._make_boards()

    @property
    def boards(self) -> list[Board]:
        """A board for each problem so far. It is the same list until something changes."""
        if time.monotonic() - self._looked > _SLOW_AFTER_S and not self._boards[-1].trouble:
            self._note(f"The folder is slow to answer. {_KEPT}")
        return self._boards

    @property
    def board(self) -> Board:
        """The board of the problem in hand."""
        return self.boards[-1]

    def look(self, judging_s: float = math.inf) -> Board:
        """Read the room, and judge for up to `judging_s`. Raises Refusal if it can't be read."""
        has_changed = self._read_the_folder() or bool(self._boards[-1].trouble)
        until = time.monotonic() + judging_s
        for problem in reversed(self._problems):
            has_changed |= problem.judge(until)
        if has_changed:
            self._boards = self._make_boards()
            self._tell_of_other_keys()
        self._looked = time.monotonic()
        return self._boards[-1]

    def unjudged(self) -> list[Board]:
        """Read the room, and give each problem's sheets with only what was typed."""
        self._read_the_folder()
        boards = [problem.unjudged() for problem in self._problems]
        skipped = sum((board.skipped for board in boards), Counter(self._drop.skipped))
        return [board._replace(skipped=skipped) for board in boards]

    def keep_looking(self) -> Callable[[], None]:
        """Look again and again, in a thread since a share may hang. Returns how to stop."""
        stop = threading.Event()

        def run() -> None:
            while not stop.wait(0 if self._has_a_backlog else _POLL_S):
                try:
                    self.look(max(_JUDGING_S, _JUDGING_S_EACH * len(self._problems[-1].works)))
                except NoRoom:
                    self._report(f"The room's folder can't be reached. {_KEPT}")
                except Refusal as refusal:
                    self._report(str(refusal))
                except Exception as error:  # or the thread would end, and the folder seem slow
                    self._report(_BROKEN.format(type(error).__name__))

        threading.Thread(target=run, daemon=True).start()
        return stop.set

    @property
    def _has_a_backlog(self) -> bool:
        return any(board.unread and not board.trouble for board in self._boards)

    def _report(self, trouble: str) -> None:
        self._looked = time.monotonic()
        if trouble != self._boards[-1].trouble:
            self._note(trouble)

    def _note(self, trouble: str) -> None:
        self._boards = [board._replace(trouble=trouble) for board in self._boards]

    def _read_the_folder(self) -> bool:
        room, where = read_room(self._room.folder), path_text(self._room.folder)
        if room.id != self._room.id:
            raise Refusal(f"{where} holds another room now. Start the board again to see that one.")
        try:
            has_changed = self._drop.scan()
        except PermissionError:
            raise Refusal(f"Only the leader who opened the room in {where} can read it.") from None
        except OSError as error:
            raise NoRoom(f"{path_text(room.drop)} can't be read: {cause_of(error)}.") from None
        has_changed, self._room = has_changed or room != self._room, room
        if has_changed:
            self._hand_out_the_files()
        return has_changed

    def _hand_out_the_files(self) -> None:
        rooms = [self._room._replace(at=at) for at in range(self._room.at + 1)]
        self._problems = [*self._problems, *map(ClassWork, rooms[len(self._problems) :])]
        del self._problems[len(rooms) :]
        for room, problem in zip(rooms, self._problems, strict=True):
            problem.take(room, [claim for claim in self._drop.claims if claim.at == room.at])

    def _tell_of_other_keys(self) -> None:
        works = (work for problem in self._problems for work in problem.works.values())
        keys = {(w.claims[-1].file, w.claims[-1].key) for w in works if w.has_other_key}
        if keys != self._disputed and not self._room.is_closed:
            dispute(self._room, keys)
            self._disputed = keys

    def _make_boards(self) -> list[Board]:
        """A student is on the problem that they last sent, or the later of two sent together."""
        latest: dict[Who, tuple[datetime, int]] = {}
        for at, problem in enumerate(self._problems):
            for who, work in problem.works.items():
                sent = work.claims[-1].written, at
                latest[who] = max(sent, latest.get(who, sent))
        boards = [
            problem.board(left={who for who, (_, last) in latest.items() if last > at})
            for at, problem in enumerate(self._problems)
        ]
        skipped = sum((board.skipped for board in boards), Counter(self._drop.skipped))
        behind: list[tuple[int, Student]] = []
        for at, board in enumerate(boards):
            is_past = at < self._room.at
            boards[at] = board._replace(skipped=skipped, behind=[*behind], is_past=is_past)
            behind += [(at + 1, one) for one in board.students if one.at and not one.has_left]
        return boards

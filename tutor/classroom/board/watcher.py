"""From a room's folder to its board. `watch`, `status` and `report` all come through here."""

import math
import threading
import time
from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from datetime import UTC, datetime
from pathlib import Path

from tutor.classroom.board.scanning import Claim, DropFolder
from tutor.classroom.board.state import Board, Call, Student
from tutor.classroom.replay import Replay
from tutor.classroom.reports.counts import SheetCount, count_sheet, tallies
from tutor.refusal import Refusal
from tutor.study.room.access import account_name
from tutor.study.room.folder import MAX_EVENTS, NoRoom, find_room, path_text, problem_of, read_room
from tutor.study.saving.files import cause_of
from tutor.study.saving.marks import calls_for_help
from tutor.study.saving.record import Event
from tutor.study.saving.students import normalized_name

_POLL_S = 0.15
# Between looks at the folder, while there is a backlog. A look takes longer as the class grows.
_JUDGING_S, _JUDGING_S_EACH = 0.15, 0.001
_SLOW_AFTER_S = 5
_FEW = 0.05  # of the class, whose long sheets may hold up nothing else
_LAST = datetime.max.replace(tzinfo=UTC)
_KEPT = "This is the board as it was. No work is lost: it catches up when the folder is back."
_BROKEN = "An error in the tutor ({}) has stopped the board. No work is lost. Please report this."

_Who = tuple[int, str]  # an account, and a name under it


class _StudentWork:
    """One student's files, and how far they have been judged."""

    def __init__(self, replay: Replay) -> None:
        self.replay = replay
        self.claims: Sequence[Claim] = ()
        self.events: list[Event] = []
        self.seen: tuple[Student, SheetCount] | None = None

    @property
    def backlog(self) -> int:
        return len(self.events) - len(self.replay.played)


class Watcher:
    def __init__(self, folder: Path) -> None:
        self._room = room = find_room(folder)
        self._problem = problem_of(room)
        self._key = self._problem.solve()
        self._drop = DropFolder(room)
        self._works: dict[_Who, _StudentWork] = {}
        self._looked = time.monotonic()
        self._is_starting = False
        self._board = self._make_board()

    @property
    def board(self) -> Board:
        """The latest board. It is the same object until something changes."""
        is_slow = time.monotonic() - self._looked > _SLOW_AFTER_S
        if is_slow and not self._board.trouble:
            self._board = self._board._replace(trouble=f"The folder is slow to answer. {_KEPT}")
        return self._board

    def look(self, judging_s: float = math.inf) -> Board:
        """Read the room, and judge for up to `judging_s`. Raises Refusal if it can't be read."""
        has_changed = self._read_the_folder() or bool(self._board.trouble)
        has_changed |= self._judge(time.monotonic() + judging_s)
        if has_changed:
            self._board = self._make_board()
        self._looked = time.monotonic()
        return self._board

    def keep_looking(self) -> Callable[[], None]:
        """Look again and again, in a thread since a share may hang. Returns how to stop."""
        stop = threading.Event()

        def run() -> None:
            while not stop.wait(0 if self._board.unread and not self._board.trouble else _POLL_S):
                try:
                    self.look(max(_JUDGING_S, _JUDGING_S_EACH * len(self._works)))
                except NoRoom:
                    self._report(f"The room's folder can't be reached. {_KEPT}")
                except Refusal as refusal:
                    self._report(str(refusal))
                except Exception as error:  # or the thread would end, and the folder seem slow
                    self._report(_BROKEN.format(type(error).__name__))

        threading.Thread(target=run, daemon=True).start()
        return stop.set

    def _report(self, trouble: str) -> None:
        self._looked = time.monotonic()
        if trouble != self._board.trouble:
            self._board = self._board._replace(trouble=trouble)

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
        has_closed = room.is_closed != self._room.is_closed
        has_changed |= room.marks_are_shown != self._room.marks_are_shown
        self._room = room
        if has_changed or has_closed:
            self._group_by_student(afresh=has_closed)
        return has_changed or has_closed

    def _group_by_student(self, afresh: bool) -> None:
        by_student: dict[_Who, list[Claim]] = defaultdict(list)
        for claim in self._drop.claims:
            name = normalized_name(claim.name or account_name(claim.owner))
            by_student[claim.owner, name].append(claim)
        self._is_starting |= afresh or not self._works
        works = {}
        for who, claims in by_student.items():
            work = works[who] = self._works.get(who) or _StudentWork(self._blank())
            claims.sort(key=lambda claim: claim.written)
            if afresh or claims != work.claims:
                work.claims, work.events, work.seen = claims, self._events_in(claims), None
                if not work.replay.leads_to(work.events):
                    work.replay = self._blank()
        self._works = works

    def _blank(self) -> Replay:
        return Replay(self._problem, self._key, self._room.sheet.exam)

    def _events_in(self, claims: Sequence[Claim]) -> list[Event]:
        """Merge a student's files into one log. A closed room's quiz ends in a hand-in."""
        once_each = {event[:4]: event for claim in claims for event in claim.events}
        events = sorted(once_each.values(), key=lambda event: event.at)[:MAX_EVENTS]
        is_collected = self._room.sheet.exam and self._room.is_closed
        return [*events, Event(_LAST, "hand-in")] if is_collected else events

    def _judge(self, until: float) -> bool:
        """Judge new events, the shortest backlog first so that no long sheet holds others up."""
        behind = sorted((d for d in self._works.values() if d.backlog), key=lambda d: d.backlog)
        for work in behind:
            while work.backlog and time.monotonic() < until:
                work.replay.play(work.events[-work.backlog])
                work.seen = None
        return bool(behind)

    def _seen(self, work: _StudentWork) -> tuple[Student, SheetCount]:
        if work.seen is None:
            record, latest, by_id = work.replay.record, work.claims[-1], self._key.by_id
            account, call = account_name(latest.owner), None
            if calls := calls_for_help(record):
                # Another machine's clock may be anywhere.
                since = max(self._room.opened, min(calls[0].at, latest.written))
                call = Call(since, by_id[calls[-1].question])
            current = latest.current if latest.current in by_id else record.current
            at = "" if work.replay.is_finished else current
            student = Student(latest.name or account, account, record, at, call)
            work.seen = student, count_sheet(record)
        return work.seen

    def _make_board(self) -> Board:
        seen = [self._seen(work) for work in self._works.values()]
        students = [student for student, _ in seen]
        counts = [count_sheet(self._blank().record), *(count for _, count in seen)]
        unread = sum(work.backlog > 0 for work in self._works.values())
        self._is_starting &= unread > _FEW * len(students)
        return Board(
            self._room,
            self._key,
            students,
            tallies(counts, self._key.by_id),
            Counter(student.at for student in students),
            self._drop.skipped,
            unread,
            self._is_starting,
        )

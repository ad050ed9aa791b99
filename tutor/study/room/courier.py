"""Copying a saved sheet to its room. A thread does it, so that no verdict waits on the room."""

import errno
import threading
import time
from contextlib import suppress
from enum import Enum, auto
from typing import cast

from tutor.study.room.folder import (
    MAX_EVENTS,
    NoRoom,
    Room,
    content_for,
    find_room,
    read_dropped,
    read_room,
)
from tutor.study.room.problems import digest, is_disputed, problem_of
from tutor.study.room.seats import MARKS_WAIT_S, Seat, read_seat, seats
from tutor.study.room.untrusted import Junk, stamp_of
from tutor.study.saving.files import PUBLIC_FILE, write_atomically
from tutor.study.saving.marks import is_finished
from tutor.study.saving.record import Record
from tutor.study.saving.store import Store

_LOOKS_EVERY_S = 1.0
_AFTER_THE_VERDICT_S = 0.06  # or this thread would share the interpreter while that is drawn
_SLOW_AFTER_S = 3.0
_LAST_CHANCE_S = 1.5
_NO_SPACE = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)


class Contact(Enum):
    OPEN = auto()
    SLOW = auto()
    GONE = auto()
    FULL = auto()
    OUTGROWN = auto()
    CLOSED = auto()
    BROKEN = auto()


_SAVED = "Your work is saved"
_NEWS = {
    Contact.OPEN: "The room is back, and has all your work.",
    Contact.SLOW: f"The room is slow to answer. {_SAVED}, so go on: it will catch up.",
    Contact.GONE: f"The room can't be reached. {_SAVED}, so go on: it will catch up when it can.",
    Contact.FULL: f"The room's disk is full. {_SAVED}, so go on: it will catch up when it can.",
    Contact.OUTGROWN: f"The room takes no more of a sheet after {MAX_EVENTS:,} entries. {_SAVED}.",
    Contact.CLOSED: f"The room is closed, and the leader sees no more. "
    f"{_SAVED}, and you can go on.",
    Contact.BROKEN: "An error in the tutor ({error}) is keeping your entries from the room. "
    f"{_SAVED}. Tell the leader, and please report this line.",
}
_CLOSED_MEANWHILE = f"The room has closed, and may lack what you entered meanwhile. {_SAVED}."
_TAKEN_IN = (
    f"The room is closed, so the quiz is over. Later changes won't reach the leader. {_SAVED}."
)
_MOVED_ON = "The class has moved on to {}. You may finish this one first, or type: move on"
_OTHER_KEY = (
    "Your copy of timber-tutor has another answer key than the leader's, so its marks may differ "
    "from the board's. Tell the leader: one of you needs to upgrade."
)
_STANDING = {None: "", Contact.OPEN: "in the room", Contact.CLOSED: "room closed"}


class Courier:
    """Keeps a room's copy of one sheet up to date, and tells the student how that is going."""

    def __init__(
        self, seat: Seat, contact: Contact | None = None, room: Room | None = None
    ) -> None:
        self.seat, self._contact, self._room = seat, contact, room
        self.is_left = False  # for a later sheet in the same room, which has the news
        self._key, self._has_other_key = "", False
        self._said: set[str] = set()
        self._told: Contact | None = None
        # Someone who opens an old sheet needn't hear that last week's room has gone.
        self._is_current = seat.is_current
        self._latest: Record | None = None
        self._there: tuple[tuple[object, ...], tuple[int, ...]] | None = None
        self._busy_since: float | None = None
        self._is_ending = False
        self._error = ""
        self._holds_marks: bool | None = None  # until the room has been looked at
        self._changed = threading.Condition()
        self._thread = threading.Thread(target=self._run, daemon=True)
        self._thread.start()

    @property
    def contact(self) -> Contact | None:
        """How the room was last found, or None while there is nothing to say of it."""
        if not self._is_current:
            return None
        since = self._busy_since
        return Contact.SLOW if since and time.monotonic() - since > _SLOW_AFTER_S else self._contact

    @property
    def is_closed(self) -> bool:
        return self.contact in (None, Contact.CLOSED)

    @property
    def is_open(self) -> bool:
        return self.contact is Contact.OPEN

    @property
    def holds_marks(self) -> bool:
        """Whether a quiz's marks must wait. If the room is out of reach, they do for the day."""
        if self._holds_marks is None:
            self.look_for_marks()
        return bool(self._holds_marks)

    def look_for_marks(self) -> None:
        """Ask the room now, and don't wait for the thread's next look."""
        try:
            self._note(find_room(self.seat.folder, MARKS_WAIT_S))
        except NoRoom:
            self._holds_marks = self._is_current and self._holds_marks is not False

    def _note(self, room: Room) -> Room | None:
        """Take in how the room stands. Returns it as at this sheet's problem, if it is ours."""
        is_ours = room.id == self.seat.room and self.seat.at < len(room.sheets)
        own = room._replace(at=self.seat.at) if is_ours else None
        self._room, self._holds_marks = own and room, bool(own and own.holds_marks)
        return own

    @property
    def moved_to(self) -> str:
        """Where the class is, if it has moved on from this sheet's problem."""
        room = self._room
        return room.place if room and room.at > self.seat.at and not room.is_closed else ""

    @property
    def takes_homework(self) -> bool:
        return bool(self._room and self._room.takes_homework and not self._room.is_closed)

    @property
    def status_label(self) -> str:
        """A few words on the room, for the title bar."""
        if self.is_open and self.moved_to:
            return "class moved on"
        return _STANDING.get(self.contact, "ROOM NOT REACHED")

    @property
    def has_news(self) -> bool:
        return not self.is_left and bool(self.contact not in (None, self._told) or self._unsaid())

    def _unsaid(self) -> list[str]:
        is_behind = self.moved_to and self._latest and not is_finished(self._latest)
        moved = [_MOVED_ON.format(self.moved_to)] if is_behind else []
        return [n for n in (*moved, *[_OTHER_KEY] * self._has_other_key) if n not in self._said]

    def news(self) -> list[str]:
        if self.is_left:
            return []
        self._said.update(unsaid := self._unsaid())
        return [*self._news_of_contact(), *unsaid]

    def _news_of_contact(self) -> list[str]:
        contact, told = self.contact, self._told
        if contact is None or contact is told:
            return []
        self._told, news = contact, _NEWS[contact].format(error=self._error)
        if told is None and contact is not Contact.CLOSED:
            sees = f"In the room as {self.seat.name}: the leader sees your name, entries and hints."
            return [sees] if contact is Contact.OPEN else [sees, news]
        if contact is Contact.CLOSED and told not in (None, Contact.OPEN):
            return [_CLOSED_MEANWHILE]
        if contact is Contact.CLOSED and self._latest and self._latest.exam:
            return [_TAKEN_IN]
        return [news]

    def send(self, record: Record) -> None:
        with self._changed:
            self._latest = record
            self._changed.notify_all()

    def finish(self) -> list[str]:
        """Try once more to deliver, without waiting long. Returns what to say of it."""
        with self._changed:
            self._is_ending = True
            self._changed.notify_all()
        self._thread.join(_LAST_CHANCE_S if self._is_current else 0)
        has_all = self._there and self._latest and self._there[0] == _what_is_sent(self._latest)
        if has_all or not self._is_current or self._contact in (Contact.CLOSED, Contact.OUTGROWN):
            return self.news()
        if self._contact is Contact.BROKEN:
            return [_NEWS[Contact.BROKEN].format(error=self._error)]
        self._told = self.contact
        return [f"{_SAVED}, but the room doesn't have all of it yet. Join again to send it."]

    def _run(self) -> None:
        record, is_the_last = None, False

        def has_work() -> bool:
            return self._is_ending or self._latest is not record

        while not is_the_last:
            with self._changed:
                self._changed.wait_for(has_work, _LOOKS_EVERY_S)
                self._changed.wait_for(lambda: self._is_ending, _AFTER_THE_VERDICT_S)
                record, is_the_last = self._latest, self._is_ending
            if record:
                self._busy_since = time.monotonic()
                self._contact = self._deliver(record)
                self._busy_since = None
                self._is_current |= self._contact is Contact.OPEN

    def _deliver(self, record: Record) -> Contact:
        try:
            room = self._note(read_room(self.seat.folder))
            if room is None or room.is_closed:
                return Contact.CLOSED
            self._key = self._key or key_of(room, record)
            self._has_other_key = is_disputed(room, self.seat.file, self._key)
            self._put(room, record)
        except NoRoom:
            return Contact.GONE
        except Junk:
            return Contact.OUTGROWN
        except OSError as error:
            return Contact.FULL if error.errno in _NO_SPACE else Contact.GONE
        except Exception as error:  # or the thread would end, and the room seem only slow
            self._error = type(error).__name__
            return Contact.BROKEN
        return Contact.OPEN

    def _put(self, room: Room, record: Record) -> None:
        """Write the student's file, keeping whatever another terminal has sent to it."""
        path, sent = room.drop / self.seat.file, _what_is_sent(record)
        is_new = not self._there or self._there[0] != sent
        with suppress(FileNotFoundError, PermissionError, Junk):
            if not is_new and self._there == (sent, stamp_of(path.lstat())):
                return
            _, there, status, _, key = read_dropped(path, room)
            record = record.merged(there)
            is_same = (there.current, key) == (record.current, self._key)
            if len(record.events) == len(there.events) and (is_same or not is_new):
                self._there = sent, stamp_of(status)
                return
        write_atomically(path, content_for(room, self.seat.name, record, self._key), PUBLIC_FILE)
        self._there = sent, ()  # it is read back at the next look, in case of a race


def courier_for(store: Store, sheet: str) -> Courier | None:
    """Find or start the one courier of a sheet, if the sheet belongs to a room."""
    if sheet not in store.couriers and (seat := read_seat(store, sheet)):
        store.couriers[sheet] = courier = Courier(seat)
        courier.is_left = any(one.room == seat.room and one.at > seat.at for one in seats(store))
    return cast(Courier | None, store.couriers.get(sheet))


def key_of(room: Room, record: Record) -> str:
    own = [record.to_problem().solve()] if room.has_own_givens else []
    return digest(problem_of(room).solve(), *own)


def _what_is_sent(record: Record) -> tuple[object, ...]:
    return record.current, record.events

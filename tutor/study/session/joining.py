"""Joining a recitation room, coming back to one, and going on to its next problem."""

from contextlib import suppress
from datetime import UTC, datetime
from itertools import islice
from pathlib import Path

from tutor.intake.problem import Problem
from tutor.refusal import Refusal
from tutor.study.room.access import account_name, login_name
from tutor.study.room.courier import Contact, Courier, courier_for
from tutor.study.room.folder import (
    NoRoom,
    Room,
    find_room,
    is_too_long,
    path_text,
    unguessable_name,
)
from tutor.study.room.problems import problem_of
from tutor.study.room.seats import Seat, give_up_seat, keep_seat, read_seat, seats
from tutor.study.saving.marks import is_finished
from tutor.study.saving.record import Record, blank_sheet, name_stem, sheet_id
from tutor.study.saving.store import Store
from tutor.study.session.attempt import Attempt
from tutor.study.session.opening import reopen

_LOOKED_AT = 3  # of the latest rooms, for one that is open
_HOME_WAITS_S = 0.3
_NAME_KEPT = 26  # of a problem's, so that a file's name has space for what follows it


def join(folder: Path, store: Store, moving_on: bool = False) -> Attempt | Room:
    """Open a room's sheet. Whoever has joined before gets theirs, even if the room is gone.

    One who is partway through an earlier problem gets that, unless they are `moving_on`.
    Returns the room itself if it needs the student's homework first.
    """
    try:
        room = find_room(folder)
    except NoRoom:
        for last in (seat for seat in seats(store) if seat.folder == folder and not moving_on):
            if saved := store.load(last.sheet):
                return _sit_down(store, last, saved, None)
        raise
    own = [s for s in seats(store) if s.room == room.id and s.file and s.at <= room.at]
    seat = max(own, key=lambda seat: (seat.at, seat.joined), default=None)
    saved = store.load(seat.sheet) if seat else None
    if room.is_closed and not (saved if room.takes_homework else seat):
        raise Refusal(
            f"The room in {path_text(folder)} is closed. Ask its leader to open it again."
        )
    if not store.student and account_name(room.owner) == login_name():
        store.tell("shared", "On a shared account, quit and join with --student and your name.")
    if room.takes_homework:
        return _sit_down(store, seat, saved, room) if seat and saved else room
    is_partway = saved and (saved.events or saved.drafts) and not is_finished(saved)
    stays = seat and (seat.at == room.at or room.is_closed or (is_partway and not moving_on))
    name = seat.name if seat else _name(store)
    problem = problem_of(room._replace(at=seat.at) if seat and stays else room, name)
    if not (seat and stays):
        seat = _new_seat(room, store, problem, name)
    return _sit_down(store, seat, blank_sheet(problem, (), room.sheet.exam), room)


def _name(store: Store) -> str:
    return store.student or login_name()


def await_homework(room: Room, store: Store) -> None:
    """Keep a seat with no sheet, which the next problem that the student enters will fill."""
    id, now = f"homework.{name_stem(room.id)}", datetime.now(UTC)
    keep_seat(store, Seat(id, room.sheet.problem, room.folder, room.id, _name(store), "", now))
    if not read_seat(store, id):
        raise Refusal(
            f"Nothing can be saved in {path_text(store.folder)}, so your homework can't reach the "
            "room. TIMBER_TUTOR_HOME names another folder."
        )


def bring_homework(store: Store, problem: Problem) -> Attempt | None:
    """Open a problem in the room that is waiting for one. If it won't do there, say why."""
    waiting = next((seat for seat in seats(store) if not seat.file and seat.is_current), None)
    if not waiting:
        return None
    try:
        room = find_room(waiting.folder)
    except NoRoom:
        room = None
    if not room or room.is_closed or room.id != waiting.room:
        give_up_seat(store, waiting)
        why = "it has closed" if room else "it can't be reached. Join again when it can"
    elif problem.lesson.name != room.sheet.lesson:
        why = f"it is for {room.sheet.problem}. Enter that from Home"
    elif is_too_long(problem.givens):
        why = "its givens are too long. Enter it again from Home, with shorter notes"
    else:
        problem = problem._replace(tolerance_pct=room.sheet.tolerance_pct)
        seat = _new_seat(room, store, problem, waiting.name)
        return _sit_down(store, seat, blank_sheet(problem, (), room.sheet.exam), room)
    store.tell(f"{why} {problem.givens}", f"This sheet is not in the room, as {why}.")
    return None


def _new_seat(room: Room, store: Store, problem: Problem, name: str) -> Seat:
    """Make a seat with a fresh sheet. One that was begun elsewhere stays the student's own."""
    short, number = name_stem(problem.name)[:_NAME_KEPT], 0
    while _is_taken(store, id := sheet_id(problem, room.sheet.exam)):
        number += 1
        problem = problem._replace(
            name=f"{short} (room {number})" if number > 1 else f"{short} (room)"
        )
    if number:
        store.tell(id, "The room has a fresh sheet. Your earlier one is kept under Progress.")
    file, now = unguessable_name(), datetime.now(UTC)
    return Seat(id, problem.name, room.folder, room.id, name, file, now, room.at)


def _is_taken(store: Store, id: str) -> bool:
    saved = store.load(id)
    return bool(saved and saved.events) or id in store.seats.ids()


def _sit_down(store: Store, seat: Seat, sheet: Record, room: Room | None) -> Attempt:
    seat = seat._replace(joined=datetime.now(UTC), folder=room.folder if room else seat.folder)
    _leave_the_others(store, seat)
    keep_seat(store, seat)
    if earlier := store.couriers.get(seat.sheet):
        earlier.finish()
    contact = Contact.GONE if not room else Contact.CLOSED if room.is_closed else Contact.OPEN
    store.couriers[seat.sheet] = Courier(seat, contact, room)
    attempt = reopen(sheet._replace(problem=seat.problem), store)
    attempt.go_to(attempt.question)  # which saves it, and so tells the room
    return attempt


def _leave_the_others(store: Store, own: Seat) -> None:
    """Go on sending the room's earlier sheets, in case it lacks any of them."""
    for seat in [s for s in seats(store) if s.room == own.room and s.sheet != own.sheet]:
        if seat.at == own.at:  # homework that has been replaced, or the wait for it
            give_up_seat(store, seat)
            if replaced := store.couriers.pop(seat.sheet, None):
                replaced.finish()
        elif (courier := courier_for(store, seat.sheet)) and (saved := store.load(seat.sheet)):
            courier.is_left = True
            courier.send(saved)


def open_seat(store: Store) -> Seat | None:
    """Find the student's seat in the latest room that is still open, without waiting long."""
    for seat in islice(seats(store), _LOOKED_AT):
        with suppress(NoRoom):
            room = find_room(seat.folder, _HOME_WAITS_S)
            if room.id == seat.room and not room.is_closed:
                return seat
    return None

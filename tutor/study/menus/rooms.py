"""What a student does in a room beyond its sheet: bringing homework, and moving on."""

from functools import partial
from pathlib import Path

from tutor.engine.sheet.blocks import Paragraph
from tutor.refusal import Refusal
from tutor.study.menus.homework import blank_form, pasted
from tutor.study.menus.outcomes import Menu, Notice, Open, Option, Outcome
from tutor.study.room.courier import Courier
from tutor.study.room.folder import Room, find_room
from tutor.study.saving.marks import score_so_far
from tutor.study.saving.store import Store
from tutor.study.session.attempt import Attempt, warning
from tutor.study.session.joining import await_homework, join


def enter_room(folder: Path, store: Store) -> Open | Menu:
    joined = join(folder, store)
    return Open(joined) if isinstance(joined, Attempt) else _ask_for_homework(joined, store)


def _ask_for_homework(room: Room, store: Store) -> Menu:
    await_homework(room, store)
    lesson = room.sheet.lesson
    seen = "The leader will see your name, its givens and your entries."
    said = [Paragraph(f"Paste your homework here, as givens or in words. {seen}", "warn")]
    typing = Option("type", "Type the givens", partial(blank_form, None, lesson))
    take_paste = partial(pasted, store, lesson=lesson)
    return Menu(f"Your {room.sheet.problem}", [typing], said, take_paste=take_paste)


def other_homework(attempt: Attempt) -> Outcome:
    """Enter other givens, whose sheet then takes this one's place in the room."""
    if not (attempt.room and attempt.room.takes_homework):
        return warning("You are not in a room for homework. Enter your own problem from Home.")
    return _ask_for_homework(find_room(attempt.room.seat.folder), attempt.store)


def open_the_next(attempt: Attempt, room: Courier) -> Outcome:
    """Leave a sheet for the problem that the class is on."""
    try:
        following = join(room.seat.folder, attempt.store, moving_on=True)
    except Refusal as refusal:
        room.is_left = True  # or it would be tried again and again
        return Notice(f"{refusal} Type move on to try again.")
    assert isinstance(following, Attempt)
    score = "handed in" if attempt.is_held else score_so_far(attempt.record)
    kept = f"Problem {room.seat.at + 1} ({score}) is kept under Progress."
    return Open(following, [Paragraph(kept, "accent", f"On to {room.moved_to}.")])

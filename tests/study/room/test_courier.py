"""A room that is slow, gone, full or closed delays no verdict and loses no entry."""

import errno
import shutil
import threading
from datetime import UTC, datetime, timedelta

import pytest
import time_machine

from tests.helpers import attempt_at, eventually, say
from tutor.study.menus.home import home_menu
from tutor.study.room import courier, folder
from tutor.study.room.setting_up import close_room
from tutor.study.saving.store import Store
from tutor.study.session import wording
from tutor.study.session.opening import open_sheet


@pytest.fixture(autouse=True)
def frequent_looks(monkeypatch):
    monkeypatch.setattr(courier, "_LOOKS_EVERY_S", 0.1)


def hears(attempt, words):
    heard = []
    return eventually(lambda: heard.extend(attempt.store.take_notices()) or words in "".join(heard))


def saved(attempt):
    return [event.text for event in attempt.store.load(attempt.id).events]


def test_joining_says_once_what_the_leader_sees(room):
    store = room().join("Ann").store
    assert store.take_notices() == [
        "In the room as Ann: the leader sees your name, entries and hints."
    ]
    assert store.take_notices() == []


def test_what_is_typed_and_not_entered_is_not_sent(room):
    classroom = room()
    attempt = classroom.join("Ann")
    attempt.keep_draft("my diary")
    classroom.dismiss()
    assert "diary" not in classroom.file_of(attempt).read_text()


def test_a_verdict_does_not_wait_for_a_room_that_hangs(room, monkeypatch):
    classroom, answers = room(), threading.Event()
    monkeypatch.setattr(courier, "_SLOW_AFTER_S", 0.1)
    monkeypatch.setattr(courier, "read_room", lambda at: answers.wait() and folder.read_room(at))
    attempt = classroom.join("Ann")
    try:
        assert "Correct" in say(attempt, "875")
        assert (saved(attempt), classroom.texts()) == (["875"], {})
        assert hears(attempt, "slow to answer")
        assert "ROOM NOT REACHED" in wording.status(attempt)
    finally:
        answers.set()
    assert hears(attempt, "The room is back")
    assert classroom.texts() == {"Ann": ["875"]}


def test_quitting_does_not_wait_for_it_either_and_says_what_to_do(room, monkeypatch):
    classroom, answers = room(), threading.Event()
    monkeypatch.setattr(courier, "read_room", lambda at: answers.wait() and folder.read_room(at))
    attempt = classroom.join("Ann")
    say(attempt, "875")
    assert "Join again to send it" in attempt.store.last_notices()[-1]
    answers.set()


def test_joining_gives_up_on_a_folder_that_hangs(room, monkeypatch):
    classroom, never = room(), threading.Event()
    monkeypatch.setattr(folder, "read_room", lambda at: never.wait())
    with pytest.raises(folder.NoRoom, match="doesn't answer"):
        folder.find_room(classroom.folder, patience_s=0.05)
    never.set()


def test_a_room_that_goes_and_comes_back_catches_up_unprompted(room, tmp_path):
    classroom = room()
    attempt = classroom.join("Ann")
    classroom.folder.rename(tmp_path / "away")
    say(attempt, "1250", "875")
    assert hears(attempt, "can't be reached")
    assert not classroom.folder.exists()
    assert "Put your hand up" in say(attempt, "stuck")
    (tmp_path / "away").rename(classroom.folder)
    assert hears(attempt, "The room is back")
    assert classroom.texts() == {"Ann": ["1250", "875"]}


def test_a_student_can_rejoin_while_the_room_is_gone(room, tmp_path):
    classroom = room()
    classroom.visit("Ann", "875")
    classroom.folder.rename(tmp_path / "away")
    assert classroom.visit("Ann", "135").question.number == 3
    (tmp_path / "away").rename(classroom.folder)
    classroom.visit("Ann")
    assert classroom.texts() == {"Ann": ["875", "135"]}


def test_a_full_room_is_named_and_catches_up(room, monkeypatch):
    def full(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    classroom = room()
    with monkeypatch.context() as patch:
        patch.setattr(courier, "write_atomically", full)
        attempt = classroom.join("Ann")
        say(attempt, "875")
        assert hears(attempt, "disk is full")
    assert eventually(lambda: classroom.texts() == {"Ann": ["875"]})


@pytest.mark.parametrize("damage", [lambda path: path.unlink(), lambda path: path.write_text("[")])
def test_a_file_that_is_lost_from_the_room_is_sent_again(room, damage):
    classroom = room()
    attempt = classroom.join("Ann")
    say(attempt, "875")
    assert eventually(lambda: classroom.texts() == {"Ann": ["875"]})
    damage(classroom.file_of(attempt))
    assert eventually(lambda: classroom.texts() == {"Ann": ["875"]})


def test_a_sheet_that_outgrows_the_room_leaves_what_fitted(room, monkeypatch):
    monkeypatch.setattr(folder, "MAX_EVENTS", 2)
    classroom = room()
    classroom.visit("Ann", right=2)
    attempt = classroom.join("Ann")
    say(attempt, "1400000")
    assert hears(attempt, "takes no more of a sheet")
    assert classroom.texts() == {"Ann": ["875", "135"]}


def test_closing_is_told_and_the_sheet_goes_on(room):
    classroom = room()
    attempt = classroom.join("Ann")
    say(attempt, "875")
    assert eventually(lambda: classroom.texts() == {"Ann": ["875"]})
    close_room(classroom.folder)
    assert hears(attempt, "The room is closed")
    say(attempt, "135")
    classroom.dismiss()
    assert (saved(attempt), classroom.texts()) == (["875", "135"], {"Ann": ["875"]})


def test_nothing_goes_to_a_later_room_in_the_same_folder(room, run):
    classroom = room()
    attempt = classroom.join("Ann")
    assert eventually(classroom.texts)
    shutil.rmtree(classroom.folder)
    run("room", "open", classroom.folder, "joist-1")
    say(attempt, "875")
    classroom.dismiss()
    assert not list(classroom.drop.iterdir())


def test_rejoining_is_the_same_student_from_any_terminal_or_home(room, tmp_path):
    classroom = room()
    first, second = classroom.join("Ann Lee"), classroom.join("ann  LEE")
    say(first, "1250")
    say(second, "500")
    classroom.dismiss()
    assert len(list(classroom.drop.iterdir())) == 1
    classroom.visit("ANN LEE", "875", home=tmp_path / "another machine")
    assert list(classroom.texts().values()) == [["1250", "500", "875"]]


def test_work_from_before_stays_at_home_and_each_room_has_a_sheet(room):
    before = attempt_at("joist-1", answered=20)
    for classroom in (room(), room()):
        classroom.visit(None, "1250")
        assert list(classroom.texts().values()) == [["1250"]]
    assert Store().load(before.id).events == before.record.events
    names = sorted(record.problem for _, record in Store().records())
    assert names == ["joist-1", "joist-1 (room 2)", "joist-1 (room)"]


def test_the_rooms_sheet_reaches_it_however_it_is_opened(room):
    classroom = room()
    classroom.visit("Ann", "875")
    attempt = open_sheet("joist-1", Store("Ann"))
    assert hears(attempt, "the leader sees")
    say(attempt, "135")
    attempt.store.last_notices()
    assert classroom.texts() == {"Ann": ["875", "135"]}


def test_a_room_from_last_week_is_not_mentioned(room):
    classroom = room()
    with time_machine.travel(datetime.now(UTC) - timedelta(days=7)):
        classroom.visit("Ann", "875")
    shutil.rmtree(classroom.folder)
    attempt = open_sheet("joist-1", Store("Ann"))
    assert "leader" not in say(attempt, "135", "stuck")
    assert (attempt.store.last_notices(), wording.status(attempt)) == ([], "2 of 20 correct")


def test_a_student_who_cannot_save_still_reaches_the_room(room, tmp_path):
    (tmp_path / "a file").touch()
    classroom = room()
    classroom.visit("Ann", "875", home=tmp_path / "a file")
    assert classroom.texts() == {"Ann": ["875"]}


def test_home_offers_a_room_while_it_is_open(room):
    def first():
        return home_menu(store).options[0]

    classroom, store = room(), Store("Ann")
    assert first().label == "Start here"
    classroom.visit("Ann", "875")
    assert (first().word, first().choose().attempt.question.number) == ("room", 2)
    store.last_notices()
    close_room(classroom.folder)
    assert first().word == "continue"


def test_an_error_of_the_tutors_own_is_not_called_a_slow_room(room, monkeypatch):
    classroom = room()
    with monkeypatch.context() as patch:
        patch.setattr(courier, "content_for", lambda *_: {}["bug"])
        attempt = classroom.join("Ann")
        assert eventually(lambda: attempt.room.contact is courier.Contact.BROKEN)
        notice = attempt.store.take_notices()[-1]
        assert ("KeyError" in notice, "catch up" in notice) == (True, False)
    attempt.submit("875")
    assert eventually(lambda: classroom.texts() == {"Ann": ["875"]})

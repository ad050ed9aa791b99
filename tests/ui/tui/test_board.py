import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from scripts.play_class import PlayedClass
from tests.helpers import in_app, sample, say
from tests.rooms import CF_LEFT_OUT
from tutor.study.menus import readiness
from tutor.study.menus.outcomes import Option
from tutor.study.room.folder import read_room
from tutor.study.room.setting_up import close_room
from tutor.study.saving.store import Store
from tutor.study.session import joining
from tutor.ui.views.board import window


def test_the_board_keeps_up_and_a_discussion_goes_a_key_at_a_time(room):
    classroom = room()

    async def lead(leader):
        assert f"room join {classroom.folder}".replace(" ", "") in leader.reads.replace(" ", "")
        for name in ("Ann", "Bo"):
            classroom.visit(name, CF_LEFT_OUT, "stuck", right=12)
        assert await leader.comes_to_read("2 of 2 left CF out at Q13.")
        assert not re.search(r"Ann|\bBo\b|1,?006|1,?20[78]", leader.reads)
        await leader.press("enter")
        assert "2 CF left out 1,006 psi" in leader.reads
        await leader.press("space", "space", "space")
        assert "1,207.5" not in leader.reads
        await leader.press("space", "space")
        assert "1,207.5 psi" in leader.reads
        await leader.press("escape")
        assert "2 students are stuck." in leader.reads
        await leader.press("s")
        assert re.search(r"1\. Ann.*1006.25.*2\. Bo", leader.reads)
        classroom.visit("Ann", "1207.5")
        assert await leader.comes_to_read("1. Bo")

    in_app(lead, classroom.leader())


def test_markup_in_a_name_or_an_entry_is_shown_as_typed(room):
    classroom, name = room(), "[/][b red]Eve$x[@click=app.quit]"
    classroom.edit(classroom.visit("Ann", "[1250]", "stuck"), lambda t: t.update(student=name))

    async def lead(leader):
        await leader.press("s")
        assert (name in leader.reads, "[1250]" in leader.reads) == (True, True)
        await leader.press("escape", "n")
        assert name in leader.reads

    in_app(lead, classroom.leader())


def test_a_quiz_keeps_its_marks_off_the_projector(room):
    classroom = room(exam=True)
    for name in ("Ann", "Bo"):
        classroom.visit(name, "1250", "hand in")
    classroom.visit("Cy")

    async def lead(leader):
        await leader.press("enter")
        assert "2 of 3 have handed in." in leader.reads
        assert not re.search("%|grade", leader.reads)
        await leader.press("m")
        assert "another grade's row" in leader.reads
        await leader.press("m")
        assert "grade" not in leader.reads
        close_room(classroom.folder)
        assert await leader.comes_to_read("another grade's row")

    in_app(lead, classroom.leader())


def test_the_board_holds_what_it_had_while_the_folder_is_away(room, tmp_path):
    classroom = room()
    classroom.visit("Ann", "1250")

    async def lead(leader):
        classroom.folder.rename(tmp_path / "away")
        assert await leader.comes_to_read("can't be reached")
        assert "1 another grade's row" in leader.reads
        (tmp_path / "away").rename(classroom.folder)
        classroom.visit("Bo", "1250")
        assert await leader.comes_to_read("2 another grade's row")
        assert "can't be reached" not in leader.reads

    in_app(lead, classroom.leader())


@pytest.mark.parametrize("size", [(80, 20), *sample([], [(120, 36)])])
def test_everyone_is_on_the_board_wherever_it_is_scrolled(room, size):
    classroom = room("span-4")
    PlayedClass(read_room(classroom.folder), students := sample(8, 25)).play_at_once(0.6)

    async def lead(leader):
        for key in ["pageup"] * 3 + ["pagedown", "down", "up"] * 3:
            await leader.press(key)
            assert sum(map(int, re.findall(r"(\d+) ●", leader.sees))) == students
            assert (leader.sees.count("▸"), "more: PgDn" in leader.sees) == (1, False)

    in_app(lead, classroom.leader(), size)


@given(st.integers(1, 60), st.integers(3, 40), st.integers(-20, 80), st.data())
def test_the_window_holds_the_mark_and_fills_its_rows(count, rows, first, data):
    marked = data.draw(st.integers(0, count - 1))
    shown = window(count, rows, marked, first)
    assert 0 <= shown.start <= marked < shown.stop <= count
    lines = shown.stop - shown.start + bool(shown.start) + (shown.stop < count)
    assert lines == min(rows, count)


def test_a_student_sees_the_room_close_without_pressing_a_key(room):
    classroom = room()
    attempt = classroom.join("Ann")
    say(attempt, "875")

    async def visit(student):
        assert "the leader sees your name" in student.reads
        await student.enter("stuck")
        assert "leader called" in student.reads
        await student.press(*"13")
        close_room(classroom.folder)
        assert await student.comes_to_read("The room is closed")
        assert "> 13" in student.reads
        assert "is called" not in student.reads

    in_app(visit, attempt)


def test_homes_keys_hold_when_a_slow_room_answers_only_once(room, monkeypatch):
    room().visit(None, "875")
    answers = [joining.open_seat(Store())]
    monkeypatch.setattr(joining, "open_seat", lambda _: answers.pop() if answers else None)
    due = Option("next", "Drill creep", lambda: None, "due for review")
    monkeypatch.setattr(readiness, "next_thing", lambda _: due)

    async def visit(student):
        assert await student.comes_to_read("due for review")
        assert "Room joist-1" in student.reads
        await student.press("r")
        assert "in the room" in student.reads
        student.app.store.last_notices()

    in_app(visit)

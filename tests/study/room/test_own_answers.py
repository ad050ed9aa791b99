"""Students who bring their own homework, and installs whose answer keys differ."""

import pytest

from scripts.play_class import PlayedClass
from tests.helpers import COLUMN_PASTE, JOIST_PASTE, in_app, sample
from tutor.classroom.board import works
from tutor.classroom.board.wording import other_keys
from tutor.engine.sheet.solution import Solution
from tutor.lessons import LESSON_NAMES
from tutor.refusal import Refusal
from tutor.study.menus.rooms import enter_room
from tutor.study.room.folder import read_room
from tutor.study.saving.store import Store
from tutor.ui.views.unwrapped import plain_text


def brings(run, classroom, name, paste, *typed, first=()):
    lines = [*first, "paste", *paste.splitlines(), "done", "yes", *typed]
    return run("room", "join", classroom.folder, "--student", name, typed=lines).stdout


def test_homework_is_pooled_by_question_and_is_there_on_coming_back(room, run):
    classroom = room("joist")
    brings(run, classroom, "Ann", JOIST_PASTE, "725")
    brings(run, classroom, "Bo", JOIST_PASTE.replace("No.1", "No.2"), "725")
    assert (classroom.question(1)["tried"], classroom.question(1)["right_first_try"]) == (2, 1)
    assert not classroom.board().tallies["Fb"].wrong_entries
    assert classroom.visit("Ann").question.number == 2
    pages = classroom.leader().discuss(classroom.board().question(1)).pages
    assert "725" not in plain_text(pages[0].blocks)


def test_other_givens_take_the_place_of_the_first(room, run):
    classroom = room("joist")
    brings(run, classroom, "Ann", JOIST_PASTE, "725")
    brings(run, classroom, "Ann", JOIST_PASTE.replace("16 FT", "14 FT"), first=["homework"])
    assert [one.record.givens["span_ft"] for one in classroom.board().students] == [14]
    assert classroom.visit("Ann").problem.givens["span_ft"] == 14


def test_homework_of_another_lesson_stays_out_of_the_room(room, run):
    classroom = room("joist")
    assert "not in the room" in brings(run, classroom, "Ann", COLUMN_PASTE)
    assert not classroom.board().students


def test_homework_is_pasted_in_the_app(room):
    classroom = room("joist")

    async def visit(student):
        await student.paste(JOIST_PASTE)
        await student.press("ctrl+s")
        assert "in the room" in student.reads
        student.app.store.last_notices()

    in_app(visit, enter_room(classroom.folder, Store()))
    assert classroom.board().students[0].record.givens["span_ft"] == 16


@pytest.mark.parametrize(
    ("givens", "why"),
    [
        ({"span_ft": 1e9}, "with givens that can't be used"),
        ({"span_ft": float("nan")}, "with givens that can't be used"),
        ({"species": {"a": [1]}}, "with givens that can't be used"),
        ({"notes": "x" * 9000}, "too large"),
    ],
)
def test_givens_that_wont_do_are_skipped(room, run, givens, why):
    classroom = room("joist")
    brings(run, classroom, "Ann", JOIST_PASTE)
    classroom.edit(classroom.visit("Ann"), lambda table: table["givens"].update(givens))
    assert classroom.board().skipped == {why: 1}


def test_a_room_solves_only_so_many_students_givens(room, monkeypatch):
    monkeypatch.setattr(works, "MOST_OWN_GIVENS", 2)
    classroom = room("bearing")
    PlayedClass(read_room(classroom.folder), 3).play_at_once(0)
    assert (len(classroom.board().students), classroom.board().skipped.total()) == (2, 1)


@pytest.mark.slow
@pytest.mark.parametrize("lesson", LESSON_NAMES)
def test_every_lessons_homework_makes_a_board_that_can_be_discussed(room, lesson):
    classroom = room(lesson)
    PlayedClass(read_room(classroom.folder), sample(4, 10)).play_at_once(0.7)
    leader = classroom.leader()
    board = leader.board
    assert {id for one in board.students for id in one.record.questions} == set(board.tallies)
    assert len({question.number for question in board.questions}) == len(board.tallies)
    assert not (board.skipped or other_keys(board))
    assert plain_text([*leader.in_words(), *leader.roster(), *leader.waiting_list()])
    for question in board.questions:
        try:
            assert leader.discuss(question).pages
        except Refusal as refusal:
            assert "still being worked" in str(refusal)


def another_key(patch, where=lambda key: True):
    answer = Solution.answer
    patch.setattr(Solution, "answer", lambda key, id: answer(key, id) + (id == "Fv" and where(key)))


def test_both_are_told_of_another_answer_key(room, run, monkeypatch):
    classroom = room()
    assert "answer key" not in run("room", "join", classroom.folder, "--student", "Bo").stdout
    with monkeypatch.context() as patch:
        another_key(patch)
        said = run("room", "join", classroom.folder, "--student", "Ann").stdout
    assert "another answer key" in said
    assert (
        "1 student's copy has another answer key" in run("room", "status", classroom.folder).stdout
    )
    assert plain_text(classroom.leader().roster()).count("another answer key") == 1


def test_a_key_that_differs_only_for_their_homework_is_told_once_the_leader_looks(
    room, run, monkeypatch
):
    def joins(**lines):
        with monkeypatch.context() as patch:
            another_key(patch, lambda key: key.givens["span_ft"] == 16)
            return run("room", "join", classroom.folder, "--student", "Ann", **lines).stdout

    classroom = room("joist")
    assert "answer key" not in joins(typed=["paste", *JOIST_PASTE.splitlines(), "done", "yes"])
    assert other_keys(classroom.board())
    assert "another answer key" in joins()


def test_answers_that_are_pasted_with_a_quizs_homework_are_not_marked(room, run):
    classroom = room("joist", exam=True)
    said = brings(run, classroom, "Ann", f"{JOIST_PASTE}\n1. 725\n2. 155\n3. 5\n")
    assert ("enter each answer at its question" in said, "are right" in said) == (True, False)
    assert classroom.texts() == {"Ann": []}

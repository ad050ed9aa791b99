"""One question of a room, opened up for the class."""

import re

from tests.rooms import CF_LEFT_OUT
from tutor.classroom.board.discussion import discussion
from tutor.study.teaching.walkthrough import heading_parts
from tutor.ui.views.unwrapped import plain_text


def stages(board, number):
    pages = discussion(board, board.solution.question(number)).pages
    return {heading_parts(p).stage: " ".join(plain_text(p.blocks).split()) for p in pages}


def board_at_q13(room, *entries):
    classroom = room()
    for name, entry in zip("ABCDE", entries, strict=False):
        classroom.visit(name, entry, right=12)
    return classroom.board()


def test_what_the_class_did_comes_first_and_its_own_slip_is_the_trap(room):
    shown = stages(board_at_q13(room, "1050", "875*1.2", CF_LEFT_OUT, "777", "1207.5"), 13)
    *before, result, trap = shown.values()
    assert "no help: 1 of 5" in before[0]
    assert all(row in before[0] for row in ("2 Cr left out 1,050 psi", "1 CF left out", "777"))
    assert ("1,207.5" in " ".join(before), "1,207.5 psi" in result) == (False, True)
    assert "A trap that gives 1,050 psi: You left out Cr" in trap


def test_where_values_are_not_compared_it_goes_by_cause(room):
    board = board_at_q13(room, "1050", "1050", CF_LEFT_OUT)
    board.tallies[board.solution.question(13).id].wrong_entries.clear()
    shown = stages(board, 13)
    assert shown["what the class did"].endswith("Students Cause 2 Cr left out 1 CF left out")
    assert "You left out Cr" in shown["a trap"]


def test_the_table_of_sections_is_marked_and_the_winning_trial_is_revealed(room):
    board = room().board()
    assert "[13.14]" in stages(board, 15)["the table"]
    size = stages(board, 8)
    assert "[13.14]" in size["the table"]
    assert "1,207.5" not in size["the trials"]
    last = size["the trials, filled in"]
    assert ("2x8 1.2 1,207.5 13.14 1,079" in last, " ? " in last.partition("Trial")[2]) == (
        True,
        False,
    )


def test_a_wrong_value_that_answers_a_later_question_is_not_shown(room):
    classroom = room()
    for name, entry in zip("ABC", ["135", "135", "450"], strict=True):
        classroom.visit(name, entry)
    assert not re.search(
        "135|1,400,000|Type table", " ".join(stages(classroom.board(), 1).values())
    )

"""A mock exam, with a clock that the test sets."""

from datetime import UTC, datetime, timedelta

import pytest
import time_machine

from tests.helpers import in_app, json_lines, right_answers
from tutor.study.menus.mock_exams import sit
from tutor.study.menus.readiness import mock_exam_menu, next_thing
from tutor.study.saving.goal import change_goal
from tutor.study.saving.store import Store
from tutor.study.session.opening import open_sheet
from tutor.ui.views.unwrapped import plain_text

NOON = datetime(2027, 1, 5, 12, tzinfo=UTC)
PAPER = ("exam", "bearing", "joist", "--minutes", "30")
BEARING, JOIST = "bearing-seed-7", "joist-seed-7"


@pytest.fixture(autouse=True)
def clock(monkeypatch):
    monkeypatch.setattr("tutor.study.session.mock_exam.random_seed", lambda: 7)
    with time_machine.travel(NOON) as traveller:
        yield lambda minutes: traveller.move_to(NOON + timedelta(minutes=minutes, seconds=30))


def test_the_clock_runs_on_through_a_quit_and_the_place_is_kept(run, clock, store):
    assert "[30 min left] Q1>" in run(*PAPER, typed=["next problem", "875"]).stdout
    clock(12)
    for command in (["exam"], PAPER, ["start", JOIST, "--exam"]):
        said = run(*command).stdout
        assert ("[18 min left] Q2>" in said, JOIST in said) == (True, True)
    assert (next_thing(store).label, len(store.ids())) == ("Go on with the mock exam", 2)
    assert "is unfinished" in run("exam", "column").stdout
    clock(-90)
    assert "[30 min left]" in run("exam").stdout


def test_the_result_leads_with_their_own_errors_and_opens_each_summary(run, clock):
    run(*PAPER, typed=[*right_answers(BEARING), "problem 2", "1", *right_answers(JOIST)[1:]])
    clock(20)
    said = run("exam", typed=["hand in", "joist", "problems"]).stdout
    assert said.count("1 error of your own: joist Q1.") == 2
    assert ("You took 20 min of the 30 min" in said, "Most worth learning" in said) == (True, True)
    assert [line["finished"] for line in json_lines(run("progress", "--json"))] == [True, True]
    assert "bearing-seed-8" in run(*PAPER).stdout


def test_late_answers_are_kept_and_told_apart(run, clock):
    first, second, third, *_ = right_answers(JOIST)
    run("exam", "joist", "--minutes", "30", typed=[first, "1"])
    clock(37)
    typed = ["go 1", first, "go 2", second, third, "hand in", "yes"]
    said = run("exam", typed=typed).stdout
    assert (said.count("Time is up"), "[7 min over] Q3>" in said) == (1, True)
    assert (
        "3 of 20 correct. You gave 2 answers after the 30 min ran out, and took 7 min extra. "
        "Correct before time ran out: 1."
    ) in said


def test_coming_back_late_only_to_hand_in_makes_no_answer_late(run, clock):
    run(*PAPER, typed=right_answers(BEARING))
    clock(24 * 60)
    said = run("exam", typed=["hand in", "yes"]).stdout
    assert "Not answered: 20 in joist." in said
    assert "handed it in late, but gave every answer within the 30 min allowed" in said


def test_it_has_the_tables_and_the_formulas_and_no_other_help(run):
    said = run(
        "exam", "joist", typed=["hint", "show", "why", "steps", "example", "formulas"]
    ).stdout
    assert (said.count("There is no help in an exam"), "w × L" in said) == (5, True)


def test_the_plan_gives_the_lessons_and_their_length_the_minutes(run, store):
    change_goal(store, lessons=["joist"])
    assert "1 problem in 30 minutes" in run("exam").stdout
    refused = [run("exam", *words.split()).exit_code for words in ("truss", "--minutes 0")]
    assert (refused, len(store.ids())) == ([2, 2], 1)


def test_marking_that_was_cut_off_is_finished_and_a_lost_sheet_stops_nothing(run, store):
    run("exam", "bearing", "joist", "tension", typed=["next problem", "1"])
    open_sheet(BEARING, store, exam=True).hand_in()
    store.path(store.ids("tension-seed-7")[0]).write_text("junk")
    said = run("exam").stdout
    assert ("1 error of your own: joist Q1." in said, "was damaged" in said) == (True, True)


def test_starting_a_marked_sheet_over_leaves_the_result_as_it_was(run, store):
    run("exam", "joist", typed=["1", "hand in", "yes", "1", "restart", "yes", "2"])
    assert "joist Q1." in plain_text(mock_exam_menu(store).options[-1].choose().said)
    assert (open_sheet(JOIST, store, exam=True).clock(), next_thing(store)) == ("", None)


def test_in_the_app_time_runs_out_and_the_field_is_kept(clock):
    async def visit(student):
        assert "5 min left" in student.sees
        await student.press(*"123")
        clock(5)
        assert await student.comes_to_read("Time is up")
        await student.press("f4", "2", "ctrl+s", "y")
        assert "1 error of your own: bearing Q1." in student.reads
        await student.press("enter")
        assert "123" in student.reads
        await student.press("escape")
        assert "You gave 1 answer after" in student.reads

    in_app(visit, sit(Store(), ["bearing", "joist"], 5).attempt)


def test_the_menu_tells_the_length_and_enter_keeps_the_lessons(store):
    change_goal(store, lessons=["joist", "span"])
    begin, choose, *_ = mock_exam_menu(store).options
    minutes = choose.choose().take("").take("").attempt.mock.minutes
    assert (begin.detail, len(store.ids())) == (f"{minutes} minutes: joist and span", 2)
    assert (begin.choose().attempt.is_unmarked, len(store.ids())) == (True, 4)


def test_the_menu_reaches_a_paper_of_ones_own_and_any_single_problem(store):
    def chosen(menu, word):
        return next(option for option in menu.options if option.word == word).choose()

    singles = chosen(mock_exam_menu(store), "one")
    for word in ("joist-2", "bearing"):
        assert (chosen(singles, word).attempt.exam, chosen(singles, word).attempt.mock) == (
            True,
            None,
        )
    attempt = chosen(mock_exam_menu(store), "choose").take("bearing").take("45 min").attempt
    assert (
        chosen(mock_exam_menu(store), "resume").attempt.clock() == attempt.clock() == "45 min left"
    )

import pytest

from tests.helpers import COLUMN_PASTE, attempt_at, json_lines, right_answers, shipped_sample
from tutor.study.menus.words import WORDS


@pytest.mark.parametrize("name", shipped_sample())
def test_a_sheet_to_its_end(run, name):
    answers = right_answers(name)
    said = run("start", name, typed=answers).stdout
    assert said.count("Correct. Q") == len(answers)
    assert f"{len(answers)} of {len(answers)} correct" in said
    assert "\x1b" not in said


def test_the_words(run):
    said = run(
        "start",
        "joist-1",
        typed=[
            "hint",
            "table",
            "table CF",
            "1250",
            "skip",
            "back",
            "show",
            "help",
            "sheet",
            "quit",
            "135",
        ],
    ).stdout
    parts = [
        "Hint 1",
        "Table 4A: Spruce",
        "size factor CF",
        "Not yet",
        "Q2 of 20",
        "Q1 of 20",
        "Shown",
        "An answer is",
        "Fb: shown",
    ]
    at = 0
    for part in parts:
        at = said.index(part, at)
    assert "Correct" not in said


def test_how_an_entry_was_read_is_said(run):
    assert "Read as 1,400,000 psi" in run("start", "joist-1", typed=["1.400.000"]).stdout


def test_starting_over_asks_first(run):
    run("start", "joist-1", typed=["875", "restart", "no"])
    assert json_lines(run("progress", "--json"))[0]["correct"] == 1
    run("start", "joist-1", typed=["restart", "yes"])
    assert json_lines(run("progress", "--json"))[0]["correct"] == 0


def test_an_exam(run):
    sitting = run("start", "joist-1", "--exam", typed=["1250", "135", "hand in", "no"]).stdout
    assert not any(word in sitting for word in ("Correct", "Not yet", "Select Structural"))
    marked = run("start", "joist-1", "--exam", typed=["hand in", "yes", "print"]).stdout
    assert all(
        part in marked
        for part in (
            "2 of 20 answered",
            "1 of 20 correct",
            "Select Structural",
            "joist-1-solution.html",
        )
    )


def test_my_own_typed_and_then_continued(run):
    givens = ["hem", "hem-fir", "2", "900", "14", "16", "15", "10", "40"]
    said = run(typed=["own", "joist", *givens, "yes", "850"]).stdout
    assert all(part in said for part in ("Did you mean", "out of range", "Correct"))
    assert "Q2 of 20" in run(typed=["continue"]).stdout


def test_my_own_pasted_shows_what_is_assumed_first(run):
    said = run(typed=["own", "paste", COLUMN_PASTE, "done", "yes", "825"]).stdout
    assert said.index("Assumed") < said.index("Start with these?") < said.index("Correct")


def test_the_rest_of_the_home_menu(run):
    typed = [
        "problem",
        "2",
        "725",
        "menu",
        "tables",
        "Cr",
        "back",
        "practise",
        "column",
        "menu",
        "progress",
        "export",
    ]
    said = run(typed=typed).stdout
    assert all(
        part in said
        for part in ("joist-2:", "24 in or less", "column-seed-", "Mastery", "progress.toml")
    )


def test_a_finished_sheets_answers_are_printed_bare(run):
    said = run("start", "joist-1", typed=["copy", *right_answers("joist-1"), "copy"]).stdout
    assert "That comes when every question is settled" in said
    rows = [line.split("\t") for line in said.splitlines() if "\t" in line]
    assert [row[0] for row in rows] == [f"Q{number}" for number in range(1, 21)]
    assert [rows[at][1:] for at in (2, 7, 19)] == [["1400000", "psi"], ["8", "in"], ["0"]]


def test_home_keeps_its_numbers_when_there_is_a_sheet_to_continue(run):
    run("start", "joist-1", typed=["875"])
    said = run(typed=["6"]).stdout
    assert all(part in said for part in ("Next:\ncontinue", "Q2 of 20"))
    assert "Choose a problem\n1. joist-1" in run(typed=["1"]).stdout


@pytest.mark.parametrize("answered", [0, 20])
def test_every_word_is_taken_as_a_word(run, answered):
    attempt_at(answered=answered)
    for word in WORDS:
        result = run("start", "joist-1", typed=[word.name])
        assert (result.exit_code, "Can't read" in result.stdout) == (0, False), word.name


def test_smaller_steps_and_carets(run):
    attempt_at(answered=5)
    said = run("start", "joist-1", typed=["42*15/8", "steps", "L^2", "w*L(sq)/8"]).stdout
    parts = ["  42*15/8\n     ^^\n", "Step 1 of 2: Span squared", "Step 2 of 2", "Correct. Q6"]
    assert sorted(parts, key=said.index) == parts

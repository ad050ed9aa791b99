"""Honest mistakes in a leader's week lose nothing."""

import pytest

from tests.helpers import json_lines, right_answers

CANVAS = (
    "Student,ID,SIS User ID,SIS Login ID,Section\n"
    '"Lukasz, Soren",101,,sl,A\n"Chen, Wei",102,,wc1,A\n"Chen, Wei",103,,wc2,A\n'
)


@pytest.fixture
def exported(run, tmp_path):
    def export(student, file, problem="joist-1"):
        run("start", problem, "--student", student, typed=right_answers("joist-1")[:2])
        (tmp_path / "in").mkdir(exist_ok=True)
        run("progress", "export", f"in/{file}", "--student", student)
        return tmp_path / "in" / file

    return export


def test_an_export_under_the_wrong_name_says_so_and_loses_nothing(run, exported):
    before = (path := exported("Ana", "ana.toml")).read_bytes()
    assert "The earlier export is kept as" in run("progress", "export", path).stderr
    assert before in [file.read_bytes() for file in path.parent.iterdir()]
    assert (
        "No sheets are saved for Anna"
        in run("progress", "export", "in/b.toml", "--student", "Anna").stderr
    )
    assert "b.toml: it has no sheets" in run("report", "in").stderr


def test_a_friends_file_that_is_only_renamed_is_named(run, exported):
    own = exported("Ana", "ana.toml")
    own.with_name("bob.toml").write_bytes(own.read_bytes())
    assert "2 files have the name Ana in them" in run("report", "in", "--students").stdout


def test_a_gradebook_is_matched_by_all_there_is_and_keeps_typed_scores(run, exported, tmp_path):
    exported("Søren Łukasz", "s.toml")
    exported("Wei Chen", "chenwei_103_5552_wei.toml")
    (tmp_path / "book.csv").write_text(CANVAS)
    fill, copy = (
        ("report", "in", "--students", "--gradebook", "book.csv", "--output", "out.csv"),
        tmp_path / "out.csv",
    )
    run(*fill)
    copy.write_text(copy.read_text().replace("wc1,A,", "wc1,A,85"))
    run(*fill)
    assert [line.rpartition(",")[2] for line in copy.read_text().split("\n")[1:4]] == [
        "10",
        "85",
        "10",
    ]


def test_one_problem_of_a_set_goes_by_its_name(run):
    whole = json_lines(run("solve", "joist-set", "--student", "Ana", "--json"))[1]
    assert json_lines(run("solve", "joist-set:2", "--student", "Ana", "--json")) == [whole]
    answers = [f"{answer['value']:.6g}" for answer in whole["answers"]]
    marked = run("mark", "joist-set:2", "-", "--student", "Ana", typed=answers)
    assert "answers are right" in marked.stdout
    assert "joist-set:2" in run("start", "joist-set:2").stdout
    assert "joist-set has" in run("present", "joist-set:9").stderr


def test_a_quiz_is_never_replaced_by_its_answers(run, tmp_path):
    run("paper", "joist-1", "--output", "quiz.html", "--key", "key.html")
    quiz = (tmp_path / "quiz.html").read_bytes()
    for command in (
        ["paper", "joist-1", "--output", "key.html", "--key", "quiz.html"],
        ["solve", "joist-1", "--html", "quiz.html"],
        ["paper", "joist-1", "--output", "quiz.pdf", "--key", "key.html"],
    ):
        assert run(*command).exit_code == 2
    assert (tmp_path / "quiz.html").read_bytes() == quiz


@pytest.mark.parametrize(
    ("lines", "said"),
    [
        ("vary = { load.1.lb = [1,200, 1,500] }", "Line 3: In a list, 1,200 is two numbers"),
        ('load = "dead 100 plf"\nvary = { load.1.plf = [90, 110] }', "as a [[problem.load]] table"),
    ],
)
def test_a_sets_fault_is_named(run, tmp_path, lines, said):
    (tmp_path / "week.toml").write_text(f'[[problem]]\nfrom = "span-1"\n{lines}\n')
    assert said in run("solve", "week.toml").stderr


def test_a_paste_at_a_plain_menu_is_taken(run):
    paste = ["Wood Species: Hem-Fir", "Wood Grade: No. 2", "Span 12 ft", "done"]
    assert "Species: Hem-Fir." in run("--plain", typed=paste).stdout

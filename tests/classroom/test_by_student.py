import codecs
from pathlib import Path
from random import Random

import pytest

from scripts.students import NoStore
from tests.classroom.board.test_judging import flounder, what_came_of_it
from tests.classroom.exports import rows, send, sheet
from tests.helpers import SAMPLES, one_of_each_lesson, sample, varied
from tests.rooms import CF_LEFT_OUT
from tutor.classroom.reports import parallel
from tutor.classroom.reports.quick_replay import QuickReplay
from tutor.intake.library import find_problem
from tutor.intake.problem_set import find_set
from tutor.study.session.attempt import Attempt

WEEK = """title = "Week 3"
[[problem]]
from = "joist-1"
vary = { span_ft = [12, 13, 14, 15, 16], live_psf = [30, 35, 40, 50], dead_psf = [7, 10, 12] }
[[problem]]
from = "column-1"
"""


@pytest.fixture
def table(run):
    """The rows of `report --students --csv` as lines, and what else it said."""

    def table(*paths):
        result = run("report", *(paths or ["class"]), "--students", "--csv")
        return [" ".join(row.values()).strip() for row in rows(result)], result.stderr

    return table


@pytest.fixture
def week(run):
    Path("week3.toml").write_text(WEEK)
    return find_set("week3.toml")


def test_a_row_for_each_student_and_problem_and_who_needs_help(run, table):
    send("Zed", sheet(right=20), sheet("column-1", "show"))
    send("Émile", sheet("joist-1", CF_LEFT_OUT, right=12))
    assert table() == (
        [
            "Émile joist-1 20 12 12 0 false size-factor",
            "Zed column-1 15 0 0 1 false tables",
            "Zed joist-1 20 20 20 0 true",
        ],
        "",
    )
    said = run("report", "class", "--students", "--output", "a.csv").stdout
    assert "Émile" in next(line for line in said.splitlines() if "size factor" in line)
    columns = "student problem questions right right_first_try shown finished weakest_rule"
    header = ",".join(f'"{column}"' for column in columns.split())
    assert Path("a.csv").read_bytes().startswith(codecs.BOM_UTF8 + header.encode())


def test_starting_over_loses_nothing_and_undoes_no_shown_answer(table):
    send("Ann", sheet("joist-1", "875", "show", "start over", "875", "135", "1400000"))
    send("Bob", sheet("joist-1", "875", "1", "hand in", "start over", "875", "135", exam=True))
    send("Cy", sheet("joist-1", "875", exam=True))
    assert [row.replace(" (exam)", "").split()[2:6] for row in table()[0]] == [
        ["20", "2", "2", "1"],
        ["20", "1", "1", "0"],
        ["20", "0", "0", "0"],
    ]


def claim_a_verdict(saved):
    for event in saved["events"]:
        event |= {"verdict": "correct", "value": 875.0, "sure": []} if "verdict" in event else {}
        event |= {"value": 875.0} if "value" in event else {}


@pytest.mark.parametrize("exam", [False, True])
@pytest.mark.parametrize(
    ("edit", "said"),
    [
        (claim_a_verdict, ""),
        (lambda saved: saved.update(questions=["Fb"]), ""),
        (lambda saved: saved.update(tolerance_pct=20), "has a tolerance of 20 %"),
        (lambda saved: saved["givens"].update(grade="Select Structural"), "would have 1 right"),
        (lambda saved: saved["givens"].update(span_ft="?"), "has other givens"),
    ],
)
def test_an_edited_export_gains_nothing(run, table, edit, said, exam):
    edit(saved := sheet("joist-1", "1250", *["hand in"] * exam, exam=exam))
    send("Ann", saved)
    (row,), notes = table()
    assert (row.split()[2:5], said in notes, bool(notes)) == (["20", "0", "0"], True, bool(said))
    first = rows(run("report", "class", "--csv"))[0]
    assert (first["right_first_try"], first["commonest_mistakes"]) == ("0", "wrong-grade (1)")


def test_a_teachers_own_problem_is_held_to_what_the_class_agrees_on(table):
    problem = varied("joist-1", live_psf=40)._replace(name="hw.toml")
    for student in ("Ann", "Bob"):
        send(student, sheet(problem, "go 4", "45"))
    send("Cy", sheet(problem._replace(tolerance_pct=20), "go 4", "45"))
    send("Di", sheet(varied("joist-1", live_psf=38)._replace(name="hw.toml"), "go 4", "45"))
    lines, notes = table()
    assert [line.split()[3] for line in lines] == ["0", "0", "0", "1"]
    assert "from Cy has a tolerance of 20 %" in notes
    assert "from Di has givens that no other" in notes


def test_a_sheet_that_cant_be_solved_is_not_taken_on_trust(table):
    send("Ann", sheet(right=1) | {"problem": "mine", "lesson": "nothing"})
    lines, notes = table()
    assert (lines, "Skipped mine from Ann" in notes) == ([], True)


def test_a_copy_is_listed_and_counts_once_though_it_was_carried_on(run, table):
    saved = sheet(right=6)
    send("Ann", saved | {"events": saved["events"][:4]})
    send("Bob", saved | {"events": saved["events"][1:]})
    send("Cy", sheet(right=6))
    lines, notes = table()
    assert (len(lines), notes.count("\n")) == (3, 1)
    assert notes.startswith("Ann and Bob sent copies of the same sheet of joist-1")
    assert rows(run("report", "class", "--csv"))[0]["sheets"] == "2"


def test_the_same_answers_and_one_instant_in_common_are_no_copy(table):
    one, other = (sheet("joist-1", "1250", "875", "135", "7") for _ in range(2))
    other["events"][0]["at"] = one["events"][0]["at"]
    send("Ann", one)
    send("Bob", other)
    assert table()[1] == ""


def test_a_nameless_export_goes_by_its_file_and_a_name_is_never_a_formula(table):
    send("", sheet(right=1), file="ann.toml")
    send("=1+1", sheet(right=1), file="b.toml")
    assert [line.split()[0] for line in table()[0]] == ["'=1+1", str(Path("class/ann.toml"))]


def test_a_shared_wrong_value_is_in_the_table(run):
    for student in "ABC":
        send(student, sheet("joist-1", "777"))
    assert "the same wrong value, 777 (3)" in run("report", "class").stdout


def test_a_sets_report_pools_its_variants_and_leaves_out_the_rest(run, table, week):
    for student in ("Ann", "Bob", "Cy"):
        send(student, sheet(week.variant(0, student), "1250"), sheet("column-1", right=2))
    send("Di", sheet(week.variant(1, "Di"), right=1))
    for paths in (["week3.toml", "class"], ["class"]):
        first = rows(run("report", *paths, "--csv"))[0]
        assert [first[key] for key in ("problem", "sheets", "commonest_wrong_entries")] == [
            *("week3:1", "3", "")
        ]
    lines, notes = table("class", "week3.toml")
    assert ([line.split()[1] for line in lines], notes) == (["week3:1"] * 3 + ["week3:2"], "")
    assert "Left out 3 sheets" in run("report", "class", "week3.toml").stdout


def test_a_sheet_that_is_anothers_variant_is_noticed(table, week):
    send("Ann", sheet(week.variant(0, "Bob"), right=20))
    send("", sheet(week.variant(0, "a login"), right=20), file="zed.toml")
    (anns, nameless), notes = table("week3.toml", "class")
    assert (anns.split()[3] != "20", nameless.split()[3]) == (True, "20")
    assert "from Ann is not that student's variant" in notes and "can't be checked" in notes


def test_a_room_and_every_released_format_give_rows(table, room):
    (classroom := room()).visit("Ann", "1250", "875")
    assert table(classroom.folder) == (["Ann joist-1 20 1 0 0 false tables"], "")
    for format in ("format-1", "format-2"):
        lines, notes = table(SAMPLES / format / "export.toml")
        assert (any(" joist-1 20 " in line for line in lines), notes) == (True, "")


def test_blank_quizzes_that_a_room_took_in_are_no_copies(run, table, room):
    classroom = room(exam=True)
    for student in ("Ann", "Bob"):
        classroom.visit(student, "skip")
    run("room", "close", classroom.folder)
    assert table(classroom.folder) == ([f"{s} joist-1 20 0 0 0 true" for s in ("Ann", "Bob")], "")


@pytest.mark.parametrize("work", ["week3.toml", "joist-set"])
def test_a_rooms_variants_are_pooled_and_their_exports_count_once(run, table, room, week, work):
    classroom = room(work)
    for student in ("Ann", "Bob"):
        classroom.visit(student, right=2)
        run("progress", "export", f"{student}.toml", "--student", student)
    for paths in ([classroom.folder], [classroom.folder, work, "Ann.toml"], [work, "."]):
        lines, _ = table(*paths)
        assert [line.split()[3] for line in lines] == ["2", "2"]
    first = rows(run("report", work, "Ann.toml", "Bob.toml", "--csv"))[0]
    assert (first["sheets"], first["right_first_try"]) == ("2", "2")


def test_sharing_the_work_among_cores_changes_nothing(table, monkeypatch):
    for number in range(3):
        send(f"s{number}", sheet("joist-1", "7", right=number))
    alone = table()
    monkeypatch.setattr(parallel, "_WORTH_SHARING", 2)
    assert table() == alone


@pytest.mark.parametrize("exam", [False, True])
@pytest.mark.parametrize("name", sample(["joist-5"], one_of_each_lesson()))
def test_the_quick_replay_gives_what_the_student_was_told(name, exam):
    problem = find_problem(name)
    for seed in range(sample(1, 4)):
        flounder(attempt := Attempt(problem, NoStore(), exam), Random(seed), turns=60)
        judged = QuickReplay(problem, problem.solve(), exam).judged(attempt.record.events)
        assert what_came_of_it(judged) == what_came_of_it(attempt.record)

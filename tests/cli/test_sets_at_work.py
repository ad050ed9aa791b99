"""A set in `start`, `solve`, `list` and `new`."""

import json
from pathlib import Path

import pytest

from tutor.intake.problem_set import find_set
from tutor.study.room.access import login_name
from tutor.study.saving.store import Store
from tutor.study.session.opening import open_sheet, reopen
from tutor.study.session.set_work import _in_hand, next_in_set

WEEK = """title = "Week 3"
[[problem]]
from = "bearing-2"
vary = { load_lb = [6000, 6500, 7000, 7500, 8000, 8500, 9000, 9500] }
[[problem]]
from = "bearing-3"
"""
FINISH = ["show"] * 5


@pytest.fixture(autouse=True)
def week(run):
    Path("week3.toml").write_text(WEEK)
    return find_set("week3.toml")


def test_solve_gives_a_students_variants_in_order_or_else_the_set_as_written(run, week):
    for name in ("", "Ana"):
        said = run("solve", "week3.toml", "--json", *["--student", name] * bool(name)).stdout
        first, second = map(json.loads, said.splitlines())
        assert (first["problem"], second["problem"]) == ("week3:1", "week3:2")
        load = week.variant(0, name).givens["load_lb"]
        assert (load == 9800) == (not name)
        answers = {answer["id"]: answer["value"] for answer in first["answers"]}
        assert answers["A_required"] == pytest.approx(load / answers["Fc_perp_adj"])


def test_a_faulty_set_is_refused_and_solve_goes_on(run):
    Path("bad.toml").write_text(WEEK + "colour = 3")
    result = run("solve", "bad.toml", "joist-1", "--json")
    refused, solved = map(json.loads, result.stdout.splitlines())
    assert (result.exit_code, refused["error"][:7], solved["problem"]) == (2, "Line 7:", "joist-1")
    assert "is a set" in run("check", "week3.toml", "1=1").stderr


def test_a_summary_leads_on_and_start_resumes_at_the_first_unfinished(run):
    said = run("start", "week3.toml", typed=[*FINISH, "new", "show"]).stdout
    assert f"These numbers are for {login_name()}" in said
    assert said.index("Next: Problem 2 of 2") < said.index("week3:2: Week 3, problem 2")
    said = run("start", "week3.toml", typed=FINISH[1:]).stdout
    assert "week3:1" not in said and 'Every problem in "Week 3" is finished' in said


def test_a_set_goes_on_when_its_file_is_gone(run, week):
    run("start", "week3.toml", "--student", "Ana", typed=["show"])
    Path("week3.toml").unlink()
    _in_hand.clear()
    store = Store("ANA")
    attempt = open_sheet("week3.toml", store)
    assert attempt.problem.givens == week.variant(0, "Ana").givens and attempt.events
    while not attempt.is_finished:
        attempt.show()
    assert next_in_set(reopen(attempt.record, store)).problem.name == "week3:2"


def test_a_shipped_set_is_listed_and_its_copy_gives_the_same_variants(run):
    assert "bearing-set" in run("list").stdout
    Path("mine.toml").write_text(run("new", "bearing-set").stdout)
    copied, shipped = (find_set(name).variant(0, "Bo") for name in ("mine.toml", "bearing-set"))
    assert copied.givens == shipped.givens

"""The board judges for itself, and agrees with the students' screens and with `report`."""

import csv
from datetime import timedelta
from random import Random
from unittest.mock import Mock

import pytest

from scripts.students import wrong_answers
from tests.helpers import one_of_each_lesson, sample
from tests.rooms import CF_LEFT_OUT
from tutor.classroom import replay
from tutor.classroom.board import scanning
from tutor.classroom.board.watcher import Watcher
from tutor.engine.breakdown.plan import smaller_steps
from tutor.engine.sheet.step import Kind
from tutor.study.menus.words import respond
from tutor.study.room.setting_up import close_room
from tutor.study.session import marking

WORDS = ["hint", "show", "steps", "steps", "skip", "back", "stuck", "formula", "nonsense 1 2"]


def flounder(attempt, random, turns):
    for _ in range(turns):
        solution, question = attempt.focus[:2]
        key = solution.answer(question.id)
        slips = [f"{value:.4g}" for _, value in wrong_answers(solution, question)] or [f"{key + 1}"]
        on_the_way = [
            f"{s.sheet.answer(s.id):.5g}"
            for s in smaller_steps(attempt.solution, attempt.question.id)
        ]
        workings = [
            *on_the_way,
            f"{key * 2:.5g}/2",
            f"{key:.5g}*12",
            f"Q1*{key / 875:.4g}",
            f"{key:.2g}",
        ]
        if question.step.kind is not Kind.COMPUTED:
            workings = slips
        texts = random.choices([[f"{key:.5g}"], slips, workings, WORDS], [5, 2, 1, 2])[0]
        respond(attempt, random.choice(texts))
        if random.random() < 0.005:
            attempt.start_over()
    if random.random() < 0.7:
        attempt.hand_in()


def what_came_of_it(record):
    return [(e.kind, e.question, e.step, e.value, e.verdict, e.sure) for e in record.events]


@pytest.mark.parametrize(
    ("problem", "exam"),
    [
        *((name, False) for name in one_of_each_lesson()),
        *((name, True) for name in sample(["joist-5"], one_of_each_lesson())),
    ],
)
def test_the_board_the_students_and_both_reports_agree(room, run, tmp_path, problem, exam):
    classroom, random = room(problem, exam), Random(problem)
    attempts = {f"s{number}": classroom.join(f"s{number}") for number in range(2)}
    (tmp_path / "exports").mkdir()
    for name, attempt in attempts.items():
        flounder(attempt, random, turns=sample(25, 60))
        run("progress", "export", f"exports/{name}.toml", "--student", name)
    classroom.dismiss()

    for student in classroom.board().students:
        assert what_came_of_it(student.record) == what_came_of_it(attempts[student.name].record)
    report = run("report", classroom.folder, "--csv").stdout
    assert report == run("report", "exports", "--csv").stdout == run("report", ".", "--csv").stdout
    status, rows = classroom.status(), csv.DictReader(report.splitlines())
    assert status["finished"] + sum(q["here"] for q in status["questions"]) == len(attempts)
    for row, question in zip(rows, status["questions"], strict=True):
        counts = [status["students"], question["tried"], question["right_first_try"]]
        assert [int(row[key]) for key in ("sheets", "tried", "right_first_try")] == counts
        top = sorted(question["mistakes"].items(), key=lambda item: -item[1])[:3]
        assert row["commonest_mistakes"] == "; ".join(f"{id} ({count})" for id, count in top)


def test_status_has_what_the_class_did(room):
    classroom = room()
    classroom.visit("Ann", CF_LEFT_OUT, CF_LEFT_OUT, right=12)
    classroom.visit("Bo", CF_LEFT_OUT, "1207.5", right=12)
    classroom.visit("Cy", "hint", "1207.5", right=12)
    classroom.visit("Di", right=20)
    classroom.visit("Ed")
    status = classroom.status()
    assert (status["problem"], status["students"], status["finished"]) == ("joist-1", 5, 1)
    assert status["questions"][12] == {
        "number": 13,
        "id": "Fb_adj",
        "here": 1,
        "tried": 4,
        "right_first_try": 1,
        "mistakes": {"omit-CF": 2},
    }
    assert {q["number"]: q["here"] for q in status["questions"] if q["here"]} == {
        1: 1,
        13: 1,
        14: 2,
    }


def test_a_files_claim_to_be_right_is_no_evidence(room, run):
    def claim_it(table):
        table["events"][0] |= {"verdict": "correct", "value": 875.0, "sure": ["omit-CF"]}
        table["questions"] = ["Fb"]

    classroom = room()
    classroom.edit(classroom.visit("Ann", "1250"), claim_it)
    first = classroom.question(1)
    assert (first["right_first_try"], first["mistakes"]) == (0, {"wrong-grade": 1})
    assert classroom.status()["finished"] == 0
    for path in (classroom.folder, classroom.drop):
        assert '1,1,0,0,"wrong-grade (1)"' in run("report", path, "--csv").stdout


def test_a_quiz_is_marked_from_its_answers_and_not_from_its_marks(room):
    def claim_it(table):
        (entry,) = (event for event in table["events"] if event["kind"] == "entry")
        entry |= {"text": "875", "value": 875.0, "verdict": "correct"}

    classroom = room(exam=True)
    classroom.edit(classroom.visit("Ann", "1250", "hand in"), claim_it)
    assert classroom.question(1)["mistakes"] == {"wrong-grade": 1}


def test_a_quiz_counts_once_it_is_handed_in_or_the_room_closes(room, run):
    def first():
        tally = watcher.look().tallies["Fb"]
        return tally.tried, tally.right_first_time

    classroom = room(exam=True)
    watcher = Watcher(classroom.folder)
    classroom.visit("Ann", "1250", "hand in")
    classroom.visit("Bo", "500", "back", "875")
    assert first() == (1, 0)
    close_room(classroom.folder)
    assert first() == (2, 1)
    run("room", "open", classroom.folder, "joist-1", "--exam")
    assert first() == (1, 0)


@pytest.mark.parametrize(
    ("problem", "typed"),
    [
        ("joist-1", ["go 18", "35", "steps", "35"]),
        ("girder-seed-3", ["go 38", "3.5", "steps", "3.5", "7", "46.1043"]),
    ],
)
def test_a_value_from_partway_is_not_held_against_a_later_step(room, problem, typed):
    classroom = room(problem)
    attempt = classroom.visit("Ann", *typed)
    (student,) = classroom.board().students
    assert what_came_of_it(student.record) == what_came_of_it(attempt.record)


def test_a_student_with_two_homes_is_judged_as_each_screen_stood(room, run, tmp_path, monkeypatch):
    classroom, other = room(), tmp_path / "other"
    classroom.visit("Ann", "875", "135", "go 18", "steps", "stuck")
    classroom.visit("Ann", "135", "skip", "135", home=other)
    assert classroom.status()["stuck"] == []
    classroom.visit("Ann", "go 18", "0.717", home=other)
    assert classroom.question(18)["mistakes"] == {"total-load-deflection": 1}
    run("progress", "export", "first.toml", "--student", "Ann")
    monkeypatch.setenv("TIMBER_TUTOR_HOME", str(other))
    run("progress", "export", "second.toml", "--student", "Ann")
    assert "1 sheet\n" in run("report", classroom.folder, "first.toml", "second.toml").stdout


def test_a_sheet_of_endless_misses_is_marked_but_not_diagnosed(room, monkeypatch):
    monkeypatch.setattr(replay, "MOST_DIAGNOSED", 2)
    classroom = room()
    classroom.visit("Ann", "1250", "500", "1400", "875", "450", "135")
    (student,) = classroom.board().students
    marks = [(event.verdict[0], bool(event.sure)) for event in student.record.events]
    assert marks == [("w", True)] * 2 + [("w", False), ("c", False)] * 2


def test_a_rooms_files_are_not_taken_on_trust_when_it_is_damaged(room, run):
    classroom = room()
    classroom.visit("Ann", "875")
    (classroom.folder / "room.toml").unlink()
    result = run("report", classroom.folder)
    assert (result.exit_code, "it is from a room" in result.stderr) == (2, True)


def test_a_copy_of_a_file_is_the_same_student(room):
    classroom = room()
    classroom.edit(classroom.visit("Ann", "1250"), lambda _: None, classroom.drop / "copy.toml")
    assert classroom.texts() == {"Ann": ["1250"]}


def test_a_board_that_has_been_watching_is_the_board_that_starts_now(room):
    classroom, random = room(), Random(3)
    watcher = Watcher(classroom.folder)
    for turn in range(12):
        attempt = classroom.join(random.choice("ABC"))
        flounder(attempt, random, turns=4)
        classroom.dismiss()
        if turn % 5 == 4:
            classroom.edit(attempt, lambda table: table["events"].pop(0))
        live, fresh = watcher.look(), classroom.board()
        assert (live.tallies, live.here) == (fresh.tallies, fresh.here)
        assert watcher.look() is live


def test_only_what_has_changed_is_read_and_judged(room, monkeypatch):
    classroom, read, played = room(), [], []
    for name in "ABC":
        classroom.visit(name, right=3)
    (watcher := Watcher(classroom.folder)).look()
    reads, plays = scanning.read_dropped, replay.Replay.play
    monkeypatch.setattr(scanning, "read_dropped", lambda *a: read.append(a[0]) or reads(*a))
    monkeypatch.setattr(replay.Replay, "play", lambda *a: played.append(a[1].text) or plays(*a))
    attempt = classroom.visit("B", "42")
    watcher.look()
    assert (read, played) == ([classroom.file_of(attempt)], ["42"])


@pytest.mark.parametrize("is_settled", [True, False])
def test_a_sheet_of_long_entries_gets_a_bounded_share_of_the_work(room, monkeypatch, is_settled):
    classroom = room()
    attempt = classroom.visit("Ann", "1250", *["875"] * is_settled)

    def flood(table):
        entry = table["events"][0]
        for number in range(1, 990):
            at, text = entry["at"] + timedelta(hours=number), "+".join([f"{number}.25"] * 25)
            table["events"].append(entry | {"at": at, "text": text})

    classroom.edit(attempt, flood)
    diagnosed, read = Mock(wraps=marking.judge), Mock(wraps=replay.passes)
    monkeypatch.setattr(marking, "judge", diagnosed)
    monkeypatch.setattr(replay, "passes", read)
    assert classroom.question(1)["tried"] == 1
    assert diagnosed.call_count <= (2 if is_settled else 25)
    assert read.call_count <= replay.MOST_LONG_ENTRIES

"""The home screen reaches all that the shell does."""

from tests.helpers import attempt_at, in_app
from tutor.study.saving.store import Store


def test_a_first_visit_reaches_the_first_question_in_one_key():
    async def visit(student):
        for job in ("My homework", "Check my answers", "Learn", "Get ready"):
            assert job in student.reads
        assert "more: PgDn" not in student.reads and "…" not in student.reads
        await student.press("enter")
        assert student.app.top_screen.attempt.problem.name == "joist-1"
        assert "Q1 Tabulated bending value" in student.reads

    in_app(visit)


def test_more_changes_the_student_and_opens_a_seed_by_name():
    async def visit(student):
        await student.press("x", "c")
        await student.enter("../up")
        assert "can't be a student's name" in student.reads
        await student.enter("Ana")
        await student.press("x", "o")
        await student.enter("column-seed-7", "1")

    in_app(visit)
    assert Store("Ana").ids("column-seed-7") and not Store().ids()


def test_more_joins_a_room_from_the_line_that_the_leader_shows(run, room):
    classroom = room()
    typed = ["more", "room", f"timber-tutor room join {classroom.folder}", "875"]
    run("--plain", "--student", "Ana", typed=typed)
    assert classroom.texts() == {"Ana": ["875"]}


def test_more_sets_work_aside_only_after_asking(run, store):
    attempt_at(answered=2)
    run("--plain", typed=["more", "reset", "no"])
    assert store.ids()
    assert "was moved to" in run("--plain", typed=["more", "reset", "yes"]).stdout
    assert not store.ids()


def test_help_groups_every_command_by_who_uses_it(run):
    students, _, rest = (
        run("--help").stdout.partition("For students:")[2].partition("For teachers:")
    )
    assert all(f"\n  {name} " in students for name in ("mark", "learn", "plan", "exam"))
    assert all(f"\n  {name} " in rest for name in ("present", "paper", "room", "report"))

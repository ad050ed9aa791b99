import pytest

from tests.helpers import JOIST_PASTE, attempt_at, in_app, json_lines, right_answers, say
from tutor.study.menus.checking import check_paste
from tutor.study.saving.store import Store
from tutor.study.session.attempt import Attempt
from tutor.ui.views.unwrapped import plain_text

# The spacing is left out at Q5, and the dead load is put in at Q18.
ANSWERS = (
    "725 155 1000000 47 47 1504 376 10 1.1 1.15 1 1 917.1 155 843.8 40.6 1000000 0.7005 0.533 0"
)
ROWS = "".join(f"{n}\tA question\t{value}\n" for n, value in enumerate(ANSWERS.split(), 1))
PAGE = f"{JOIST_PASTE}\n#\tQuestion\tYour Response\n{ROWS}"
LEAD = "Your own errors are at Q5 and Q18. 8 more follow from those"


def test_mark_tells_own_errors_from_those_that_follow(run, tmp_path, home):
    (tmp_path / "page.txt").write_text(PAGE)
    lines = json_lines(run("mark", "page.txt", "--json"))
    assert [line["number"] for line in lines if line["verdict"] == "wrong"] == [5, 18]
    follow = {line["number"]: line["rests_on"] for line in lines if line["verdict"] == "follows"}
    assert len(follow) == 8 and follow[6] == [5]
    told = run("mark", "page.txt").stdout
    assert told.startswith(LEAD) and "62.67" not in told and "2x12" not in told
    assert not home.exists()


def test_mark_reads_standard_input_and_asks_about_a_list_out_of_step(run):
    right = right_answers("joist-1")
    assert "All 20 answers are right" in run("mark", "joist-1", "-", typed=right).stdout
    asked = run("mark", "joist-1", "-", "--json", typed=right[:5] + right[6:])
    assert (asked.exit_code, asked.stdout) == (2, "")
    assert '"315" may be for Q7' in asked.stderr


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["joist-1"], "has no answers on it"),
        (["joist-1", "-"], "No answers were found"),
        (["joist-1", "gone.txt"], "gone.txt: It can't be read"),
        (["joist-99"], "no shipped problem"),
    ],
)
def test_mark_names_what_is_lacking(run, arguments, cause):
    refused = run("mark", *arguments)
    assert refused.exit_code == 2 and cause in refused.stderr


def test_one_paste_and_one_key_show_the_errors_and_enter_goes_to_the_first():
    async def visit(student):
        await student.paste(PAGE)
        await student.press("enter")
        assert LEAD in student.reads and "more: PgDn" not in student.reads
        await student.press("enter")
        assert "Q5 Line load" in student.reads and "10 of 20 correct" in student.reads
        await student.enter("62.67")
        assert "That fits your old Q5" in student.reads

    in_app(visit)


def test_answers_pasted_first_wait_for_their_problem():
    async def visit(student):
        await student.paste(ANSWERS.replace(" ", "\n"))
        assert "Which problem are they for?" in student.reads
        await student.paste(JOIST_PASTE)
        await student.press("enter")
        assert LEAD in student.reads

    in_app(visit)


def test_answers_typed_into_the_list_are_kept_on_quitting():
    async def type_some(student):
        await student.enter("mark", "875", "")
        await student.press(*"1400000")
        student.app.save_typing()

    async def come_back(student):
        await student.press("ctrl+u")
        await student.press(*"875", "tab")
        await student.enter("mark")
        assert "2 of 20 given" in student.reads
        await student.press("ctrl+s")
        assert "All 2 answers are right" in student.reads and "Q2 and Q4 to Q20" in student.reads

    in_app(type_some, attempt_at())
    in_app(come_back, attempt_at())


def test_a_list_pasted_at_a_question_is_offered_for_marking():
    async def visit(student):
        await student.paste("875\n135\n1400000\n49")
        await student.press("enter")
        assert "Your own error is at Q4" in student.reads

    in_app(visit, attempt_at())


def test_a_list_out_of_step_is_kept_and_not_marked_until_the_student_says():
    attempt, right = attempt_at(), right_answers("joist-1")
    asked = check_paste(attempt, "\n".join(right[:5] + right[6:]))
    assert not attempt.events and len(attempt_at().record.drafts) == 19
    told = plain_text(asked.options[0].choose().blocks)
    assert "All 19 answers are right" in told and "No answer was given for Q6." in told
    assert (attempt.question.number, attempt.record.drafts) == (6, {})


def test_another_problems_answers_are_not_counted_as_misses():
    attempt = attempt_at()
    asked = check_paste(attempt, "\n".join(right_answers("joist-2")[:8]))
    assert "don't fit this problem" in plain_text(asked.said) and not attempt.events


def test_pasting_a_list_again_costs_no_more_tries():
    attempt = attempt_at()
    for _ in range(2):
        check_paste(attempt, "875\n150\n14oo")
    again = Attempt(attempt.problem, Store())
    assert (again.marks["Fv"].tries, again.record.drafts) == (1, {"E": "14oo"})


def test_a_value_from_partway_is_an_error_that_later_ones_follow_from():
    told = plain_text(check_paste(attempt_at("joist-2"), "4. 7\n5. 9.333").blocks)
    assert told.startswith("Your own error is at Q4. 1 more follows from that: Q5.")


def test_an_exam_marks_no_list():
    assert "no help in an exam" in say(attempt_at(exam=True), "mark")


def test_plain_mode_marks_a_pasted_page_and_a_typed_list(run):
    pasted = run("--plain", typed=["mark", "paste", *PAGE.split("\n"), "done", "yes"])
    assert LEAD in pasted.stdout
    typed = run("start", "joist-1", "--plain", typed=["mark", "type", "875", "150", "done", "1"])
    assert "Your own error is at Q2" in typed.stdout and typed.stdout.endswith("Q2> \n")


def test_a_list_that_is_typed_on_one_line_is_taken_as_one():
    async def visit(student):
        await student.enter("mark", "875, 135, 1,400,000, 49")
        assert "Your own error is at Q4" in student.reads

    in_app(visit, attempt_at())

import pytest

from scripts.students import NoStore
from tests.helpers import attempt_at, json_lines, judged, right_answers, sample, say, solved
from tutor.classroom.replay import Replay
from tutor.engine.breakdown.plan import smaller_steps
from tutor.engine.diagnosis.by_value.suspects import Reach
from tutor.engine.sheet.step import Kind
from tutor.intake.library import find_problem
from tutor.study.progress.mastery import mastery_of
from tutor.study.session import remarks, wording
from tutor.study.session.attempt import Attempt
from tutor.study.session.marking import precompute
from tutor.ui.views.unwrapped import plain_text


def test_steps_are_offered_after_a_second_wrong_try_and_the_next_entry_is_still_an_answer():
    attempt = attempt_at(answered=17)
    assert "Type steps" not in say(attempt, "3")
    assert "Type steps" in say(attempt, "4")
    assert "Correct. Q18" in say(attempt, "0.598")


def test_a_single_step_says_so_and_is_not_marked_as_helped():
    attempt = attempt_at()
    assert "single step" in say(attempt, "steps")
    assert "Type steps" not in say(attempt, "1", "2")
    assert not attempt.mark.aided


def test_a_step_is_judged_diagnosed_hinted_and_resumed():
    attempt = attempt_at("joist-2", answered=17)
    assert "You used the total load" in say(attempt, "steps", "47*16/12")
    assert "Hint 1" in say(attempt, "hint")
    again = attempt_at("joist-2")
    assert wording.heading(again).startswith("Step 1 of 5: Live load on one joist")
    assert all(
        part in plain_text(remarks.notes(again)) for part in ("47*16/12", "total load", "Hint 1")
    )
    assert "Correct. Step 1" in say(again, "LL*s/12")
    assert "You didn't convert" in say(again, "53.33")
    assert "Shown. Step 2" in say(again, "show")
    say(again, "L*12", "178")
    assert "Correct. Q18" in say(again, "5*w(in)*L(in)^4/(384*E'*I)")
    assert (again.marks["deflection"].state, again.marks["deflection"].tries) == ("helped", 1)


@pytest.mark.parametrize("taken", range(4))
def test_the_questions_own_answer_is_accepted_at_any_step(taken):
    attempt = attempt_at(answered=17)
    assert "Correct. Q18" in say(attempt, "steps", *["show"] * taken, "0.598")


def test_steps_again_goes_back_to_the_whole_question_and_keeps_the_place():
    attempt = attempt_at(answered=17)
    say(attempt, "steps", "35", "steps")
    assert attempt.place == ("deflection", "")
    say(attempt, "steps")
    assert attempt.place == ("deflection", "load_on_one_inch")


@pytest.mark.parametrize("text", ["14.09", "14.1 in^3", "1181.25*12/1006.25"])
def test_a_value_from_partway_costs_no_try_and_the_steps_go_on_from_it(text):
    attempt = attempt_at(answered=7)
    assert "Part-way" in say(attempt, text)
    assert (attempt.place, attempt.mark.tries) == (("depth", "size_tried.1"), 0)
    assert wording.written_value(attempt, attempt.question) == ""


def test_a_later_steps_value_skips_ahead():
    attempt = attempt_at(answered=17)
    say(attempt, "steps", "180")
    assert attempt.place == ("deflection", "I")


def test_part_way_in_check_is_imprecise_and_nothing_follows_from_it(run):
    first, second = json_lines(run("check", "joist-1", "6=225", "15=205.5", "--json"))
    assert (first["verdict"], first["causes"][0]["id"]) == ("imprecise", "part-way")
    assert second["verdict"] == "wrong"


@pytest.mark.parametrize(("number", "entry"), [(17, 1), (8, 14), (7, 630), (13, "875*1.2")])
def test_a_guess_or_a_known_slip_is_not_praised_as_part_way(number, entry):
    assert judged(solved("joist-1"), (number, entry))[0].verdict == "wrong"


def test_an_exam_has_no_steps_and_marks_a_value_from_partway_wrong():
    attempt = attempt_at(exam=True, answered=5)
    assert "no help in an exam" in say(attempt, "steps")
    attempt.submit("42*15^2")
    attempt.hand_in()
    assert attempt.marks["M"].state == "wrong"
    assert attempt.marks["M"].latest.causes[0] == "part-way"


def test_a_rule_worked_in_the_steps_is_not_credited_when_its_question_comes():
    def size_factor_record(through_steps):
        attempt = Attempt(find_problem("joist-1"), NoStore())
        say(
            attempt,
            *right_answers("joist-1")[:7],
            *["14.09", "8", "1.2"] * through_steps,
            "2x8",
            "1.2",
        )
        return mastery_of([attempt.record])["size-factor"].history

    assert (size_factor_record(False), size_factor_record(True)) == ((True,), ())


@pytest.mark.parametrize(
    "name", ["joist-6", *sample([], ["joist-10", "column-4", "beam-3", "girder-3"])]
)
def test_every_step_has_words_and_keeps_its_own_value_back(name):
    attempt = attempt_at(name)
    for question in attempt.solution.asking_order:
        plan = smaller_steps(attempt.solution, question.id)
        attempt.steps()
        for smaller in plan[:-1]:
            step, value = smaller.question.step, smaller.sheet.answer(smaller.id)
            in_view = " ".join(wording.so_far(attempt))
            assert step.title and all(
                line and "{" not in line for line in wording.question_lines(attempt)
            )
            assert "(see" not in in_view
            wrong = 1 - value if step.kind is Kind.CHECK else value * 1.37 + 0.01
            replies = [say(attempt, text) for text in (f"{wrong:.4g}", "hint", "hint", "hint")]
            if step.kind is Kind.COMPUTED and step.written(value) not in in_view:
                assert not [
                    reply for reply in replies if f"= {step.written(value)}\n" in f"{reply}\n"
                ], smaller.key
            say(attempt, "show")
        say(attempt, "show")
    assert attempt.is_finished


@pytest.mark.parametrize("name", ["column-4", *sample([], ["joist-6", "beam-3", "girder-3"])])
def test_precompute_solves_the_slips_of_any_question_or_step_once(name, monkeypatch):
    solved, suspects = [], Reach.suspects

    def counted(reach, *arguments, **options):
        solved.extend([reach.target] * (not arguments and not options))
        return suspects(reach, *arguments, **options)

    monkeypatch.setattr(Reach, "suspects", counted)
    attempt = attempt_at(name)
    while not attempt.is_finished:
        if not attempt.focus.keys:
            attempt.steps()
        solved.clear()
        precompute(attempt)
        precompute(attempt)
        assert solved == [attempt.focus.question.id]
        attempt.show()


def test_the_whole_formula_is_right_at_any_step_in_the_steps_own_symbols():
    attempt = attempt_at("column-1", answered=11)
    told = say(attempt, "r = 2823.7/1320", "(1+r)/(2*c) - sqrt(((1+r)/(2*c))^2 - r/c)")
    assert "Correct. Q12" in told
    replay = Replay(attempt.problem, attempt.solution, exam=False)
    for event in attempt.record.events:
        replay.play(event)
    assert replay.marks["Cp"].outcome == "correct"

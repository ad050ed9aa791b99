"""Replies blame only what was used, keep to the student's route, and read what is plain."""

import pytest

from tests.helpers import attempt_at, in_order, json_lines, judged, kinds, said, sample, say, solved
from tutor.engine.diagnosis.entries import Verdict
from tutor.engine.sheet.veil import Veil
from tutor.intake.library import find_problem
from tutor.study.session.summary import summary
from tutor.study.teaching.hints import hint, rule
from tutor.ui.views.unwrapped import plain_text


def checked(run, problem, entries):
    return json_lines(run("check", problem, *entries.split(), "--json"))


@pytest.mark.parametrize(
    ("problem", "entries", "verdict", "rests_on"),
    [
        ("column-1", "1=725 2=1000000 12=0.89 13=1174.8 15=38040", "follows", [12]),
        ("joist-1", "4=35 5=35 6=984.4", "follows", [4]),
        ("joist-1", "4=30 5=35 6=984.4", "follows", [5]),  # Q5 took nothing from Q4
        ("joist-1", "1=1250 9=1.1 13=1581", "follows", [1, 9]),
        ("joist-1", "4=35 5=35 4=42 6=984.4", "follows", [5]),  # Q5 is what is left to redo
        ("joist-1", "5=37 6=37*15^2/4", "wrong", [5]),
        ("joist-1", "1=1250 6=42*15^2/4", "wrong", []),
        ("joist-1", "1=1250 5=42", "correct", []),
    ],
)
def test_an_entry_rests_only_on_the_errors_that_it_uses(run, problem, entries, verdict, rests_on):
    last = checked(run, problem, entries)[-1]
    assert (last["verdict"], last["rests_on"]) == (verdict, rests_on)
    if verdict == "follows":
        labels = " and ".join(f"Q{number}" for number in rests_on)
        assert f"It follows from your {labels}, where" in last["explanation"]


# With the reactions swapped, this student's shear crosses zero at 2 ft, and not past 7 ft.
SWAPPED = "4=9289 5=3769 6=3769 7=3439 8=-161"


@pytest.mark.parametrize(
    ("problem", "entries"),
    [
        ("span-seed-7202", f"{SWAPPED} 12=2"),
        ("span-seed-7202", f"{SWAPPED} 12=2 13=(3769+3439)/2*2"),
        ("span-seed-7202", f"{SWAPPED} 13=3769*2-165.2*2^2/2"),
        ("span-4", "3=1600 4=1600 5=-400 10=4"),  # on an earlier slope
        ("span-4", "3=1600 4=1600 5=-400 10=4 11=1600*4/2"),
        ("span-4", "10=8 11=3880*8-1280*3-400*8^2/2"),  # a cut at their own x0
        ("span-4", "2=6000 3=3880 11=6000*9.5-400*13.5^2/2"),  # from the other end
    ],
)
def test_a_right_method_on_the_students_own_diagram_follows(run, problem, entries):
    first, *_, last = checked(run, problem, entries)
    assert (last["verdict"], last["rests_on"]) == ("follows", [first["number"]])


def test_running_a_slope_past_its_end_is_no_right_method(run):
    assert checked(run, "span-4", "6=5000 10=5+5000/400")[-1]["verdict"] == "wrong"


@pytest.mark.parametrize("seed", range(sample(15, 100)))
def test_every_route_gives_the_key(seed):
    solution = find_problem(f"span-seed-{seed}").solve()
    for question in solution.questions:
        for route in question.step.other_forms:
            assert route.evaluate(solution.values) == pytest.approx(
                solution.values[question.id], abs=1e-4
            )


@pytest.mark.parametrize(
    ("working", "kind", "words"),
    [
        ("160*9^2/8-1280", "simple-span-formula", "off wL²/8"),
        ("577.8*3.611", "omit-load", "R2 times its distance"),
        ("1502*5.389+160*9.389*4.694", "wrong-direction", "You added the moment of w"),
    ],
)
def test_working_is_read_on_its_own_route(working, kind, words):
    judgement = in_order("span-seed-7303", 11, working)
    assert (kinds(judgement), words in judgement.causes[0].text) == ([kind], True)


@pytest.mark.parametrize("working", ["160*9^2/8-640", "160*13^2/8-1280", "577.8*3.611/3"])
def test_working_is_not_bent_to_a_force_that_it_lacks(working):
    texts = [cause.text for cause in in_order("span-seed-7303", 11, working).causes]
    assert not any("of R1" in text or "lever arm of w belongs" in text for text in texts)


def test_a_slip_in_plain_sight_is_remarked_on_though_it_passes():
    judgement = in_order("span-seed-7101", 19, "(12/16)^(1/9)")
    assert (judgement.verdict, kinds(judgement)) == (Verdict.CORRECT, ["nominal-dimensions"])


@pytest.mark.parametrize(
    ("problem", "number", "text"),
    [
        ("span-seed-7606", 7, "7560/660 = 11.45' from left"),
        ("span-4", 12, "3200 ft-lb hogging"),
        ("span-4", 12, "-3200 (negative moment)"),
        ("span-4", 7, "3800 lb down"),
        ("span-4", 1, "400 plf down"),
        ("span-4", 11, "about 14,850 ft-lb at 6.5 ft"),
        ("span-5", 2, "D + 0.75L + 0.75S governs"),
        ("joist-1", 1, "875 from Table 4A"),
        ("joist-1", 8, "2x8 works"),
        ("joist-1", 1, "875 psi joists and planks"),
        ("joist-1", 10, "1.15 repetitive member"),
        ("joist-1", 20, "fail because 0.6 is over 0.5"),
    ],
)
def test_a_right_value_may_have_a_few_words_beside_it(problem, number, text):
    assert in_order(problem, number, text).verdict is Verdict.CORRECT


@pytest.mark.parametrize(
    ("problem", "number", "text"),
    [
        ("span-4", 10, "6.5 ft from the right end"),
        ("span-4", 10, "6.5 ft past the load"),
        ("span-4", 10, "6.5 inchs"),
        ("span-4", 12, "-3200 sagging"),
        ("joist-1", 1, "875 psi times two"),
        ("joist-1", 1, "875 in"),
        ("joist-1", 1, "875 (ft)"),
        ("joist-1", 7, "315 in kips"),
        ("joist-1", 1, "875 psi or maybe 900"),
        ("joist-1", 1, "875 for bending?"),
        ("joist-1", 8, "2x8 in my view is too small"),
        ("joist-1", 8, "0.97"),
        ("joist-1", 8, "7.63"),
        ("joist-1", 20, "no idea"),
        ("joist-1", 20, "ok i guess"),
    ],
)
def test_what_may_mean_something_else_costs_no_try_and_earns_no_praise(problem, number, text):
    assert in_order(problem, number, text).verdict is Verdict.UNREADABLE


def test_an_exam_that_took_a_fraction_for_a_size_can_still_be_handed_in():
    attempt = attempt_at(exam=True)
    attempt._log("answer", question="depth", text="0.97", value=0.97)
    attempt.hand_in()
    assert attempt.marks["depth"].state == "wrong"


def test_working_with_no_value_still_has_its_fault_named():
    working = "(1+2.139)/2*0.8-sqrt(((1+2.139)/2*0.8)^2-2.139/0.8)"
    (judgement,) = judged(solved("column-1"), (12, working))
    assert (judgement.verdict, kinds(judgement)) == (Verdict.UNREADABLE, ["missing-brackets"])
    assert "(1 + r)/(2c)" in said("column-1", (12, "0.1"))
    attempt = attempt_at("column-1", answered=11)
    assert ("2*0.8" in say(attempt, working), attempt.mark.tries) == (True, 0)


@pytest.mark.parametrize("name", ["joist-2", "girder-1", "span-6"])
def test_an_open_size_leaves_whole_sentences(name):
    solution = solved(name)
    veil = Veil(solution, ())
    texts = [
        block.text
        for question in solution.questions
        for block in [rule(solution, question.step, veil), *hint(solution, question, 1, veil)]
    ]
    assert any("the chosen size" in text for text in texts)
    assert not any("x?" in text or " the the " in text or " a the " in text for text in texts)


def test_a_wrong_value_is_pointed_out_even_where_the_answer_passes(run):
    last = checked(run, "span-5", "1=22.68 2=4 3=(25+.75*30+.75*35)*8+22.68")[-1]
    assert (last["verdict"], last["rests_on"]) == ("correct", [1])
    assert "your wrong Q1" in last["explanation"]
    assert checked(run, "span-5", "1=22.68 2=4 3=610.5")[-1]["rests_on"] == []


def test_a_value_that_is_taken_for_a_question_is_not_dropped_in_silence():
    assert "To answer, type just the value" in say(attempt_at(), "875 psi or is that the unit")


def test_a_blank_in_an_exam_is_not_called_wrong():
    attempt = attempt_at(exam=True, answered=14)
    attempt.hand_in()
    closing = plain_text(summary(attempt))
    assert ("No answer at" in closing, "Not right at" in closing) == (True, False)


def test_a_typed_minus_is_not_called_adding():
    told = said("span-7", (1, "-437.5"), (2, "2500-437.5"))
    assert ("R2 is negative" in told, "You added" in told) == (True, False)

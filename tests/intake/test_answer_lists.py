import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.helpers import JOIST_PASTE, right_answers, shipped_sample, solved
from tutor.engine.diagnosis.reading import read
from tutor.intake.answers.matching import MOST_LINES, read_answers
from tutor.intake.answers.parting import parted
from tutor.refusal import Refusal

JOIST = solved("joist-1")
RIGHT = right_answers("joist-1")


def values(listed, solution=JOIST):
    return {
        n: read(solution.question(n).step, text, {}).value for n, text in listed.answers.items()
    }


def numbered(form, between="\n"):
    return lambda each: between.join(form.format(n, text) for n, text in each)


FORMS = {
    "column": lambda each: "\n".join(text for _, text in each),
    "double-spaced": lambda each: "\n\n".join(text for _, text in each),
    "row": lambda each: "\t".join(text for _, text in each),
    "commas": lambda each: ",".join(text for _, text in each),
    "spaces": lambda each: " ".join(text for _, text in each),
    "row under its numbers": lambda each: (
        "\t".join(f"Q{n}" for n, _ in each) + "\n" + "\t".join(text for _, text in each)
    ),
    "dots": numbered("{}. {}"),
    "one line": numbered("{}) {}", ", "),
    "Q": numbered("Q{}: {}"),
    "csv": numbered("{},{}"),
    "csv with points": numbered("{}.0,{}"),
    "value first": numbered("{1}\t{0}"),
    "bare": numbered("{} {}"),
    "markdown": numbered("| {} | an answer | {} |"),
    "a cell to a line": numbered("{}\nThe question\n{}"),
}


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("name", ["joist-1", "column-1", "span-1", "connection-1"])
def test_each_form_of_list_is_read_with_its_wrong_values(name, form):
    solution = solved(name)
    meant = {q.number: float(f"{solution.answer(q.id):.5g}") for q in solution.questions}
    meant[2] = round(meant[2] * 1.3, 2)
    listed = read_answers(FORMS[form]([(n, f"{v:.10g}") for n, v in meant.items()]), solution)
    assert (values(listed, solution), listed.doubt) == (meant, "")


@pytest.mark.parametrize("name", shipped_sample())
def test_a_list_that_lacks_a_value_is_asked_about(name):
    solution = solved(name)
    texts = [f"{solution.answer(q.id):.6g}" for q in solution.questions]
    listed = read_answers("\n".join(texts[1:]), solution)
    assert "out of step" in listed.doubt and len(listed.moved.answers) == len(texts) - 1


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("1. 875\n\n5. 47 plf (table 4A)\n6. ?\n13) 1006", {1: 875, 5: 47, 13: 1006}),
        ("875\n?\n1400 ksi\n-\n42", {1: 875, 3: 1400000, 5: 42}),
        ("875\n\n1400000\n42", {1: 875, 3: 1400000, 4: 42}),
        ("Ana, HW 3\n875\n135", {1: 875, 2: 135}),
        ("M = 1181 ft-lb\nFb=875, Fv=135\nF'b = 875", {6: 1181, 1: 875, 2: 135, 13: 875}),
        ("3\t1400\tksi", {3: 1400000}),
        ("15. fb = 1181*12/13.14\n   = 1079 psi", {15: 1079}),
        ("Q6\nL = 15\nM = 1181", {6: 1181}),
        ("8. S = 11.7 so use 2x8\n20. .598 > .5 NG", {8: 8, 20: 0}),
        ("19 Limit for L/360 0.5 IN\n18 Deflection for 100% LL IN", {19: 0.5}),
        ('19. 0.5\n20. Enter "1" for pass or "0" for fail (1 or 0)', {19: 0.5}),
        ("19. 0.5\n20. it won't pass", {19: 0.5}),
        ("1-3: 875, 135, 1,400,000\n4 & 5: 42, 42", {1: 875, 2: 135, 3: 1400000, 4: 42, 5: 42}),
        ("1. Bending value, Fb ...... 875 psi\n2. Shear ...... 135", {1: 875, 2: 135}),
        ("8. tried 2x6, too small -> 2x8\n15. 1079 psi < 1208 ok", {8: 8, 15: 1079}),
        ("Question 1\n1 pts\nAnswer: 800\nQuestion 2\n1 pts\nAnswer:", {1: 800}),
        ("1,\n2,\n3,\n4,\n5,", {}),
    ],
)
def test_gaps_labels_and_notes(text, meant):
    listed = read_answers(text, JOIST)
    assert (values(listed), listed.doubt) == (meant, "")


def test_wrong_values_in_order_are_not_moved():
    listed = read_answers("\n".join([*RIGHT[:5], "315", "1181", *RIGHT[7:]]), JOIST)
    assert (listed.answers[6], listed.answers[7], listed.doubt) == ("315", "1181", "")


def test_numbers_that_are_off_by_one_are_asked_about():
    listed = read_answers(FORMS["dots"](enumerate(RIGHT[:3] + RIGHT[4:], 1)), JOIST)
    assert listed.answers[5] == listed.moved.answers[6] == "1181.25"


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        ("4. 42\n5. 42\n5. 47", "Q5 twice"),
        ("\n".join([*RIGHT, "77"]), "1 more value than"),
        ("\n".join([*RIGHT[:7], "11.7", *RIGHT[7:]]), 'without "11.7"'),
    ],
)
def test_what_cannot_be_matched_is_asked_about(text, doubt):
    assert doubt in read_answers(text, JOIST).doubt


def test_what_has_no_question_is_given_back():
    listed = read_answers("1. 875\n2. 135\n25. 99", JOIST)
    assert listed.unused == ["25. 99"]


def test_a_mistyped_value_keeps_its_place():
    assert read_answers("875\n13o5\n1400000", JOIST).answers[2] == "13o5"


def test_a_flood_is_refused():
    with pytest.raises(Refusal, match="up to 400 lines"):
        read_answers("1\n" * (MOST_LINES + 1), JOIST)
    for flood in ("1," * 700, "7" * 3000):
        with pytest.raises(Refusal, match="up to 600 numbers"):
            read_answers(flood, JOIST)


@settings(max_examples=60)
@given(st.text('0123456789.,;:)(Q=x?-"\t\n |pas\r\0', max_size=60))
def test_any_text_is_read_without_a_crash(text):
    assert set(read_answers(text, JOIST).answers) <= set(range(1, 21))


@pytest.mark.parametrize(
    "answers",
    [
        "My answers:\nFb = 725\nM = 1504",
        "725\n155\n1000000\n",
        "1. 725 psi\n2. 155\n5. 47",
        "1) 725 psi   2) 155 psi\n3) 1e6   4) ?",
        "SOLUTION\nFb = 725 psi",
        "725\t155\t1000000\t47",
        "#\tQuestion\tYour Response\n1\tTable value\t725 PSI\n2\tShear\tPSI",
    ],
)
def test_answers_are_parted_from_their_problem(answers):
    problem, own = parted(f"{JOIST_PASTE}\n{answers}")
    assert "40 PSF" in problem and "725" not in problem and "725" in own


def test_the_problem_may_come_after_its_answers():
    problem, own = parted(f"Q1 725\nQ2 155\nQ4 47\n\n{JOIST_PASTE}")
    assert (problem.strip(), own) == (JOIST_PASTE.strip(), "Q1 725\nQ2 155\nQ4 47")


@pytest.mark.parametrize(
    "text",
    [
        JOIST_PASTE,
        JOIST_PASTE.replace("\t", "\n"),
        JOIST_PASTE + "#\tQuestion\tYour Response\n1\tTable value\tPSI\n2\tLimit for L/360\tIN",
        "A joist.\n1. Span 15 ft\n2. Spacing 16 in\n3. Dead load 10 psf\nFb = 1000 psi",
        "Size the joist. Round your answers to 3 figures.\nThe span is 12 ft.",
    ],
)
def test_a_problem_alone_is_left_whole(text):
    assert parted(text) == (text, "")

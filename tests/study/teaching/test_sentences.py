import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from scripts import measure_sentences
from scripts.students import NoStore
from tests.helpers import attempt_at, blocks_of, in_app, sample, say, shipped_sample
from tests.study.session.test_giveaways import leaks
from tutor.engine.breakdown.plan import smaller_steps
from tutor.intake.library import find_problem, shipped_names
from tutor.lessons import LESSON_NAMES
from tutor.study.menus.words import respond
from tutor.study.session.attempt import Attempt
from tutor.study.teaching.glossary.lookup import all_terms
from tutor.study.teaching.reasons import why
from tutor.study.teaching.sentences import read_sentence

REQUESTS = ["why", "idk", "im lost", "which table", "formula", "units?", "how do i start"]


@pytest.mark.parametrize(
    ("sentence", "want"),
    [
        ("what is CF", "term"),
        ("whats a plf?", "term"),
        ("psi??", "term"),
        ("WHY", "why"),
        ("y only live load", "why"),
        ("idk", "lost"),
        ("not sure", "lost"),
        ("wich tabel", "where"),
        ("where do i even start", "start"),
        ("what is this question asking", "start"),
        ("fromula pls", "formula"),
        ("ft or inches", "units"),
        ("just tell me the answer", "answer"),
        ("what did i do wrong", "mistake"),
        ("can i see an example", "example"),
        ("banana bread", None),
    ],
)
def test_a_sentence_is_read_as_what_it_wants(sentence, want):
    assert read_sentence(sentence).want == want


@pytest.mark.parametrize(
    ("answered", "sentence", "said"),
    [
        (0, "which table", "NDS Table 4A"),
        (0, "formula", "This one is looked up"),
        (0, "what is a banana", '"banana" is not in the glossary'),
        (0, "banana bread", "not sure what you're asking"),
        (0, "875 pis", '"pis" is not a number'),
        (1, "what did the 875 mean", "Fb = 875 psi (Q1)"),
        (5, "how do i type squared", "15^2 is 15 squared"),
        (12, "where did CD come from", "Load duration factor, CD:"),
        (19, "which one should be bigger", "Δ ≤ Δ limit"),
        (0, "how do i quit", "Type one word alone"),
        (9, "show me how", "On another problem"),
        (10, "dry so 1.0", "No try was counted"),
        (19, "will the floor collapse", "ask 1  Will the floor collapse"),
        (14, "where did the 12 come from", "inches in a foot"),
        (13, "same as before?", "F'v = Fv ×"),
        (5, "which table", "No table has this one"),
        (5, "whats the equation", "M = w × L² / 8"),
        (5, "why divide by 8", "The 8 comes from statics"),
        (9, "why is Cr = 1.15", "weak ones seldom lie side by side"),
        (9, "i dont get why Cr = 1", "1 is not right"),
        (14, "units", "M in ft-lb and S in in³"),
        (17, "why no CD", "Why CD:"),
        (19, "i think it passes", "ask 1  I think it passes."),
    ],
)
def test_the_help_fits_the_question_and_costs_no_try(answered, sentence, said):
    attempt = attempt_at(answered=answered)
    assert said in say(attempt, sentence)
    assert attempt.mark.tries == 0 and attempt.is_open(attempt.question)


def test_what_is_finds_every_term_by_its_name_and_its_symbols():
    for term in all_terms().values():
        for name in (term.name, *term.symbols):
            request = read_sentence(f"what is {name}")
            assert request.want == "term" and term in request.terms, name


@pytest.mark.parametrize("answer", ["does not pass", "no it fails", "doesn't work"])
def test_an_answer_in_words_is_no_question(answer):
    assert "Correct" in say(attempt_at(answered=19), answer)


def test_a_value_after_the_symbol_and_is_is_an_answer():
    assert "Correct" in say(attempt_at(), "Fb is 875")


def test_despair_never_brings_the_answer_but_does_bring_more():
    attempt = attempt_at(answered=5)
    assert "L²" not in say(attempt, "idk")
    assert "L²" in say(attempt, *["idk"] * 6)
    assert "Hint 1 of 3" in say(attempt, "hint")


@pytest.mark.parametrize(
    ("sentence", "state"),
    [
        ("what is M", "correct"),
        ("why", "correct"),
        ("which table", "correct"),
        ("formula", "helped"),
    ],
)
def test_only_help_with_the_method_counts_as_help(sentence, state):
    attempt = attempt_at(answered=5)
    assert ("marks this one as helped" in say(attempt, sentence)) == (state == "helped")
    say(attempt, "1181")
    assert attempt_at().marks["M"].state == state


@pytest.mark.parametrize("sentence", [*REQUESTS, "what is Fb", "why is Fb = 875", "glossary"])
def test_in_an_exam_help_waits(sentence):
    attempt = attempt_at(exam=True)
    assert "until it is handed in" in say(attempt, sentence)
    assert attempt.record.events == ()


def test_at_a_smaller_step_the_help_is_for_that_step():
    attempt = attempt_at(answered=17)
    said = say(attempt, "steps", "formula")
    assert "LL × s / 12" in said and "384" not in said


@pytest.mark.parametrize("lesson", LESSON_NAMES)
def test_every_question_has_a_reason(lesson):
    names = [name for name in shipped_names() if name.startswith(lesson)]
    for name in [*names, *(f"{lesson}-seed-{n}" for n in range(sample(5, 20)))]:
        solution = find_problem(name).solve()
        assert [id for id in solution.by_id if len(why(solution, id)) < 80] == []


@pytest.mark.parametrize("name", shipped_sample())
def test_no_help_shows_an_answer_that_is_still_open(name):
    attempt = Attempt(find_problem(name), NoStore())
    while not attempt.is_finished:
        about = [f"what is {q.step.symbol}" for q in attempt.solution.questions[::5]]
        for sentence in [*REQUESTS, *about, f"what is {attempt.question.step.symbol}", "what is S"]:
            blocks = blocks_of(respond(attempt, sentence))
            assert blocks and not list(leaks(attempt, blocks, [])), sentence
        for _ in range(sample(3, 1)):  # by default, every third question
            attempt.show()


@pytest.mark.parametrize("name", ["joist-5", *sample([], ["column-4", "girder-2"])])
def test_every_smaller_step_has_each_kind_of_help(name):
    attempt = Attempt(find_problem(name), NoStore())
    for question in attempt.solution.asking_order:
        attempt.steps()
        for _ in smaller_steps(attempt.solution, question.id)[:-1]:
            for sentence in ("why", "idk", "where", "formula", "units"):
                assert len(say(attempt, sentence)) > 20
            attempt.show()
        attempt.show()


@settings(max_examples=sample(40, 200))
@given(st.text("abefhilstwy CFE'?*(/[\\.=1", max_size=30))
def test_whatever_follows_a_question_word_costs_no_try(text):
    attempt = Attempt(find_problem("joist-1"), NoStore())
    assert say(attempt, f"what is x{text}")
    assert attempt.mark.tries == 0


def test_a_request_leaves_the_field_empty_and_its_question_mark_is_no_hint():
    async def visit(student):
        await student.enter("whats a plf?")
        assert "Pounds per linear foot" in student.reads
        assert student.app.top_screen.field.value == "" and "Hint" not in student.reads
        await student.press("?")
        assert "Hint 1 of 3" in student.reads

    in_app(visit, attempt_at())


@pytest.mark.slow
def test_sentences_written_blind_get_fitting_help_and_cost_no_try():
    results = list(measure_sentences.measure())
    assert len(results) >= 100
    assert sum(result.fits for result in results) >= 0.7 * len(results)
    assert sum(result.fits or result.is_specific for result in results) >= 0.95 * len(results)
    assert [result for result in results if result.cost_a_try] == []

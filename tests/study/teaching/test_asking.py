import re

import pytest

from scripts.students import NoStore
from tests.helpers import attempt_at, blocks_of, in_app, say, shipped_sample
from tests.study.session.test_giveaways import leaks
from tutor.engine.sheet.step import SUPPLIED, Kind
from tutor.engine.sheet.working import in_symbols, is_arithmetic, side_steps
from tutor.intake.library import find_problem, shipped_names
from tutor.study.menus.asking import request_in, usual_questions
from tutor.study.menus.outcomes import AnswerList, Confirmation, Tables
from tutor.study.menus.words import respond
from tutor.study.session.attempt import Attempt
from tutor.study.teaching.glossary.lookup import term_of_symbol
from tutor.study.teaching.sentences.stock import all_questions, questions_for
from tutor.ui.views.unwrapped import plain_text


def at(name, number):
    attempt = Attempt(find_problem(name), NoStore())
    while attempt.question.number != number:
        attempt.show()
    return attempt


def each_question(name):
    attempt = Attempt(find_problem(name), NoStore())
    while not attempt.is_finished:
        yield attempt
        attempt.show()


@pytest.mark.parametrize(
    ("name", "number", "sentence", "said"),
    [
        ("joist-1", 6, "is it wl^2/8?", "Yes. wL^2/8 gives M"),
        ("joist-1", 7, "is it wl^2/8?", "No. Taken as the formula for V"),
        ("joist-1", 5, "is it DL+LL", "With this problem's numbers"),
        ("joist-1", 18, "is it 5wl^4/384EI", "if w means w(live) and E means E'"),
        ("joist-1", 15, "is it bd^2/6", "gives S"),
        ("joist-1", 1, "is it 875", "875 is right"),
        ("joist-1", 6, "i got 2362 is that right", "You divided by 4"),
        ("joist-1", 8, "is 2x10 ok", "passes, but so does a lighter size"),
        ("joist-1", 16, "do I use 1.5 or 2 for the width", "Calculate with 1.5"),
        ("joist-1", 19, "is it 360 or 240", "360 is in the formula. 240 is not"),
        ("tension-2", 1, "is it D+S", "D+S is right"),
        ("joist-1", 14, "does CF go on shear too", "CF does not go on Fv"),
        ("joist-1", 13, "what about CD? the homework doesn't mention it", "CD = 1.0"),
        ("tension-2", 7, "does Cr apply to a tie", "Cr does not go on Ft"),
        ("column-1", 13, "does CD apply", "CD is in Fc* already"),
        ("column-6", 14, "does CD go on compression", "λ takes its place"),
        ("span-4", 25, "what is E'IΔ", "top part alone"),
        ("span-4", 25, "where does 468,600,000 come from", "top part alone"),
        ("joist-1", 15, "why isn't a 2x8 2 by 8", "Drying and planing"),
        ("span-4", 12, "but I thought moment is zero at a support", "runs on past a support"),
    ],
)
def test_a_specific_question_is_answered_as_help_and_is_no_try(name, number, sentence, said):
    attempt = at(name, number)
    assert said in say(attempt, sentence)
    assert attempt.mark.aided and attempt.mark.tries == 0 and attempt.is_open(attempt.question)


@pytest.mark.parametrize(
    ("number", "sentence", "said"),
    [
        (20, "it fails, do I go back and change the size?", "Change nothing on this sheet"),
        (9, "does CF go on shear too", "CF does not go on Fv"),
        (6, "ask", "ask 1"),
        (6, "do termites eat it", "not sure what you're asking"),
        (16, "i got a weird thing", "not sure what you're asking"),
        (11, "what if the wood was soaked", "not sure what you're asking"),
    ],
)
def test_what_is_no_help_with_the_question_leaves_it_unmarked(number, sentence, said):
    attempt = at("joist-1", number)
    assert said in say(attempt, sentence)
    assert not attempt.mark.aided and attempt.mark.tries == 0


def offered(name, number, sentence):
    request = request_in(at(name, number), sentence)
    return [request.want] if request.want else request.nearest[:4]


@pytest.mark.parametrize(
    ("name", "number", "sentence", "said"),
    [
        ("girder-1", 6, "do i use 72 or half of 72 for the trib width", "one whole spacing"),
        ("girder-1", 27, "why .9 all of a sudden", "what is left is permanent"),
        ("joist-5", 17, "1.15 on E", "Cr does not go on E"),
        ("column-7", 13, "can i just do one 2x6 and times it by 3", "plies brace each other"),
        ("joist-3", 11, "19% counts as wet right", "up to and including 19"),
        ("tension-1", 5, "bolt is 3/4 so isnt the hole 3/4", "It is not the answer itself"),
    ],
)
def test_a_number_that_is_something_else_is_not_tried_as_the_answer(name, number, sentence, said):
    replies = [plain_text(blocks_of(choice.give())) for choice in offered(name, number, sentence)]
    assert said in " ".join(replies[0].split())
    assert not any("Taken as the answer" in reply for reply in replies)


@pytest.mark.parametrize("entry", ["720 lb on the right", "720 lb up right", "720 lb up"])
def test_a_value_with_a_remark_is_still_an_answer(entry):
    assert "Correct" in say(at("span-1", 1), entry)


def test_a_choice_is_worded_as_the_student_put_it_but_adds_no_number():
    first = offered("connection-2", 2, "how long is a 16d nail, 16 inches??")[0]
    assert first.question == "How long is a 16d nail?"
    titles = [choice.question for choice in offered("connection-2", 2, "how long is a nail")]
    assert titles and not any("16d" in title for title in titles)


def test_an_open_answer_elsewhere_is_not_confirmed():
    attempt = attempt_at()
    say(attempt, "go 13")
    assert "still open" in say(attempt, "is CF 1.2")


def test_the_nearest_question_is_offered_first_and_a_digit_picks_it():
    attempt = at("joist-1", 18)
    assert "ask 1  My deflection is off" in say(
        attempt, "my deflection is 0.00026 what am i missing"
    )
    assert "parentheses" in say(attempt, "ask 1")
    attempt = at("joist-1", 6)
    assert say(attempt, "ask", "2") == say(at("joist-1", 6), "ask 2")
    assert attempt.mark.tries == 0
    assert "goes from ask 1" in say(attempt, "ask 99")


def test_a_digit_that_could_be_the_answer_is_asked_about():
    attempt = at("joist-1", 11)
    assert "Which do you mean?" in say(attempt, "ask", "1")
    assert not attempt.mark.aided and attempt.is_open(attempt.question)
    assert "Correct" in say(attempt, "1")
    assert "Correct" in say(attempt, "1")  # the list was the last question's


def test_in_the_app_a_pick_is_not_echoed_or_marked():
    async def visit(student):
        await student.enter("ask")
        assert "ask 2" in student.reads
        await student.press("2")
        assert "= 2 psi" not in student.reads
        await student.press("enter")
        assert "costs no try" in student.reads and student.app.top_screen.field.value == ""

    in_app(visit, attempt_at())


@pytest.mark.parametrize("sentence", ["ask", "ask 1", "is it 875", "does CF go on shear"])
def test_an_exam_has_none_of_it(sentence):
    attempt = attempt_at(exam=True)
    assert "until it is handed in" in say(attempt, sentence)
    assert attempt.record.events == ()


def test_a_sentence_leads_to_the_word_that_it_asks_for():
    assert isinstance(respond(attempt_at(exam=True), "can i see the table"), Tables)
    assert isinstance(respond(attempt_at(), "can I restart"), Confirmation)
    assert isinstance(respond(attempt_at(), "can you check my answers"), AnswerList)
    for heading, sentence in [
        ("Your plan", "I have an exam on monday"),
        ("Learn · Floor joist", "I missed the lecture"),
        ("Formulas", "is there a formula sheet"),
    ]:
        assert respond(attempt_at(), sentence).heading == heading


@pytest.mark.parametrize("name", ["tension-4", "connection-1", "column-1"])
def test_nothing_speaks_of_beams_where_there_is_none(name):
    solution = find_problem(name).solve()
    terms = (term_of_symbol(step.symbol, solution.lesson) for step in solution.steps.values())
    texts = [f"{term.meaning} {term.matters}" for term in terms if term]
    texts += [stock.question + stock.says for stock in questions_for(solution)]
    assert [text for text in texts if re.search(r"\b(?:beam|joist)(?!-)", text)] == []


@pytest.mark.slow
def test_every_step_has_questions_and_every_supplied_value_an_origin():
    used = set()
    for solution in (find_problem(name).solve() for name in shipped_names()):
        stocks = [stock for stock in questions_for(solution) if not stock.is_general]
        used.update(stocks)
        for step in solution.steps.values():
            if step.id in solution.by_id:
                assert any(stock.is_at(step) for stock in stocks), step.id
            elif step.found == SUPPLIED:
                assert any(stock.explains(step) for stock in stocks), step.id
    assert [
        stock.question for stock in all_questions() if not stock.is_general and stock not in used
    ] == []


@pytest.mark.slow
@pytest.mark.parametrize("name", shipped_sample())
def test_no_reply_gives_away_an_open_answer(name):
    for attempt in each_question(name):
        choices = usual_questions(attempt)[:7]
        for question in attempt.solution.questions[attempt.question.number % 3 :: 3]:
            request = request_in(attempt, f"does {question.step.symbol} go in here")
            choices += request.nearest[:2]
        for choice in (
            choice for choice in choices if choice.kind in ("stock", "quantity", "rule")
        ):
            blocks = blocks_of(choice.give())
            assert blocks and not list(leaks(attempt, blocks, [])), choice.question


@pytest.mark.slow
@pytest.mark.parametrize("name", shipped_sample())
def test_a_right_proposal_is_never_refused_nor_a_wrong_one_passed(name):
    for attempt in each_question(name):
        solution, step = attempt.solution, attempt.question.step
        if not step.kind.is_a_quantity or not (key := solution.answer(step.id)):
            continue
        assert "is right" in say(attempt, f"is it {key:.7f}"), step.id
        assert "Yes." not in say(attempt, f"is it {key * 1.31:.7f}"), step.id
        if step.kind is Kind.COMPUTED and is_arithmetic(solution, step):
            formula = in_symbols(solution, step)
            assert "No." not in say(attempt, f"is it {formula}"), formula
            assert "Yes" not in say(attempt, f"is it 1.31 × ({formula})"), formula
        for side in side_steps(solution, step):
            if side.found == SUPPLIED:
                assert "not sure" not in say(attempt, f"where does {side.symbol} come from"), (
                    side.id
                )

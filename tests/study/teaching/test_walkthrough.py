"""A question revealed in turn."""

import re

import pytest

from tests.helpers import one_of_each_lesson, sample, seed_names, solved
from tutor.engine.diagnosis.entries import Entry, Verdict
from tutor.engine.diagnosis.judge import judge
from tutor.engine.sheet.blocks import Plate
from tutor.engine.sheet.step import Kind
from tutor.engine.sheet.working import side_steps
from tutor.intake.library import find_problem, shipped_names
from tutor.study.teaching.walkthrough import heading_parts, ids_before, question_pages
from tutor.ui.views.unwrapped import plain_text

SWEPT = sample(one_of_each_lesson(), [*shipped_names(), *seed_names(3), "span-seed-7-lrfd"])


def stages(name, number):
    solution = solved(name)
    pages = question_pages(solution, solution.question(number))
    return {heading_parts(p).stage: " ".join(plain_text(p.blocks).split()) for p in pages}


def all_that_shows(page):
    drawn = [row for b in page.blocks if isinstance(b, Plate) for row in b.diagrams.lines(118, 22)]
    return "\n".join([plain_text(page.blocks), *("".join(t for t, _ in row) for row in drawn)])


def test_a_stress_goes_from_its_table_to_its_trap():
    question, table, formula, numbers, result, trap = stages("joist-1", 15).values()
    assert "Table 1B" not in question
    assert "[13.14]" in table
    assert "fb =" not in table
    assert formula.endswith("fb = M × 12 / S")
    assert numbers.endswith("1,181.25 ft-lb × 12 in/ft / 13.14 in³")
    assert result.endswith("= 1,079 psi")
    assert result.startswith(table)
    assert "A trap that gives 89.89 psi: You left the moment in foot-pounds." in trap


def test_stages_that_a_question_lacks_are_left_out():
    assert list(stages("joist-1", 1)) == ["the question", "the table", "the result", "a trap"]
    check = stages("joist-1", 20)
    assert list(check) == ["the question", "the formula", "the numbers", "the result"]
    assert check["the question"] == "Does it pass in deflection?"


def test_a_size_has_its_table_and_fills_in_the_winning_trial_on_the_next_key():
    size = stages("joist-1", 8)
    assert "[13.14]" in size["the table"]
    assert "875 psi × 1.0 × 1.0 × 1.15" in size["the numbers"]
    assert "2x8 1.2 1,207.5 13.14 1,079 135 43.45 passes" in size["the trials, filled in"]
    assert "2x8 ? ? 13.14 ? ? passes" in size["the trials"]
    assert "2x8" not in size["the question"] + size["the rule"] + size["the numbers"]


@pytest.mark.parametrize(
    ("name", "number", "cell"),
    [("column-1", 10, "[F'c]"), ("column-5", 4, "[D + 0.75L + 0.75S]"), ("span-5", 8, "[(12/d)")],
)
def test_a_table_with_no_mark_of_its_own_gets_one(name, number, cell):
    assert cell in stages(name, number)["the table"]


def test_a_value_on_the_way_is_shown_though_a_later_answer_is_the_same():
    assert "= 1,000 psi × 1.25" in stages("girder-3", 11)["the numbers"]


def test_a_diagram_grows_with_each_result():
    shear = stages("span-1", 4)
    assert "drops to −720 lb" not in shear["the numbers"]
    assert "drops to −720 lb" in shear["the result"]
    assert "Moment diagram" not in shear["the result"]


@pytest.mark.slow
@pytest.mark.parametrize("name", SWEPT)
def test_no_answer_shows_before_its_turn(name):
    problem = find_problem(name)
    solution, known = problem.solve(), problem.statement
    for at, question in enumerate(solution.asking_order):
        first, *rest = map(all_that_shows, question_pages(solution, question))
        rest = [] if question.id in solution.solver.choices else rest
        on_the_way = side_steps(solution, question.step)
        known += " ".join(
            [question.step.ask, *(s.written(solution.values[s.id]) for s in on_the_way)]
        )
        for text, coming in [(first, at), *((text, at + 1) for text in rest)]:
            for later in solution.asking_order[coming:]:
                step, answer = later.step, later.step.written(solution.values[later.id])
                start = "[a=] " if step.kind is Kind.SIZE else r"(?<![\d.,-])"  # not in a list
                is_telling = step.kind is Kind.SIZE or (step.unit and solution.values[later.id])
                found = re.findall(rf".*{start}{re.escape(answer)}(?![\w²³⁴/-]).*", text)
                assert not (found and is_telling and answer not in known), (later.label, found)
            known += f" {question.step.written(solution.values[question.id])}"


@pytest.mark.slow
@pytest.mark.parametrize("name", SWEPT)
def test_the_value_of_each_trap_is_not_accepted(name):
    solution = find_problem(name).solve()
    for question in solution.asking_order:
        text = plain_text(question_pages(solution, question)[-1].blocks)
        if (
            trap := re.search("A trap that gives ([^ :]*)", text)
        ) and question.step.kind is not Kind.PICK:
            before = ids_before(solution, question)
            earlier = [Entry(id, solution.answer(id), Verdict.CORRECT) for id in before]
            verdict = judge(solution, question, trap[1], earlier).verdict
            assert verdict in (Verdict.WRONG, Verdict.IMPRECISE), text

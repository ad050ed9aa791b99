import pytest

from scripts.measure_practice import measure
from tests.helpers import attempt_at
from tutor.lessons import LESSON_NAMES, find_lesson
from tutor.study.generate import generate
from tutor.study.practice import next_problem


def test_the_next_problem_brings_the_missed_rule_into_play():
    attempt = attempt_at("joist-6", answered=10)
    attempt.submit("0.85")
    for seed in range(0, 500, 100):
        problem, rule = next_problem([attempt.record], first_seed=seed)
        assert rule == "exemption"
        assert problem.givens["moisture_pct"] > 19
        assert problem.solve().values["CM_b"] == 1


@pytest.mark.parametrize("lesson", LESSON_NAMES)
def test_simulated_misconceptions_are_exposed_by_the_very_next_problem(lesson):
    chosen, at_random = measure(lesson, students=30)
    assert chosen.share >= 0.95
    assert chosen.share > at_random.share


def test_generated_joists_are_stock_sizes_clear_of_ties():
    for seed in range(150):
        v = generate(find_lesson("joist"), seed)[1].values
        assert v["depth"] in (6, 8, 10, 12, 14)
        assert v["fb"] / v["Fb_adj"] < 0.97
        assert abs(v["deflection"] / v["limit"] - 1) > 0.03


@pytest.mark.parametrize(
    ("lesson", "givens"),
    [
        ("joist", "Hem-Fir | No. 2 | 16 | 12 | 15 | 10 | 35"),
        ("column", "Western Woods | Select Structural | 3x8 | 13 | 13 | dead | 0.8"),
        ("beam", "Southern Pine | No. 1 | 4x14 | 10 | 72 | 16 | 7 | 2 | 40"),
        (
            "girder",
            "Douglas Fir-Larch | No. 1 | 4 | 9 | 96 | 10 | 10 | 30 | 2 | snow | roof-no-ceiling",
        ),
    ],
)
def test_a_seed_is_a_promise(lesson, givens):
    assert " | ".join(map(str, generate(find_lesson(lesson), 324)[0].stated().values())) == givens

"""A seed's problem is part of the public interface."""

import pytest

from tutor.givens.generate import generate
from tutor.lessons import find_lesson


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

import pytest

from tests.helpers import attempt_at
from tutor.documents.solution import conclusion
from tutor.givens.library import shipped_names
from tutor.reference import shelf
from tutor.sheet.blocks import Paragraph
from tutor.sheet.veil import Veil
from tutor.teaching.hints import hint, review
from tutor.views import charset, sheet
from tutor.views.blocks import lay_out
from tutor.views.help import app_help
from tutor.views.lines import text_of, width_of

WIDTH = 78  # inside an 80-column window


@pytest.fixture(params=["unicode", "ascii"])
def is_ascii(request, monkeypatch):
    monkeypatch.setattr(charset, "is_ascii_only", lambda: request.param == "ascii")
    return request.param == "ascii"


def assert_fits(lines, is_ascii):
    assert max(map(width_of, lines), default=0) <= WIDTH
    if is_ascii:
        text = "".join(map(text_of, lines))
        assert charset.same_width(text).count("?") == text.count("?")


@pytest.mark.parametrize("name", shipped_names())
def test_every_question_fits_80_by_23_with_its_drawing(name, is_ascii):
    attempt = attempt_at(name)
    solution = attempt.solution
    for question in solution.asking_order:
        top = [*sheet.givens(attempt, WIDTH), *sheet.prompt(attempt, WIDTH)]
        drawing = sheet.drawing(attempt, WIDTH)
        assert len(top) + len(drawing) <= 23 - 7
        said = [
            *review(solution, question, Veil(solution), with_rule=True),
            *(
                block
                for rung in (1, 2, 3)
                for block in hint(solution, question, rung, attempt.veil)
            ),
        ]
        assert_fits([*top, *drawing, *lay_out(said, WIDTH)], is_ascii)
        attempt.show()
    assert_fits(lay_out(conclusion(solution), WIDTH), is_ascii)


def test_every_table_and_the_help_fit(is_ascii):
    for page in shelf.search(""):
        assert_fits(lay_out(page.blocks(), WIDTH), is_ascii)
    assert_fits(lay_out(app_help(), WIDTH), is_ascii)
    assert len(lay_out(app_help(), WIDTH)) <= 21


def test_a_drawing_hides_a_value_until_it_is_answered():
    attempt = attempt_at(answered=5)
    assert "M = ?" in "".join(map(text_of, sheet.drawing(attempt, WIDTH)))
    attempt.submit("1181")
    attempt.step_by(-1)
    assert "M = 1,181.25 ft-lb" in "".join(map(text_of, sheet.drawing(attempt, WIDTH)))


def test_wrapping_loses_nothing_and_keeps_a_unit_with_its_number():
    lines = [text_of(line) for line in lay_out([Paragraph("a span of 15 ft " + "x" * 30)], 13)]
    assert lines[:2] == ["a span of", "15 ft"]
    assert "".join(lines[2:]) == "x" * 30

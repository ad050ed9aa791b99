"""What is said on a span fits that span: it may arch, carry a point load, or be a glulam."""

import pytest

from tests.helpers import attempt_at, said, say, solved
from tutor.sheet.veil import Veil
from tutor.sheet.working import trial_table
from tutor.views.unwrapped import plain_text


def at(name, id):
    order = [question.id for question in solved(name).asking_order]
    return attempt_at(name, answered=order.index(id))


@pytest.mark.parametrize(("name", "edge"), [("span-seed-3", "bottom"), ("span-8", "top")])
def test_the_edge_that_is_called_compressed_is_so(name, edge):
    assert f"compressed {edge} edge" in say(at(name, "CL"), "hint")


def test_the_rule_for_a_reaction_covers_a_load_beyond_the_pivot():
    assert "turns the other way" in said("span-7", (1, 9876))
    assert "turns the other way" not in said("span-4", (2, 9876))


def test_p_is_a_point_load_on_a_span_and_an_axial_load_on_a_column():
    assert "P: point load" in say(attempt_at("span-1"), "formula")
    assert "Axial load" in say(attempt_at("column-4"), "what is P")


def test_a_constant_is_explained_from_the_formula_that_it_is_in():
    told = say(at("span-3", "deflection"), "why 8")
    assert "cantilever" in told
    assert "wL²/8" not in told


def test_what_is_read_off_a_diagram_is_not_sent_round_in_a_circle():
    told = say(at("span-1", "x_zero"), "formula")
    assert "Follow the shear diagram" in told
    assert "Type formula" not in told
    assert "looked up" not in told


@pytest.mark.parametrize(
    ("word", "title"),
    [
        ("determinate", "Determinate beam"),
        ("backspan", "Backspan"),
        ("a triangle", "Area under the shear diagram"),
        ("EIΔ", "Deflection times stiffness"),
    ],
)
def test_a_word_is_not_answered_with_another_ones_meaning(word, title):
    assert say(attempt_at("span-4"), f"what is {word}").startswith(title)


def test_a_triangle_is_delta_where_there_are_no_diagrams():
    assert say(attempt_at("joist-1"), "what is the triangle").startswith("Deflection")


def test_a_roof_live_load_is_called_that():
    solution = solved("span-8")
    without_CD = solution.answer("Fv_adj") / 1.25
    assert "for roof live load" in said(solution, ("CD", 1.25), ("Fv_adj", f"{without_CD:.5g}"))


def test_a_trial_hides_what_would_pass_for_a_later_answer():
    solution = solved("span-6")
    assert solution.is_close("fv", solution.values["fv_at_d"], solution.answer("fv"))
    shown, hidden = (
        plain_text([trial_table(solution, "depth", [14], Veil(solution, settled))])
        for settled in (None, {"depth"})
    )
    assert "69.42" in shown
    assert "69.42" not in hidden

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.helpers import in_order, judged, kinds, sample, solved
from tutor.intake.problem import make_problem
from tutor.intake.problem_file import read_problem_text
from tutor.intake.variation import Variation
from tutor.refusal import Refusal

WOOD = {"lesson": "tension", "species": "Hem-Fir", "grade": "No. 2", "size": "2x6"}


def tie(**givens):
    return make_problem("", WOOD | givens).solve()


def loads(**pounds):
    return [{"type": type.replace("_", "-"), "axial_lb": lb} for type, lb in pounds.items()]


@pytest.mark.parametrize(
    ("givens", "An"),
    [
        ({}, 1.5 * 5.5),
        ({"bolt_in": 0.5}, 1.5 * (5.5 - 0.5625)),
        ({"bolt_in": 0.5, "holes": 2}, 1.5 * (5.5 - 1.125)),
        ({"bolt_in": 0.5, "hole_in": 0.625}, 1.5 * (5.5 - 0.625)),
        ({"hole_in": 1, "size": "6x6"}, 5.5 * 4.5),
    ],
)
def test_the_net_area_loses_a_strip_for_each_hole(givens, An):
    assert tie(load_type="live", **givens).values["An"] == pytest.approx(An)


GLULAM = {"species": "", "grade": "", "glulam": "24F-V4", "size": "5.125x9"}


@pytest.mark.parametrize(
    ("givens", "Ft_adj"),
    [
        ({}, 525 * 1.15 * 1.3),
        ({"moisture_pct": 28}, 525 * 1.15 * 1.3),
        ({"spacing_in": 16}, 525 * 1.15 * 1.3),
        ({"incised": True}, 525 * 1.15 * 1.3 * 0.8),
        # Table 2.3.3 has Ft with E, and not with the other strengths.
        ({"temperature_f": 140, "moisture_pct": 28}, 525 * 1.15 * 1.3 * 0.9),
        ({"size": "4x8"}, 525 * 1.15 * 1.2),
        ({"size": "6x6", "grade": "No. 1"}, 650 * 1.15),
        (GLULAM, 1100 * 1.15),
        (GLULAM | {"moisture_pct": 16, "incised": True}, 1100 * 1.15 * 0.8),
        ({"Ft_psi": 600}, 600 * 1.15 * 1.3),
        ({"Ft_psi": 600, "species": "", "grade": ""}, 600 * 1.15),
        ({"Ft_psi": 600, "factors": False}, 600),
    ],
)
def test_the_factors_on_Ft(givens, Ft_adj):
    assert tie(load_type="snow", **givens).values["Ft_adj"] == pytest.approx(Ft_adj)


def by_asce_7(dead=0, live=0, snow=0, roof_live=0, wind=0):
    """Each combination of 2.4.1 as it is written, with its force and the CD of what is in it."""
    D, L, W = (dead, 0.9), (live, 1.0), (wind, 1.6)
    each = [[(1, D)], [(1, D), (1, L)], [(1, D), (0.6, W)], [(0.6, D), (0.6, W)]]
    for roof in [(snow, 1.15), (roof_live, 1.25)]:
        together = [(1, D), (0.75, L), (0.75, roof)]
        each += [[(1, D), (1, roof)], together, [*together, (0.45, W)]]
    acting = ([(share * lb, CD) for share, (lb, CD) in terms if lb] for terms in each)
    return [(sum(lb for lb, _ in terms), max(CD for _, CD in terms)) for terms in acting if terms]


POUNDS = st.dictionaries(
    st.sampled_from(["dead", "live", "snow", "roof_live", "wind"]), st.integers(0, 9000), min_size=1
).filter(lambda pounds: any(pounds.values()))


@settings(max_examples=sample(60, 400))
@given(POUNDS)
def test_the_combination_with_the_most_force_for_its_CD_governs(pounds):
    values = tie(load=loads(**pounds)).values
    worst = max(force / CD for force, CD in by_asce_7(**pounds))
    assert values["T"] / values["CD"] == pytest.approx(worst)
    assert values["ft"] / values["Ft_adj"] == pytest.approx(worst / 8.25 / (525 * 1.3))


def test_a_named_combination_is_used_alone_and_takes_CD_from_the_loads_that_are_there():
    values = tie(load=loads(dead=1000, live=9000, snow=400), combination="D+0.75S+0.45W").values
    assert (values["T"], values["CD"]) == (1300, 1.15)


def test_loads_on_an_area_and_along_a_wall_become_pounds():
    listed = [
        {"type": "dead", "axial_psf": 10, "floors": 2},
        {"type": "dead", "axial_plf": 300},
        {"type": "live", "axial_lb": 500},
    ]
    values = tie(load=listed, area_sqft="10x12", spacing_in=16).values
    assert (values["T_D"], values["T"]) == pytest.approx((2400 + 400, 3300))


@settings(max_examples=sample(15, 100))
@given(st.integers(200, 9000), st.sampled_from([2, 3, 4, 6]), st.integers(1, 3))
def test_the_chosen_size_passes_and_no_lighter_one_does(lb, thickness, holes):
    givens = {"load_type": "live", "load_lb": lb, "bolt_in": 1, "holes": holes, "grade": "No. 1"}
    chosen = tie(size="", thickness_in=thickness, **givens)
    assert chosen.values["An"] > 0
    for width in chosen.solver.choices["depth"].options:
        if width <= chosen.values["depth"]:
            passes = tie(size=f"{thickness}x{width}", **givens).values["passes"]
            assert passes == (width == chosen.values["depth"])


@pytest.mark.parametrize(
    ("problem", "question", "entry", "kind"),
    [
        ("tension-1", "Ft", "900", "wrong-column"),
        ("tension-1", "Dh", "3/4", "wrong-hole"),
        ("tension-1", "An", "8.25", "gross-area"),
        ("tension-1", "An", "1.5*(5.5-0.75)", "wrong-hole"),
        ("tension-1", "An", "7.732", "wrong-hole-area"),
        ("tension-1", "Ft_adj", "988.6", "factor-does-not-apply"),
        ("tension-1", "T_allow", "859.6*8.25", "gross-area"),
        ("tension-2", "combination", "4", "governs-without-CD"),
        ("tension-2", "CM_t", "0.85", "wrong-column"),
        ("tension-2", "An", "12.84", "wrong-hole-count"),
        ("tension-2", "ft", "562.2", "gross-area"),
        ("tension-3", "CF", "1.3", "wrong-column"),
        ("tension-3", "depth", "4x6", "undersized"),
    ],
)
def test_the_usual_slips_are_named(problem, question, entry, kind):
    assert kind in kinds(in_order(problem, question, entry))


@pytest.mark.parametrize(
    ("givens", "cause"),
    [
        ({}, "load_type"),
        ({"load_type": "live", "size": "", "thickness_in": 2}, "without a load"),
        ({"load_type": "live", "holes": 2}, "no size for them"),
        ({"load_type": "live", "bolt_in": 0.75, "hole_in": 0.5}, "won't go through"),
        ({"load_type": "live", "size": "2x4", "bolt_in": 1, "holes": 4}, "leaves nothing"),
        ({"load_type": "live", "bolt_in": 0.5, "holes": 1.5}, "whole number"),
        ({"load_type": "live", "species": "", "grade": "", "Fb_psi": 900}, "Ft_psi is missing"),
        ({"load": loads(dead=0)}, "zero"),
        ({"load": loads(dead=400_000), "size": "", "thickness_in": 2}, "No 2x size"),
        ({"load": [*loads(dead=900), {"type": "dead", "plf": 30}]}, "span is needed"),
    ],
)
def test_a_problem_that_it_cannot_work_is_refused_with_the_cause(givens, cause):
    with pytest.raises(Refusal, match=cause):
        tie(**givens)


def test_bolts_too_near_the_edges_are_remarked_on():
    solution = tie(load_type="live", size="2x4", bolt_in=1, holes=2)
    assert "4.5 in wide" in " ".join(solution.lesson.conclude(solution).meaning)


def test_a_chord_in_prose_is_a_tie():
    problem = read_problem_text(
        "homework",
        "The bottom chord of a truss is a 2x8 of No. 1 Douglas Fir-Larch, with one row of 3/4-in "
        "bolts. Its tension is 1,800 lb from dead load and 4.2 kips from snow. Is it adequate?",
    )
    assert (problem.lesson.name, problem.givens["bolt_in"]) == ("tension", 0.75)
    assert problem.solve().values["ft"] == pytest.approx(6000 / (1.5 * (7.25 - 0.8125)))


@pytest.mark.parametrize("name", ["tension-1", "tension-2", "tension-3"])
def test_what_if_a_larger_bolt_uses_more_of_the_same_member(name):
    variation = Variation(solved(name))
    before = variation.solve().values
    variation.change("bolt 1")
    after = variation.solve().values
    assert after["section"] == before["section"]
    assert after["ft"] > before["ft"]


@pytest.mark.parametrize(
    ("givens", "note"),
    [
        ({"load": loads(dead=900, snow=800), "combination": "D+L"}, "leaves out the snow load"),
        ({"load_type": "wind", "load_lb": 3000}, "no 0.6"),
        ({"load_type": "live", "spacing_in": 16}, "the spacing is not used"),
    ],
)
def test_a_given_that_plays_no_part_is_named(givens, note):
    assert note in make_problem("", WOOD | givens).assumptions()


@pytest.mark.parametrize(
    ("givens", "question", "entry", "words"),
    [
        ({"load": loads(dead=2100, wind=2800), "combination": "0.6D+0.6W"}, "T", "4900", "in full"),
        ({"load": loads(dead=900, wind=6150)}, "T", "7050", "wind at its full strength"),
        ({"load": loads(dead=1500, wind=6000)}, "T", "0.6*(1500+6000)", "on the dead load"),
        (
            {"load": loads(dead=1800, roof_live=3200, wind=9000)},
            "T",
            "0.75*(1800+3200+0.6*9000)",
            "on the dead load",
        ),
        ({"load": loads(dead=1800, roof_live=3200, wind=9000)}, "T", "14000", "in full"),
        (
            {"load": loads(dead=1800, roof_live=3200, wind=9000)},
            "T",
            "1800+.75*3200+.6*9000",
            "0.75",
        ),
        ({"load_type": "live", "bolt_in": 0.625}, "Dh", "5/8", "You used the bolt's own size"),
        ({"load_type": "live", "bolt_in": 0.5}, "Dh", "1/2+1/8", "You added 1/8 in"),
        ({"load_type": "live", "bolt_in": 0.75}, "Dh", "3/4+1/32", "You added 1/32 in"),
        ({"load_type": "live", "bolt_in": 0.75}, "An", "2*(6-13/16)", "nominal"),
        ({"load_type": "live", "bolt_in": 0.75}, "An", "1.5*(5.5-3*13/16)", "3 holes"),
        ({"load_type": "live", "size": "6x14"}, "CF", "0.987", "only for Fb"),
        (
            {"load_type": "live", "temperature_f": 130, "moisture_pct": 25},
            "Ct",
            "0.5",
            "wet or dry",
        ),
    ],
)
def test_a_slip_is_told_in_words_that_fit_a_tie(givens, question, entry, words):
    solution = tie(**givens)
    earlier = solution.asking_order[: solution.asking_order.index(solution.by_id[question])]
    right = [(q.number, f"{solution.answer(q.id):.7g}") for q in earlier]
    *_, judgement = judged(solution, *right, (solution.by_id[question].number, entry))
    assert words in judgement.causes[0].text


def test_ft_after_a_number_is_feet_and_not_the_stress():
    assert in_order("tension-4", "M_max", "500 ft-lb").verdict == "correct"

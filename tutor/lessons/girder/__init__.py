"""Design a beam in full: choose a section, revise for its weight, and make every check."""

from typing import Any

from tutor.lessons.common import beam_stability as stability
from tutor.lessons.common import beams, practice, sizing
from tutor.lessons.common import givens as given
from tutor.lessons.common.adjusted import adjusted_value
from tutor.lessons.common.creep import by_the_ibc, long_term_deflection
from tutor.lessons.common.deflection import live_deflection
from tutor.lessons.common.design_values import table_value
from tutor.lessons.common.loads import area_load, moment, shear
from tutor.lessons.common.member import Member, subject
from tutor.lessons.common.section import beam_section
from tutor.lessons.common.service_factors import (
    heat_and_incising,
    load_duration_factor,
    repetitive_member_factor,
    unasked,
    wet_service_factor,
)
from tutor.lessons.common.stresses import BENDING, SHEAR, bending_stress, shear_stress
from tutor.lessons.common.symbols import LL, M, V, fb, fv, w
from tutor.lessons.common.weight import own_weight
from tutor.lessons.girder import design
from tutor.refusal import Refusal
from tutor.sheet.formula import Values
from tutor.sheet.given import number_between
from tutor.sheet.lesson import Conclusion, Dice, Lesson
from tutor.sheet.solution import Solution
from tutor.sheet.step import Part
from tutor.text import quoted

_THICKNESS = given.number(
    "thickness_in",
    "Nominal thickness",
    "",
    "in",
    (1, 24),
    "4",
    also_called=["beam thickness"],
)


def _read_thickness(written: object, earlier: Values) -> int:
    thickness: int = _THICKNESS.read(
        written.removesuffix("x") if isinstance(written, str) else written, earlier
    )
    if thickness not in (2, 3, 4):
        timber = " Timbers of 5x5 and larger are in Table 4D, which the tutor doesn't cover." * (
            thickness >= 5
        )
        raise Refusal(f"{quoted(written)} is not a nominal thickness of 2, 3 or 4 in.{timber}")
    return thickness


def _girder(givens: Values) -> Member:
    return Member("girder", givens, has=("Cr", "CL"))


def _parts(givens: Values) -> list[Part]:
    m = _girder(givens)
    stability.refuse_bad_bracing(m)
    return [
        Part("Table values", [table_value(m, value) for value in ("Fb", "Fv", "Fc_perp", "E")]),
        Part("Loads", [area_load(m), *design.first_forces(m)]),
        Part(
            "Size",
            [
                load_duration_factor(m),
                repetitive_member_factor(m),
                *heat_and_incising(m, "Fb"),
                *sizing.first_estimate(m, design.M_first),
                design.size(m),
                *beam_section(m),
            ],
        ),
        Part(
            "Self weight",
            [*own_weight(m), design.revised_load(m), moment(m, M, "M", w), shear(m, V, "V", w)],
        ),
        Part(
            "Bending",
            [
                *beams.size_and_wet_factors(m),
                unasked(wet_service_factor(m, "E")),
                *stability.beam_stability(m),
                adjusted_value(m, "Fb"),
                bending_stress(m, fb, "fb", M),
            ],
        ),
        Part(
            "Shear", [adjusted_value(m, "Fv"), shear_stress(m, fv, "fv", V), *design.shear_at_d(m)]
        ),
        Part(
            "Dead load alone",
            [beams.dead_line_load(m), *beams.dead_load_alone(m, design.SPAN_INSIDE_D)],
        ),
        Part("Deflection", [adjusted_value(m, "E"), *live_deflection(m, LL, w)]),
        Part("Creep", long_term_deflection(m)),
        Part("Bearing", beams.bearing(m, V)),
    ]


def _conclude(solution: Solution) -> Conclusion:
    m, values = _girder(solution.givens), solution.values
    size, needs_d = values["section"], not SHEAR.holds(values)
    meaning = [
        "It passes in shear only because the load within d of each support is left out."
    ] * needs_d
    if not all(criterion.holds(values) for criterion in beams.SERVICE_CHECKS):
        strength = solution.solver.choices["depth"].criteria
        sagging = [c for c in beams.SERVICE_CHECKS if c is not beams.BEARING]
        if not all(criterion.holds(values) for criterion in sagging):
            stiffer = sizing.next_that_passes(m, solution, [*strength, *sagging])
            meaning.append(
                f"A {stiffer} is stiff enough."
                if stiffer
                else f"No {m.thickness}x of this lumber is stiff enough."
            )
        if not beams.BEARING.holds(values):
            needed = values["bearing_in"] * beams.BEARING.usage(values)
            meaning.append(f"It needs about {needed:.2f} in of bearing.")
    return Conclusion(
        f"A {size} is the lightest that is strong enough, {beams.service_verdict(values)}.",
        meaning + by_the_ibc(values) + sizing.stock_note(size),
        [
            BENDING,
            design.SHEAR_AT_D if needs_d else SHEAR,
            beams.DEAD_BENDING,
            *beams.SERVICE_CHECKS,
        ],
    )


def _invent(dice: Dice) -> dict[str, Any]:
    span = dice.pick(range(5, 17))
    givens = practice.invent_lumber(dice) | practice.invent_beam_conditions(dice, span)
    return givens | {
        "thickness_in": dice.pick([2, 3, 4, 4, 4]),
        "spacing_in": dice.pick([16, 48, 60, 72, 96, 120]),
        "live_psf": dice.pick([40, 50, 60, 100] if givens["use"] == "floor" else [20, 30, 40]),
    }


def _suits_practice(solution: Solution) -> bool:
    return (
        solution.values["depth"] >= 6
        and practice.has_clear_choice(solution, "depth")
        and practice.is_clear(SHEAR.usage(solution.values), 1)
        and practice.is_clear_beam(solution)
    )


LESSON = Lesson(
    "girder",
    "Girder",
    "design a beam with every check",
    (
        given.SPECIES,
        given.GRADE,
        _THICKNESS._replace(read=_read_thickness),
        # Any shorter, and a deep section would have no span left between d and d.
        given.SPAN._replace(read=number_between(3, 60, "ft")),
        given.SPACING,
        given.MOISTURE,
        given.DEAD,
        given.LIVE,
        given.BEARING,
        *given.BEAM_CONDITIONS,
    ),
    _parts,
    subject,
    lambda solution: sizing.refuse_if_no_size_works(_girder(solution.givens), solution),
    _conclude,
    _invent,
    _suits_practice,
    stability.other_ways,
)

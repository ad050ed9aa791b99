"""From slenderness to the load that a column can carry, and on to design for a given load."""

from functools import partial

from tutor.lessons.column.slenderness import ratio
from tutor.lessons.common import sizing
from tutor.lessons.common.adjusted import factored, idle_factors
from tutor.lessons.common.member import Member
from tutor.lessons.common.section import section_property
from tutor.lessons.common.service_factors import showing
from tutor.lessons.common.stability import (
    buckling_slips,
    equation_slips,
    stability_equation,
    stress_ratio,
)
from tutor.lessons.common.stresses import allowed_for_actual, check
from tutor.lessons.common.symbols import A, Emin_adj, Fc
from tutor.lessons.drawings.columns import buckling_axes, stability_curve
from tutor.lessons.drawings.sections import cross_section, trial_sections
from tutor.nds import factors
from tutor.reference import tables
from tutor.refusal import listing
from tutor.sheet.changes import instead, swap, times, without
from tutor.sheet.choice import Criterion
from tutor.sheet.formula import Ref, Values, lookup
from tutor.sheet.solution import Solution
from tutor.sheet.step import Kind, Slip, Step
from tutor.sheet.veil import Veil

FcE, Fc_star, c, r, Cp = Ref("FcE"), Ref("Fc_star"), Ref("c"), Ref("r"), Ref("Cp")
Fc_adj, P_allow, P, fc = Ref("Fc_adj"), Ref("P_allow"), Ref("load_lb"), Ref("fc")

SLENDERNESS = Criterion("slenderness", "ratio", "ratio_limit")
COMPRESSION = Criterion("compression", "fc", "Fc_adj")

_BUCKLING_VALUE = 0.822 * Emin_adj / ratio**2
_CP = stability_equation(r, 2 * c, c)


def _cp_at(values: Values, slenderness: float) -> float:
    buckling = _BUCKLING_VALUE.evaluate({**values, "ratio": slenderness})
    return float(_CP.evaluate({**values, "r": buckling / values["Fc_star"]}))


_curve = partial(stability_curve, cp_at=_cp_at)


def _crushing_value(m: Member) -> Step:
    used = m.factors_on("Fc")

    def with_Cp(solution: Solution) -> list[Slip]:
        words = (
            "You multiplied by Cp. Fc* takes every factor but that one, since Cp is "
            "worked out from it."
        )
        return [Slip("Cp-in-Fc-star", times(solution.values["Cp"]), words)]

    return factored(m, "Fc", used, more_slips=with_Cp)._replace(
        ref=Fc_star,
        symbol="Fc*",
        title="Crushing value",
        ask="Adjust Fc by every factor that applies to it except Cp.",
        rule=f"Fc* is Fc times every factor but Cp: {listing(list(used))} for this {m.size}."
        + idle_factors(m, "Fc", but=("Cp",)),
        where="Fc* is what a block too short to buckle could carry. "
        "Table 4.3.1 shows which factors "
        "go with Fc; the givens say whether this column is wet, hot or incised.",
    )


def stability_factor(m: Member) -> list[Step]:
    sawn = "sawn lumber"
    return [
        Step(
            FcE,
            "FcE",
            _BUCKLING_VALUE,
            "psi",
            title="Buckling value",
            ask="At what stress would a perfectly straight column this slender buckle?",
            rule=f"FcE = 0.822 E'min / (le/d)², with the governing ratio of the {m.size}. "
            "It is Euler's formula for a rectangle.",
            where="Buckling depends on stiffness and slenderness, not on strength. "
            "You have both already.",
            reference="NDS 3.7.1.5",
            slips=buckling_slips(0.822, ratio, "the slenderness ratio"),
            drawing=buckling_axes,
        ),
        _crushing_value(m),
        Step(
            c,
            "c",
            lookup(factors.COLUMN_C.get, sawn),
            kind=Kind.FACTOR,
            title="Column constant",
            ask="What constant c does the column equation take for this kind of wood product?",
            rule=f"c goes by the product, and a {m.size} is {sawn}.",
            where="Straighter, more uniform products get a higher c. "
            "It is listed with the equation for Cp.",
            found=sawn,
            reference="NDS 3.7.1.5, Cp",
            table=showing(tables.column_c(sawn)),
            slips=[
                Slip(
                    "wrong-c",
                    instead(value),
                    f"You used c = {value}, which is for {product}. A {m.size} is {sawn}.",
                    showing(tables.column_c(product)),
                )
                for product, value in factors.COLUMN_C.items()
            ]
            + [
                Slip(
                    "wrong-c",
                    instead(0.822),
                    "You used 0.822. That belongs to FcE.",
                    only_here=True,
                )
            ],
            drawing=_curve,
        ),
        stress_ratio(r, FcE, Fc_star, ("FcE", "Fc*")),
        Step(
            Cp,
            "Cp",
            _CP,
            title="Column stability factor",
            ask="What share of its crushing strength does the column keep, once "
            "buckling is allowed for?",
            rule=f"With r = FcE / Fc* for this {m.size}, Cp = (1 + r)/2c − √[((1 + r)/2c)² − r/c]. "
            "Keep four or five figures in each piece: the subtraction magnifies rounding.",
            where="Cp blends the two ways of failing, and lies between 0 and 1. "
            "Start with the ratio of "
            "the buckling value to the crushing value.",
            reference="NDS 3.7.1.5",
            slips=[
                *equation_slips(r, 2 * c, c, "Cp"),
                Slip(
                    "wrong-c",
                    swap(c, 0.95),
                    "You used 1.9 and 0.95, the constants for a beam's CL.",
                    rare=True,
                    doubtful=True,
                ),
                Slip(
                    "omit-Cp",
                    instead(1.0),
                    "You took Cp as 1.0, which holds only for a column braced all along both ways.",
                    only_here=True,
                ),
                Slip(
                    "wrong-formula",
                    swap(2 * c, 2 / c),
                    "You divided by 2 and then multiplied by c. Divide by the whole of 2c.",
                    rare=True,
                ),
            ],
            drawing=_curve,
        ),
    ]


def allowable_load(m: Member) -> list[Step]:
    words = "That is the load that the column is given. This asks what it can carry."
    its_load = Slip("wrong-quantity", instead(P), words, only_here=True)
    return [
        Step(
            Fc_adj,
            "F'c",
            Fc_star * Cp,
            "psi",
            title="Adjusted compression value",
            ask="What compressive stress is allowed in this column?",
            rule=f"F'c is Fc* times Cp. The {m.size}'s other factors are already in Fc*.",
            where="Fc* holds every factor but one, and you have just found that one.",
            reference="NDS Table 4.3.1",
            slips=[
                Slip("factor-twice", times(Cp), "You multiplied by Cp twice.", rare=True),
                Slip("omit-Cp", without(Cp), "You left out Cp. It is what allows for buckling."),
                Slip(
                    "wrong-quantity",
                    swap(Fc_star, Fc),
                    "You put Cp on the tabulated Fc. It goes on Fc*, with the other factors.",
                ),
                Slip("wrong-quantity", swap(Fc_star, FcE), "You put Cp on FcE. It goes on Fc*."),
                Slip(
                    "factor-twice",
                    times(Ref("CD")),
                    "You multiplied by CD again. It is already in Fc*.",
                ),
                Slip(
                    "factor-twice",
                    times(Ref("CF")),
                    "You multiplied by CF again. It is already in Fc*.",
                ),
                Slip(
                    "factor-divided",
                    swap(Cp, 1 / Cp),
                    "You divided by Cp. Every factor multiplies.",
                    rare=True,
                ),
            ],
            drawing=_curve,
        ),
        section_property(m, A)._replace(
            title="Area of the section",
            ask=f"What is the area of the {m.size}?",
            rule="The area is that of the dressed section, which is smaller than "
            f"the name {m.size} says.",
            where=f"Table 1B lists the {m.size}'s dressed sides, and its area.",
            drawing=cross_section,
        ),
        Step(
            P_allow,
            "P allow",
            Fc_adj * A,
            "lb",
            title="Allowable load",
            ask="What axial load can the column safely carry?",
            rule="A load is a stress times an area: "
            f"F'c over the whole dressed area of the {m.size}.",
            where="You know the stress that each square inch may take, and how many "
            "square inches there are.",
            reference="NDS 3.6.3",
            slips=[
                Slip(
                    "omit-Cp",
                    swap(Fc_adj, Fc_star),
                    "You used Fc*, which allows nothing for buckling. Use F'c.",
                ),
                *[its_load] * ("load_lb" in m.givens),
                Slip(
                    "wrong-quantity",
                    swap(Fc_adj, Fc),
                    "You used the tabulated Fc. Use the adjusted F'c.",
                ),
                Slip(
                    "wrong-quantity",
                    swap(Fc_adj, FcE),
                    "You used FcE, the buckling value alone. Use F'c.",
                ),
                Slip(
                    "factor-twice", times(Cp), "You multiplied by Cp again. It is already in F'c."
                ),
                Slip(
                    "wrong-formula",
                    swap(A, 1 / A),
                    "You divided by the area. More area carries more load, so multiply.",
                    rare=True,
                ),
            ],
            drawing=_curve,
        ),
    ]


def _some_size_works(solution: Solution) -> bool:
    trial = solution.trial("lightest", solution.values["lightest"])
    return not solution.solver.choices["lightest"].failures(trial)


def _estimate_then_try(m: Member, own: str, solution: Solution, veil: Veil) -> list[str]:
    first = "Look first for an area of about P / F'c."
    if not (veil.hides("Fc_adj") or veil.hides("passes")):
        values = solution.values
        first = (
            f"The {m.size} is at {COMPRESSION.usage(values) * 100:.0f} % of its capacity, so look "
            f"first for an area of about {values['load_lb'] / values['Fc_adj']:.1f} in² (P / F'c)."
        )
    return [
        first,
        f"Then work the sheet again for that size, {own}. "
        "If it fails, go up one; if it passes, make sure that the next one down fails.",
    ]


def design(m: Member) -> list[Step]:
    load = m.given("load_lb")
    own = "with its own slenderness, CF, Cp and area"
    lightest = sizing.lightest_size(
        m, Ref("lightest"), [SLENDERNESS, COMPRESSION], ["ratio", "CF", "Cp", "Fc_adj", "A", "fc"]
    )
    return [
        Step(
            fc,
            "fc",
            P / A,
            "psi",
            title="Actual compressive stress",
            ask=f"What stress does the {load} load cause in the {m.size}?",
            rule=f"Axial stress is the load over the dressed area of the {m.size}.",
            where="An axial load is spread evenly over the section.",
            reference="NDS 3.6.3",
            slips=[
                allowed_for_actual(Fc_adj, "F'c"),
                Slip(
                    "wrong-quantity",
                    swap(P, P_allow),
                    f"You used the allowable load. The actual load is {load}.",
                ),
                Slip(
                    "wrong-formula",
                    times(1.5),
                    "You multiplied by 1.5, which belongs to shear stress only.",
                    rare=True,
                ),
            ],
            drawing=cross_section,
        ),
        check(
            "passes",
            "Compression check",
            COMPRESSION,
            f"fc under {load} is no more than F'c",
            "NDS 3.6.3",
            _curve,
        ),
        lightest._replace(
            title="Lightest section",
            ask=f"Which is the lightest {m.thickness}x that carries {load}, with the same "
            f"lengths? Try each size {own}.",
            asked_if=_some_size_works,
            rule=f"The lightest size of {m.lumber} with le/d at most 50 and fc ≤ F'c, each size "
            f"being tried {own}.",
            where=f"Start from the {m.size}. If it passed, try the next size down; if it failed, "
            "the next size up.",
            reference="NDS 3.6.3 and 3.7.1, Table 1B",
            procedure=partial(_estimate_then_try, m, own),
            drawing=partial(trial_sections, sections=m.sections, column="A", chosen="lightest"),
        ),
    ]

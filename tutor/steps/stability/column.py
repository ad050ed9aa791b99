"""Cp: the share of its crushing strength that a column keeps against buckling."""

from functools import partial

from tutor.drawings.columns import buckling_axes, stability_curve
from tutor.nds import factors
from tutor.reference import tables
from tutor.refusal import listing
from tutor.sheet.changes import instead, swap, times
from tutor.sheet.formula import Ref, Values, lookup, named
from tutor.sheet.solved import Solved
from tutor.sheet.step import Kind, Slip, Step, showing
from tutor.steps.member import Member
from tutor.steps.stability.equation import (
    buckling_slips,
    buckling_value,
    equation_slips,
    stability_equation,
    stress_ratio,
)
from tutor.steps.stability.slenderness import ratio
from tutor.steps.values.adjusted import factored, idle_factors

FcE, Fc_star, c, r, Cp = Ref("FcE"), Ref("Fc_star"), Ref("c"), Ref("r"), Ref("Cp")


_BUCKLING_VALUE = buckling_value(0.822, ratio)
_TWICE_C = named("twice c", 2 * c)
_CP = stability_equation(r, _TWICE_C, c)


def _cp_at(values: Values, slenderness: float) -> float:
    buckling = _BUCKLING_VALUE.evaluate({**values, "ratio": slenderness})
    return float(_CP.evaluate({**values, "r": buckling / values["Fc_star"]}))


cp_curve = partial(stability_curve, cp_at=_cp_at)


def _crushing_value(m: Member) -> Step:
    used = m.factors_on("Fc")

    def with_Cp(solution: Solved) -> list[Slip]:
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
            drawing=cp_curve,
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
                *equation_slips(r, _TWICE_C, c, "Cp"),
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
                    swap(_TWICE_C, 2 / c),
                    "You divided by 2 and then multiplied by c. Divide by the whole of 2c.",
                    rare=True,
                ),
            ],
            drawing=cp_curve,
        ),
    ]

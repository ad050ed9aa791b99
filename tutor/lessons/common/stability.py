"""The equation that blends crushing and buckling. Cp and CL differ only in its constant."""

import math

from tutor.sheet.changes import instead, swap
from tutor.sheet.formula import Formula, Operand, Ref, sqrt
from tutor.sheet.step import Slip, Step


def stability_equation(r: Formula, twice_c: Operand, c: Operand) -> Formula:
    half = (1 + r) / twice_c
    return half - sqrt(half**2 - r / c)


def equation_slips(r: Formula, twice_c: Operand, c: Operand, symbol: str) -> list[Slip]:
    half = (1 + r) / twice_c
    root = sqrt(half**2 - r / c)
    return [
        Slip(
            "plus-root",
            instead(half + root),
            f"You added the square root. It is subtracted: {symbol} can never be above 1.",
        ),
        Slip("wrong-formula", swap(root, half**2 - r / c), "You didn't take the square root."),
        Slip(
            "wrong-formula", swap(half**2, half), "You didn't square the first term under the root."
        ),
        Slip(
            "wrong-formula",
            swap(r / c, r),
            "You didn't divide the last term under the root by its constant.",
        ),
        Slip(
            "wrong-formula",
            instead(root),
            "That is the square root alone. Take it from the first term.",
            rare=True,
        ),
        Slip(
            "wrong-formula",
            instead(half),
            "That is the first term alone. The square root comes off it.",
            rare=True,
        ),
        Slip(
            "wrong-quantity",
            instead(r),
            f"That is the ratio r, which goes into the equation for {symbol}.",
            only_here=True,
        ),
    ]


def stress_ratio(ref: Ref, buckling: Ref, crushing: Ref, symbols: tuple[str, str]) -> Step:
    words = f"You turned the ratio over. It is {symbols[0]} over {symbols[1]}."
    return Step(
        ref,
        "r",
        buckling / crushing,
        slips=[Slip("wrong-formula", instead(crushing / buckling), words)],
    )


def buckling_slips(coefficient: float, slenderness: Ref, named: str) -> list[Slip]:
    """For a buckling value: a coefficient times E'min over a slenderness squared."""
    Emin_adj = Ref("Emin_adj")
    other = {0.822: (1.2, "a beam"), 1.2: (0.822, "a column")}[coefficient]
    return [
        Slip(
            "E-for-Emin",
            swap(Emin_adj, Emin_adj * Ref("E") / Ref("Emin")),
            "You used E. Buckling uses E'min, the stiffness of a weak piece with a margin.",
        ),
        Slip("wrong-formula", swap(slenderness**2, slenderness), f"You didn't square {named}."),
        Slip(
            "wrong-formula",
            swap(coefficient, math.pi**2),
            f"You used π², which goes with le/r. With {named}, the coefficient is {coefficient}.",
            rare=True,
            doubtful=True,
        ),
        Slip("wrong-formula", swap(coefficient, 1), f"You left out the {coefficient}."),
        Slip(
            "wrong-formula",
            swap(coefficient, other[0]),
            f"You used {other[0]}, the coefficient for {other[1]}.",
            rare=True,
        ),
        Slip(
            "wrong-formula",
            swap(coefficient, 0.3),
            "You used 0.3, the coefficient that older editions applied to E in columns.",
            rare=True,
            doubtful=True,
        ),
    ]

"""CL: a deep beam that isn't held sideways can tip over before it breaks."""

from tutor.drawings.spans import unbraced_length
from tutor.figures import figure
from tutor.nds import factors
from tutor.nds.sections import Section
from tutor.reference import tables
from tutor.refusal import Refusal, listing
from tutor.sheet.changes import instead, swap, times, without
from tutor.sheet.choice import Criterion
from tutor.sheet.formula import Constant, Formula, Ref, Values, lookup, named, sqrt, stage, when
from tutor.sheet.lesson import Way
from tutor.sheet.solved import Solved
from tutor.sheet.step import Kind, Slip, Step
from tutor.steps.member import Member
from tutor.steps.stability.equation import (
    buckling_slips,
    buckling_value,
    equation_slips,
    stability_equation,
    stress_ratio,
)
from tutor.steps.symbols import CL, IN_PER_FT, L, b, d, section
from tutor.steps.values.adjusted import adjusted_value, factored, idle_factors
from tutor.steps.values.tabulated import table_value

unbraced, lu, le, RB = Ref("unbraced_ft"), Ref("lu"), Ref("le"), Ref("RB")
FbE, Fb_star, r = Ref("FbE"), Ref("Fb_star"), Ref("r")

BEAM_SLENDERNESS = Criterion("slenderness", "RB", "RB_limit")

_C = 0.95

# CL is taken as 1.0 up to this nominal d/b. The key takes it so only where no bracing is asked.
_STABLE_UP_TO = "stable_up_to"
_UNBRACED_RATIO, _ENDS_HELD_RATIO = sorted(factors.BRACING)[:2]
_EITHER_WAY = (
    f"Up to a nominal d/b of {_ENDS_HELD_RATIO}, with the ends held, NDS 4.4.1 allows CL without "
    "the equation of 3.3.3. Both ways are right there, and the sheet follows the one you take."
)


def other_ways(givens: Values) -> list[Way]:
    if not givens["unbraced_ft"] or givens["flatwise"]:
        return []
    return [
        Way({_STABLE_UP_TO: _ENDS_HELD_RATIO}, "by NDS 4.4.1, with the ends held in position"),
        Way({_STABLE_UP_TO: 1}, "by the equation of NDS 3.3.3"),
    ]


def _is_deeper_than(ratio: float, size: Section) -> bool:
    return size.width / size.thickness > ratio


def _stable_up_to(givens: Values) -> float:
    ratio: float = givens.get(_STABLE_UP_TO, _UNBRACED_RATIO)
    return ratio


def _is_unbraced(m: Member) -> bool:
    return bool(m.givens["unbraced_ft"]) and not m.flatwise


def may_tip(m: Member) -> bool:
    """Whether the sheet has the equation's steps, for the given size or one that may be chosen."""
    ratio = min(_UNBRACED_RATIO, _stable_up_to(m.givens))
    sizes = [m.size] if m.size else m.sections
    return _is_unbraced(m) and any(_is_deeper_than(ratio, size) for size in sizes)


def stability_formula(m: Member, ratio: Ref) -> Formula:
    tips = lookup(_is_deeper_than, _stable_up_to(m.givens), section)
    return when(tips, stability_equation(ratio, 2 * _C, _C), 1.0)


def refuse_bad_bracing(m: Member) -> None:
    if m.givens["unbraced_ft"] > m.givens["span_ft"]:
        raise Refusal(
            f"The unbraced length, {m.given('unbraced_ft')}, is longer than the "
            f"{m.given('span_ft')} span. "
            "A beam is held at its supports, so give at most the span."
        )


def refuse_if_too_slender(values: Values) -> None:
    if "RB" in values and not BEAM_SLENDERNESS.holds(values):
        raise Refusal(
            f"This beam is too slender: RB is {figure(values['RB'])}, and NDS 3.3.3.7 "
            "allows at most "
            f"{factors.MAX_SLENDERNESS}. Brace it at closer intervals, or choose thicker lumber."
        )


def _why_stable(m: Member) -> str:
    if m.flatwise:
        return "laid flat, it is no deeper than it is wide"
    if _stable_up_to(m.givens) == _ENDS_HELD_RATIO:
        return "by NDS 4.4.1, a {section} needs only its ends held in position"
    if m.givens["unbraced_ft"]:
        return "a {section} is at most twice as deep as it is wide, and needs no bracing"
    return "it is braced as NDS 4.4.1 asks"


def _has_two_ways(m: Member) -> bool:
    """A girder's size may still be open, so there it is enough that some size has."""
    return _is_unbraced(m) and any(
        _is_deeper_than(1, size) and not _is_deeper_than(_ENDS_HELD_RATIO, size)
        for size in ([m.size] if m.size else m.sections)
    )


def beam_stability(m: Member) -> list[Step]:
    asked = Step(
        CL,
        "CL",
        Constant(1.0),
        kind=Kind.FACTOR,
        title="Beam stability factor",
        ask=f"What factor allows for the {m.noun} tipping sideways?",
        rule="CL is 1.0 for a beam that can't tip: one no deeper than it is wide, or one braced as "
        "NDS 4.4.1 asks for its proportions. Only other beams need the equation.",
        where="The compressed top edge of a deep beam wants to buckle sideways. Look in the givens "
        "for how this one is braced, and at its proportions.",
        caveat=_EITHER_WAY * _has_two_ways(m),
        found=_why_stable(m),
        reference="NDS 3.3.3 and 4.4.1",
        table=lambda _: tables.bracing(),
        drawing=unbraced_length,
    )
    if not may_tip(m):
        return [asked]
    worked_out = asked._replace(
        formula=stability_formula(m, r),
        kind=Kind.COMPUTED,
        rule=lambda values: (
            f"With r = FbE / Fb* for this {values['section']}, CL = (1 + r)/1.9 − √[((1 + "
            "r)/1.9)² − r/0.95]."
            if _is_deeper_than(_stable_up_to(m.givens), values["section"])
            else str(asked.rule)
        ),
        table=None,
        slips=[
            *equation_slips(r, 2 * _C, _C, "CL"),
            Slip(
                "omit-CL",
                instead(1.0),
                f"You took CL as 1.0, but this {m.noun} goes {m.given('unbraced_ft')} "
                "without a brace.",
            ),
            Slip(
                "wrong-c",
                instead(stability_equation(r, 1.6, 0.8)),
                "You used the column equation, with c = 0.8. A beam's constants are 1.9 and 0.95.",
            ),
        ],
    )
    steps = [
        table_value(m, "Emin"),
        adjusted_value(m, "Emin"),
        *_slenderness(m),
        _buckling_value(m),
        _breaking_value(m),
    ]
    return [
        *(step._replace(asked_if=_tips) for step in steps),
        stress_ratio(r, FbE, Fb_star, ("FbE", "Fb*")),
        worked_out,
    ]


def _tips(solution: Solved) -> bool:
    return _is_deeper_than(_UNBRACED_RATIO, solution.values["section"])


def _slenderness(m: Member) -> list[Step]:
    is_short, short = lu / d < 7, 2.06 * lu
    long = named("the formula for a long beam", 1.63 * lu + 3 * d)
    b_squared = stage("the breadth squared", "b(sq)", b**2, "in²")
    between = m.given("unbraced_ft")
    return [
        Step(
            lu,
            "lu",
            unbraced * IN_PER_FT,
            "in",
            title="Unbraced length in inches",
            slips=[
                Slip(
                    "length-units",
                    without(IN_PER_FT),
                    "You left the unbraced length in feet. d is in inches, so lu must be too.",
                ),
                Slip(
                    "wrong-effective-length",
                    swap(unbraced, L),
                    f"You used the span. The length between braces is {between}.",
                ),
            ],
        ),
        Step(
            le,
            "le",
            when(is_short, short, long),
            "in",
            title="Effective length",
            ask=f"The top edge is held only every {between}, so work towards CL by the "
            "equation of NDS 3.3.3. What is the effective length?",
            rule="For a uniform load on a single span, le = 2.06 lu if lu/d is under "
            "7, and otherwise "
            "1.63 lu + 3d. Both lu and the {section}'s dressed d are in inches.",
            where=f"Put the {between} between braces into inches and divide by the dressed depth. "
            "That ratio picks one of two formulas.",
            reference="NDS Table 3.3.3",
            slips=[
                Slip(
                    "wrong-effective-length",
                    instead(when(is_short, long, short)),
                    "You used the formula for the other range of lu/d.",
                ),
                Slip(
                    "wrong-effective-length",
                    instead(lu),
                    "That is the unbraced length itself. The effective length is longer.",
                ),
                Slip("wrong-formula", swap(long, 1.63 * lu), "You left out the 3d."),
                *(
                    Slip(
                        "wrong-effective-length",
                        instead(other),
                        "You used the table's formula for another kind of loading. "
                        "This load is uniform.",
                        rare=True,
                        doubtful=True,
                    )
                    for other in (1.84 * lu, 1.37 * lu + 3 * d)
                ),
                Slip(
                    "length-units",
                    swap(long, 1.63 * unbraced + 3 * d),
                    "You added feet to inches. Put lu in inches first.",
                ),
                Slip(
                    "length-units", times(1 / 12), "That length is in feet. The sheet wants inches."
                ),
            ],
            drawing=unbraced_length,
        ),
        Step(
            RB,
            "RB",
            sqrt(le * d / b_squared),
            title="Beam slenderness",
            ask=f"What is the {m.noun}'s slenderness ratio?",
            rule="RB = √(le × d / b²), with the dressed sides of the {section}. "
            "It may not be over 50.",
            where="A beam tips more easily the longer, the deeper and, above all, the "
            "narrower it is.",
            reference="NDS 3.3.3.6",
            slips=[
                Slip("wrong-formula", instead(le * d / b**2), "You didn't take the square root."),
                Slip("wrong-formula", swap(b_squared, b), "You didn't square b."),
                Slip("wrong-formula", instead(le / d), "You used le/d, a column's ratio."),
                Slip(
                    "wrong-effective-length",
                    swap(le, lu),
                    "You used the unbraced length. RB takes the effective length.",
                ),
                Slip(
                    "wrong-axis",
                    instead(sqrt(le * b / d**2)),
                    "You swapped b and d. It is the narrow side, b, that is squared.",
                ),
                Slip(
                    "nominal-dimensions",
                    instead(sqrt(le * Ref("depth") / m.thickness**2)),
                    "You used the nominal sides. "
                    "A {section} really measures {section.b} by {section.d} in.",
                ),
            ],
            drawing=unbraced_length,
        ),
        Step(Ref("RB_limit"), "limit", Constant(factors.MAX_SLENDERNESS)),
    ]


def _buckling_value(m: Member) -> Step:
    return Step(
        FbE,
        "FbE",
        buckling_value(1.2, RB),
        "psi",
        title="Buckling value",
        ask=f"At what bending stress would the {m.noun} buckle sideways?",
        rule="FbE = 1.20 E'min / RB², with the slenderness of the {section}.",
        where="Buckling depends on stiffness and slenderness, not on strength. "
        "You have both already.",
        reference="NDS 3.3.3.8",
        slips=buckling_slips(1.2, RB, "RB"),
        drawing=unbraced_length,
    )


def _breaking_value(m: Member) -> Step:
    used = m.factors_on("Fb", but=("CL", "Cfu"))

    def with_CL(solution: Solved) -> list[Slip]:
        words = "You multiplied by CL. Fb* leaves it out, since CL is worked out from Fb*."
        return [Slip("CL-in-Fb-star", times(solution.values["CL"]), words)]

    return factored(m, "Fb", used, more_slips=with_CL)._replace(
        ref=Fb_star,
        symbol="Fb*",
        title="Bending value before CL",
        ask="Adjust Fb by every factor that applies to it except CL and Cfu.",
        rule="Fb* is Fb times every factor but CL and Cfu: "
        f"{listing(list(used))} for this {{section}}." + idle_factors(m, "Fb", but=("Cfu",)),
        where="Fb* is what the beam could take if it were fully braced. "
        "Table 4.3.1 shows which factors go with Fb.",
    )

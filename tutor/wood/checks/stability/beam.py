"""CL: a deep beam that isn't held sideways can tip over before it breaks."""

from collections.abc import Callable

from tutor.engine.sheet.changes import instead, times
from tutor.engine.sheet.formula import Constant, Formula, Ref, Values, lookup, when
from tutor.engine.sheet.lesson import Way
from tutor.engine.sheet.solved import Solved
from tutor.engine.sheet.step import Kind, Slip, Step, Wording, asked_only_if, showing
from tutor.figures import figure
from tutor.refusal import Refusal, listing
from tutor.text import sentences
from tutor.wood.checks.stability.beam_slenderness import RB, slenderness
from tutor.wood.checks.stability.equation import (
    buckling_value,
    equation_slips,
    stability_equation,
    stress_ratio,
)
from tutor.wood.drawings.spans import unbraced_length
from tutor.wood.nds import factors
from tutor.wood.nds.sections import Section
from tutor.wood.parts.check import Check
from tutor.wood.parts.member import Member
from tutor.wood.parts.symbols import CV, section
from tutor.wood.tables import tables
from tutor.wood.values.adjusted import adjusted_value, factored, idle_factors
from tutor.wood.values.factor import factor_step, not_to_be_found
from tutor.wood.values.looking_up import table_value

FbE, Fb_star, r = Ref("FbE"), Ref("Fb_star"), Ref("r")

BEAM_SLENDERNESS = Check("slenderness", "RB", "RB_limit")

_C = 0.95

# CL is taken as 1.0 up to this nominal d/b. The key takes it so only where no bracing is asked.
_STABLE_UP_TO = "stable_up_to"
_UNBRACED_RATIO, _ENDS_HELD_RATIO = sorted(factors.BRACING)[:2]
_EITHER_WAY = (
    f"Up to a nominal d/b of {_ENDS_HELD_RATIO}, with the ends held, NDS 4.4.1 allows CL without "
    "the equation of 3.3.3. Both ways are right there, and the sheet follows the one you take."
)


_ONE_WAY = (
    "NDS 4.4.1 also allows CL = 1.0 for a stocky sawn beam with its ends held. This lesson always "
    "uses the equation."
)


def other_ways(m: Member) -> list[Way]:
    if not (_is_unbraced(m) and m.material.has_bracing_rule):
        return []
    return [
        Way({_STABLE_UP_TO: _ENDS_HELD_RATIO}, "by NDS 4.4.1, with the ends held in position"),
        Way({_STABLE_UP_TO: 1}, "by the equation of NDS 3.3.3"),
    ]


def _is_deeper_than(ratio: float, size: Section) -> bool:
    return size.width / size.thickness > ratio


def _stable_up_to(m: Member) -> float:
    return float(m.givens.get(_STABLE_UP_TO, _keys_ratio(m)))


def _keys_ratio(m: Member) -> float:
    """The d/b up to which the key takes CL as 1.0. With a row to find, it works the equation."""
    return _UNBRACED_RATIO if m.material.has_bracing_rule and not m.loading else 1


def _is_unbraced(m: Member) -> bool:
    return bool(m.givens["unbraced_ft"]) and m.has("CL") and not m.flatwise


def may_tip(m: Member) -> bool:
    """Whether the sheet has the equation's steps, for the given size or one that may be chosen."""
    ratio = min(_keys_ratio(m), _stable_up_to(m))
    sizes = [m.size] if m.size else m.sections
    return _is_unbraced(m) and any(_is_deeper_than(ratio, size) for size in sizes)


def stability_formula(m: Member, ratio: Ref) -> Formula:
    tips = lookup(_is_deeper_than, _stable_up_to(m), section)
    return when(tips, stability_equation(ratio, 2 * _C, _C), 1.0)


def refuse_bad_bracing(m: Member) -> None:
    longest = max(
        m.givens.get(f"{part}_ft", 0) for part in ("span", "overhang_left", "overhang_right")
    )
    if m.givens["unbraced_ft"] > longest:
        raise Refusal(
            f"The unbraced length, {m.given('unbraced_ft')}, is longer than the "
            f"{m.given('span_ft')} span. A beam is held at its supports, so give at most "
            f"{longest:g} ft."
        )


def refuse_if_too_slender(values: Values) -> None:
    if "RB" in values and not BEAM_SLENDERNESS.holds(values):
        raise Refusal(
            f"This beam is too slender: RB is {figure(values['RB'])}, and NDS 3.3.3.7 "
            f"allows at most {factors.MAX_SLENDERNESS}. Brace it at closer intervals, or choose "
            "thicker lumber."
        )


def _why_stable(m: Member) -> str:
    if m.flatwise:
        return "laid flat, it is no deeper than it is wide"
    if _stable_up_to(m) == _ENDS_HELD_RATIO:
        return "by NDS 4.4.1, a {section} needs only its ends held in position"
    if m.givens["unbraced_ft"] and _stable_up_to(m) == 1:
        return "a {section} is no deeper than it is wide"
    if m.is_hogging and not m.givens["unbraced_ft"]:
        return "it is braced all along, and on its bottom edge too, which is compressed here"
    if not m.material.has_bracing_rule:
        return "its compression edge is held all along"
    if m.givens["unbraced_ft"]:
        return "a {section} is at most twice as deep as it is wide, and needs no bracing"
    return "it is braced as NDS 4.4.1 asks"


def _has_two_ways(m: Member) -> bool:
    """Whether CL is right by 4.4.1 and by the equation, for the given size or some that may be."""
    return (
        _is_unbraced(m)
        and m.material.has_bracing_rule
        and any(
            _is_deeper_than(1, size) and not _is_deeper_than(_ENDS_HELD_RATIO, size)
            for size in ([m.size] if m.size else m.sections)
        )
    )


def _wording(m: Member) -> Wording:
    by_equation = "Go by NDS 3.3.3." if m.loading and m.givens["unbraced_ft"] else ""
    wording: Wording = {
        "ask": sentences(f"What factor allows for the {m.noun} tipping sideways?", by_equation),
        "rule": f"CL is 1.0 for a {m.material.kind} that can't tip: one no deeper than it is wide, "
        "or one whose compression edge is held all along. Only others need the equation.",
        "where": f"The compressed {'bottom' if m.is_hogging else 'top'} edge of a deep beam wants "
        "to buckle sideways. Look in the givens for how this one is braced, and at its "
        "proportions.",
        "found": _why_stable(m),
        "reference": "NDS 3.3.3",
        "drawing": unbraced_length,
    }
    if m.material.has_bracing_rule:
        wording["rule"] = (
            "CL is 1.0 for a beam that can't tip: one no deeper than it is wide, or one braced as "
            "NDS 4.4.1 asks for its proportions. Only other beams need the equation."
        )
        wording["reference"] = "NDS 3.3.3 and 4.4.1"
    if _has_two_ways(m):
        wording["caveat"] = _ONE_WAY if m.loading else _EITHER_WAY
    return wording


def beam_stability(
    m: Member, asked_if: Callable[[Solved], bool] | None = None, r: Ref = r
) -> list[Step]:
    """CL, with all that leads to it. `asked_if` is for a CL of 1.0."""
    if not m.has("CL"):
        return [not_to_be_found(m, "CL")]
    wording = _wording(m)
    if not may_tip(m):
        wording["table"] = showing(tables.bracing()) if m.material.has_bracing_rule else None
        return [factor_step("CL", Constant(1.0), **wording | {"asked_if": asked_if})]
    m.require("Emin", "CL for an unbraced beam")
    if_stable, own_c = str(wording["rule"]), factors.COLUMN_C[m.material.product]
    wording["rule"] = lambda values: (
        f"With r = FbE / Fb* for this {values['section']}, CL = (1 + r)/1.9 − √[((1 + "
        "r)/1.9)² − r/0.95]."
        if _is_deeper_than(_stable_up_to(m), values["section"])
        else if_stable
    )
    slips = [
        *equation_slips(r, 2 * _C, _C, "CL"),
        Slip(
            "omit-CL",
            instead(1.0),
            f"You took CL as 1.0, but this {m.noun} goes {m.given('unbraced_ft')} without a brace.",
        ),
        *(
            Slip(
                "wrong-c",
                instead(stability_equation(r, 2 * c, c)),
                f"You used the column equation, with c = {c}. A beam's constants are 1.9 and 0.95.",
                rare=c > own_c,
            )
            for c in (0.8, 0.9)
        ),
    ]
    ratio = _keys_ratio(m)
    on_the_way = [
        table_value(m, "Emin"),
        adjusted_value(m, "Emin"),
        *slenderness(m),
        _buckling_value(m),
        _breaking_value(m),
    ]
    return [
        *asked_only_if(lambda solved: _is_deeper_than(ratio, solved.values["section"]), on_the_way),
        stress_ratio(r, FbE, Fb_star, ("FbE", "Fb*")),
        factor_step("CL", stability_formula(m, r), slips, kind=Kind.COMPUTED, **wording),
    ]


def _buckling_value(m: Member) -> Step:
    return buckling_value(
        FbE,
        "FbE",
        1.2,
        RB,
        ask=f"At what bending stress would the {m.noun} buckle sideways?",
        rule="FbE = 1.20 E'min / RB², with the slenderness of the {section}.",
        why="This is the stress at which the beam would roll over, however strong its fibers "
        "were, less a margin of safety. It depends only on stiffness and slenderness. Next it is "
        "weighed against the stress at which the beam would snap.",
        reference="NDS 3.3.3.8",
        drawing=unbraced_length,
    )


def _breaking_value(m: Member) -> Step:
    left_out = [name for name in ("CL", "CV", "Cfu") if name in m.applies("Fb")]
    used, but = m.factors_on("Fb", but=left_out), listing(left_out)

    def with_CL(solution: Solved) -> list[Slip]:
        words = "You multiplied by CL. Fb* leaves it out, since CL is worked out from Fb*."
        with_CV = Slip("CV-times-CL", times(CV), "You multiplied by CV. Fb* leaves it out.")
        return [Slip("CL-in-Fb-star", times(solution.values["CL"]), words), with_CV]

    return factored(
        m,
        "Fb",
        Fb_star,
        "Fb*",
        used,
        with_CL,
        title="Bending value before CL",
        ask=f"Adjust Fb by every factor that applies to it except {but}.",
        rule=f"Fb* is Fb times every factor but {but}: "
        f"{listing(list(used))} for this {{section}}." + idle_factors(m, "Fb", but=("Cfu",)),
        where="Fb* is what the beam could take if it were fully braced. "
        f"{m.factor_table} shows which factors go with Fb." + idle_factors(m, "Fb", but=("Cfu",)),
        why="CL weighs snapping against rolling over, so it needs the strength that the beam "
        "would have if it couldn't roll. CL can't be in that, since it is what you are about to "
        "find.",
    )

"""A beam's effective length, by its row of Table 3.3.3, and its slenderness RB."""

from collections.abc import Iterator

from tutor.engine.sheet.changes import instead, swap, times
from tutor.engine.sheet.formula import Constant, Formula, Ref, named, sqrt, stage, when
from tutor.engine.sheet.step import Slip, Step, showing
from tutor.wood.drawings.spans import unbraced_length
from tutor.wood.nds import factors
from tutor.wood.nds.effective_length import (
    ANY_OTHER,
    CENTER,
    LOADINGS,
    LONG_OVER,
    SHORT_UNDER,
    UNIFORM,
    VERY_LONG,
    Loading,
)
from tutor.wood.parts.member import Member
from tutor.wood.parts.slips import left_in_feet
from tutor.wood.parts.symbols import IN_PER_FT, L, b, d
from tutor.wood.tables import other_materials
from tutor.wood.values.section import DRESSED

unbraced, lu, le, RB = Ref("unbraced_ft"), Ref("lu"), Ref("le"), Ref("RB")
_IS_SHORT = lu / d < SHORT_UNDER
_WHY_LE = (
    "How easily a beam rolls depends on the distance between its braces, but also on the pattern "
    "of the load, and on the load's sitting on top, where it helps the beam over. The effective "
    "length folds all of that into one number."
)


def _long_form(multiplier: float) -> Formula:
    return named("the formula for a long beam", multiplier * lu + 3 * d)


def effective_length(loading: Loading) -> Formula:
    if loading.long is None:
        return loading.short * lu
    long = _long_form(loading.long)
    if loading is ANY_OTHER:
        long = when(lu / d <= LONG_OVER, long, VERY_LONG * lu)
    return when(_IS_SHORT, loading.short * lu, long)


def _rule(loading: Loading, dressed: str) -> str:
    name, short, long = loading
    if long is None:
        return f"For {name}, le = {short:.2f} lu, with lu in inches."
    beyond = f"otherwise {long:.2f} lu + 3d"
    if loading is ANY_OTHER:
        name = "loads that fit no row of the table, the footnote serves:"
        beyond = f"{long} lu + 3d up to {LONG_OVER}, and {VERY_LONG} lu above that"
    else:
        name += ","
    return (
        f"For {name} le = {short:.2f} lu if lu/d is under {SHORT_UNDER}, and {beyond}. Both lu and "
        f"the {{section}}'s {dressed} d are in inches."
    )


def _wrong_lengths(m: Member) -> Iterator[Slip]:
    _, short, long = loading = m.loading or UNIFORM
    kind = "wrong-effective-length"
    other_range = "You used the formula for the other range of lu/d."
    if long:
        yield Slip(kind, instead(when(_IS_SHORT, _long_form(long), short * lu)), other_range)
    if loading is ANY_OTHER:
        yield from (Slip(kind, instead(f), other_range) for f in (_long_form(1.63), VERY_LONG * lu))
    if m.overhangs_ft:
        words = "You used the whole length of the beam. lu is the length between braces."
        yield Slip(kind, swap(lu, (L + m.overhangs_ft) * 12), words)
    words = "That is the unbraced length itself. The effective length is longer."
    yield Slip(kind, instead(lu), words)
    if long:
        yield Slip("wrong-formula", swap(_long_form(long), long * lu), "You left out the 3d.")
    if loading is UNIFORM:
        words = "You used the table's formula for another kind of loading. This load is uniform."
        for formula in (VERY_LONG * lu, _long_form(CENTER.long or 0)):
            yield Slip(kind, instead(formula), words, rare=True, doubtful=True)
    else:
        for other in LOADINGS:
            words = f"You used the row for {other.name}. Look again at the loads and the braces."
            is_usual = other in (UNIFORM, CENTER, ANY_OTHER)
            yield Slip(kind, instead(effective_length(other)), words, rare=not is_usual)
    if long:
        words = "You added feet to inches. Put lu in inches first."
        yield Slip("length-units", swap(_long_form(long), long * unbraced + 3 * d), words)
    yield Slip("length-units", times(1 / 12), "That length is in feet. The sheet wants inches.")


def _effective_length(m: Member) -> Step:
    between, has_rows = m.given("unbraced_ft"), bool(m.loading)
    edge = "compression" if has_rows else "top"
    first = "Find the row of Table 3.3.3 that these loads and braces fit. " if has_rows else ""
    return Step(
        le,
        "le",
        effective_length(m.loading or UNIFORM),
        "in",
        title="Effective length",
        ask=f"The {edge} edge is held only every {between}, so work toward CL by the "
        "equation of NDS 3.3.3. What is the effective length?",
        rule=_rule(m.loading or UNIFORM, m.dressed),
        where=f"{first}Put the {between} between braces into inches and divide by the {m.dressed} "
        f"depth. That ratio picks {'the formula' if has_rows else 'one of two formulas'}.",
        why=_WHY_LE,
        teaches="slenderness",
        reference="NDS Table 3.3.3",
        table=showing(other_materials.effective_lengths(m.loading)) if has_rows else None,
        slips=lambda _: _wrong_lengths(m),
        drawing=unbraced_length,
    )


def slenderness(m: Member) -> list[Step]:
    b_squared = stage("the breadth squared", "b(sq)", b**2, "in²")
    between = m.given("unbraced_ft")
    return [
        Step(
            lu,
            "lu",
            unbraced * IN_PER_FT,
            "in",
            title="Unbraced length in inches",
            why=_WHY_LE,
            slips=[
                left_in_feet("the unbraced length", "d is in inches, so lu must be too."),
                Slip(
                    "wrong-effective-length",
                    swap(unbraced, L),
                    f"You used the span. The length between braces is {between}.",
                ),
            ],
        ),
        _effective_length(m),
        Step(
            RB,
            "RB",
            sqrt(le * d / b_squared),
            title="Beam slenderness",
            ask=f"What is the {m.noun}'s slenderness ratio?",
            rule=f"RB = √(le × d / b²), with the {m.dressed} sides of the {{section}}. "
            "It may not be over 50.",
            where="A beam tips more easily the longer, the deeper and, above all, the "
            "narrower it is.",
            why="Stand a ruler on edge between two books and press on it: it flops over. Length "
            "and depth make that easier, and breadth makes it much harder. RB puts the three "
            "together.",
            teaches="slenderness",
            reference="NDS 3.3.3.6",
            slips=[
                Slip("wrong-formula", instead(le * d / b**2), "You didn't take the square root."),
                Slip("wrong-formula", swap(b_squared, b), "You didn't square b."),
                Slip("wrong-formula", instead(le / d), "You used le/d, a column's ratio."),
                Slip("wrong-formula", instead(le / b), "You used le/b, a column's ratio."),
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
                    f"You used the nominal sides. {DRESSED}",
                ),
            ],
            drawing=unbraced_length,
        ),
        Step(Ref("RB_limit"), "limit", Constant(factors.MAX_SLENDERNESS)),
    ]

"""From loads on the floor to the moment and shear in one member."""

from tutor.lessons.common.member import Member
from tutor.lessons.common.symbols import DL, IN_PER_FT, LL, L, d, load, spacing, w_live
from tutor.lessons.drawings.spans import floor_loads, moment_diagram, shear_diagram, tributary_strip
from tutor.sheet.changes import instead, swap, times, without
from tutor.sheet.formula import Formula, Ref
from tutor.sheet.step import Slip, Step

_USUAL_SPACINGS = (16, 24)  # 12 is the same as leaving the spacing out


def area_load(m: Member) -> Step:
    dead, live = m.given("dead_psf"), m.given("live_psf")
    factored = (
        "Those are for strength design (LRFD). Allowable stress design adds the loads as they are."
    )
    return Step(
        load,
        "load",
        DL + LL,
        "psf",
        title=f"Total {m.surface} load",
        ask=f"What load does each square foot of the {m.surface} carry?"
        + (" Neglect the joist's own weight." if m.noun == "joist" else ""),
        rule=f"Allowable stress design adds the dead load ({dead}) and the {m.live} load "
        f"({live}) with no load factors: the margin of safety is already in the design values.",
        where=f"Two loads in the givens press on the {m.surface} at once: its own weight, and "
        "whatever is put on it.",
        reference="NDS 1.4.4",
        slips=[
            Slip(
                "omit-dead",
                instead(LL),
                f"You left out the dead load. The {m.surface}'s own {dead} is always there too.",
            ),
            Slip(
                "omit-live",
                instead(DL),
                f"You left out the {m.live} load. The {m.noun} must carry that {live} too.",
            ),
            Slip(
                "factored-loads",
                instead(1.2 * DL + 1.6 * LL),
                f"You used the load factors 1.2 and 1.6. {factored}",
            ),
            Slip(
                "factored-loads",
                instead(1.4 * DL + 1.7 * LL),
                f"You used the load factors 1.4 and 1.7. {factored}",
                rare=True,
                doubtful=True,
            ),
            Slip(
                "wrong-formula",
                instead(LL - DL),
                "You took one load from the other. Both push down, so they add.",
                rare=True,
            ),
            Slip(
                "wrong-formula",
                instead(LL * DL),
                "You multiplied the loads. They act side by side, so they add.",
                rare=True,
            ),
            Slip(
                "wrong-quantity",
                times(spacing / 12),
                f"That is the load on a foot of one {m.noun}, which comes next. "
                "This asks for the load on a square foot.",
                only_here=True,
            ),
        ],
        drawing=lambda scene: floor_loads(scene, m.live),
    )


def tributary_slips(m: Member) -> list[Slip]:
    """For any formula that turns psf into plf with the spacing."""
    apart = m.given("spacing_in")
    strip = f"Each {m.noun} carries half of the bay on either side: a strip {apart} wide."
    return [
        Slip(
            "omit-spacing",
            swap(spacing, 12),
            f"You used the load per square foot as the load per foot of {m.noun}. {strip}",
        ),
        Slip(
            "spacing-in-inches",
            without(IN_PER_FT),
            "You multiplied by the spacing in inches. "
            f"The load is per square foot, so turn {apart} into feet first.",
        ),
        Slip(
            "wrong-tributary", swap(spacing, spacing / 2), f"You took half of the spacing. {strip}"
        ),
        Slip(
            "wrong-tributary",
            swap(spacing, spacing * 2),
            f"You took a whole bay on each side. {strip}",
            rare=True,
        ),
        Slip(
            "wrong-tributary",
            swap(spacing, L * 12),
            f"You multiplied by the span, not the spacing. {strip}",
            rare=True,
        ),
        Slip(
            "wrong-formula",
            swap(spacing, 144 / spacing),
            "You divided by the spacing. A wider spacing gives each member more load, so multiply.",
        ),
        *(
            Slip(
                "wrong-tributary",
                swap(spacing, usual),
                f"You used a spacing of {usual} in. These {m.noun}s are {apart} apart.",
                rare=True,
                only_here=True,
            )
            for usual in _USUAL_SPACINGS
            if m.givens["spacing_in"] <= max(_USUAL_SPACINGS)
        ),
    ]


def line_load(m: Member, ref: Ref, symbol: str) -> Step:
    apart = m.given("spacing_in")
    return Step(
        ref,
        symbol,
        load * spacing / IN_PER_FT,
        "plf",
        title=f"Line load on one {m.noun}",
        ask=f"How many pounds does the {m.surface} put on each foot of one {m.noun}?",
        rule=f"A {m.noun} carries the strip that reaches halfway to each neighbour, {apart} wide "
        "here. The load per square foot times that width, in feet, is the load per foot.",
        where=f"Picture one foot of one {m.noun}, and ask how many square feet of {m.surface} rest "
        f"on it when the {m.noun}s are {apart} apart.",
        reference="statics: tributary width",
        slips=[
            *tributary_slips(m),
            Slip(
                "length-units",
                times(1 / 12),
                "You divided by 12 once too often. That gives pounds per inch, "
                "and the sheet wants pounds per foot.",
            ),
            Slip(
                "wrong-formula",
                times(L),
                f"You multiplied by the span too, which gives the whole load on the {m.noun}. "
                "This is the load on one foot of it.",
            ),
        ],
        drawing=tributary_strip,
    )


def _span_slips(m: Member, w: Ref) -> list[Slip]:
    slips = [
        Slip(
            "length-units",
            swap(L, L * 12),
            "You put the span in inches. With w in pounds per foot, L stays in feet.",
        ),
        Slip(
            "length-units",
            times(1 / 12),
            "You divided by 12, but w and L are both in feet already, so nothing needs converting.",
        ),
    ]
    if "live_psf" in m.givens:
        words = f"You used the {m.surface} load in psf where the line load in plf belongs."
        slips.append(Slip("omit-spacing", swap(w, load), words))
    return slips


SHEAR_AT_D = Slip(
    "shear-at-d",
    times(1 - d / (6 * L)),
    "You took the shear at a distance d from the support. NDS 3.4.3.1 allows that in a design, "
    "but this question asks for it at the reaction.",
    only_here=True,
    doubtful=True,
)


def _other_case(formula: Formula, used: str, case: str, rare: bool = False) -> Slip:
    return Slip("wrong-formula", instead(formula), f"You used {used}, {case}.", rare=rare)


def moment(m: Member, ref: Ref, symbol: str, w: Ref) -> Step:
    simple = f"This {m.noun} rests on two supports under a uniform load"
    return Step(
        ref,
        symbol,
        w * L**2 / 8,
        "ft-lb",
        title="Largest bending moment",
        ask=f"What is the largest moment in the {m.given('span_ft')} span?",
        rule="On a simple span with a uniform load, the moment peaks at midspan at wL²/8. "
        "With w in "
        f"plf and L = {m.given('span_ft')}, it comes out in ft-lb.",
        where=f"{simple}, so it bends most at midspan. Use the beam formula for that case.",
        reference="statics: simple span",
        slips=[
            Slip(
                "wrong-formula",
                swap(8, 4),
                f"You divided by 4, as if all the load stood at midspan. {simple}.",
            ),
            Slip(
                "wrong-formula",
                swap(8, 2),
                f"You divided by 2, as for a cantilever. {simple}.",
                doubtful=True,
            ),
            Slip(
                "wrong-formula",
                swap(8, 12),
                f"You divided by 12, as for a beam with fixed ends. {simple}.",
                doubtful=True,
            ),
            Slip(
                "wrong-formula",
                swap(8, 10),
                f"You used wL²/10, which is for continuous spans. {simple}.",
                rare=True,
                doubtful=True,
            ),
            Slip(
                "wrong-formula",
                swap(8, 24),
                f"You used wL²/24, which is for fixed ends. {simple}.",
                rare=True,
                doubtful=True,
            ),
            Slip("wrong-formula", without(8), "You didn't divide by 8."),
            Slip("wrong-formula", swap(2, 1), "You didn't square the span."),
            Slip("wrong-formula", swap(2, 3), "You cubed the span. It is squared.", rare=True),
            Slip(
                "wrong-formula",
                times(w),
                "You squared the load along with the span. Only L is squared.",
                rare=True,
            ),
            _other_case(
                w * L / 4,
                "wL/4",
                "either doubling L where it is squared, or taking w for a point load",
            ),
            _other_case(w * L / 2, "wL/2", "which is the shear at a support", rare=True),
            _other_case(w * L, "wL", f"which is the whole load on the {m.noun}", rare=True),
            Slip(
                "length-units",
                times(12),
                "That moment is in inch-pounds. Keep it in foot-pounds: "
                "the 12 comes in later, with the stress.",
            ),
            *_span_slips(m, w),
        ],
        drawing=lambda scene: moment_diagram(scene, w.id, ref.id),
    )


def shear(m: Member, ref: Ref, symbol: str, w: Ref) -> Step:
    halves = "Each of the two supports takes half of the whole load."
    return Step(
        ref,
        symbol,
        w * L / 2,
        "lb",
        title="Shear at the support",
        ask="What is the shear at the reaction, where it is largest?",
        rule=f"The whole load is w times the {m.given('span_ft')} span. Each support takes half of "
        "it, and the shear there equals that reaction.",
        where=f"Add up all the load on one {m.noun}, then ask how it divides between the two ends.",
        reference="statics: simple span",
        slips=[
            Slip(
                "wrong-formula",
                without(2),
                f"You used wL, the whole load on the {m.noun}. {halves}",
            ),
            Slip("wrong-formula", swap(2, 4), f"You used wL/4. {halves}"),
            Slip("wrong-formula", swap(2, 8), f"You divided by 8, as for the moment. {halves}"),
            Slip(
                "wrong-formula",
                times(L),
                "You squared the span, as for the moment. Shear takes L just once.",
            ),
            Slip(
                "wrong-formula",
                without(L),
                "You left out the span. w is the load on only one foot of it.",
            ),
            _other_case(w * L**2 / 8, "wL²/8", "which is the moment"),
            _other_case(
                5 * w * L / 8, "5wL/8", "which is for a beam with one end fixed", rare=True
            )._replace(doubtful=True),
            *_span_slips(m, w),
            *[SHEAR_AT_D] * (ref.id == "V"),
            Slip(
                "omit-dead",
                swap(w, w_live),
                f"You used the {m.live} load alone. The support carries the dead load too.",
                rare=True,
            ),
        ],
        drawing=lambda scene: shear_diagram(scene, w.id, ref.id),
    )

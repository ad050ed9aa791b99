"""What the beam and the girder share: their factors, and the checks that follow strength."""

from tutor.lessons.common.adjusted import adjusted_value, factored
from tutor.lessons.common.beam_stability import FbE, may_tip, stability_formula
from tutor.lessons.common.deflection import DEFLECTION
from tutor.lessons.common.loads import moment, shear, tributary_slips
from tutor.lessons.common.member import Member
from tutor.lessons.common.service_factors import asked_if_wet, unasked
from tutor.lessons.common.size_factors import flat_use_factor, size_factor
from tutor.lessons.common.stresses import allowed_for_actual, bending_stress, check, shear_stress
from tutor.lessons.common.symbols import (
    CD,
    DL,
    IN_PER_FT,
    A,
    Fc_perp_adj,
    L,
    b,
    self_weight,
    spacing,
    w_dead,
)
from tutor.lessons.drawings.spans import bearing_detail, tributary_strip
from tutor.nds import factors
from tutor.refusal import listing
from tutor.sheet.changes import swap, times, without
from tutor.sheet.choice import Criterion
from tutor.sheet.formula import Constant, Formula, Ref, Values, product
from tutor.sheet.step import Kind, Slip, Step

DEAD_BENDING = Criterion("dead-load bending", "fb_dead", "Fb_dead")
DEAD_SHEAR = Criterion("dead-load shear", "fv_dead", "Fv_dead")
LONG_TERM = Criterion("long-term deflection", "deflection_long", "limit_long")
BEARING = Criterion("bearing", "fc_perp", "Fc_perp_adj")
SERVICE_CHECKS = (DEFLECTION, LONG_TERM, BEARING)


def size_and_wet_factors(m: Member) -> list[Step]:
    flat = [flat_use_factor(m)] if m.flatwise else []
    return [size_factor(m, "Fb"), *flat, asked_if_wet(m, "Fb"), asked_if_wet(m, "Fv")]


def self_weight_slips(m: Member, why: str) -> list[Slip]:
    return [
        Slip(
            "omit-self-weight",
            swap(self_weight, 0),
            f"You left out the {m.noun}'s own weight. {why}",
        ),
        Slip(
            "self-weight-twice",
            swap(self_weight, 2 * self_weight),
            f"You counted the {m.noun}'s own weight twice.",
        ),
    ]


def dead_line_load(m: Member) -> Step:
    dead = m.given("dead_psf")
    return Step(
        w_dead,
        "w(dead)",
        DL * spacing / IN_PER_FT + self_weight,
        "plf",
        title="Dead load alone",
        ask=f"What permanent load does each foot of the {m.noun} carry, its own weight included?",
        rule=f"The permanent load is the {dead} on a strip {m.given('spacing_in')} wide, plus the "
        f"{m.noun}'s own weight.",
        where=f"Take away the load that comes and goes. What is left is the {m.surface} "
        f"itself, and the {m.noun}.",
        reference="statics: tributary width",
        slips=[
            *self_weight_slips(m, f"The {dead} doesn't include it."),
            Slip("omit-dead", swap(DL, 0), f"You left out the {m.surface}'s {dead}."),
            *tributary_slips(m),
        ],
        drawing=tributary_strip,
    )


def dead_load_alone(m: Member, span: Formula = L) -> list[Step]:
    """Strength under the permanent load at its own, lower CD. Shear is taken on `span`."""
    CD_dead, CL_dead, r_dead = Ref("CD_dead"), Ref("CL_dead"), Ref("r_dead")
    M_dead, V_dead = Ref("M_dead"), Ref("V_dead")
    lasting = factors.CD["dead"]
    steps = [
        Step(CD_dead, "CD", Constant(lasting), kind=Kind.FACTOR, found="Table 2.3.2, dead load")
    ]
    used = m.factors_on("Fb") | {"CD": CD_dead}
    if may_tip(m):
        star = product(Ref("Fb"), *(factor for name, factor in used.items() if name != "CL"))
        steps += [
            Step(r_dead, "r", FbE / star),
            Step(CL_dead, "CL", stability_formula(m, r_dead), found="NDS 4.4.1"),
        ]
        used["CL"] = CL_dead
    words = "You kept the CD of the full load. Dead load alone never comes off, and has its own."
    kept = Slip("wrong-CD", swap(CD_dead, CD), words)
    allowed = factored(
        m,
        "Fb",
        used,
        more_slips=lambda solution: [kept] * (solution.values["CD"] != 1),
        load="dead",
    )
    shear_force = unasked(shear(m, V_dead, "V", w_dead))
    return [
        *steps,
        unasked(moment(m, M_dead, "M(dead)", w_dead)),
        allowed._replace(
            ref=Ref("Fb_dead"),
            symbol="F'b(dead)",
            title="Bending value for dead load alone",
            ask="What is F'b when only the dead load acts?"
            + (" CL changes with it." if may_tip(m) else ""),
            rule=f"Dead load alone takes CD = {lasting} in place of the full load's. The other "
            "factors of the {section} stay"
            + (", but CL is worked again from the new Fb*." if may_tip(m) else "."),
            where="A load that never comes off is allowed less stress, so the smaller load needs "
            "its own check. Which factor depends on time?",
        ),
        bending_stress(m, Ref("fb_dead"), "fb(dead)", M_dead, Ref("Fb_dead"))._replace(
            title="Bending stress under dead load alone",
            ask="Find the moment from the dead load alone. What bending stress does it cause?",
        ),
        shear_force._replace(formula=shear_force.formula.swapped(L, span)),
        unasked(shear_stress(m, Ref("fv_dead"), "fv(dead)", V_dead)),
        Step(
            Ref("Fv_dead"), "F'v(dead)", adjusted_value(m, "Fv").formula.swapped(CD, CD_dead), "psi"
        ),
    ]


def bearing(m: Member, reaction: Ref) -> list[Step]:
    length, seat = Ref("bearing_in"), m.given("bearing_in")
    contact = f"The contact area is the {m.noun}'s breadth times the {seat} bearing length."
    stress = Step(
        Ref("fc_perp"),
        "fc⊥",
        reaction / (b * length),
        "psi",
        title="Actual bearing stress",
        ask=f"What stress does the reaction cause where the {m.noun} rests on {seat} of support?",
        rule="Bearing stress is the reaction over the contact area: "
        f"the dressed breadth of the {{section}} times {seat}.",
        where=f"Look at the underside of the {m.noun}'s end. "
        "How large is the patch that touches the support?",
        reference="NDS 3.10.2",
        slips=[
            Slip(
                "wrong-property",
                swap(b * length, A),
                f"You divided by the area of the section. {contact}",
            ),
            Slip("wrong-formula", without(length), f"You left out the bearing length. {contact}"),
            Slip("wrong-formula", without(b), f"You left out the breadth. {contact}"),
            Slip(
                "wrong-formula",
                times(1.5),
                "You multiplied by 1.5, which belongs to shear stress only.",
            ),
            allowed_for_actual(Fc_perp_adj, "F'c⊥"),
        ],
        drawing=lambda scene: bearing_detail(scene, reaction.id),
    )
    compares = f"fc⊥ on the {seat} seat is no more than F'c⊥"
    return [
        stress,
        asked_if_wet(m, "Fc_perp"),
        adjusted_value(m, "Fc_perp"),
        check("bearing_passes", "Bearing check", BEARING, compares, "NDS 3.10.2", stress.drawing),
    ]


def service_verdict(values: Values) -> str:
    """Finishes a sentence about a beam that is strong enough."""
    failed = [criterion.name for criterion in SERVICE_CHECKS if not criterion.holds(values)]
    return (
        f"but it fails in {listing(failed)}"
        if failed
        else "and it passes in deflection and bearing"
    )

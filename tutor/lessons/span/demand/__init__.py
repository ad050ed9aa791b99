"""What a span's loads ask of it, as the shared checks take it."""

import math
from functools import partial
from itertools import product

from tutor.engine.sheet.changes import swap
from tutor.engine.sheet.formula import Formula, Ref, lookup
from tutor.engine.sheet.solved import Solved
from tutor.engine.sheet.step import Slip, Wording, joined, never
from tutor.figures import quantity
from tutor.lessons.span.demand.sag import largest_sag
from tutor.lessons.span.diagrams.moments import MomentWalk
from tutor.lessons.span.plan import at_its_size
from tutor.lessons.span.second_pass import M_max, V_max
from tutor.lessons.span.stiffness import Movement
from tutor.wood.checks.bearing import area_factor
from tutor.wood.checks.creep import creep_factor, long_term
from tutor.wood.demands.uniform_sag import WHY_LASTING
from tutor.wood.nds.combinations import DEAD, TOTAL, Combination
from tutor.wood.nds.limits import LIVE
from tutor.wood.nds.sections import Section
from tutor.wood.parts.demand import WHY_AT_D, Force, Lasting, Sag, needs_d
from tutor.wood.parts.symbols import A, L, S, V_at_d, b, d, deflection_lasting, section
from tutor.wood.sizing.estimate import S_required
from tutor.wood.values.plies import of_all_plies
from tutor.wood.values.section import section_property

_AS_GOOD = 0.01  # how near to the exact value the sum of two largest sags must come, to be used
_FROM_V_MAX = "The stress comes from the largest shear"


def _scaled(passing: Combination, dead: float, rest: float) -> Combination:
    return Combination(((DEAD, dead), *((type, share * rest) for type, share in passing.shares)))


class ByStatics:
    """The demand of any loads on any determinate beam, read from its diagrams."""

    def __init__(self, moments: MomentWalk) -> None:
        self.plan, self.body, self.moments = moments.plan, moments.body, moments

    def moment(self) -> Force:
        plan, peaks = self.plan, self.moments.refs.values()
        slips = plan.m.method.stress_slips(plan.m)
        words = "You used the S that was required. The stress comes from the S of the size chosen."
        slips.append(Slip("wrong-property", swap(S, S_required), words))
        if plan.is_first_pass:
            words = "You used the moment from the diagram, which leaves out the beam's own weight."
            slips.append(Slip("omit-self-weight", swap(M_max, self.body.M_max), words))
        words = "You used another peak of the moment diagram. The stress comes from M max."
        for peak in peaks if len(peaks) > 1 else ():
            slips.append(Slip("wrong-peak", swap(M_max, abs(peak)), words, rare=plan.is_first_pass))
        size = quantity(plan.bent.values["M"], "ft-lb")
        told = f"In the end its own weight governs, with a moment of {size}."
        return Force(M_max, slips, "" if plan.draws_what_governs else told)

    def _wrong_areas(self, solved: Solved) -> list[Slip]:
        """Wrong areas, used here alone: a slip in A itself would change the self weight too."""
        *_, area = of_all_plies(self.plan.m, section_property(self.plan.m, A))
        return [
            slip._replace(change=swap(A, slip.change(area.formula)))
            for slip in area.slips_in(solved)
            if self.plan.cases.has_weight and slip.id != "nominal-dimensions"
        ]

    def shear(self) -> Force:
        plan, body, sheared, told = self.plan, self.body, self.plan.sheared, ""
        words = (
            "You took the shear at a distance d from the support. NDS 3.4.3.1 allows that in a "
            "design, but this question takes the largest on the diagram."
        )
        slips = [Slip("shear-at-d", swap(V_max, V_at_d), words, only_here=True, doubtful=True)]
        if plan.is_sheared_apart:
            size = quantity(sheared.values["V"], "lb")
            told = f"Under {sheared.combination} the largest shear is {size}."
            words = (
                f"You used the shear on the diagram. Shear is governed by {sheared.combination}."
            )
            slips.append(Slip("wrong-combination", swap(V_max, body.V_max), words))
        elif plan.is_first_pass:
            words = "You used the shear from the diagram, which leaves out the beam's own weight."
            slips.append(Slip("omit-self-weight", swap(V_max, body.V_max), words))
        for R in [] if body.only_load else body.reactions:
            words = f"You used a reaction. {_FROM_V_MAX}, which is another value."
            slips.append(Slip("not-largest-shear", swap(V_max, abs(R)), words))
        words = f"You used the whole load. {_FROM_V_MAX}."
        slips.append(Slip("wrong-quantity", swap(V_max, body.whole_load), words, rare=True))
        for cut in [] if body.only_load else self.moments.shears.cuts.values():
            words = f"You used {cut.id}. {_FROM_V_MAX}."
            slips.append(Slip("not-largest-shear", swap(V_max, abs(cut)), words))
        words = "You used the moment. Shear stress comes from the largest shear."
        slips.append(Slip("wrong-quantity", swap(V_max, M_max), words, rare=True))
        words = "You divided by b and then multiplied by d. Put parentheses around the two."
        slips.append(Slip("missing-brackets", swap(A, b / d), words, only_here=True))
        own = plan.m.method.stress_slips(plan.m)
        return Force(V_max, joined(slips, own, self._wrong_areas), told)

    def shear_at_d(self) -> tuple[Force, Wording]:
        def at_d(size: Section) -> float:
            return float(self.plan.cases.like(self.plan.sheared, size)["V_at_d"])

        title = "Shear with the load near the supports left out"
        wording: Wording = {
            "ask": "That is over F'v, but load near a support goes straight into it: spread load "
            "within d may be left out, and a point load at x counts as x/d of itself. The largest "
            f"shear is then {quantity(at_d(self.plan.size), 'lb')}. What is the stress?",
            "asked_if": None if needs_d(self.plan.sheared.values) else never,
            "reference": "NDS 3.4.3.1",
        }
        step = at_its_size(V_at_d, "V at d", "lb", title, at_d, WHY_AT_D)
        return Force(V_at_d, steps=[step]), wording

    def reaction(self) -> tuple[Force, bool]:
        plan, body, cases = self.plan, self.body, self.plan.cases
        overhangs = body.left, plan.arrangement.length - body.right
        Cb = [area_factor(plan.m, 12 * overhang) for overhang in overhangs]
        seats = product(cases.combinations, (0, 1))
        each = {seat: cases.reaction(*seat, plan.size) for seat in seats}
        governing, side = max(each, key=lambda seat: round(each[seat] / Cb[seat[1]], 6))
        steps, reaction = [], body.reactions[side]
        told = f"Bearing is worst at the {('left', 'right')[side]} support"
        if each[governing, side] < each[governing, 1 - side] and Cb[1 - side] > 1:
            told = f"The other support takes more, but has Cb to help it. {told}"
        if governing != plan.drawn or plan.is_first_pass:
            reaction, find = Ref("reaction"), partial(cases.reaction, governing, side)
            steps = [at_its_size(reaction, "R", "lb", "Largest reaction", find)]
            told += f", which takes up to {quantity(each[governing, side], 'lb')}"
        words = f"You used the reaction at the other support. {told}."
        slips = [Slip("swapped-reactions", swap(reaction, abs(body.reactions[1 - side])), words)]
        if steps:
            is_drawn = governing == plan.drawn
            lacks = "leaves out the beam's own weight" if is_drawn else f"is not under {governing}"
            words = f"You used the reaction on the diagram. That one {lacks}. {told}."
            kind = "omit-self-weight" if is_drawn else "wrong-combination"
            slips.append(Slip(kind, swap(reaction, abs(body.reactions[side])), words))
        words = "You used the largest shear. The seat carries the whole reaction."
        slips.append(Slip("wrong-quantity", swap(reaction, V_max), words))
        words = "You used the whole load. This seat carries only its own reaction."
        slips.append(Slip("wrong-quantity", swap(reaction, body.whole_load), words, rare=True))
        return Force(reaction, slips, f"{told}.", steps, side, overhangs[side] > 0), Cb[side] > 1

    def sags(self) -> list[Sag]:
        return [largest_sag(self.plan, case) for case in self.plan.stiffness.checked]

    @property
    def creeps(self) -> bool:
        """Whether some load is known to stay, and some to come and go."""
        present = {type for each in self.plan.cases.combinations for type, _ in each.shares}
        stays = DEAD in present or self.plan.givens["sustained_pct"]
        return bool(stays and self.plan.passing and TOTAL not in present)

    def _sag_under(self, dead: float, *rest: float) -> Movement:
        """The sag under scaled loads. They may bend it opposite ways, so their signs are kept."""
        every = [_scaled(each, dead, by) for each in self.plan.passing for by in rest]
        return Movement(self.plan.cases, every)

    def sag_by_the_ibc(self) -> Formula:
        return lookup(self._sag_under(creep_factor(self.plan.m) - 1, 1).inches, section)

    def lasting_sag(self) -> Lasting:
        """The sag under what stays on. It is asked for only if the usual sum of two sags holds."""
        plan = self.plan
        share, grows, size = plan.givens["sustained_pct"] / 100, creep_factor(plan.m), plan.size
        passing, reach = plan.stiffness.sag(LIVE), L if plan.arrangement.is_cantilever else None
        stays = Movement(plan.cases, [_scaled(passing.worst(size), 1, share)])
        exact = self._sag_under(grows, grows * share, grows * share + 1 - share)
        summed = grows * stays.inches(size) + (1 - share) * passing.inches(size)
        if not math.isclose(summed, exact.inches(size), rel_tol=_AS_GOOD):
            total = at_its_size(long_term, "Δ long", "in", "Long-term deflection", exact.inches)
            return Lasting([], reach, is_asked=False, exact=total)
        title, at_first = "Deflection under the lasting load", quantity(stays.inches(size), "in")
        step = at_its_size(deflection_lasting, "Δ lasting", "in", title, stays.inches, WHY_LASTING)
        told = f"Under the load that stays on, it sags {at_first} at first."
        return Lasting([step], reach, told, is_asked=bool(share))

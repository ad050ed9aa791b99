"""A first estimate of a size: a rough design value, and the section property that it calls for."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from tutor.engine.sheet.changes import instead, swap
from tutor.engine.sheet.formula import Ref, lookup
from tutor.engine.sheet.solved import Solved
from tutor.engine.sheet.step import Disclosure, Slip, Step, Wording
from tutor.figures import figure
from tutor.refusal import listing
from tutor.text import sentences
from tutor.wood.drawings.sections import trial_sections
from tutor.wood.nds.sections import Section
from tutor.wood.nds.values import VALUES, adjusted_symbol
from tutor.wood.parts.member import Member
from tutor.wood.parts.slips import WRONG_INCH_POUNDS
from tutor.wood.parts.symbols import in_inch_pounds, mc
from tutor.wood.tables import tables
from tutor.wood.values.adjusted import factored, spelled_out, with_no_factors
from tutor.wood.values.factor import factor_step

Fb_rough, S_required = Ref("Fb_rough"), Ref("S_required")


class Estimate(NamedTuple):
    """Where the trials start."""

    m: Member
    rough: Ref
    required: Ref
    column: str  # of the table of sections

    def _either_side(self, solution: Solved) -> tuple[Sequence[Section], Sequence[Section]]:
        """The largest section under what is required, and the smallest over it, if there is one."""
        sections, needed = self.m.sections, solution.values[self.required.id]
        under = [size for size in sections if size.exact(self.column) < needed]
        return under[-1:], sections[len(under) :][:1]

    def first_to_try(self, solution: Solved) -> tuple[float, str]:
        (under, over), m, column = self._either_side(solution), self.m, self.column
        if not under:
            ask = f"In {m.size_table}, which is the lightest {m.sizes} with enough {column}?"
            return over[0].width, ask
        return under[0].width, (
            f"In {m.size_table} (type table), which {m.sizes} has the largest {column} that is "
            f"still under the {column[0]} required? The estimate is rough, so that size may yet "
            "pass."
        )

    def then_try(self, how: str, solution: Solved, shown: Disclosure) -> list[str]:
        """The third hint: the estimate worked out, and the trials left to the student."""
        lines = [shown.working(ref.id) for ref in (self.rough, self.required)]
        under, over = self._either_side(solution)
        sizes = [f"a {size} ({figure(size.tabulated(self.column))})" for size in (*under, *over)]
        place = "between" if len(sizes) == 2 else "above" if under else "below"
        return [
            *(" = ".join([line.symbol, *line.sides]) for line in lines),
            f"In {self.m.size_table} that is {place} {listing(sizes)}.",
            f"Now try {'each, the smaller first' if len(sizes) == 2 else 'it'}, {how}. "
            "If a size fails, go up one; if it passes, make sure that the next one down fails.",
        ]


def by_bending(m: Member) -> Estimate:
    return Estimate(m, Fb_rough, S_required, "Syy" if m.flatwise else "Sxx")


def _wrong_first_CM(m: Member, value: str) -> Iterator[Slip]:
    moisture, wet = m.given("moisture_pct"), instead(m.material.wet_CM[value])
    if not m.wet:
        yield Slip("wet-when-dry", wet, f"You used the wet factor, but {moisture} is dry service.")
        return
    words = f"You took CM as 1.0, but {moisture} is wet service."
    yield Slip("dry-when-wet", instead(1.0), words)
    if not m.material.exempt_up_to:
        words = f"You used lumber's wet service factor. Table {m.material.table} has its own."
        yield Slip("wrong-table", instead(VALUES[value].wet["lumber"]), words)
    if limit := m.material.exempt_up_to.get(value):
        words = f"You used the wet factor and missed the footnote: it is waived up to {limit} psi."
        yield Slip("missed-exemption", wet, words)


def _first_CM(m: Member, value: str, base: Ref) -> Step:
    material, moisture = m.material, m.given("moisture_pct")
    testing, tested, for_now = "", "", ""
    if value in material.exempt_up_to:
        testing, tested = ", testing its footnote with CF as 1.0", ", tested with CF as 1.0"
        for_now = " No size is chosen yet, so if you need the footnote, take CF as 1.0."
    return factor_step(
        "CM",
        lookup(material.wet_service, value, mc, base),
        lambda _: _wrong_first_CM(m, value),
        Ref("CM_first"),
        title=f"Wet service factor on {value}",
        rule=f"CM is 1.0 {material.dry_when} moisture, and this is {moisture}. Above that, "
        f"read the wet row under {value}{testing}.",
        where=f"What factor goes with {moisture} moisture? Type table to see.{for_now}",
        found=f"wet service{tested}" if m.wet else "dry service",
        reference=f"NDS {material.chapter}.3.3, CM",
        table=lambda _: tables.wet_service(material),
    )


def rough_value(m: Member, value: str) -> list[Step]:
    """A design value with only the factors that are known before the size. It is the last step."""
    steps, base, row_used, prime = [], Ref(value), "", adjusted_symbol(value)
    if m.material.depends_on_size and m.material.is_looked_up(value):
        first, row_used = m.material.first_value(m, value)
        steps, base = [first], first.ref
    CM = _first_CM(m, value, base)
    later = [f for f in (m.material.factor_for_size, "CL", "Cfu", "Cp") if f in m.applies(value)]
    later = [name for name in later if name not in m.stated]
    used, as_one = m.factors_on(value, later, {"CM": CM.ref}), f": take {spelled_out(later)} as 1.0"
    ask = (
        f"Estimate {prime} with every factor that is known before the "
        f"size{as_one if later else ''}."
    )
    rest = "The other factors wait for a size." if later else "No factor depends on the size."
    wording: Wording = {
        "title": "First estimate",
        "ask": sentences(ask, row_used),
        "rule": sentences(
            f"The first estimate is {value} times {listing(list(used))}.", rest, row_used
        ),
        "where": f"You need {prime} to find a size, and a size to find {prime}. Break the circle "
        "by leaving out the factors that depend on the size.",
        "why": "The allowed stress depends on the size, and the size on the allowed stress. To "
        "break that circle, start with the factors that you already know. The estimate only "
        "points at the sizes to try: each then gets a proper check.",
        "teaches": "sizing",
    }
    if not m.is_adjusted:
        stress = VALUES[value].noun.replace("value", "stress")
        as_it_is = f"The problem calls for no factors, so the estimate is {value} as it stands."
        ask = f"What {stress} is allowed, for a first estimate?"
        wording |= with_no_factors(sentences(ask, row_used), sentences(as_it_is, row_used))
    ref, symbol = Ref(f"{value}_rough"), f"rough {prime}"
    return [*steps, CM, factored(m, value, ref, symbol, used, base=base, **wording)]


def first_estimate(m: Member, M: Ref) -> list[Step]:
    """A rough F'b, and the section modulus that it needs."""
    steps = rough_value(m, "Fb")
    base, *used = steps[-1].formula.inputs()
    # With one factor at work, leaving that one out says the same more plainly.
    unadjusted = Slip(
        "wrong-quantity",
        swap(Fb_rough, Ref(base)),
        "You divided by the tabulated Fb, not by the rough F'b.",
    )
    required = Step(
        S_required,
        "S required",
        in_inch_pounds(M) / Fb_rough,
        "in³",
        title="Required section modulus",
        ask="What section modulus would bring the bending stress just to the rough F'b?",
        rule="Set fb = M/S equal to the rough F'b and solve for S, with M in inch-pounds.",
        where="Turn the bending stress formula around, so that the section is the unknown.",
        why="The moment is fixed by the load, and the allowed stress by the wood. The one thing "
        "that you can choose is the shape. This is how much shape you need, as a number that you "
        "can look for in Table 1B.",
        teaches="sizing",
        reference="NDS 3.3.2",
        slips=lambda solution: [
            *WRONG_INCH_POUNDS,
            *([unadjusted] if sum(solution.values[id] != 1 for id in used) != 1 else []),
            Slip(
                "wrong-formula",
                instead(Fb_rough / in_inch_pounds(M)),
                "You divided the stress by the moment. S is the moment over the stress.",
                only_here=True,
            ),
        ],
        drawing=partial(trial_sections, sections=m.sections, column=by_bending(m).column),
    )
    return [*steps, required]

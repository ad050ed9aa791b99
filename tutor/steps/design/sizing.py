"""Choosing the lightest section that works, by a first estimate and then by trial."""

from collections.abc import Iterator, Sequence
from functools import partial

from tutor.drawings.sections import trial_sections
from tutor.figures import figure
from tutor.nds import factors
from tutor.nds.sections import Section, sections_of
from tutor.reference import tables
from tutor.refusal import Refusal, listing
from tutor.sheet.changes import instead, swap, times, without
from tutor.sheet.choice import Choice, Criterion
from tutor.sheet.formula import Constant, Ref, lookup
from tutor.sheet.solved import Solved
from tutor.sheet.step import Disclosure, Kind, Slip, Step, Trials
from tutor.steps.checks.stresses import SHEAR, WHOLE_REACTION
from tutor.steps.member import Member
from tutor.steps.symbols import CF, IN_PER_FT, Fb, in_inch_pounds, mc
from tutor.steps.values.adjusted import factored

Fb_rough, S_required = Ref("Fb_rough"), Ref("S_required")
RARELY_STOCKED = (3, 5)

_ESTIMATE_WIDTH = 12  # the width whose size factor is 1.0
_LARGEST_GUESS = 24


def _modulus_column(m: Member) -> str:
    return "Syy" if m.flatwise else "Sxx"


def first_estimate(m: Member, M: Ref) -> list[Step]:
    """A rough F'b, from what is known before the size, and the section modulus that it needs."""
    steps, base, row_used = [], Fb, ""
    if m.lumber.depends_on_width:
        base, row = Ref("Fb_first"), m.lumber.row(_ESTIMATE_WIDTH)
        row_used = (
            f" Fb depends on the width, so start from its value at {_ESTIMATE_WIDTH} in wide."
        )
        found = f"Table {row.table}, {row.grade} at {_ESTIMATE_WIDTH} in wide"
        steps.append(Step(base, "Fb", Constant(row.value("Fb")), "psi", found=found))
    CM = Ref("CM_first")
    wet_factor = lookup(factors.wet_service, "Fb", mc, base)
    moisture = m.given("moisture_pct")
    steps.append(
        Step(
            CM,
            "CM",
            wet_factor,
            kind=Kind.FACTOR,
            title="Wet service factor on Fb",
            rule=f"CM is 1.0 up to {factors.DRY_UP_TO_PCT} % moisture, and this is {moisture}. "
            "Above that, read the wet row under Fb, testing its footnote with CF as 1.0.",
            where=f"What factor goes with {moisture} moisture? Type table to see.",
            found="wet service, tested with CF as 1.0" if m.wet else "dry service",
            reference="NDS 4.3.3, CM",
            table=lambda _: tables.wet_service(),
            slips=[
                Slip(
                    "dry-when-wet",
                    instead(1.0),
                    f"You took CM as 1.0, but {moisture} is wet service.",
                )
                if m.wet
                else Slip(
                    "wet-when-dry",
                    instead(factors.WET_CM["Fb"]),
                    f"You used the wet factor, but {moisture} is dry service.",
                )
            ],
        )
    )
    used = m.factors_on("Fb", but=("CF", "CL", "Cfu")) | {"CM": CM}
    rough = factored(m, "Fb", used, base)._replace(
        ref=Fb_rough,
        symbol="rough F'b",
        title="First estimate",
        ask="Estimate F'b with every factor that is known before the size: take CF, CL and Cfu as "
        f"1.0.{row_used}",
        rule=f"The first estimate is Fb times {listing(list(used))}. "
        "The other factors wait for a size."
        f"{row_used}",
        where="You need F'b to find a size, and a size to find F'b. "
        "Break the circle by leaving out "
        "the factors that depend on the size.",
    )
    required = Step(
        S_required,
        "S required",
        in_inch_pounds(M) / Fb_rough,
        "in³",
        title="Required section modulus",
        ask="What section modulus would bring the bending stress just to the rough F'b?",
        rule="Set fb = M/S equal to the rough F'b and solve for S, with M in inch-pounds.",
        where="Turn the bending stress formula round, so that the section is the unknown.",
        reference="NDS 3.3.2",
        slips=[
            Slip(
                "length-units",
                without(IN_PER_FT),
                "You left the moment in foot-pounds. Multiply it by 12 first.",
            ),
            Slip(
                "length-units",
                times(12),
                "You multiplied by 12 twice. The moment needs it only once.",
            ),
            Slip(
                "wrong-quantity",
                swap(Fb_rough, base),
                "You divided by the tabulated Fb, not by the rough F'b.",
            ),
        ],
        drawing=partial(trial_sections, sections=m.sections, column=_modulus_column(m)),
    )
    return [*steps, rough, required]


def _bracket(m: Member, solution: Solved) -> tuple[list[Section], list[Section]]:
    """The largest section under the required S, and the smallest over it, where there is one."""
    column, needed = _modulus_column(m), solution.values["S_required"]
    under = [s for s in m.sections if s.exact(column) < needed]
    return under[-1:], m.sections[len(under) :][:1]


def _just_under_the_estimate(m: Member, solution: Solved) -> tuple[float, str]:
    under, over = _bracket(m, solution)
    column, sizes = _modulus_column(m), f"{m.thickness}x"
    if not under:
        return over[0].width, f"In Table 1B, which is the lightest {sizes} with enough {column}?"
    return under[0].width, (
        f"In Table 1B (type table), which {sizes} has the largest {column} that is still under the "
        "S required? The estimate is rough, so that size may yet pass."
    )


def estimate_then_try(m: Member, then: str, solution: Solved, shown: Disclosure) -> list[str]:
    """The third hint: the estimate worked out, and the trials left to the student."""
    lines = [shown.working(ref.id) for ref in (Fb_rough, S_required)]
    under, over = _bracket(m, solution)
    column = _modulus_column(m)
    sizes = [f"a {s} ({figure(s.tabulated(column))})" for s in under + over]
    place = "between" if len(sizes) == 2 else "above" if under else "below"
    return [
        *(" = ".join([line.symbol, *line.sides]) for line in lines),
        f"In Table 1B that is {place} {listing(sizes)}.",
        f"Now try {'each, the smaller first' if len(sizes) == 2 else 'it'}, {then}. "
        "If a size fails, go up one; if it passes, make sure that the next one down fails.",
    ]


def lightest_size(
    m: Member, ref: Ref, criteria: Sequence[Criterion], shows: Sequence[str], advice: str = ""
) -> Step:
    """The choice itself. It needs a question. `advice` is added for a size that is too large."""
    choice = Choice("depth", [s.width for s in m.sections], criteria, ["section", *shows])
    found = f"the lightest that passes in {listing([c.name for c in criteria[:2]])}"
    return Step(
        ref,
        "size",
        choice,
        "in",
        Kind.SIZE,
        found=lambda values: (
            found + ("; yards rarely stock it" * (values[ref.id] in RARELY_STOCKED))
        ),
        slips=partial(_wrong_sizes, m, ref.id, choice, advice),
        drawing=partial(trial_sections, sections=m.sections, column=_modulus_column(m)),
        thickness=m.thickness,
        trials=Trials(criteria[0], partial(_just_under_the_estimate, m)),
    )


def _wrong_sizes(
    m: Member, id: str, choice: Choice, advice: str, solution: Solved
) -> Iterator[Slip]:
    key = solution.values[id]
    for size in sorted(m.sections, key=lambda size: abs(size.width - key))[1:]:
        trial = solution.trial(id, size.width)
        failed = choice.failures(trial)
        if failed:
            words = (
                f"A {size} fails in {failed[0].name}: "
                f"it is at {failed[0].usage(trial) * 100:.1f} % of what is allowed."
            )
            if failed[0].name == "shear":
                words += " It passes in bending, but a size must pass both."
                words += f" {WHOLE_REACTION}" * (failed[0] == SHEAR)
        else:
            words = f"A {size} passes, but so does a lighter size. {advice}".rstrip()
        yield Slip(
            "oversized" if size.width > key else "undersized",
            instead(size.width),
            words,
            rare=abs(m.sections.index(size) - choice.options.index(key)) > 2,
            evident=True,
        )
    listed = sections_of(m.thickness)
    for size in listed:
        words = (
            "That is a dressed size, measured after planing. Give the nominal one: "
            "the number in the lumber's name."
        )
        yield Slip("dressed-depth", instead(size.d), words, only_here=True, evident=True)
        if size not in m.sections:
            words = f"{m.lumber} is not made as a {size}."
            yield Slip("no-such-size", instead(size.width), words, only_here=True, evident=True)
    widths = [size.width for size in listed]
    for width in range(1, _LARGEST_GUESS + 1):
        if width not in widths:
            words = (
                f"Table 1B has no {m.thickness}x{width}. "
                f"Its sizes are {listing(list(map(str, listed)))}."
            )
            yield Slip(
                "oversized" if width > widths[-1] else "no-such-size",
                instead(width),
                words,
                only_here=True,
                evident=True,
            )


def refuse_if_no_size_works(m: Member, solution: Solved) -> None:
    values = solution.values
    failed = solution.solver.choices["depth"].failures(values)
    if not failed:
        return
    how = [f"in {c.name} by {figure((c.usage(values) - 1) * 100, 2)} %" for c in failed[:2]]
    helps = ["a shorter span", "closer spacing", "a stronger species or grade"]
    if "thickness_in" in m.givens and m.thickness < 4:
        helps.append("thicker lumber")
    if m.givens.get("unbraced_ft"):
        helps.append("more bracing")
    raise Refusal(
        f"No {m.thickness}x size of {m.lumber} works. Even the largest, a {values['section']}, "
        f"fails {listing(how)}. Try {listing(helps, 'or')}."
    )


def stock_note(size: Section) -> list[str]:
    if size.width not in RARELY_STOCKED:
        return []
    return [f"Yards rarely stock a {size}, so a builder would order the next size up."]


def size_dependent(m: Member) -> list[str]:
    """The values that change from trial to trial, before F'b."""
    return ["Fb"] * m.lumber.depends_on_width + [CF.id] + ["CM_b"] * m.wet


def next_that_passes(m: Member, solution: Solved, criteria: Sequence[Criterion]) -> Section | None:
    """The lightest size above the chosen one that meets all of these."""
    for size in m.sections:
        if size.width > solution.values["depth"]:
            values = solution.what_if(depth=size.width)
            if all(criterion.holds(values) for criterion in criteria):
                return size
    return None

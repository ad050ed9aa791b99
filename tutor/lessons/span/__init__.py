"""Check or size any determinate beam, by its load, shear and moment diagrams."""

from collections.abc import Iterator

from tutor.engine.sheet.choice import Criterion
from tutor.engine.sheet.formula import Values
from tutor.engine.sheet.lesson import Brief, Conclusion, Lesson, Signs
from tutor.engine.sheet.solved import Solved
from tutor.engine.sheet.step import Scene
from tutor.figures import quantity
from tutor.lessons.lightest import of_any_thickness
from tutor.lessons.signs import A_BEAM, BENT
from tutor.lessons.span import seeds
from tutor.lessons.span.demand.sag import TIP, WHOLE_TIP
from tutor.lessons.span.diagrams import sketching
from tutor.lessons.span.givens import GIVENS
from tutor.lessons.span.layout import layout_of
from tutor.lessons.span.plan import Plan, plan_of
from tutor.lessons.span.second_pass import OTHER_SHEAR
from tutor.refusal import listing
from tutor.wood.checks.bearing import BEARING, bearing_needed
from tutor.wood.checks.bending import BENDING
from tutor.wood.checks.creep import LONG_TERM, creep_remarks
from tutor.wood.checks.deflection import DEFLECTION, REPORTED, sag_checks
from tutor.wood.checks.shear import SHEAR, shear_check, shear_remarks
from tutor.wood.checks.stability.beam import refuse_if_too_slender
from tutor.wood.drawings.beam_diagrams.terminal import thumbnail
from tutor.wood.givens.axial import loads_left_out
from tutor.wood.givens.member import notes_on, subject, whole_section
from tutor.wood.nds.combinations import DEAD, TOTAL
from tutor.wood.parts.check import failed, made, names
from tutor.wood.sizing.choice import enough, refuse_if_no_size_works, stock_note

_CLOSEST_IN = 12  # beams are seldom closer
_REPORTED = "R_left R_right M_max CD CL Fb_adj fb V_max Fv_adj fv deflection deflection_total"
_DRILLS = {
    "materials": "Fb CV Fb CV Fb_adj",
    "combinations": "combination w CD combination w",
    "lrfd": "w lambda Fb_adj deflection Fv_adj",
    "reactions": "R_right R_left R_right R_left R_right",
    "shear-diagram": "V2 V3 V4 V_max V3",
    "moment-diagram": "x_zero M_span M_right M_max M_span",
}


def _refuse(solution: Solved) -> None:
    values, plan = solution.values, plan_of(solution.givens)
    if plan.is_choosing:
        refuse_if_no_size_works(plan.m, solution)
    elif "RB_worst" in values:
        refuse_if_too_slender({**values, "RB": values["RB_worst"]})


def _strength_checks(values: Values) -> list[Criterion]:
    shear = made([shear_check(values)], values)
    under_another = [] if failed(shear, values) else failed([OTHER_SHEAR], values)
    return [*made([BENDING], values), *shear, *under_another]


def _service_checks(values: Values) -> list[Criterion]:
    in_the_span = sag_checks(values, bool(plan_of(values).passing))
    return made([*in_the_span, TIP, WHOLE_TIP, LONG_TERM, BEARING], values)


def _checks(values: Values) -> list[Criterion]:
    return [*_strength_checks(values), *_service_checks(values)]


def _remarks(plan: Plan, values: Values) -> Iterator[str]:
    cases, arrangement = plan.cases, plan.arrangement
    if len(cases.combinations) > 1:
        governs, in_shear = f"{plan.bent.combination} governs", plan.sheared.combination
        is_apart = SHEAR.is_made(values) and in_shear != plan.bent.combination
        yield f"{governs} in bending, and {in_shear} in shear." if is_apart else f"{governs}."
    yield from shear_remarks(values)
    for side, name in enumerate(["left", "right"][: len(arrangement.supports)]):
        least, under = min((cases.reaction(c, side, plan.size), c) for c in cases.combinations)
        if least < -1e-6:
            the = f"Under {under} the" if cases.combinations[1:] else "The"
            pull = quantity(-least, "lb")
            yield f"{the} {name} end lifts, so that support must hold it down with {pull}."
    left, right = plan.forces.beam.span
    outside = (x for x in arrangement.loads if x.place.start < left or x.place.end > right)
    if types := list(dict.fromkeys(x.name for x in outside if x.type != DEAD)):
        passing = listing(types).replace(TOTAL, "live part of the")
        yield (
            f"A real design also tries the {passing} load off the overhang, and on the overhang "
            "alone: either can be worse."
        )
    yield from creep_remarks(layout_of(plan).demand, values)
    if failed([BEARING], values):
        yield f"{bearing_needed(values):.2f} in of bearing would be enough."


def _conclude(solution: Solved) -> Conclusion:
    values, plan = solution.values, plan_of(solution.givens)
    size, failures = values["section"], names(failed(_checks(values), values))
    if not plan.is_choosing:
        verdict = f"fails in {failures}" if failures else "passes every check"
        headline = f"The {whole_section(values)} {verdict}."
        return Conclusion(headline, list(_remarks(plan, values)))
    in_service = ", and it passes every other check" if _service_checks(values) else ""
    in_service = f", but it fails in {failures}" if failures else in_service
    headline = f"A {size} is the lightest that is {enough(plan.m)}{in_service}."
    return Conclusion(headline, [*_remarks(plan, values), *stock_note(size)])


def _notes(givens: Values) -> list[str]:
    plan = plan_of(givens)
    checks = [BENDING, SHEAR, DEFLECTION, *([BEARING] if "bearing_in" in givens else [])]
    notes = notes_on(plan.m._replace(weighs=givens["self_weight"]), checks)
    notes += loads_left_out(givens)
    if plan.m.plies > 1:
        notes.append("The plies share the load equally. CF and any CL are those of one ply.")
    if "live_limit" in givens and not plan.passing:
        is_used = "total_limit" not in givens and "deflection_limit_in" not in givens
        does = "goes on the whole load" if is_used else "is not used"
        notes.append(f"No load is known to be live, so the limit for live load {does}.")
    if givens.get("size_for_deflection") and not plan.is_choosing:
        notes.append("The size is given, so it is checked in deflection, and none is chosen.")
    if givens.get("spacing_in", _CLOSEST_IN) < _CLOSEST_IN:
        spacing = f"{givens['spacing_in']:g}"
        notes.append(
            f"The spacing is {spacing} inches. If feet are meant, give it as {spacing} ft."
        )
    if plan.arrangement.is_cantilever and "bearing_in" in givens:
        notes.append("A fixed end is a connection, and no simple seat, so bearing is left out.")
    return notes


def _diagrams(scene: Scene) -> sketching.BeamDiagrams:
    moments = layout_of(plan_of(scene.values)).moments
    return sketching.BeamDiagrams(sketching.sketch(moments, scene))


def _brief(givens: Values) -> Brief:
    plan = plan_of(givens)
    unanswered = _diagrams(Scene(givens, lambda _: False, str, 0)).sketch
    return Brief(
        "carries loads of any kind, anywhere along it. You "
        f"{'choose its size' if plan.is_choosing else 'check this one'}.",
        "snap (bending), split (shear) or sag too far (deflection).",
        {
            "Loads": "find reactions",
            "Shear diagram": "draw diagrams",
            "Size": "pick a size",
            "Bending": "check strength",
            "Deflection": "then sag",
            "Bearing": "and bearing",
        },
        thumbnail(unanswered),
    )


_OF_ONE_THICKNESS = Lesson(
    "span",
    "Span",
    "check or size a beam under any loads",
    GIVENS,
    lambda givens: layout_of(plan_of(givens)).parts,
    subject,
    _conclude,
    seeds.invent,
    seeds.suits_practice,
    _refuse,
    checks=_checks,
    brief=_brief,
    notes=_notes,
    reported=[*_REPORTED.split(), *REPORTED],
    diagrams=_diagrams,
    drills=_DRILLS,
    noun="beam",
    is_slow_to_invent=True,
    signs=Signs(
        A_BEAM,
        BENT,
        asks={
            "R_left": "reactions",
            "R_right": "reactions",
            "V_max": r"(?:max\w*\.?|largest|greatest) shear(?!\w* stress)|shear force",
            "M_max": (
                r"(?<!allowable )(?<!allowable bending )moments?(?! of inertia| capacity|"
                r" strength)"
            ),
            "Fb_adj": (
                r"(?:adjusted|allowable) (?:\w+ )?(?:bending|flexural) (?:stress|"
                r"design value)"
            ),
            "fb": (
                r"(?<!allowable )(?<!adjusted )(?:bending|flexur\w+|normal|"
                r"fiber)(?: and \w+)? stress(?:es)?|(?-i:fb)"
            ),
            "fv": r"(?<!allowable )(?<!adjusted )shear\w*(?: and \w+)? stress(?:es)?|(?-i:fv)",
            "deflection deflection_total": r"(?<!total )(?<!total load )(?:deflect\w*|sag)",
            "deflection_total": (
                r"(?<!live load )(?<!live-load )(?:deflect\w*|sag) & "
                r"dead|total|(?-i:DL?)"
            ),
            "S_required": (
                "(?:required|minimum|least) section modulus|section modulus (?:required|needed)"
            ),
            "w": r"line load|load per (?:line\w+ )?foot",
        },
    ),
)
LESSON = of_any_thickness(_OF_ONE_THICKNESS)

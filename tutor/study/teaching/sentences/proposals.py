"""Answering a question that proposes something, by trying it against the formula or the key."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress

from tutor.engine.diagnosis.entries import Verdict
from tutor.engine.diagnosis.judge import judge, passes
from tutor.engine.sheet.blocks import Block, Paragraph
from tutor.engine.sheet.formula import Constant, Formula, Operation, Values, applied
from tutor.engine.sheet.solver import DEAD_ENDS
from tutor.engine.sheet.step import Kind
from tutor.engine.sheet.working import in_terms, side_steps
from tutor.refusal import listing
from tutor.study.teaching.hints import formulas, rule
from tutor.study.teaching.reasons import why, why_these_numbers
from tutor.study.teaching.sentences.expressions import Expression
from tutor.study.teaching.sentences.quantities import Place, Said
from tutor.wood.nds.sections import sections_of

_AS_ROUNDED = 0.005  # how near a number must be to a value, to be that value
_NUDGE = 1.37
_NO_FACTOR = 3  # no adjustment factor is this large


def _is_near(number: float, value: float) -> bool:
    return math.isclose(number, value, rel_tol=_AS_ROUNDED)


def _is_a_conversion(node: Formula) -> bool:
    return isinstance(node, Constant) and "/" in node.unit


def tried(place: Place, proposed: Sequence[Expression], subject: str | None, rest: str) -> Said:
    """Try each proposal. `subject` is the quantity that the `rest` of the sentence names."""
    if place.step.kind is Kind.PICK:
        return _as_alternatives(place, proposed)
    if sides := as_sides(place, proposed, subject):
        return Said([sides])
    if place.step.kind is not Kind.SIZE and proposed[0].is_a_size:
        return Said([_as_another_size(place, proposed[-1])], is_help=False)
    if any(one.ids for one in proposed):
        is_other = subject in place.solution.steps and formulas(
            place.solution, place.solution.steps[subject]
        )
        id = subject if subject and is_other else place.step.id
        lines = formulas(place.solution, place.solution.steps[id]) or place.formula()
        said = [_as_a_formula(place, one, id) for one in proposed if one.ids]
        return Said([*said, *lines], id in (place.step.id, *place.operands))
    is_for_use = bool({"use", "by", "plug"} & set(rest.split())) or bool(subject)
    uses = [as_an_operand(place, one, subject) for one in proposed]
    if not subject and (is_for_use or proposed[1:]):
        uses = [use or _as_a_part(place, one) for use, one in zip(uses, proposed, strict=True)]
    if subject and not any(uses):
        return Said([*_as_a_value_of(place, proposed, subject)], subject in place.operands)
    is_right = [_is_right(place, one) for one in proposed]
    if any(uses) and (is_for_use or not any(is_right)):
        others = [_typed(one) for one, use in zip(proposed, uses, strict=True) if not use]
        others *= all(map(place.shows, place.operands))  # or it may be one that is still open
        not_all = ["It is not the answer itself."] * (not (proposed[1:] or any(is_right)))
        what = place.symbols[subject] if subject in place.operands else "in it"
        unused = [f"{listing(others, 'or')} is not {what}."] if others and not any(is_right) else []
        found = " ".join([*filter(None, uses), *unused, *not_all])
        return Said([Paragraph(found, "accent"), *place.formula()])
    if is_for_use and place.operands and not any(is_right):
        none = (
            f"I don't find {listing([*map(_typed, proposed)], 'or')} in this formula as it stands:"
        )
        numbers = [node.value for node in _constants(place) if _is_a_conversion(node)]
        reasons = map(Paragraph, why_these_numbers(place.solution, place.step, numbers))
        return Said([Paragraph(none, "accent"), *place.formula(), *reasons])
    return _as_alternatives(place, proposed)


def _as_alternatives(place: Place, proposed: Sequence[Expression]) -> Said:
    return as_answers(place, [one for one in proposed if _is_right(place, one)] or proposed)


def _is_right(place: Place, one: Expression) -> bool:
    return passes(place.solution, place.question, _typed(one), place.earlier)


def as_answers(place: Place, proposed: Sequence[Expression], with_why: bool = False) -> Said:
    """Judge each as an entry would be, and give the rule if none is right."""
    said = [_as_the_answer(place, one, len(proposed) == 1) for one in proposed]
    is_right = any(paragraph.tone == "good" for paragraph in said)
    if with_why or not is_right:
        said.append(rule(place.solution, place.step, place.veil))
    if with_why and is_right and (reason := why(place.solution, place.step.id)):
        said.append(Paragraph(reason, "accent", "Why:"))
    return Said(said)


def may_be_a_value_of(place: Place, one: Expression, id: str) -> bool:
    """Whether it is of the same order as a quantity, allowing for feet and inches."""
    number, value = next(one.results({}), 0), place.solution.values[id]
    if id in place.solution.steps and place.solution.steps[id].kind is Kind.FACTOR:
        return 0 <= number < _NO_FACTOR or _is_near(number, value)
    return bool(abs(value) / 20 <= abs(number) <= abs(value) * 20)


def is_a_likely_answer(place: Place, one: Expression) -> bool:
    """Whether it is the answer, a step toward it, or what a known slip would give."""
    if _is_something_else(place, one):
        return False
    judgement = judge(place.solution, place.question, _typed(one), place.earlier)
    is_in_range = not place.step.kind.is_a_quantity or may_be_a_value_of(place, one, place.step.id)
    is_a_slip = any(is_in_range or cause.sure for cause in judgement.causes)
    return is_a_slip or judgement.verdict not in (Verdict.WRONG, Verdict.UNREADABLE)


def _is_something_else(place: Place, one: Expression) -> bool:
    """Whether a number is not the answer, and is a given, a constant or a value of another kind."""
    number, values, steps = next(one.results({}), 0), place.solution.values, place.solution.steps
    ids = [*place.solution.givens, *filter(place.shows, place.symbols)]
    ids = [id for id in ids if id not in steps or steps[id].kind is not place.step.kind]
    known = [*map(values.get, ids), *(c.value for c in _constants(place))]
    is_known = any(isinstance(own, int | float) and _is_near(number, own) for own in known)
    is_bare = one.text.replace(".", "").isdigit() and place.step.kind.is_a_quantity
    return is_bare and is_known and not _is_right(place, one)


def _typed(one: Expression) -> str:
    return f"{one.text} {one.unit}".rstrip()


def _as_the_answer(place: Place, one: Expression, with_cause: bool) -> Paragraph:
    text = _typed(one)
    judgement = judge(place.solution, place.question, text, place.earlier)
    causes = " ".join(cause.text for cause in judgement.causes[:1] if with_cause or cause.sure)
    name = place.step.symbol if place.step.kind.is_a_quantity else "this question"
    taken = f"Taken as the answer for {name},"
    if judgement.verdict is Verdict.UNREADABLE:
        return Paragraph(f"{taken} {text} can't be read. {judgement.complaint}", "warn")
    if judgement.verdict is Verdict.CORRECT:
        return Paragraph(f"{taken} {text} is right. Type it alone to enter it.", "good", "Yes.")
    if judgement.verdict is Verdict.IMPRECISE:
        short = "is only a step on the way" if judgement.is_part_way else "is rounded too far"
        return Paragraph(f"{taken} {text} {short}.", "warn", "Not yet.")
    if judgement.verdict is Verdict.FOLLOWS:
        causes = "It follows from an earlier answer of yours that is wrong."
    said = f"{taken} {text} is not right. {causes}"
    return Paragraph(said.rstrip(), "warn", "No.")


def _as_another_size(place: Place, one: Expression) -> Paragraph:
    """A size is tried only at the question that asks for one."""
    sizes = [q.label for q in place.solution.questions if q.step.kind is Kind.SIZE]
    if "section" not in place.solution.steps or not place.shows("section"):
        where = f"Ask it at {sizes[0]}, which is" if sizes else "This question is not"
        return Paragraph(f"I took {one.text} as a size to try. {where} about the size.", "accent")
    own = place.value("section")
    if own == one.text:
        return Paragraph(
            f"This question is about the {own}. The checks say if it will do.", "accent"
        )
    later = "Once the sheet is finished, what if lets you try another."
    return Paragraph(f"Keep to the {own} here, and not {one.text}. {later}", "accent")


def _as_a_formula(place: Place, one: Expression, id: str) -> Paragraph:
    """Try it with each value changed in turn, so that a lucky number doesn't pass for the rule."""
    solution, step = place.solution, place.solution.steps[id]
    formula = applied(step.formula, solution.values)
    unconverted = formula.replacing(_is_a_conversion, Constant(1))

    def gives(wanted: Formula, values: Values = solution.values) -> bool:
        return any(_is_near(result, wanted.evaluate(values)) for result in one.results(values))

    def always_gives(wanted: Formula) -> bool:
        for own in {*one.ids, *(i for i in wanted.reads if i in place.symbols)}:
            is_idle = own not in one.ids and solution.values[own] == 1
            with suppress(*DEAD_ENDS):
                nudged = solution.what_if(**{own: solution.values[own] * _NUDGE})
                if not (is_idle or gives(wanted, nudged)):
                    return False
        return gives(wanted)

    meant = listing([f"{typed} means {own}" for typed, own in one.taken_as])
    text, provided = one.text, f", if {meant}" if meant else ""
    if always_gives(formula):
        return Paragraph(f"{text} gives {step.symbol}{provided}.", "good", "Yes.")
    if always_gives(unconverted):
        units = "but it mixes feet and inches: see below."
        return Paragraph(
            f"{text} is the right form{provided}, {units}", "good", "Yes, with a conversion."
        )
    if gives(formula):
        luck = f"With this problem's numbers, {text} comes to {step.symbol}{provided}."
        return Paragraph(f"{luck} The general formula is below.", "accent")
    for part in (part for part in place.operands if part in solution.steps and place.shows(part)):
        if gives(solution.steps[part].ref):
            said = (
                f"{text} gives {place.symbols[part]}, which is a step on the way to {step.symbol}."
            )
            return Paragraph(said, "accent")
    if any(gives(node) for node in formula.nodes() if node.parts):
        return Paragraph(
            f"{text} is a step on the way to {step.symbol}, and not the end.", "accent"
        )
    return Paragraph(f"Taken as the formula for {step.symbol}, {text} is not right.", "warn", "No.")


def _constants(place: Place) -> Iterator[Constant]:
    for step in [place.step, *side_steps(place.solution, place.step)] if place.operands else []:
        for node in applied(step.formula, place.solution.values).nodes():
            if isinstance(node, Constant) and isinstance(node.value, int | float):
                yield node


def as_an_operand(place: Place, one: Expression, subject: str | None) -> str:
    """Say what a number is in the question's formula, if it is there."""
    number, values = next(one.results({}), math.nan), place.solution.values
    named = [subject] if subject in place.operands else place.operands
    ids = [id for id in named if id in place.symbols and place.shows(id)]
    if same := [
        f"{place.symbols[i]} = {place.value(i)}" for i in ids if _is_near(number, values[i])
    ]:
        return f"{one.text} goes in, as {listing(same)}."
    if subject not in place.operands and any(number == c.value for c in _constants(place)):
        reasons = why_these_numbers(place.solution, place.step, [number])
        return " ".join([f"{one.text} is in the formula.", *reasons])
    for id in (id for id in ids if place.value(id).endswith((" ft", " in", " ft-lb"))):
        times = 1 / 12 if place.value(id).endswith(" in") else 12
        if _is_near(number, values[id] * times):
            own = f"{place.symbols[id]} in {'inches' if times > 1 else 'feet'}"
            return f"{one.text} is {own}, but the formula below takes it as {place.value(id)}."
    return ""


def _as_a_part(place: Place, one: Expression) -> str:
    number, values = next(one.results({}), math.nan), place.solution.values
    formula = applied(place.step.formula, values)
    parts = [node for node in formula.nodes() if isinstance(node, Operation)][1:]
    shown = (part for part in parts if all(map(place.shows, part.reads)))
    if part := next((part for part in shown if _is_near(number, part.evaluate(values))), None):
        return f"{one.text} is one part of it: {in_terms(place.solution, part)}."
    return ""


def _as_a_value_of(place: Place, proposed: Sequence[Expression], id: str) -> Iterator[Block]:
    name, typed = place.symbols[id], listing([*map(_typed, proposed)], "or")
    taken = f"I took {typed} as a value of {name}."
    if not place.shows(id):
        yield Paragraph(f"{taken} That is still open, so ask at its own question.", "accent")
        return
    yield Paragraph(f"{taken} Here {name} = {place.value(id)}.", "accent")
    yield from place.formula() if place.operands else ()


def as_sides(place: Place, proposed: Sequence[Expression], subject: str | None) -> Block | None:
    """Tell a side's name from what it measures, where those are what is proposed."""
    numbers = {next(one.results({}), None) for one in proposed if not one.ids}
    size = place.solution.steps.get("depth")
    sections = sections_of(size.thickness) if size and "glulam" not in place.solution.givens else ()
    is_a_side = subject in ("b", "d", "d1", "d2")
    for name, real in (pair for s in sections for pair in [(s.thickness, s.b), (s.width, s.d)]):
        is_about_it = is_a_side or not (subject or place.step.kind is Kind.FACTOR)
        if is_about_it and numbers == {name, real}:
            said = (
                f"A side that is called {name:g} measures {real:g} in once it is dressed. "
                f"Calculate with {real:g}. Use {name:g} to name a size, as when one is asked for, "
                "or to find its row in a table."
            )
            return Paragraph(said, "accent", f"{real:g} or {name:g}:")
    return None

"""Answering a question about a quantity from the sheet: where it goes, what it is, and why."""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import NamedTuple

from tutor.engine.diagnosis.entries import Entry
from tutor.engine.sheet.blocks import Block, Paragraph
from tutor.engine.sheet.choice import Choice
from tutor.engine.sheet.formula import applied
from tutor.engine.sheet.solution import Question, Solution
from tutor.engine.sheet.step import SUPPLIED, Kind
from tutor.engine.sheet.veil import Veil
from tutor.engine.sheet.working import is_arithmetic, side_steps, symbol_of, value_of, worked
from tutor.refusal import listing
from tutor.study.teaching.glossary.lookup import Term, term_of_symbol
from tutor.study.teaching.hints import formulas, rule
from tutor.study.teaching.reasons import why
from tutor.study.teaching.sentences.nearness import Words, framing, words_of
from tutor.study.teaching.sentences.stock import all_questions
from tutor.wood.nds.values import ADJUSTED, FACTORS, adjusted_symbol, symbol


class Said(NamedTuple):
    blocks: Sequence[Block]
    is_help: bool = True  # with the question in hand


class Place:
    """Where a student is asking from. `is_known` says whether a step rests on settled answers."""

    def __init__(
        self,
        solution: Solution,
        question: Question,
        earlier: Sequence[Entry],
        veil: Veil,
        is_known: Callable[[str], bool],
    ) -> None:
        self.solution, self.question, self.step = solution, question, question.step
        self.earlier, self.veil, self._is_known = earlier, veil, is_known

    def shows(self, id: str) -> bool:
        """Whether the value of a given or a step may be said."""
        return id not in self.solution.steps or (self._is_known(id) and not self.veil.hides(id))

    def inputs(self, id: str) -> list[str]:
        """What a step's formula reads. A size is taken as it is, whatever chose it."""
        step = self.solution.steps.get(id)
        formula = step and applied(step.formula, self.solution.values)
        return [] if not formula or isinstance(formula, Choice) else [*formula.inputs()]

    def behind(self, id: str) -> list[str]:
        """All that goes into a step, nearest first."""
        found = [id]
        for own in found:
            found += [new for new in dict.fromkeys(self.inputs(own)) if new not in found]
        return found[1:]

    @cached_property
    def operands(self) -> list[str]:
        """What the question's own working uses."""
        steps = [self.step, *side_steps(self.solution, self.step)]
        worked_out = (step for step in steps if is_arithmetic(self.solution, step))
        return [*dict.fromkeys(id for step in worked_out for id in self.inputs(step.id))]

    @cached_property
    def symbols(self) -> dict[str, str]:
        """The symbol of each number on the sheet, by id, nearest to the question first."""
        solution = self.solution
        ids = [g.key for g in solution.lesson.givens_of(solution.givens) if g.symbol]
        ids += [id for id, s in solution.steps.items() if s.kind.is_a_quantity and not s.is_aside]
        near = [*self.operands, self.step.id, *self.behind(self.step.id), *solution.by_id, *ids]
        numbers = (id for id in near if isinstance(solution.values.get(id), int | float))
        return {id: symbol_of(solution, id) for id in numbers if id in ids and id != "depth"}

    def id_of(self, term: Term) -> str | None:
        lesson = self.solution.lesson
        return next(
            (id for id, s in self.symbols.items() if term_of_symbol(s, lesson) == term), None
        )

    def value(self, id: str) -> str:
        return value_of(self.solution, id, self.solution.values)

    def formula(self) -> list[Block]:
        """The question's formula, or its rule if it has none."""
        lines = formulas(self.solution, self.step)
        return [*lines] if lines else [rule(self.solution, self.step, self.veil)]


def names_of(term: Term) -> Words:
    own = (name for names in term.symbols_in.values() for name in names)
    return words_of(" ".join([term.name, *term.symbols, *term.also, *own]))


def terms_valued(place: Place, numbers: Sequence[float], among_factors: bool) -> list[Term]:
    """The terms for the worked-out operands, or else the factors, that are named by value."""
    solution = place.solution
    ids = [id for id in place.operands if id in place.symbols and id in solution.steps]
    factors = [id for id, symbol in place.symbols.items() if among_factors and symbol in FACTORS]
    named = [
        id
        for id in filter(place.shows, dict.fromkeys([*ids, *factors]))
        if any(solution.is_close(id, n, solution.values[id]) for n in numbers if n % 1 or n > 100)
    ]
    named = [id for id in named if id in ids] or named
    return [*filter(None, (term_of_symbol(place.symbols[id], solution.lesson) for id in named))]


def factor_named(term: Term) -> str:
    return next((name for name in term.symbols if name in FACTORS), "")


def about(place: Place, terms: Sequence[Term], words: Words, with_why: bool) -> Said:
    """Say whether each quantity goes where the `words` ask, and what it is on this sheet."""
    each = [_about(place, term, words, with_why) for term in terms]
    blocks = [block for said in each for block in said.blocks[: -1 if each[1:] else None]]
    once = [block for at, block in enumerate(blocks) if block not in blocks[:at]]
    return Said(once, any(said.is_help for said in each))


def _about(place: Place, term: Term, words: Words, with_why: bool) -> Said:
    id, factor = place.id_of(term), factor_named(term)
    values = values_named(words - names_of(term)) if factor else []
    own = [v for v in ADJUSTED if place.step.id in (f"{v}_adj", f"{v}_star", f"{v}_rough")]
    blocks: list[Block] = []
    if factor and not place.solution.lesson.takes("fastener"):
        blocks += [_goes_on(place, factor, values or own)]
    is_elsewhere = bool(values) and values != own
    if id != place.step.id and not is_elsewhere and (id or not (blocks and own)):
        blocks += _in_this_formula(place, id, place.symbols[id] if id else factor)
    if (
        id
        and not is_elsewhere
        and (not place.operands or id in place.behind(place.step.id) or not factor)
    ):
        blocks += _value_here(place, id)
    meaning = Paragraph(term.meaning, "muted", f"{term.title}:")
    if with_why and (reason := why(place.solution, id or "")):
        meaning = Paragraph(reason, "accent", f"Why {factor}:")
    is_help = not is_elsewhere and id != place.step.id and bool(place.operands)
    return Said([*blocks, meaning], is_help)


def values_named(words: Words) -> list[str]:
    """The design values that a sentence names, by symbol or by what they resist."""
    named = [name for name in ADJUSTED if words & framing(name)]
    return [name for name in named if not (name == "Fc" and "Fc_perp" in named)]


def _goes_on(place: Place, factor: str, asked: Sequence[str]) -> Paragraph:
    """Read Table 4.3.1 or 5.3.1 for one factor, with LRFD's three in place of CD."""
    solution = place.solution
    product = "glulam" if "glulam" in solution.givens else "sawn"
    is_factored = str(solution.givens.get("method")).upper() == "LRFD"
    listed, by_value = "CD" if factor == "λ" else factor, FACTORS[factor].by_value
    on = [v for v, row in ADJUSTED.items() if listed in row.factors[product] or v in by_value]
    if (factor == "CD") == is_factored and (listed == "CD" or by_value):
        method = "LRFD: λ takes its place" if is_factored else "ASD"
        return Paragraph(f"{factor} has no part in this problem, which is in {method}.", "accent")
    if not on:
        wood = "glulam" if product == "glulam" else "sawn wood"
        return Paragraph(f"{factor} is not used for {wood}.", "accent")
    table = "NDS Table 5.3.1" if product == "glulam" else "NDS Table 4.3.1"
    said = []
    for value in asked:
        used = [place.symbols.get(id) for id in place.behind(f"{value}_adj")]
        if value not in on:
            said.append(f"{factor} does not go on {symbol(value)}.")
        elif f"{value}_adj" in solution.steps and factor not in used:
            said.append(
                f"Nothing here calls for {factor}, so it is 1.0 in {adjusted_symbol(value)}."
            )
        else:
            said.append(f"{factor} goes on {symbol(value)}.")
    said.append(f"{table} puts {factor} on {listing([*map(symbol, on)])}, and on no other value.")
    if not asked and factor not in place.symbols.values():
        said.append("This sheet has no use for it.")
    return Paragraph(" ".join(said), "accent")


def _in_this_formula(place: Place, id: str | None, name: str) -> list[Block]:
    solution = place.solution
    if not place.operands:
        return []
    through = [own for own in place.operands if id in place.behind(own)]
    if id in place.operands:
        said = f"{name} goes into this formula."
    elif through:
        said = f"{name} is in {symbol_of(solution, through[0])} already, so don't put it in again."
    else:
        said = f"{name} is not a symbol in this formula."
    steps = [place.step, *side_steps(solution, place.step)]
    user = next((step for step in steps if id in place.inputs(step.id)), place.step)
    return [Paragraph(said, "accent"), *formulas(solution, user)[-1:]]


def _value_here(place: Place, id: str) -> list[Block]:
    solution, name = place.solution, place.symbols[id]
    step, question = solution.steps.get(id), solution.by_id.get(id)
    if not step or step.is_given:
        return [Paragraph(f"The problem gives {name} = {place.value(id)}.", "wood", "Here:")]
    if id == place.step.id:
        return [Paragraph(place.veil.say(step.where, solution.values, id), "wood", "Here:")]
    if not place.shows(id):
        waits = f"{question.label} asks for {name}." if question else f"{name} waits on an answer."
        return [Paragraph(f"{waits} I can't say what it is yet.", "wood", "Here:")]
    origins = [stock.answer(solution) for stock in all_questions() if stock.explains(step)]
    if step.found == SUPPLIED or step.is_skipped:
        origins = origins or ["The problem supplies it, so that you need not work it out."]
    elif question:
        origins = [f"That is your {question.label}."]
    elif step.kind is Kind.FACTOR:
        origins = ["No question asks for it, and a problem need not state it: the givens set it."]
    return [worked(solution, step, place.veil), *map(Paragraph, origins)]

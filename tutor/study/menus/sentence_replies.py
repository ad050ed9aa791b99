"""Answering a sentence typed in place of an answer. It costs no try, and gives no open answer."""

from collections.abc import Sequence

from tutor.engine.sheet.blocks import Block, Paragraph
from tutor.engine.sheet.formula import Constant, applied
from tutor.engine.sheet.solution import Solution
from tutor.engine.sheet.step import Kind, Step
from tutor.engine.sheet.veil import Veil
from tutor.engine.sheet.working import caveat, how_to_type, is_arithmetic, side_steps, symbol_of
from tutor.refusal import listing
from tutor.study.menus.outcomes import Outcome
from tutor.study.session import remarks
from tutor.study.session.attempt import Attempt, Reply
from tutor.study.teaching.glossary.definitions import definition, no_such_term, value_here
from tutor.study.teaching.glossary.lookup import Term, all_terms, term_of_symbol
from tutor.study.teaching.hints import formulas, rule, rule_and_table
from tutor.study.teaching.reasons import why, why_these_numbers
from tutor.study.teaching.sentences import Cued
from tutor.study.teaching.sentences.cues import Want
from tutor.study.teaching.sentences.quantities import Place, Said
from tutor.study.teaching.sentences.stock import StockQuestion
from tutor.text import counted

_WHAT_TO_ASK = Paragraph("Type ask to see what students ask here.", "muted")
_COUNTS_AS_HELP = Paragraph("That costs no try. Like a hint, it marks this one as helped.", "muted")
_HOW_TO_TYPE = Paragraph(
    "* multiplies and / divides. 15^2 is 15 squared, and 15^4 its fourth power. sqrt(9) is the "
    "square root of 9. Put parentheses around all that is under a line: 10/(2*5). Symbols such as "
    "L, and Q5 for an earlier answer, work too.",
    "accent",
    "Typing:",
)


def place_of(attempt: Attempt) -> Place:
    focus = attempt.focus
    veil = focus.veil()

    def is_known(id: str) -> bool:
        settled = [own for own in focus.solution.by_id if not veil.hides(own)]
        return attempt.is_finished or focus.solution.is_known(id, settled)

    return Place(focus.solution, focus.question, focus.earlier, veil, is_known)


def reply(attempt: Attempt, said: Said) -> Reply:
    """Give what is said. If it is help with an open question, mark that one as helped."""
    if not (said.is_help and attempt.is_open(attempt.question)):
        return Reply(said.blocks)
    is_the_first_help = not attempt.mark.aided
    attempt.note_help_asked()
    return Reply([*said.blocks, *[_COUNTS_AS_HELP] * is_the_first_help])


def stock_reply(attempt: Attempt, stock: StockQuestion, title: str, is_here: bool) -> Outcome:
    """Answer a stock question. One that is at home at this step goes on to the step's own help."""
    if stock.word:
        return Reply(word=stock.word)
    if not stock.says:
        each = [_help(attempt, Want(want)) for want in stock.then.split()]
        return reply(attempt, Said([b for said in each for b in said.blocks], each[0].is_help))
    blocks: list[Block] = [Paragraph(stock.answer(attempt.solution), "accent", title)]
    for want in map(Want, stock.then.split() if is_here else ()):
        is_the_formula = want is Want.FORMULA
        blocks += place_of(attempt).formula() if is_the_formula else _help(attempt, want).blocks
    return reply(attempt, Said(blocks, is_here and not stock.aside))


def answer(attempt: Attempt, cue: Cued) -> Reply:
    """Give the help that a turn of phrase asks for."""
    if cue.want is Want.EXAMPLE:
        return attempt.example()
    if cue.want and cue.want is not Want.TERM:
        return reply(attempt, _help(attempt, cue.want))
    if not (terms := _terms_to_explain(attempt, cue)):
        return Reply([Paragraph(no_such_term(cue.unknown), "warn"), _WHAT_TO_ASK])
    settled = [id for id in attempt.solution.by_id if attempt.is_known(id)]
    meanings: list[Block] = []
    for term in terms:
        meanings += definition(term, value_here(term, attempt.solution, settled, not attempt.drill))
    return Reply(meanings)


def _terms_to_explain(attempt: Attempt, cue: Cued) -> Sequence[Term]:
    solution = attempt.solution
    if cue.unknown:  # it may be a number that stands on the sheet
        symbols = [
            q.step.symbol
            for q in solution.questions
            if attempt.is_known(q.id)
            if any(solution.is_close(q.id, n, solution.values[q.id]) for n in cue.numbers)
        ]
        return list(filter(None, (term_of_symbol(s, solution.lesson) for s in symbols)))[-1:]
    return cue.terms


def _help(attempt: Attempt, want: Want) -> Said:
    focus = attempt.focus
    solution, step, veil = focus.solution, focus.question.step, focus.veil()
    blocks: Sequence[Block]
    match want:
        case Want.WHY:
            reason = why(solution, step.id) or why(solution, attempt.question.id)
            blocks = [Paragraph(reason, "accent", "Why:")]
        case Want.TYPING:
            blocks = [_HOW_TO_TYPE]
        case Want.UNITS:
            blocks = _the_units(solution, step)
        case Want.SIGNS:
            blocks = [Paragraph(step.signs or "This one is never negative.", "accent", "Sign:")]
        case Want.WHERE:
            blocks = _where_to_look(solution, step, veil)
        case Want.ANSWER if attempt.is_open(attempt.question):
            shows = "Type show for it. That is marked as shown and not earned, so try a hint first."
            blocks = [Paragraph(shows, "warn")]
        case Want.MISTAKE if not focus.tries:
            nothing = "Nothing is marked wrong here yet. Type your answer or your arithmetic."
            blocks = [Paragraph(f"{nothing} If it is wrong, I will say where.", "warn")]
        case Want.ANSWER | Want.MISTAKE:
            blocks = remarks.notes(attempt)
        case _:
            return Said(_method(attempt, want))
    return Said(blocks, is_help=False)


def _method(attempt: Attempt, want: Want) -> list[Block]:
    focus = attempt.focus
    solution, step, veil = focus.solution, focus.question.step, focus.veil()
    if want is Want.FORMULA:
        return _the_formula(solution, step, veil)
    if want is Want.RULE:
        return [rule(solution, step, veil), *formulas(solution, step), *caveat(step)]
    if want is Want.LOST and any(event.kind == "asked" for event in focus.events):
        if is_arithmetic(solution, step):
            return [*_the_formula(solution, step, veil), _ways_on(attempt)]
        return [*rule_and_table(solution, step, veil), _ways_on(attempt)]
    term = term_of_symbol(step.symbol, solution.lesson)
    if step.kind is Kind.SIZE:
        term = all_terms()["lightest size"]
    start: list[Block] = [_first_move(solution, step, veil), _ways_on(attempt)]
    if want is Want.LOST and term:
        return [Paragraph(term.meaning, "accent", f"{term.title}:"), *start]
    return start


def _ways_on(attempt: Attempt) -> Paragraph:
    ways = []
    if attempt.focus.question.step.table:
        ways.append("table opens the page that you need")
    if not attempt.focus.keys and (count := attempt.count_of_steps()):
        ways.append(f"steps takes this in {counted(count, 'small step')}")
    ways += ["hint tells you more", "example works one like it"]
    return Paragraph(f"{'; '.join(ways)}.", "muted", "Next, type a word:")


def _inputs(solution: Solution, step: Step) -> dict[str, str]:
    """The unit of each symbol in the step's formula."""
    if not is_arithmetic(solution, step):
        return {}
    units = {given.key: given.unit for given in solution.lesson.givens}
    units |= {id: own.unit for id, own in solution.steps.items()}
    ids = applied(step.formula, solution.values).inputs()
    return {symbol_of(solution, id): units[id] for id in ids}


def _first_move(solution: Solution, step: Step, veil: Veil) -> Paragraph:
    return Paragraph(veil.say(step.where, solution.values, step.id), "accent", "To start:")


def _where_to_look(solution: Solution, step: Step, veil: Veil) -> list[Block]:
    words = veil.say(step.where, solution.values, step.id)
    looked_up = [s for s in side_steps(solution, step) if s.table and s.kind is not Kind.FACTOR]
    if step.table or looked_up or step.kind is Kind.SIZE:
        opens = f"Type table, and it opens at the right page ({step.reference})."
        return [Paragraph(words, "accent", "Where:"), Paragraph(opens, "muted")]
    if not is_arithmetic(solution, step):
        return [Paragraph(f"No table has this one. {words}", "accent", "Where:")]
    none = "No table has this one. It is worked out from the givens and your earlier answers."
    return [Paragraph(f"{none} Type formula to see how.", "accent", "Where:")]


def _the_formula(solution: Solution, step: Step, veil: Veil) -> list[Block]:
    if step.kind is Kind.SIZE:
        none = "No one formula gives a size: it is found by trial."
        return [Paragraph(none, "accent", "Formula:"), _first_move(solution, step, veil)]
    if not is_arithmetic(solution, step):
        none = "There is none. This one is looked up." if step.table else "There is none."
        return [Paragraph(none, "accent", "Formula:"), *_where_to_look(solution, step, veil)]
    lines, steps = formulas(solution, step), [*side_steps(solution, step), step]
    symbols = (symbol for own in steps for symbol in _inputs(solution, own))
    terms = {symbol: term_of_symbol(symbol, solution.lesson) for symbol in symbols}
    named = {own: term.name for own, term in terms.items() if term and term.name != own}
    names = [f"{own}: {name}{' of one ply' * own.endswith('(ply)')}" for own, name in named.items()]
    legend = [Paragraph(" · ".join(names), "muted")] if names else []
    keys = how_to_type("".join(line.sides[0] for line in lines))
    return [Paragraph(f"{step.reference} {keys}".rstrip(), "accent", "Formula:"), *lines, *legend]


def _the_units(solution: Solution, step: Step) -> list[Block]:
    if step.kind is Kind.CHECK:
        wanted = "None. Type pass or fail. The two values that you compare are in the same unit."
    elif step.kind is Kind.SIZE:
        wanted = f"Inches: the name of the size, as in {step.thickness:g}x and a number."
    elif step.kind is Kind.PICK:
        wanted = "None. Type the number that it has in the list."
    elif term := term_of_symbol(step.unit) if step.unit else None:
        name = "inches" if step.unit == "in" else f"{step.unit} ({term.name})"
        wanted = f"The answer is in {name}. Type another unit after a number, and I convert it."
    else:
        wanted = "The answer has none. It is a plain number, and not a percentage."
    return [Paragraph(wanted, "accent", "Units:"), *_units_going_in(solution, step)]


def _units_going_in(solution: Solution, step: Step) -> list[Block]:
    inputs = _inputs(solution, step).items()
    units = [f"{symbol} in {'inches' if unit == 'in' else unit}" for symbol, unit in inputs if unit]
    if not units or step.kind is Kind.CHECK:
        return []
    nodes = applied(step.formula, solution.values).nodes()
    conversions = [n.value for n in nodes if isinstance(n, Constant) and "/" in n.unit]
    reasons = why_these_numbers(solution, step, conversions)
    mixed = ["Feet meet inches there, so one must be converted.", *reasons]
    closing = mixed if reasons else ["Nothing needs converting."]
    return [Paragraph(" ".join([f"You start from {listing(units)}.", *closing]))]

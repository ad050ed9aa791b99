"""What is said about an entry. A sure cause is stated; any other is asked, after the rule."""

import math
from collections.abc import Sequence

from tutor.engine.diagnosis.carry import Pins, way_taken
from tutor.engine.diagnosis.entries import Entry, Verdict, latest_entries, settled_by
from tutor.engine.diagnosis.judgement import Account, Cause, Judgement
from tutor.engine.diagnosis.reading import unreadable
from tutor.engine.sheet.blocks import Block, Paragraph, Quote, Table
from tutor.engine.sheet.solution import Solution
from tutor.engine.sheet.step import Kind
from tutor.engine.sheet.working import caveat, is_arithmetic
from tutor.figures import figure
from tutor.refusal import listing
from tutor.study.teaching.hints import one_line, rule, unmarked_table

PERHAPS, ALTERNATIVE = "Perhaps:", "Or:"  # lead the causes that are as likely as the first
_NEAR_MISS = 3  # tolerances


def explain(judgement: Judgement, earlier: Sequence[Entry], is_final: bool = False) -> list[Block]:
    """Explain a verdict. `is_final` is for a marked exam, where there is no trying again."""
    step, reading, verdict = judgement.question.step, judgement.reading, judgement.verdict
    if reading is None:
        return _unreadable(judgement, earlier)
    if verdict is Verdict.CORRECT:
        blocks = _correct(judgement, earlier)
    elif verdict is Verdict.WRONG:
        blocks = _wrong(judgement, earlier, is_final)
    elif judgement.is_part_way:
        told = " ".join(cause.text for cause in judgement.causes)
        blocks = [Paragraph(f"{told} No try was counted.", "good", "≈ Part-way.")]
    else:
        shortfall = _follows if verdict is Verdict.FOLLOWS else _rough
        lead, fault, remedy = shortfall(judgement, earlier)
        told = fault if is_final else f"{fault} {remedy} No try was counted."
        others = [_told(judgement, account, earlier) for account in judgement.accounts]
        blocks = [Paragraph(told, "warn", lead)]
        blocks += [Paragraph(other, "warn", ALTERNATIVE) for other in others]
    if reading.unconverted is not None and step.unit and not judgement.is_part_way:
        converted = step.written(reading.value, 6)
        blocks.insert(1, Paragraph(f"In the sheet's unit, your entry is {converted}.", "muted"))
    return _under_the_working(judgement, blocks) if verdict is Verdict.WRONG else blocks


def _under_the_working(judgement: Judgement, blocks: list[Block]) -> list[Block]:
    places = [c.place for a in judgement.accounts[:1] for c in a.causes if c.place]
    return [Quote(judgement.text, places), *blocks] if places else blocks


def _unreadable(judgement: Judgement, earlier: Sequence[Entry]) -> list[Block]:
    """Say why an entry can't be read, and where working with no value goes wrong."""
    if not judgement.accounts:
        return [unreadable(judgement.question.step, judgement.complaint)]
    told = _told(judgement, judgement.accounts[0], earlier)
    said = Paragraph(f"{judgement.complaint} {told} No try was counted.", "warn", "? No value.")
    return _under_the_working(judgement, [said])


def _correct(judgement: Judgement, earlier: Sequence[Entry]) -> list[Block]:
    solution, question, reading = judgement.solution, judgement.question, judgement.reading
    step, key = question.step, solution.values[question.id]
    blocks: list[Block] = [
        Paragraph(one_line(solution, question, judgement.veil), "good", "✓ Correct.")
    ]
    for account in judgement.accounts:
        lead = (
            "That passes, but only because the slip is small." if account.sure else "That passes."
        )
        blocks.append(Paragraph(_told(judgement, account, earlier), "warn", lead))
    if judgement.carried_from and (errors := _labels(solution, judgement.rests_on(earlier))):
        small = f"It fits your wrong {errors} better than the right value. Go back and fix that."
        blocks.append(Paragraph(small, "warn", "That passes."))
    if not step.kind.is_a_quantity and reading and reading.value != key:
        close_call = (
            "This one is too close to call with rounded figures, so yours counts. Exact figures "
            f"give {step.written(key)}, and the sheet goes on with that."
        )
        blocks.append(Paragraph(close_call, "warn"))
    if solution.way and solution.way != way_taken(solution, earlier).way:
        taken = f"That is right {solution.way.words}. The sheet goes on your way."
        return [*blocks, Paragraph(taken, "muted")]
    return blocks + caveat(step)


def _labels(solution: Solution, ids: Sequence[str]) -> str:
    return listing([solution.by_id[id].label for id in ids])


def _old(solution: Solution, pins: Pins, earlier: Sequence[Entry]) -> str:
    """List those of the values that are no longer on the sheet, each with its question."""
    latest = latest_entries(earlier)
    old = [
        f"{solution.by_id[id].label} ({solution.steps[id].written(value)})"
        for id, value in pins.items()
        if latest[id].value != value or latest[id].verdict is Verdict.CORRECT
    ]
    return listing(old)


def _rough(judgement: Judgement, earlier: Sequence[Entry]) -> tuple[str, str, str]:
    solution = judgement.solution
    if sources := list(judgement.carried_from):
        return (
            "≈ Nearly.",
            f"That is what your {_labels(solution, sources)} gives just as you typed it, which "
            "passed but was a little off.",
            "Work it again with the values now on the sheet.",
        )
    within = figure(solution.tolerance * 100)
    if judgement.reading and judgement.reading.is_working and not judgement.reading.figures:
        fault = f"The method is right, but its numbers are too rough to be within {within} %."
        return "≈ Nearly.", fault, "Keep four figures in each."
    fault = f"If that is rounded, it is too rough to be within {within} %."
    return "≈ Nearly.", fault, "Give another figure."


def _follows(judgement: Judgement, earlier: Sequence[Entry]) -> tuple[str, str, str]:
    solution, sources = judgement.solution, judgement.carried_from
    roots = judgement.rests_on(earlier)
    unsettled = _labels(solution, [id for id in roots if id not in settled_by(earlier)])
    again = "Work it again with the value now on the sheet."
    remedy = f"Go back to {unsettled} first." if unsettled else again
    old = _old(solution, sources, earlier)
    # With nothing on the sheet between the error and a size or a verdict, that may be a guess.
    direct = {question.id for question in solution.asked_inputs(judgement.question.id)}
    is_computed = judgement.question.step.kind is Kind.COMPUTED
    may_be_a_guess = not is_computed and direct.isdisjoint(sources)
    if judgement.accounts or may_be_a_guess:
        yours = f"old {old}" if old else f"wrong {unsettled}"
        return "→ Not there yet.", f"It may be that this uses your {yours}.", remedy
    if old:
        return "→ Right method,", f"but this uses your old {old}.", remedy
    return "→ Right method.", f"It follows from your {unsettled}, where the error is.", remedy


def _told(judgement: Judgement, account: Account, earlier: Sequence[Entry]) -> str:
    solution, causes = judgement.solution, account.causes
    sentences = []
    if account.builds_on:
        old = _old(solution, account.builds_on, earlier)
        yours = f"old {old}" if old else f"wrong {_labels(solution, list(account.builds_on))}"
        how = "You carried on from" if account.sure else "This would be on top of"
        sentences.append(f"{how} your {yours}.")
    if account.praise and account.sure and judgement.verdict is Verdict.WRONG:
        sentences.append(account.praise)
    if len(causes) > 1:
        sentences.append(
            "Two things need fixing." if account.sure else "Two slips together would give that."
        )
    for place, cause in enumerate(causes, 1):
        number = f"({place}) " if len(causes) > 1 else ""
        sentences.append(f"{number}{_placed(judgement, cause, earlier)}{cause.text}")
    return " ".join(sentences)


def _placed(judgement: Judgement, cause: Cause, earlier: Sequence[Entry]) -> str:
    if cause.question == judgement.question.id:
        return ""
    source = judgement.solution.by_id[cause.question]
    entry = latest_entries(earlier).get(source.id)
    if entry and entry.verdict is Verdict.CORRECT and cause.id not in entry.causes:
        return f"{source.label} is right on the sheet, but another {source.step.symbol} fits this. "
    return f"This {'goes' if cause.sure else 'may go'} back to {source.label}. "


def _no_cause(judgement: Judgement) -> str:
    solution, step, reading = judgement.solution, judgement.question.step, judgement.reading
    if step.kind is Kind.CHECK:
        return "Compare the two values again."
    if judgement.diagnosis.is_another_way:
        return "That fits another way that the code allows, but your sheet has taken one already."
    if reading and reading.is_working and step.kind is Kind.COMPUTED:
        if any(account.praise for account in judgement.accounts):
            return "I can read your arithmetic, but can't be sure which fix it needs."
        if judgement.accounts:
            return "I can't be sure from that arithmetic what went wrong."
        return "No small change to that arithmetic makes it right. Compare it with the rule."
    if step.kind is Kind.SIZE and not step.slips:
        return "That is not the size to try here."
    if judgement.accounts or judgement.diagnosis.miskeyed:
        return "I can't be sure why from the number alone."
    text = "That value matches no slip that I know"
    key, near = solution.values[step.id], _NEAR_MISS * solution.tolerance
    if step.kind is Kind.COMPUTED and reading and math.isclose(reading.value, key, rel_tol=near):
        return f"{text}, but it is close. Check your arithmetic, keeping four figures throughout."
    return f"{text}, so check your work against the rule."


def _marked_table(judgement: Judgement) -> Table | None:
    """The first account's table, with the cell that was or may have been used."""
    causes = judgement.accounts[0].causes
    table, sure = causes[-1].table, causes[-1].sure
    if table is None:
        return None
    if sum(bool(cause.table) for cause in causes) > 1:
        return table._replace(marked=None)  # one mark would tell half of it
    if table.mark_means == "left out":
        return table if sure else table._replace(mark_means="left out?")
    return table._replace(mark_means="you used" if sure else "did you use this?")


def _wrong(judgement: Judgement, earlier: Sequence[Entry], is_final: bool) -> list[Block]:
    solution, accounts, veil = judgement.solution, judgement.accounts, judgement.veil
    step, lead = judgement.question.step, "✗ Wrong." if is_final else "✗ Not yet."
    sure = accounts[0] if accounts and accounts[0].sure else None
    if sure:
        step = solution.steps[sure.causes[0].question]
    table = _marked_table(judgement) if accounts else None
    if not table and (not accounts or step.kind is not Kind.COMPUTED) and not judgement.is_part_way:
        table = unmarked_table(solution, step, veil)
    tables, the_rule = [table] if table else [], [rule(solution, step, veil), *caveat(step)]
    remote = [
        Paragraph(_told(judgement, account, earlier), "muted", "Less likely:")
        for account in accounts
        if account.less_likely
    ]
    if sure:
        sure = sure._replace(praise="") if is_final else sure  # it would jar after "Wrong."
        told = Paragraph(_told(judgement, sure, earlier), "bad", lead)
        return [told, *tables, *the_rule, *remote]
    asked = [_told(judgement, a, earlier) for a in accounts if not a.less_likely]
    if judgement.diagnosis.miskeyed:
        went_in = ", here or in a number that went into it" if is_arithmetic(solution, step) else ""
        asked.append(f"Did you mis-key a digit{went_in}?")
    questions = [
        Paragraph(text, "warn", ALTERNATIVE if at else PERHAPS) for at, text in enumerate(asked)
    ]
    opening, is_bare = _no_cause(judgement), judgement.reading and judgement.reading.figures > 0
    if is_bare and not is_final and step.kind is Kind.COMPUTED and is_arithmetic(solution, step):
        opening += " Type it as arithmetic, and I can see where it goes wrong."
    return [Paragraph(opening, "bad", lead), *the_rule, *questions, *tables, *remote]

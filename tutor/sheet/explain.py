"""What is said about an entry, and the ladder of hints."""

import math
from collections import Counter
from collections.abc import Sequence

from tutor.entry.reader import Reading
from tutor.figures import figure
from tutor.refusal import listing
from tutor.sheet.blocks import Block, Equation, Paragraph, Table
from tutor.sheet.carry import latest_entries
from tutor.sheet.diagnose import Account
from tutor.sheet.entries import Entry, Verdict
from tutor.sheet.judge import Judgement
from tutor.sheet.solution import Question, Solution
from tutor.sheet.step import Kind, Step, say
from tutor.sheet.suspects import Reach
from tutor.sheet.working import full_working, in_symbols, is_arithmetic, side_steps, worked
from tutor.text import capitalised

HINTS = 3  # the rung after these is the answer
ALTERNATIVE = "Or:"  # leads a cause that is as likely as the first
_NEAR_MISS = 3  # tolerances


def wanted(step: Step) -> str:
    """What kind of entry the question takes, with an example that is nobody's answer."""
    if step.kind is Kind.CHECK:
        return "Type 1 or pass, 0 or fail."
    if step.kind is Kind.SIZE:
        return f"Type the size's name, {step.thickness}x and its other number, or just that number."
    if not step.unit:
        return "Type a number with no unit, such as 1.23."
    return f"Type a number in {step.unit}, such as 123.4, or arithmetic such as 12*3.4."


def explain(
    solution: Solution, judgement: Judgement, earlier: Sequence[Entry], is_final: bool = False
) -> list[Block]:
    """`is_final` is for a marked exam, where there is no trying again."""
    question, reading, verdict = judgement.question, judgement.reading, judgement.verdict
    if verdict is Verdict.CORRECT:
        blocks = _correct(solution, judgement)
    elif verdict is Verdict.WRONG:
        blocks = _wrong(solution, judgement, earlier, "✗ Wrong." if is_final else "✗ Not yet.")
    else:
        if verdict is Verdict.UNREADABLE:
            lead, fault, remedy = "? Can't read that.", judgement.complaint, wanted(question.step)
        elif verdict is Verdict.IMPRECISE:
            lead, (fault, remedy) = "≈ Nearly.", _imprecise(solution, judgement)
        else:
            lead, (fault, remedy) = "→ Right method.", _follows(solution, judgement, earlier)
        blocks = [
            Paragraph(fault if is_final else f"{fault} {remedy} No try was counted.", "warn", lead)
        ]
    if verdict in (Verdict.FOLLOWS, Verdict.IMPRECISE) and reading:
        blocks += _or_a_fresh_slip(solution, question, reading)
    if reading and reading.unconverted is not None and question.step.unit:
        converted = question.step.written(reading.value, 6)
        blocks.insert(1, Paragraph(f"In the sheet's unit, your entry is {converted}.", "muted"))
    return blocks


def _correct(solution: Solution, judgement: Judgement) -> list[Block]:
    question, reading = judgement.question, judgement.reading
    blocks: list[Block] = [Paragraph(_one_line(solution, question), "good", "✓ Correct.")]
    key = solution.values[question.id]
    if question.step.kind is not Kind.COMPUTED and reading and abs(reading.value - key) >= 1:
        close_call = (
            "This one is too close to call with rounded figures, so yours counts. Exact figures "
            f"give {question.step.written(key)}, and the sheet goes on with that."
        )
        blocks.append(Paragraph(close_call, "warn"))
    return blocks


def _one_line(solution: Solution, question: Question) -> str:
    line = worked(solution, question.step)
    text = " = ".join(filter(None, [line.symbol, *line.sides[-2:]]))
    return f"{question.label}: {text}" + (f" ({line.note})" if line.note else "")


def _labels(solution: Solution, ids: Sequence[str]) -> str:
    return listing([solution.by_id[id].label for id in ids])


def _imprecise(solution: Solution, judgement: Judgement) -> tuple[str, str]:
    if judgement.carried_from:
        return (
            f"The rounding in your {_labels(solution, judgement.carried_from)} has added up.",
            "Work it again with four figures in each value.",
        )
    within = figure(solution.tolerance * 100)
    return f"If that is rounded, it is too rough to be within {within} %.", "Give another figure."


def _follows(solution: Solution, judgement: Judgement, earlier: Sequence[Entry]) -> tuple[str, str]:
    latest = latest_entries(earlier)
    sources = judgement.carried_from
    roots = [id for id in sources if latest[id].verdict is not Verdict.FOLLOWS] or sources
    if still_wrong := [id for id in roots if latest[id].verdict is not Verdict.CORRECT]:
        labels = _labels(solution, still_wrong)
        return f"It follows from your {labels}, where the error is.", f"Go back to {labels} first."
    wrong = {e.question: e.value for e in earlier if e.verdict is not Verdict.CORRECT}
    tries = Counter(e.question for e in earlier if e.verdict is not Verdict.CORRECT)
    named = [
        solution.by_id[id].label
        + (f" ({solution.steps[id].written(wrong[id])})" if tries[id] == 1 else "")
        for id in roots
    ]
    return (
        f"It follows from your earlier value for {listing(named)}.",
        "Work it again with the value now on the sheet.",
    )


def _or_a_fresh_slip(solution: Solution, question: Question, reading: Reading) -> list[Block]:
    """Rounding or an earlier error may only seem to explain what a slip here gives too."""
    if question.step.kind is not Kind.COMPUTED:
        return []
    here = Reach(solution, question.id).suspects(within=0)
    same = (
        s.slip for s in here if math.isclose(s.values[question.id], reading.value, rel_tol=1e-3)
    )
    slip = next((slip for slip in same if not slip.rare), None)
    return [Paragraph(say(slip.words, solution.values), "warn", ALTERNATIVE)] if slip else []


def _told(
    solution: Solution, question: Question, account: Account, earlier: Sequence[Entry]
) -> str:
    latest = latest_entries(earlier)
    sentences = []
    if account.builds_on:
        sentences.append(f"You carried on from your wrong {_labels(solution, account.builds_on)}.")
    if account.doubtful or len(account.causes) > 1:
        slips = "two slips together give" if len(account.causes) > 1 else "one slip gives"
        sentences.append(
            capitalised(f"{'it may be chance, but ' * account.doubtful}{slips} that value.")
        )
    for place, cause in enumerate(account.causes, 1):
        opening = f"({place}) " if len(account.causes) > 1 else ""
        if cause.question != question.id:
            source = solution.by_id[cause.question]
            was_right = source.id in latest and latest[source.id].verdict is Verdict.CORRECT
            opening += (
                f"Your {source.label} was right, but this fits another {source.step.symbol}. "
                if was_right
                else f"This goes back to {source.label}. "
            )
        sentences.append(opening + cause.text)
    return " ".join(sentences)


def _no_cause(solution: Solution, judgement: Judgement) -> str:
    step, reading = judgement.question.step, judgement.reading
    if step.kind is Kind.CHECK:
        return "Compare the two values again."
    text = "That value matches no slip that I know"
    key, near = solution.values[step.id], _NEAR_MISS * solution.tolerance
    if step.kind is Kind.COMPUTED and reading and math.isclose(reading.value, key, rel_tol=near):
        return f"{text}, but it is close. Check your arithmetic, keeping four figures throughout."
    return f"{text}, so check your work against the rule."


def _wrong(
    solution: Solution, judgement: Judgement, earlier: Sequence[Entry], lead: str
) -> list[Block]:
    question, accounts = judgement.question, judgement.accounts
    step = question.step
    likely, remote = (
        [_told(solution, question, a, earlier) for a in accounts if a.less_likely == less_likely]
        for less_likely in (False, True)
    )
    if len(likely) > 1 and len(accounts[0].causes) == 1:
        likely[0] = f"More than one slip gives that value. {likely[0]}"
    elif not likely:
        likely = [_no_cause(solution, judgement)]
    table = _unmarked(solution, step)
    if accounts:
        cause = accounts[0].causes[-1]
        step = solution.steps[cause.question]
        table = cause.table and cause.table._replace(
            mark_means=cause.table.mark_means or "you used"
        )
        if table and sum(bool(c.table) for c in accounts[0].causes) > 1:
            table = table._replace(marked=None)  # one mark would tell half of it
        if not table and step.kind is not Kind.COMPUTED:
            table = _unmarked(solution, step)
    return [
        Paragraph(likely[0], "bad", lead),
        *(Paragraph(text, "bad", ALTERNATIVE) for text in likely[1:]),
        *([table] if table else []),
        _rule(solution, step),
        *(Paragraph(text, "muted", "Less likely:") for text in remote),
    ]


def _rule(solution: Solution, step: Step) -> Paragraph:
    return Paragraph(f"{say(step.rule, solution.values)} ({step.reference})", "accent", "Rule:")


def _unmarked(solution: Solution, step: Step) -> Table | None:
    return step.table(solution.values)._replace(marked=None) if step.table else None


def hint(solution: Solution, question: Question, rung: int) -> list[Block]:
    """Rung 1 says where to look, 2 gives the formula or rule, and 3 puts in the numbers."""
    step, lead = question.step, f"Hint {rung} of {HINTS}:"
    if rung == 1:
        return [Paragraph(say(step.where, solution.values), "accent", lead)]
    arithmetic, sides = is_arithmetic(solution, step), side_steps(solution, step)
    if rung == 2 and arithmetic:
        formulas = [
            Equation("" if s.kind is Kind.CHECK else s.symbol, [in_symbols(solution, s)])
            for s in [*sides, step]
            if is_arithmetic(solution, s)
        ]
        return [Paragraph(f"The formula ({step.reference}).", "accent", lead), *formulas]
    if rung == 2:
        table = _unmarked(solution, step)
        return [_rule(solution, step)._replace(lead=lead), *([table] if table else [])]
    if step.procedure:
        first, *rest = step.procedure(solution)
        return [Paragraph(first, "accent", lead), *map(Paragraph, rest)]
    if arithmetic:
        last = worked(solution, step, with_result=False)
        lines = [*(worked(solution, side) for side in sides), last]
        return [Paragraph("With this problem's numbers.", "accent", lead), *lines]
    blocks: list[Block] = [
        Paragraph(f"Look here: {say(step.found, solution.values)}.", "accent", lead)
    ]
    if step.table:
        blocks.append(step.table(solution.values)._replace(mark_means="use this"))
    return blocks


def shown_answer(solution: Solution, question: Question) -> list[Block]:
    trials = [line for line in full_working(solution, question.step) if isinstance(line, Table)]
    return [Paragraph(_one_line(solution, question), "warn", "○ Shown."), *trials]


def review(solution: Solution, question: Question, with_rule: bool = True) -> list[Block]:
    """The working and the rule of a question that is settled."""
    rule = [_rule(solution, question.step)] * with_rule
    return [*full_working(solution, question.step), *rule]

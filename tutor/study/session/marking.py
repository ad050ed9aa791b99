"""Judging entries against a sheet. It is loaded after the first frame, for a quick start."""

from collections.abc import Sequence
from typing import Any

from tutor.engine.breakdown.plan import smaller_steps
from tutor.engine.diagnosis.by_value.innocent import miskeys_on_the_key
from tutor.engine.diagnosis.by_value.suspects import reach_of
from tutor.engine.diagnosis.entries import Entry, Verdict, latest_entries
from tutor.engine.diagnosis.judge import judge, judge_saved, passes
from tutor.engine.diagnosis.judgement import Judgement
from tutor.engine.diagnosis.part_way import part_way, steps_on_the_way
from tutor.engine.diagnosis.reading import known_so_far, read_if_possible
from tutor.engine.sheet.blocks import Block, Paragraph
from tutor.engine.sheet.step import Kind
from tutor.lessons.mistakes import ARITHMETIC
from tutor.refusal import listing
from tutor.study.progress.evidence import (
    rules_missed,
    rules_of_sure_causes,
    rules_shown,
)
from tutor.study.saving.record import Event
from tutor.study.session.worksheet import Worksheet
from tutor.study.teaching.explain import explain
from tutor.text import printable


def precompute(sheet: Worksheet) -> None:
    """Do the part of a diagnosis that needs no entry, while the student reads the question."""
    if sheet.is_open(sheet.question) and not sheet.exam:
        solution, question = sheet.focus[:2]
        reach = reach_of(solution, question.id)
        _ = solution.key.ways, reach.on_the_key  # all are cached
        if question.step.kind is Kind.COMPUTED:
            _ = solution.by_hand(question.id), solution.by_hand(question.id, figures=3)
            miskeys_on_the_key(reach)
        steps_on_the_way(solution, question.id)


def judge_now(sheet: Worksheet, text: str) -> tuple[Judgement, list[Block], str]:
    """Judge and explain an entry, and name the smaller step that it is taken for, if any.

    At a smaller step, the question's or a later step's answer is taken too.
    """
    focus, earlier = sheet.focus, sheet.entries(sheet.events)
    if focus.keys:
        smaller = judge(focus.solution, focus.question, text, focus.earlier)
        is_right = smaller.verdict is Verdict.CORRECT
        if is_right and focus.is_the_question and smaller.reading:
            # It may have been typed in the steps' symbols, and is worked in them.
            whole = judge(sheet.solution, sheet.question, repr(smaller.reading.value), earlier)
            return whole, explain(smaller, focus.earlier), ""
        text = for_the_whole_sheet(sheet, text)
        if is_right or not (
            passes(sheet.solution, sheet.question, text, earlier) or _is_ahead(sheet, text)
        ):
            return smaller, explain(smaller, focus.earlier), focus.key
    judgement = judge(sheet.solution, sheet.question, text, earlier)
    return judgement, explain(judgement, earlier), ""


def for_the_whole_sheet(sheet: Worksheet, text: str) -> str:
    """Put its value in place of working in a smaller step's symbols, which the sheet lacks."""
    at_the_step = sheet.focus.keys and read_if_possible(
        sheet.focus.question.step, text, sheet.known
    )
    if not (at_the_step and at_the_step.is_working):
        return text
    known = known_so_far(sheet.solution, sheet.question.id, sheet.entries(sheet.events), text)
    return text if read_if_possible(sheet.question.step, text, known) else repr(at_the_step.value)


def _is_ahead(sheet: Worksheet, text: str) -> bool:
    found = part_way(sheet.solution, sheet.question.id, text, sheet.known)
    return found is not None and found[1].reached in sheet.focus.keys[sheet.focus.at + 1 :]


def with_offer_of_steps(sheet: Worksheet, blocks: list[Block]) -> list[Block]:
    """Add an offer of smaller steps to the reply to a second wrong try."""
    is_stuck = sheet.mark.tries >= 2 and sheet.is_open(sheet.question) and not sheet.focus.keys
    if not (is_stuck and smaller_steps(sheet.solution, sheet.question.id)):
        return blocks
    at = 1 + next(at for at, block in enumerate(blocks) if isinstance(block, Paragraph))
    or_call = ", or stuck to call the leader" if sheet.room and sheet.room.is_open else ""
    offer = Paragraph(f"Type steps to take this one in smaller steps{or_call}.", "accent", "Stuck?")
    return [*blocks[:at], offer, *blocks[at:]]


def entry_details(
    sheet: Worksheet, judgement: Judgement, text: str, step: str = ""
) -> dict[str, Any]:
    """The details of the event for an entry that could be read."""
    entry, earlier = judgement.entry, sheet.entries(sheet.events)
    assert entry is not None and judgement.reading is not None
    if step:
        entry = entry._replace(question=sheet.question.id)
        is_wrong = entry.verdict is Verdict.WRONG
        rules = rules_of_sure_causes(judgement.solution, entry) if is_wrong else ()
    elif entry.verdict is Verdict.WRONG:
        rules = rules_missed(judgement.solution, entry, earlier, sheet.exam)
    else:
        was_told = sheet.marks[entry.question].aided or entry.question in latest_entries(earlier)
        is_earned = entry.verdict is Verdict.CORRECT and not (was_told or sheet.record.runs()[1:])
        shows_rules = is_earned and not entry.causes  # or it passed, but a slip fits it better
        rules = rules_shown(judgement.solution, entry.question) if shows_rules else ()
        if is_earned and judgement.reading.is_working:
            rules += (ARITHMETIC,)
    details = {"text": printable(text).strip(), "verdict": entry.verdict.value, "rules": rules}
    return entry._asdict() | details | {"step": step}


def judge_again(sheet: Worksheet, event: Event, earlier: Sequence[Entry]) -> Judgement:
    question, value = sheet.solution.by_id[event.question], event.value or 0.0
    return judge_saved(sheet.solution, question, event.text, value, earlier, is_final=sheet.exam)


def explanation_of(sheet: Worksheet, entry: Event) -> list[Block]:
    """What there is to say of an entry in the log that was not marked right."""
    if entry.step:
        solution, question, before = sheet.focus[:3]
        judgement = judge_saved(solution, question, entry.text, entry.value or 0, before)
        return explain(judgement, before)
    earlier = sheet.entries(sheet.events[: sheet.events.index(entry)])
    judgement = judge_again(sheet, entry, earlier)
    if judgement.verdict is Verdict.CORRECT:
        again = "" if sheet.exam else " Enter it again."
        return [Paragraph(f"That was marked wrong at the time, but it is right.{again}", "warn")]
    if judgement.verdict is Verdict.FOLLOWS and not sheet.exam:
        errors = judgement.rests_on(earlier)
        if errors and all(sheet.marks[id].outcome for id in errors):
            old = listing([sheet.solution.by_id[id].label for id in errors])
            again = f"That fits your old {old}. Work it again with the values now on the sheet."
            return [Paragraph(again, "warn", "→ To redo.")]
    return explain(judgement, earlier, sheet.exam)

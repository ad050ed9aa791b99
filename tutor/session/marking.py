"""Judging entries against a sheet. It is imported at the first entry, to keep the start quick."""

from collections.abc import Sequence
from typing import Any

from tutor.diagnosis.entries import Entry, Verdict, latest_entries
from tutor.diagnosis.judge import Judgement, judge, judge_saved
from tutor.progress.evidence import rules_tested
from tutor.saving.record import Event
from tutor.session.worksheet import Worksheet
from tutor.sheet.blocks import Block, Paragraph
from tutor.teaching.explain import explain
from tutor.text import printable


def judge_now(sheet: Worksheet, text: str) -> tuple[Judgement, list[Block]]:
    earlier = sheet.entries(sheet.events)
    judgement = judge(sheet.solution, sheet.question, text, earlier)
    return judgement, explain(judgement, earlier)


def to_log(sheet: Worksheet, judgement: Judgement, text: str) -> dict[str, Any]:
    """The details of the event for an entry that could be read."""
    entry, earlier = judgement.entry, sheet.entries(sheet.events)
    assert entry is not None
    was_told = sheet.marks[entry.question].aided or entry.question in latest_entries(earlier)
    is_unaided = len(sheet.record.runs()) == 1 and not was_told
    return {
        **entry._asdict(),
        "text": printable(text).strip(),
        "verdict": entry.verdict.value,
        "rules": rules_tested(judgement.solution, entry, earlier, sheet.exam, is_unaided),
    }


def judge_again(sheet: Worksheet, event: Event, earlier: Sequence[Entry]) -> Judgement:
    question, value = sheet.solution.by_id[event.question], event.value or 0.0
    return judge_saved(sheet.solution, question, event.text, value, earlier, is_final=sheet.exam)


def explanation_of(sheet: Worksheet, entry: Event) -> list[Block]:
    """What there is to say of an entry in the log that was not marked right."""
    earlier = sheet.entries(sheet.events[: sheet.events.index(entry)])
    judgement = judge_again(sheet, entry, earlier)
    if judgement.verdict is Verdict.CORRECT:
        again = "" if sheet.exam else " Enter it again."
        return [Paragraph(f"That was marked wrong at the time, but it is right.{again}", "warn")]
    return explain(judgement, earlier, sheet.exam)

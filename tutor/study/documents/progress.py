"""A student's saved sheets and mastery, as tables."""

from collections.abc import Sequence

from tutor.engine.sheet.blocks import Block, Paragraph, Table, Tone
from tutor.lessons.mistakes import rule_title
from tutor.study.progress.mastery import TO_PASS_A_DRILL, Mastery, mastery_of, weakest_first
from tutor.study.saving.marks import score_so_far
from tutor.study.saving.record import Record
from tutor.text import counted, printable

_RECENT = 8  # sheets whose marks are drawn
_SHEETS_IN_BRIEF = 3


def sheet_subject(record: Record) -> str:
    """Enough of a sheet's givens to tell it from another of the same name."""
    wood = f"{record.givens.get('species', '')} {record.givens.get('grade', '')}"
    return record.title or printable(wood)


def _level(rule: Mastery) -> tuple[str, Tone]:
    if rule.slips:
        return "missed last time", "warn"
    return ("mastered", "good") if rule.is_mastered else ("on the way", "plain")


def mastery_table(records: Sequence[Record], with_marks: bool = False) -> list[Block]:
    mastery = mastery_of(records)
    met = weakest_first(mastery)
    if not met:
        return [
            Paragraph("Mastery of each rule shows here once a question has tested it.", "muted")
        ]
    rows, tones = [], []
    for rule in met:
        record, (level, tone) = f"{rule.right} of {len(rule.history)} right", _level(rule)
        if with_marks:
            record += " " + "".join("✓" if right else "✗" for right in rule.history[-_RECENT:])
        due = f"{rule.due:%b} {rule.due.day}" if rule.due else ""
        rows.append([rule_title(rule.rule), record, level, due])
        tones.append(tone)
    note = (
        f"Each sheet or drill counts once, and a drill takes {TO_PASS_A_DRILL} of five to pass. "
        "A miss is a slip that I am sure of, a wrong look-up, two wrong tries or a shown answer. "
        "A right answer counts on the first try, with no hint, where the rule changes it."
    )
    if unmet := len(mastery) - len(met):
        note += f" Nothing counts yet for {counted(unmet, 'more rule')}."
    header = ["Rule", "Record", "", "Review" if any(rule.due for rule in met) else ""]
    return [Table("Mastery, with what to work on first", header, rows, note, 4, tones=tones)]


def progress(
    sheets: Sequence[tuple[str, Record]], drills: Sequence[Record], is_brief: bool = False
) -> list[Block]:
    """List saved sheets and mastery. `is_brief` keeps to the latest sheets."""
    if not sheets:
        none = Paragraph("No sheets are saved yet. Start a problem, and it is saved as you go.")
        return [none, *(mastery_table(drills, is_brief) if drills else [])]
    listed = sheets[:_SHEETS_IN_BRIEF] if is_brief and sheets[_SHEETS_IN_BRIEF + 1 :] else sheets
    rows = [[record.problem, score_so_far(record), sheet_subject(record)] for _, record in listed]
    more = f"and {len(sheets) - len(listed)} more" if len(sheets) > len(listed) else ""
    saved = Table(
        "Saved sheets, newest first", ["Problem", "So far", "About"], rows, more, labels=3
    )
    return [saved, *mastery_table([*(record for _, record in sheets), *drills], is_brief)]

"""Saved sheets, mastery, and the list of shipped problems."""

from collections.abc import Sequence
from typing import Any

from tutor.lessons.mistakes import rule_title
from tutor.sheet.blocks import Block, Paragraph, Table, Tone
from tutor.study.marks import correct_in, is_finished, standing
from tutor.study.mastery import MASTERED, Mastery, mastery_of, weakest_first
from tutor.study.problem import Problem
from tutor.study.record import Record
from tutor.text import counted, printable

_METER = 12
_SHEETS_ON_SCREEN = 3


def describe(record: Record) -> str:
    """Enough of a sheet's givens to tell it from another of the same name."""
    return record.title or printable(
        f"{record.givens.get('species', '')} {record.givens.get('grade', '')}"
    )


def _level(rule: Mastery) -> tuple[str, Tone]:
    if rule.missed:
        return "missed last time", "warn"
    return ("mastered", "good") if rule.known >= MASTERED else ("on the way", "plain")


def mastery_table(records: Sequence[Record], meters: bool) -> list[Block]:
    mastery = mastery_of(records)
    met = weakest_first(mastery)
    if not met:
        return [
            Paragraph("Mastery of each rule shows here once you have answered a question.", "muted")
        ]
    rows = [
        [
            rule_title(rule.rule),
            ("━" * round(rule.known * _METER)).ljust(_METER, "·") * meters
            + f" {rule.known * 100:3.0f} %",
            _level(rule)[0],
            str(rule.sheets),
        ]
        for rule in met
    ]
    note = "Only first, unaided tries count, on problems where the rule changes the answer."
    if unmet := len(mastery) - len(met):
        note += f" {counted(unmet, 'rule')} not met yet."
    return [
        Table(
            "Mastery, with what to work on first",
            ["Rule", "Known", "", "Sheets"],
            rows,
            note,
            labels=3,
            tones=[_level(rule)[1] for rule in met],
        )
    ]


def progress(sheets: Sequence[tuple[str, Record]], on_screen: bool = False) -> list[Block]:
    """A screen has meters, and lists only the latest sheets, since it has a list of its own."""
    if not sheets:
        return [Paragraph("No sheets are saved yet. Start a problem, and it is saved as you go.")]
    listed = sheets[:_SHEETS_ON_SCREEN] if on_screen else sheets
    rows = [[record.problem, standing(record), describe(record)] for _, record in listed]
    more = f"and {len(sheets) - len(listed)} more" if len(sheets) > len(listed) else ""
    saved = Table(
        "Saved sheets, newest first", ["Problem", "So far", "About"], rows, more, labels=3
    )
    return [saved, *mastery_table([record for _, record in sheets], on_screen)]


def sheet_json(id: str, record: Record) -> dict[str, Any]:
    return {
        "problem": record.problem,
        "lesson": record.lesson,
        "correct": correct_in(record),
        "total": len(record.questions),
        "exam": record.exam,
        "finished": is_finished(record),
        "sheet": id,
    }


def problem_list(problems: Sequence[Problem]) -> Table:
    return Table(
        "", ["Problem", "Brings into play"], [[p.name, p.title] for p in problems], labels=2
    )

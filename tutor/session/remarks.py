"""What the tutor has to say of a sheet as it stands. Nothing here changes the sheet."""

from tutor.givens.problem import not_used
from tutor.refusal import listing
from tutor.session.worksheet import Worksheet
from tutor.sheet.blocks import Block, Paragraph
from tutor.teaching.hints import HINTS, hint, review


def opening_notes(sheet: Worksheet) -> list[Block]:
    """What a student should know before the first question of a fresh sheet."""
    if sheet.record.events:
        return [Paragraph(not_used(sheet.problem.ignored), "warn")] * bool(sheet.problem.ignored)
    solution, notes = sheet.solution, [sheet.reason, sheet.problem.assumptions()]
    if not sheet.exam and any(
        ".exam." not in id for id in sheet.store.ids(sheet.problem.name) if id != sheet.id
    ):
        notes.append(
            "These givens differ from last time, so this is a new sheet. "
            "The earlier one is kept under Progress."
        )
    order = solution.asking_order
    late = [q for at, q in enumerate(order) if any(e.number > q.number for e in order[:at])]
    if late:
        waits_for = order[order.index(late[0]) - 1]
        notes.append(
            f"{listing([q.label for q in late])} depend on the size, so they come after "
            f"{waits_for.label}."
        )
    if sheet.exam:
        notes.append(
            "This is an exam: nothing is marked until you hand it in. "
            "You may change any answer until then."
        )
    return [Paragraph(note, "warn") for note in notes if note]


def notes(sheet: Worksheet) -> list[Block]:
    """What has already been said about the current question, for coming back to it."""
    if sheet.is_unmarked:
        return []
    mark, blocks, tries = sheet.mark, [], sheet.focus.tries
    if tries and (sheet.exam or not mark.outcome):
        from tutor.session.marking import explanation_of

        blocks += [
            Paragraph(tries[-1].text, "muted", "You entered:"),
            *explanation_of(sheet, tries[-1]),
        ]
    if mark.outcome or sheet.is_finished:
        return [*blocks, *review(sheet.solution, sheet.question, sheet.veil, with_rule=not blocks)]
    return [*blocks, *hints_given(sheet)]


def hint_rung(sheet: Worksheet, rung: int) -> list[Block]:
    return hint(sheet.focus.solution, sheet.focus.question, rung, sheet.focus.veil())


def hints_given(sheet: Worksheet) -> list[Block]:
    """Newest first."""
    rungs = range(min(sheet.focus.hints, HINTS), 0, -1)
    return [block for rung in rungs for block in hint_rung(sheet, rung)]

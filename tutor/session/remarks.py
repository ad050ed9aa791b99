"""What the tutor has to say of a sheet as it stands. Nothing here changes the sheet."""

from collections.abc import Sequence

from tutor.diagnosis.entries import Entry, Verdict
from tutor.diagnosis.judge import Judgement, judge_saved
from tutor.givens.problem import not_used
from tutor.refusal import listing
from tutor.saving.record import Event
from tutor.session.worksheet import Worksheet
from tutor.sheet.blocks import Block, Paragraph
from tutor.teaching.explain import explain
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
    mark, blocks = sheet.mark, []
    if mark.latest and mark.latest.verdict != Verdict.CORRECT and (sheet.exam or not mark.outcome):
        blocks += [
            Paragraph(mark.latest.text, "muted", "You entered:"),
            *explanation_of(sheet, mark.latest),
        ]
    if mark.outcome or sheet.is_finished:
        return [*blocks, *review(sheet.solution, sheet.question, sheet.veil, with_rule=not blocks)]
    return [*blocks, *hints_given(sheet)]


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


def hint_rung(sheet: Worksheet, rung: int) -> list[Block]:
    return hint(sheet.solution, sheet.question, rung, sheet.veil)


def hints_given(sheet: Worksheet) -> list[Block]:
    """Newest first."""
    rungs = range(min(sheet.mark.hints, HINTS), 0, -1)
    return [block for rung in rungs for block in hint_rung(sheet, rung)]

"""What the tutor has to say of a sheet as it stands. Nothing here changes the sheet."""

from collections.abc import Sequence

from tutor.refusal import listing
from tutor.sheet.blocks import Block, Paragraph
from tutor.sheet.entries import Entry, Verdict
from tutor.sheet.explain import HINTS, explain, hint, review
from tutor.sheet.judge import Judgement, judge
from tutor.study.record import Event
from tutor.study.worksheet import Worksheet


def opening_notes(sheet: Worksheet) -> list[Block]:
    """What a student should know before the first question of a fresh sheet."""
    if sheet.record.events:
        return []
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
            *discreet(sheet, explanation_of(sheet, mark.latest)),
        ]
    if mark.outcome or sheet.is_finished:
        return [*blocks, *review(sheet.solution, sheet.question, with_rule=not blocks)]
    return [*blocks, *hints_given(sheet)]


def judge_again(sheet: Worksheet, event: Event, earlier: Sequence[Entry]) -> Judgement:
    question = sheet.solution.by_id[event.question]
    judgement = judge(sheet.solution, question, event.text, earlier)
    if judgement.reading is None or judgement.reading.value != event.value:
        # A Q5 in the text has changed since; the value that was read is what counts.
        judgement = judge(sheet.solution, question, repr(event.value), earlier)
    return judgement


def explanation_of(sheet: Worksheet, entry: Event) -> list[Block]:
    """What was said of an entry in the log, given what came before it."""
    earlier = sheet.entries(sheet.events[: sheet.events.index(entry)])
    return explain(sheet.solution, judge_again(sheet, entry, earlier), earlier, sheet.exam)


def discreet(sheet: Worksheet, blocks: Sequence[Block]) -> list[Block]:
    """Keeps the size out of what is said about a later question while it is still unfound."""
    solver, said = sheet.solution.solver, list(blocks)
    for id in solver.leading_to(sheet.question.id)[:-1]:
        if id in solver.choices and not sheet.is_known(id):
            step = sheet.solution.steps[id]
            size, unknown = step.written(sheet.solution.values[id]), f"{step.thickness}x?"
            said = [
                b._replace(text=b.text.replace(size, unknown)) if isinstance(b, Paragraph) else b
                for b in said
            ]
    return said


def hint_rung(sheet: Worksheet, rung: int) -> list[Block]:
    blocks = hint(sheet.solution, sheet.question, rung)
    return discreet(sheet, blocks) if rung < HINTS else blocks


def hints_given(sheet: Worksheet) -> list[Block]:
    """Newest first."""
    rungs = range(min(sheet.mark.hints, HINTS), 0, -1)
    return [block for rung in rungs for block in hint_rung(sheet, rung)]

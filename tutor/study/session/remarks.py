"""What the tutor has to say of a sheet as it stands. Nothing here changes the sheet."""

from collections.abc import Sequence
from itertools import groupby, islice

from tutor.engine.sheet.blocks import Block, Equation, Figure, Paragraph, Table
from tutor.engine.sheet.solution import Solution
from tutor.engine.sheet.step import Kind
from tutor.engine.sheet.working import side_steps
from tutor.intake.problem import not_used
from tutor.lessons.mistakes import RULES
from tutor.lessons.posing.ids import FIND, in_words
from tutor.refusal import listing
from tutor.study.session.worksheet import Worksheet
from tutor.study.teaching.hints import HINTS, hint, review

_MOST_ROWS = 12
_JUST_ASK = Paragraph(
    "Type what is psi, why, which table, or any question in your own words.", "accent", "Lost?"
)
_ASK_OR_CALL = Paragraph(
    "Type any question in your own words, or stuck to call the leader.", "accent", "Lost?"
)
HELD = Paragraph(
    "Others may still be working, so your marks and the answers wait until the leader shows them "
    "or closes the room. You can stay, or quit and join again later.",
    "accent",
    "Handed in.",
)
_CALL = Paragraph("Type stuck to call the leader.", "accent")


def opening_notes(sheet: Worksheet) -> list[Block]:
    """What a student should know before the first question of a fresh sheet."""
    if sheet.drill:
        return []
    if sheet.record.events:
        return [Paragraph(not_used(sheet.problem.ignored), "warn")] if sheet.problem.ignored else []
    solution, notes = sheet.solution, [sheet.reason, sheet.problem.assumptions()]
    if not (sheet.exam or sheet.room) and any(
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
        wait = (
            "depend on the size, so they come" if late[1:] else "depends on the size, so it comes"
        )
        notes.append(f"{listing([q.label for q in late])} {wait} after {waits_for.label}.")
    if skipped := [question.label for question in solution.skipped]:
        notes.append(
            f"This problem supplies {listing(skipped)}. A supplied value is shown where it is used."
        )
    if sheet.exam and not sheet.mock:
        notes.append(
            "This is an exam: nothing is marked until you hand it in. "
            "You may change any answer until then."
        )
    said: list[Block] = [Paragraph(note, "warn") for note in notes if note]
    if readings := sheet.problem.readings():
        read = "; ".join(f"{label.lower()} from {words}" for label, _, words in readings)
        said.insert(0, Paragraph(f"{read}.", "muted", "I read"))
    if sheet.room and not sheet.room.is_closed:
        return [*said, _CALL if sheet.exam else _ASK_OR_CALL]
    return said if sheet.exam else [*said, _JUST_ASK]


def lesson_brief(sheet: Worksheet) -> list[Block]:
    """What the member does, how it can fail, and the route that the questions take."""
    lesson = sheet.problem.lesson
    if wanted := sheet.problem.givens.get(FIND.key):
        return [_what_is_asked(sheet.solution, wanted)]
    if lesson.brief is None:
        return []
    does, can, route, drawing = lesson.brief(sheet.problem.givens)
    titles = [part.title for part in lesson.parts(sheet.problem.givens)]
    legs: list[tuple[str, list[int]]] = []
    for part, questions in groupby(sheet.solution.questions, lambda question: question.part):
        # A part may have no questions, and then its leg starts at the next that has.
        reached = titles[: titles.index(part) + 1]
        leg = next(route[title] for title in reversed(reached) if title in route)
        if not legs or legs[-1][0] != leg:
            legs.append((leg, []))
        legs[-1][1].extend(question.number for question in questions)
    told = [f"{leg} (Q{own[0]}{f'–{own[-1]}' if own[1:] else ''})" for leg, own in legs]
    words = [
        Paragraph(does, "wood", f"A {lesson.noun or lesson.name}"),
        Paragraph(can, "wood", "It can"),
        Paragraph(f"{', '.join(told)}.", "wood", "You will"),
    ]
    return [Figure(drawing.lines(), words)]


def _what_is_asked(solution: Solution, wanted: Sequence[str]) -> Paragraph:
    """The brief of a problem that asks for part of the sheet."""
    own = [question for question in solution.questions if question.id in wanted]
    each = listing([f"{in_words(question.step)} ({question.label})" for question in own])
    others = " The other questions lead up to that." if len(own) < len(solution.questions) else ""
    return Paragraph(f"find {each}.{others} Nothing else is checked.", "wood", "You will")


def opening_brief(sheet: Worksheet) -> list[Block]:
    """Return the brief, or a drill's gist, until the first thing is done. An exam has none."""
    if drill := sheet.drill:
        said = Paragraph(RULES[drill.record.drill].gist, "accent", f"{drill.record.title}:")
        return [] if drill.record.events else [said]
    return [] if sheet.record.events or sheet.exam else lesson_brief(sheet)


def notes(sheet: Worksheet) -> list[Block]:
    """What has already been said about the current question, for coming back to it."""
    if sheet.is_unmarked:
        return [HELD] if sheet.is_held else []
    mark, blocks, tries = sheet.mark, [], sheet.focus.tries
    if tries and (sheet.exam or not mark.outcome):
        from tutor.study.session.marking import explanation_of

        blocks += [
            Paragraph(tries[-1].text, "muted", "You entered:"),
            *explanation_of(sheet, tries[-1]),
        ]
    if mark.outcome or sheet.is_finished:
        return [*blocks, *review(sheet.solution, sheet.question, sheet.veil, with_rule=not blocks)]
    return [*blocks, *hints_given(sheet)] or _on_arriving(sheet)


def _on_arriving(sheet: Worksheet) -> list[Block]:
    question = sheet.question
    if sheet.focus.keys:
        return []
    order = sheet.solution.asking_order
    later = order[order.index(question) :] if not sheet.drill else []
    put_off = [q for q in later if q.number < question.number and sheet.is_open(q)]
    if any(q.number == question.number - 1 for q in put_off):
        return [Paragraph(f"{listing([q.label for q in put_off])} must wait for a size.", "muted")]
    if question.step.trials:
        return [Paragraph("This is a long one. Type steps to take it a piece at a time.", "muted")]
    for event in sheet.events:
        if event.step.partition(".")[0] == question.id != event.question:
            met_in = sheet.solution.by_id[event.question].label
            said = f"You met this in {met_in}'s steps. Now it goes on the sheet."
            return [Paragraph(said, "muted")]
    return []


def table_in_question(sheet: Worksheet) -> list[Block]:
    """Pick the table to keep in view in a large window. Nothing in it is marked."""
    if sheet.exam:
        return []
    solution, step = sheet.focus.solution, sheet.focus.question.step
    if step.kind is Kind.TABULATED and not solution.lesson.takes("fastener"):
        from tutor.wood.shelf.shelf import own_pages, own_table

        whole, *others = own_pages("", own_table(sheet.solution.givens))
        if isinstance(whole, Table) and len(whole.rows) <= _MOST_ROWS and not others:
            return [whole._replace(note="" if "4D" not in whole.title else whole.note)]
    used = (s for s in side_steps(solution, step) if solution.values[s.id] != 1)
    tables = (sheet.focus.veil().page(own) for own in [step, *used])
    return [*islice(filter(None, tables), 1)]


def hint_rung(sheet: Worksheet, rung: int) -> list[Block]:
    return hint(sheet.focus.solution, sheet.focus.question, rung, sheet.focus.veil())


def hints_given(sheet: Worksheet, said: Sequence[Block] = ()) -> list[Block]:
    """Repeat the hints so far, newest first, but for those that have just been `said`."""
    words = [block.text for block in said if isinstance(block, Paragraph)]
    hints = (hint_rung(sheet, rung) for rung in range(min(sheet.focus.hints, HINTS), 0, -1))
    return [
        block
        for first, *rest in hints
        if not (isinstance(first, Paragraph) and first.text in words)
        if not (rest and isinstance(rest[-1], Equation) and rest[-1] in said)
        for block in (first, *rest)
        if block not in said
    ]

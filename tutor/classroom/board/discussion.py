"""One question, opened up for the class a page at a time. The answer waits for the last."""

from collections import Counter, defaultdict
from collections.abc import Callable
from functools import cached_property, partial
from typing import NamedTuple

from tutor.classroom.board.state import Board
from tutor.classroom.presenting import givens
from tutor.classroom.reports.counts import commonest
from tutor.engine.diagnosis.entries import Entry, Verdict
from tutor.engine.diagnosis.judge import judge
from tutor.engine.diagnosis.judgement import Cause
from tutor.engine.sheet.blocks import Block, Page, Paragraph, Plate, Table, Tone
from tutor.engine.sheet.solution import Question
from tutor.engine.sheet.step import Scene
from tutor.engine.sheet.veil import HIDDEN, LOOK_IT_UP, Veil
from tutor.engine.sheet.working import full_working, side_steps
from tutor.figures import rounded
from tutor.lessons.mistakes import mistake_name
from tutor.study.menus.outcomes import Pages
from tutor.study.saving.record import Event
from tutor.study.session.wording import as_asked
from tutor.study.teaching.hints import formulas, rule, unmarked_table
from tutor.study.teaching.reasons import why
from tutor.study.teaching.walkthrough import heading, ids_before, question_pages, trials_in_full
from tutor.text import capitalized, counted

_DIAGRAM_ROWS = 13
_KEPT_BACK = f"{HIDDEN} is an answer that is still to come."
_MOST_VALUES, _MOST_CAUSES = 4, 7


def discussion(board: Board, question: Question) -> Pages:
    """Show what the class did at a question, and then walk through it."""
    solution, tally = board.solution, board.tallies[question.id]
    veil = Veil(solution, before := ids_before(solution, question))

    def made(kind: str, value: float) -> float:
        """Count who gave a slip's value, or where values are not compared, who made its kind."""
        if not tally.wrong_entries:
            return tally.mistakes[kind]
        entries = tally.wrong_entries.items()
        alike = sum(n for text, n in entries if solution.is_close(question.id, float(text), value))
        return alike + tally.mistakes[kind] / (1 + tally.tried) if alike else 0

    pages = [
        Page(heading(question, "what the class did"), _wrong_values(board, question, veil)),
        *question_pages(solution, question, made),
        *filter(None, [trials_in_full(solution, question, [*before, question.id])]),
    ]
    return Pages(f"Discussing {question.label}", pages, givens(solution))


class Stage(NamedTuple):
    name: str
    blocks: Callable[[Board], list[Block]]


class Discussion:
    def __init__(self, board: Board, question: Question) -> None:
        self._board, self.question, self._solution = board, question, board.solution
        order = [q.id for q in self._solution.asking_order]
        self._before = order[: order.index(question.id)]
        self._veil = Veil(self._solution, self._before)
        self.asks = [Paragraph(line) for line in as_asked(question)]
        self.stages = [
            Stage("what the class entered", lambda now: _wrong_values(now, question, self._veil)),
            Stage("the rule", lambda _: self._rule()),
            *([Stage("the table", lambda _: [*self._tables])] if self._tables else []),
            Stage("the solution", lambda _: self._working()),
        ]

    @cached_property
    def _commonest(self) -> Cause | None:
        """The cause of the commonest wrong value. It is a question, unless the tutor is sure."""
        values = commonest(self._board.tallies[self.question.id].wrong_entries)
        earlier = [Entry(q, self._solution.answer(q), Verdict.CORRECT) for q in self._before]
        for value, _ in values[:1]:
            judged = judge(self._solution, self.question, value, earlier)
            if judged.verdict is Verdict.WRONG and judged.accounts:
                cause, *second = judged.accounts[0].causes
                return None if second else cause
        return None

    def _rule(self) -> list[Block]:
        solution, step = self._solution, self.question.step
        blocks: list[Block] = [rule(solution, step, self._veil), *formulas(solution, step)]
        if reason := why(solution, step.id):
            blocks.append(Paragraph(reason, "accent", "Why:"))
        if cause := self._commonest:
            tone: Tone = "bad" if cause.sure else "warn"
            blocks.append(Paragraph(cause.text, tone, "If you had the commonest wrong value:"))
        return blocks

    @cached_property
    def _tables(self) -> list[Table]:
        """The table of the commonest mistake, or else the one that the question rests on."""
        solution, step, cause = self._solution, self.question.step, self._commonest
        if cause and cause.sure and (table := cause.table):
            if table.mark_means != "left out":
                table = table._replace(mark_means="used by mistake")
            return [self._for_the_class(table)]
        steps = [step, *side_steps(solution, step)]
        tables = filter(None, (unmarked_table(solution, own, self._veil) for own in steps))
        return [self._for_the_class(table) for table in tables][:1]

    def _for_the_class(self, table: Table) -> Table:
        """Hide the cell that was used by mistake, if it is an answer that is still to come."""
        rows = [list(row) for row in table.rows]
        if table.marked and table.mark_means == "used by mistake":
            y, x = table.marked
            if self._veil.is_open_cell(table.header[x], rows[y][x]):
                rows[y][x] = HIDDEN
        note = _KEPT_BACK if table.note == LOOK_IT_UP else table.note
        return table._replace(rows=rows, note=note)

    def _working(self) -> list[Block]:
        solution, step = self._solution, self.question.step
        veil = Veil(solution, settled := [*self._before, step.id])
        blocks = full_working(solution, step, veil)
        if table := veil.table(step.table, solution.values, step.id):
            blocks.append(self._for_the_class(table._replace(mark_means="use this")))
        if step.worked_on and (draw := solution.lesson.diagrams):
            scene = Scene(solution.values, partial(solution.is_known, settled=settled), str, 0)
            blocks.append(Plate(draw(scene), _DIAGRAM_ROWS))
        return blocks


def _wrong_values(board: Board, question: Question, veil: Veil) -> list[Block]:
    """Tabulate the wrong values by cause. Nothing gets on the projector as it was typed."""
    tally = board.tallies[question.id]
    if not tally.tried:
        return [Paragraph("Nobody has been marked on this one yet.", "muted")]
    students: Counter[str] = Counter()
    values: dict[str, Counter[str]] = defaultdict(Counter)
    for student in board.students:
        first_go = student.record.runs()[0]
        events = [event for event in first_go if event.question == question.id and event.verdict]
        own = {(kind, _value(event, question, veil)) for event in events for kind in _kinds(event)}
        students.update({kind for kind, _ in own})
        for kind, value in own:
            values[kind][value] += 1
    rows = [
        [str(count), capitalized(mistake_name(kind)), _listed(values[kind])]
        for kind, count in commonest(students)[:_MOST_CAUSES]
    ]
    left_out = len(students) - len(rows)
    rarer = f"And {counted(left_out, 'rarer cause')}." if left_out else ""
    share = f"Right on the first try, with no help: {tally.right_first_time} of {tally.tried}."
    header = ["Students", "Cause", "Entered"][: 3 if tally.wrong_entries else 2]
    table = Table("", header, [row[: len(header)] for row in rows], rarer, labels=3)
    return [Paragraph(share, "strong"), table if rows else Paragraph("No value was wrong.", "good")]


def _kinds(event: Event) -> tuple[str, ...]:
    if event.sure or event.step:
        return event.sure or ()
    if event.verdict == Verdict.WRONG:
        guesses = " or ".join(map(mistake_name, event.causes[:2]))
        return (f"perhaps {guesses}" if event.causes else "cause not certain",)
    return ("right method, from an earlier error",) if event.verdict == Verdict.FOLLOWS else ()


def _value(event: Event, question: Question, veil: Veil) -> str:
    if event.step:
        return "in a smaller step"
    if event.verdict in (Verdict.CORRECT, Verdict.IMPRECISE):
        return "near the answer"
    if veil.gives_away(question.step, event.value):
        return "a later question's answer"
    return question.step.written(rounded(event.value or 0, 4))


def _listed(values: Counter[str]) -> str:
    ranked = commonest(values)
    if len(ranked) == 1:
        return ranked[0][0]
    listed = "; ".join(f"{value} ({count})" for value, count in ranked[:_MOST_VALUES])
    return f"{listed}; {len(ranked) - _MOST_VALUES} more" if ranked[_MOST_VALUES:] else listed

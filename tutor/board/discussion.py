"""One question, opened up for the class a page at a time. The answer waits for the last."""

from collections import Counter, defaultdict
from collections.abc import Callable
from functools import cached_property, partial
from typing import NamedTuple

from tutor.board.state import Board
from tutor.diagnosis.accounts import Cause
from tutor.diagnosis.entries import Entry, Verdict
from tutor.diagnosis.judge import judge
from tutor.figures import rounded
from tutor.lessons.mistakes import mistake_name, rule_at, rule_broken
from tutor.progress.report import commonest
from tutor.saving.record import Event
from tutor.sheet.blocks import Block, Paragraph, Plate, Table
from tutor.sheet.solution import Question
from tutor.sheet.step import Scene
from tutor.sheet.veil import Veil
from tutor.sheet.working import full_working, side_steps
from tutor.teaching.hints import formulas, rule
from tutor.teaching.reasons import gist_of, why
from tutor.text import capitalised, counted, with_articles

_MOST_VALUES, _MOST_CAUSES, _MOST_GUESSES = 4, 5, 2
_DIAGRAM_ROWS = 13
_PERHAPS = "perhaps "
_UNSURE, _CARRIED = "cause not certain", "right method, from an earlier error"


class Stage(NamedTuple):
    name: str
    blocks: Callable[[Board], list[Block]]


class Discussion:
    def __init__(self, board: Board, question: Question) -> None:
        self._board, self.question, self._solution = board, question, board.solution
        order = [q.id for q in self._solution.asking_order]
        self._before = order[: order.index(question.id)]
        self._veil = Veil(self._solution, self._before)
        self.asks = [Paragraph(line) for line in with_articles(question.step.ask).split("\n")]
        self.stages = [
            Stage("what the class entered", partial(wrong_values, question=question)),
            Stage("the rule", lambda _: self._rule()),
            *([Stage("the table", lambda _: [*self._tables])] if self._tables else []),
            Stage("the working", lambda _: self._working()),
        ]

    @cached_property
    def _commonest(self) -> Cause | None:
        """In the tutor's words, from the value that most often showed it."""
        id = self.question.id
        kinds = [kind for kind, _ in commonest(self._board.tallies[id].mistakes)[:1]]
        values = Counter(
            event.value
            for events in _tries_at(self._board, id)
            for event in events
            if event.verdict == Verdict.WRONG and not event.step
            if kinds and kinds[0] in (event.sure or ())
        )
        earlier = [Entry(q, self._solution.answer(q), Verdict.CORRECT) for q in self._before]
        for value, _ in values.most_common(1):
            causes = judge(self._solution, self.question, f"{value:.12g}", earlier).causes
            return next((cause for cause in causes if cause.id == kinds[0]), None)
        return None

    def _rule(self) -> list[Block]:
        solution, step, lesson = self._solution, self.question.step, self._solution.lesson.name
        reason = why(solution, step.id)
        blocks: list[Block] = [rule(solution, step, self._veil), *formulas(solution, step)]
        blocks += [Paragraph(reason, "accent", "Why:")] * bool(reason)
        for kind, _ in commonest(self._board.tallies[step.id].mistakes)[:1]:
            if (broken := rule_broken(kind, lesson, step.id)) and broken != rule_at(
                lesson, step.id
            ):
                blocks.append(
                    Paragraph(gist_of(broken), "bad", f"{capitalised(mistake_name(kind))}:")
                )
        return blocks

    @cached_property
    def _tables(self) -> list[Table]:
        """That of the commonest mistake, or else the one that the question rests on."""
        if (cause := self._commonest) and (table := cause.table):
            is_left_out = table.mark_means == "left out"
            return [table if is_left_out else table._replace(mark_means="used by mistake")]
        step = self.question.step
        pages = (self._veil.page(own) for own in [step, *side_steps(self._solution, step)])
        return [table for table in pages if table][:1]

    def _working(self) -> list[Block]:
        solution, step = self._solution, self.question.step
        veil = Veil(solution, [*self._before, step.id])
        blocks = full_working(solution, step, veil)
        if table := veil.table(step.table, solution.values, step.id):
            blocks.append(table._replace(mark_means="use this"))
        if (draw := solution.lesson.diagrams) and self.question.part.endswith("diagram"):
            scene = Scene(solution.values, lambda id: not veil.hides(id), str, 0)
            blocks.append(Plate(draw(scene), _DIAGRAM_ROWS))
        return blocks


def _tries_at(board: Board, id: str) -> list[list[Event]]:
    """Each student's, in the go that counts."""
    return [
        [event for event in student.record.runs()[0] if event.question == id and event.verdict]
        for student in board.students
    ]


def wrong_values(board: Board, question: Question) -> list[Block]:
    """Only numbers as they were read: nothing that a student typed gets on the projector."""
    tally = board.tallies[question.id]
    if not tally.tried:
        return [Paragraph("Nobody has been marked on this one yet.", "muted")]
    students: Counter[str] = Counter()
    values: dict[str, Counter[str]] = defaultdict(Counter)
    for events in _tries_at(board, question.id):
        own = {(kind, _value(event, question)) for event in events for kind in _kinds(event)}
        students.update({kind for kind, _ in own})
        for kind, value in own:
            values[kind][value] += 1
    sure = [kind for kind, _ in commonest(tally.mistakes)]
    unsure = [kind for kind, _ in commonest(students) if kind.startswith(_PERHAPS)]
    rows = [
        [str(students[kind]), capitalised(mistake_name(kind)), _listed(values[kind])]
        for kind in [*sure[:_MOST_CAUSES], *unsure[:_MOST_GUESSES], _CARRIED, _UNSURE]
        if students[kind]
    ]
    left_out = len(students) - len(rows)
    rarer = f"And {counted(left_out, 'rarer cause')}." * bool(left_out)
    share = f"{tally.right_first_time} of {tally.tried} were right at the first try, with no help."
    table = Table("", ["Students", "Cause", "Entered"], rows, rarer, labels=3)
    return [Paragraph(share, "strong"), table if rows else Paragraph("No value was wrong.", "good")]


def _kinds(event: Event) -> tuple[str, ...]:
    guess = _PERHAPS + " or ".join(map(mistake_name, event.causes[:2])) if event.causes else _UNSURE
    unnamed = {Verdict.WRONG: (guess,), Verdict.FOLLOWS: (_CARRIED,)}
    return event.sure or (() if event.step else unnamed.get(Verdict(event.verdict), ()))


def _value(event: Event, question: Question) -> str:
    if event.step:
        return "in a smaller step"
    is_near = event.verdict in (Verdict.CORRECT, Verdict.IMPRECISE)
    return "near the answer" if is_near else question.step.written(rounded(event.value or 0, 4))


def _listed(values: Counter[str]) -> str:
    ranked = commonest(values)
    items = [value + f" ({count})" * (len(ranked) > 1) for value, count in ranked[:_MOST_VALUES]]
    return "; ".join(items + [f"{len(ranked) - _MOST_VALUES} more"] * (len(ranked) > _MOST_VALUES))

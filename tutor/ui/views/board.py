"""A room's board, for a projector: a row for each question, and how to join."""

from collections.abc import Sequence
from math import ceil

from rich.console import Console, ConsoleOptions, Group, RenderableType, RenderResult
from rich.text import Text

from tutor.classroom.board import wording
from tutor.classroom.board.leader import Leader
from tutor.classroom.board.state import Board
from tutor.classroom.reports.counts import share_right
from tutor.engine.sheet.solution import Question
from tutor.ui.views.blocks import Blocks
from tutor.ui.views.lines import BLANK, Line, Wrapped, fitted, toned

_GOOD_FROM, _POOR_UNDER = 0.8, 0.6  # of the class, right on the first try
_WIDE, _SYMBOLS_UP_TO = 100, 24  # columns, of the board and of its names


def foot(leader: Leader) -> RenderableType:
    board = leader.board
    lines: list[RenderableType] = [Blocks(wording.board_warnings(board), airy=False)]
    if board.room.sheets[1:]:
        lines.append(_way_through_the_set(board))
    if board.is_partial:
        lines.append(toned((f"Reading the work of {board.unread:,} more…", "muted")))
    elif not board.room.is_closed:
        lines.append(Wrapped(toned(("To join: ", "muted"), (leader.join_line, "strong")), 2))
    return Group(*lines)


def _way_through_the_set(board: Board) -> Wrapped:
    room = board.room
    keys = {
        "← look back": room.at,
        "→ forward": board.is_past,
        "G next problem": room.has_next and not (board.is_past or room.is_closed),
    }
    said = "You are looking back." if board.is_past else wording.still_behind(board)
    tone = "accent strong" if board.behind or board.is_past else "muted"
    return Wrapped(
        toned((said and f"{said}  ", tone), ("  ".join(filter(keys.get, keys)), "wood")), 2
    )


def window(count: int, rows: int, marked: int, first: int) -> range:
    """Scroll as little as shows `marked`. `rows` includes a line at each end for the rest."""
    if count <= rows:
        return range(count)
    between = max(1, rows - 2)
    first = min(max(first, marked - between + 1), marked, count - between - 1)
    if first <= 1:
        return range(between + 1)
    return range(first, count if first == count - between - 1 else first + between)


class Rows:
    """The questions that there is room for, with one of them marked."""

    def __init__(self, leader: Leader) -> None:
        self._leader, self.shown = leader, range(0)
        self.chosen: int | None = None  # until the leader moves it, the mark follows the advice

    @property
    def marked(self) -> int:
        board = self._leader.board
        if self.chosen is not None:
            return min(self.chosen, len(board.questions) - 1)
        busiest = max(board.tallies, key=lambda id: board.here[id])
        return list(board.tallies).index(self._leader.advice.question or busiest)

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        questions, urgent = self._leader.board.questions, self._leader.advice.question
        columns, marked = _Columns(self._leader, options.max_width), self.marked
        if height := options.max_height:
            first = marked - height // 2 if self.chosen is None else self.shown.start
            self.shown = window(len(questions), height - 1, marked, first)
        yield columns.header()
        if above := questions[: self.shown.start]:
            yield columns.left_out("↑", above)
        for at in self.shown:
            yield columns.row(questions[at], at == marked, questions[at].id == urgent)
        if below := questions[self.shown.stop :]:
            yield columns.left_out("↓", below)


class _Columns:
    def __init__(self, leader: Leader, width: int) -> None:
        self.board = leader.board
        self.name, self.crowd, self.bar = (width // 3, 10, 10) if width >= _WIDE else (16, 7, 8)
        if not leader.shows_marks:
            self.name, self.crowd, self.bar = width // 2, width - width // 2 - 10, 0

    def header(self) -> Text:
        names = f"{'  Question':<{self.name + 2}}{'Here':<{self.crowd + 5}}"
        marks = f"{'First try':<{self.bar + 7}}Commonest mistake" if self.bar else ""
        return toned((names + marks, "header"))

    def _name(self, question: Question) -> str:
        """Name a question as fully as fits. Two that share a symbol go by their titles."""
        step, name = question.step, question.heading
        if len(name) + 4 >= self.name > _SYMBOLS_UP_TO:
            name = f"{step.symbol}: {step.title}"
        elif len(name) + 4 >= self.name:
            symbols = [other.step.symbol for other in self.board.questions]
            _, on, what = step.title.partition(" on ")
            told_apart = f"{step.symbol}{on}{what}" if on else step.title.removesuffix(" check")
            name = told_apart if symbols.count(step.symbol) > 1 else step.symbol
        return f"{question.label:<4}{name}"

    def _crowd(self, here: int) -> Text:
        """Draw a dot for each student, scaled down if they would not fit."""
        most = max((count for id, count in self.board.here.items() if id), default=0)
        dots = "●" * min(self.crowd, ceil(here * min(1, self.crowd / max(1, most))))
        count = toned((f"{here or '':>2} ", "accent strong"), (dots, "accent"))
        return fitted(count, self.crowd + 5)

    def left_out(self, arrow: str, questions: Sequence[Question]) -> Text:
        here = sum(self.board.here[question.id] for question in questions)
        name = toned((f"{arrow} {questions[0].label} to {questions[-1].label}", "muted"))
        return Line.assemble(fitted(name, self.name + 2), self._crowd(here), no_wrap=True)

    def row(self, question: Question, is_marked: bool, is_urgent: bool) -> Text:
        is_reached = self.board.here[question.id] or self.board.tallies[question.id].tried
        name = fitted(toned((self._name(question), "")), self.name - 1).plain
        tone = "selected" if is_marked else "strong" if is_reached else "muted"
        return Line.assemble(
            (f"{'▸' if is_marked else ' '} {name}", tone),
            " ",
            self._crowd(self.board.here[question.id]),
            self._marks(question.id, is_urgent) if self.bar else "",
            no_wrap=True,
            overflow="ellipsis",
        )

    def _marks(self, id: str, is_urgent: bool) -> Text:
        tally = self.board.tallies[id]
        if not tally.tried:
            return BLANK
        share = tally.right_first_time / tally.tried
        tone = "good" if share >= _GOOD_FROM else "bad" if share < _POOR_UNDER else "warn"
        filled = min(round(share * self.bar), self.bar - (share < 1))
        count, name = wording.top_mistake(self.board, id)
        return toned(
            ("▇" * filled, tone),
            ("·" * (self.bar - filled), "muted"),
            (f"{share_right(tally):>4}%  ", f"{tone} strong"),
            (f"{count:<2} {name}" if count else "", "bad strong" if is_urgent else "plain"),
        )

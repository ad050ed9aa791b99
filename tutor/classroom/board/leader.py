"""A leader at the board: the problem in view, what they have discussed, and lists of names."""

import re
from collections import defaultdict
from collections.abc import Callable
from functools import partial
from itertools import takewhile

from tutor.classroom.board.advice import Advice, advise
from tutor.classroom.board.discussion import discussion
from tutor.classroom.board.state import Board, Call, Student
from tutor.classroom.board.watcher import Watcher
from tutor.classroom.board.wording import board_title, board_warnings, head_count, row, still_behind
from tutor.classroom.presenting import presentation
from tutor.engine.diagnosis.entries import Verdict
from tutor.engine.sheet.blocks import Block, Equation, Paragraph, Table
from tutor.engine.sheet.solution import Question, Solution
from tutor.intake.library import shipped_names, shipped_problem
from tutor.lessons.mistakes import mistake_name
from tutor.refusal import Refusal
from tutor.study.menus.outcomes import Confirmation, Go, Outcome, Pages
from tutor.study.room.access import join_line
from tutor.study.room.folder import Room, find_room
from tutor.study.room.setting_up import following, move_to, show_marks
from tutor.study.saving.marks import marks_of, score_so_far
from tutor.study.saving.record import Event
from tutor.study.session.wording import STATES
from tutor.text import counted

_MOST_WAITING, _MOST_LISTED, _LAST_ENTRIES, _LONGEST_ENTRY = 50, 300, 3, 60


class Leader:
    def __init__(self, watcher: Watcher) -> None:
        self.watcher, self._boards = watcher, watcher.boards
        self._looks_back_at: int | None = None
        self.join_line = join_line(self.board.room.folder)
        self._discussed: dict[int, set[str]] = defaultdict(set)  # by problem
        self._marks_shown = self.board.room.marks_shown
        self._revealed: set[int] = set()  # a held quiz's problems, once the leader has confirmed

    @property
    def board(self) -> Board:
        at = self._looks_back_at
        return self._boards[-1] if at is None else self._boards[: at + 1][-1]

    @property
    def discussed(self) -> set[str]:
        return self._discussed[self.board.room.at]

    def catch_up(self) -> bool:
        """Take the latest boards, and return whether they have changed since the last call."""
        before, self._boards = self._boards, self.watcher.boards
        if (now := self._boards[-1].room).is_closed != before[-1].room.is_closed:
            self._marks_shown = now.marks_shown
        if now.at != before[-1].room.at:
            self._looks_back_at = None
        return self._boards is not before

    def look_at(self, problems_on: int) -> None:
        """Turn to an earlier problem's board, or back toward the one in hand."""
        at = max(0, self.board.room.at + problems_on)
        self._looks_back_at = at if at < len(self._boards) - 1 else None

    def go_on(self) -> Confirmation:
        """Offer to move the class on to the next problem. Raises Refusal if there is none."""
        board = self._boards[-1]
        room = following(find_room(board.room.folder))
        working = len(board.students) - board.finished
        asked = f"Move everyone on to {room.place}? This can't be undone."
        said = [Paragraph(f"{counted(working, 'student')} can still finish the problem in hand.")]
        return Confirmation("Next problem", asked, partial(_move_to, room), said * bool(working))

    @property
    def wants_marks(self) -> bool:
        return self.board.room.at < self._marks_shown

    @property
    def shows_marks(self) -> bool:
        """Whether marks may be shown. On a projector, a quiz's would be a hint."""
        return self.wants_marks or not self.board.is_quiz_under_way

    @property
    def can_switch_marks(self) -> bool:
        return self.board.room.sheet.exam and not self.board.room.is_closed

    def switch_marks(self) -> None:
        """Show a quiz's marks, here and to those who have handed in, or hide them again."""
        if self.can_switch_marks:
            self._marks_shown = self.board.room.at + (not self.wants_marks)
            show_marks(self.board.room.folder, self._marks_shown)

    @property
    def advice(self) -> Advice:
        return advise(self.board, self.discussed, self.shows_marks)

    def dismiss_advice(self) -> None:
        self.discussed.add(self.advice.question)

    def discuss(self, question: Question) -> Pages | Confirmation:
        if not self.shows_marks:
            raise Refusal("The quiz is still under way. Show its marks first, or close the room.")
        example = _example_with(self.board, question.id)
        board = self.board._replace(solution=example)

        def pages() -> Pages:
            self.discussed.add(question.id)
            return discussion(board, example.by_id[question.id])

        return self._unless_held(pages)

    def present(self) -> Pages | Confirmation:
        return self._unless_held(partial(presentation, self.board.room.sheet.to_problem()))

    def _unless_held(self, pages: Callable[[], Pages]) -> Pages | Confirmation:
        """Give pages with answers on them, asking first if the students are waiting for those."""
        room = self.board.room
        if not room.sheet.exam or room.is_closed or self.wants_marks or room.at in self._revealed:
            return pages()

        def reveal() -> Pages:
            self._revealed.add(room.at)
            return pages()

        asked = "This quiz's answers are still held. Show them on this screen anyway?"
        return Confirmation("Quiz", asked, reveal)

    def waiting_list(self) -> list[Block]:
        waiting = self.board.waiting
        if not waiting:
            return [Paragraph("Nobody is waiting. Students call you by typing stuck.", "muted")]
        blocks: list[Block] = []
        for place, (student, call) in enumerate(waiting[:_MOST_WAITING], 1):
            earlier = next((number for number, one in self.board.behind if one is student), 0)
            blocks.append(_waiting(place, student, call, earlier))
            if self.shows_marks:
                blocks += [_entry(event, student) for event in _last_entries(student)]
        return blocks + _more(len(waiting), _MOST_WAITING)

    def roster(self) -> list[Block]:
        students = [(0, student) for student in self.board.students] + [*self.board.behind]
        if not students:
            return [Paragraph("Nobody has joined.", "muted")]
        students.sort(key=lambda pair: _alphabetical(pair[1]))
        rows = [
            [
                student.display_name + ", with another answer key" * student.has_other_key,
                _whereabouts(student, problem),
                score_so_far(student.record) if self.shows_marks or student.at else "handed in",
            ]
            for problem, student in students[:_MOST_LISTED]
        ]
        note = "A name in parentheses is the account that sent the sheet."
        table = Table("", ["Student", "At", "So far"], rows, note, labels=3)
        return [table, *_more(len(students), _MOST_LISTED)]

    def in_words(self) -> list[Block]:
        board, advice, with_marks = self.board, self.advice, self.shows_marks
        ids = [id for id, t in board.tallies.items() if board.here[id] or (with_marks and t.tried)]
        header = ["Question", "Here", *(["First try", "Commonest mistake"] if with_marks else [])]
        blocks: list[Block] = [Paragraph(f"{board_title(board)}: {head_count(board)}", "strong")]
        blocks += [Paragraph(behind)] if (behind := still_behind(board)) else []
        if rows := [row(board, id, with_marks) for id in ids]:
            blocks.append(Table("", header, rows, labels=len(header)))
        blocks += [Paragraph(advice.action, advice.tone, advice.finding), *board_warnings(board)]
        if not board.room.is_closed:
            blocks.append(Paragraph(self.join_line, "muted", "To join:"))
        return blocks


def _move_to(room: Room) -> Outcome:
    move_to(room)
    return Go.BACK


def _example_with(board: Board, id: str) -> Solution:
    """Find a problem to discuss a question on. Homework that is still open would be given away."""
    if not board.room.takes_homework:
        return board.solution
    names = (name for name in shipped_names() if name.startswith(f"{board.room.sheet.lesson}-"))
    shipped = [key for name in names if id in (key := shipped_problem(name).solve()).by_id]
    is_over = board.room.is_closed
    finished = [
        s.solution for s in board.students if id in s.solution.by_id and (is_over or not s.at)
    ]
    in_use = [student.solution.givens for student in board.students if student.at and not is_over]
    for example in (key for key in [*shipped, *finished] if key.givens not in in_use):
        return example
    raise Refusal("Only homework that is still being worked has that question, so it must wait.")


def _whereabouts(student: Student, earlier_problem: int) -> str:
    if not student.at or student.has_left:
        return "moved on" if student.at else "finished"
    label = student.solution.by_id[student.at].label
    return f"problem {earlier_problem}, {label}" if earlier_problem else label


def _more(count: int, shown: int) -> list[Block]:
    return [Paragraph(f"And {count - shown:,} more.", "muted")] if count > shown else []


def _waiting(place: int, student: Student, call: Call, earlier_problem: int) -> Paragraph:
    """Describe a waiting student. The time is of the day, so that the screen rests."""
    events, question = student.record.runs()[-1], call.question
    said = f"on problem {earlier_problem}, " if earlier_problem else ""
    said += f"at {question.label}, {question.heading}. Since {call.since.astimezone():%H:%M}"
    if hints := marks_of(events)[question.id].hints:
        said += f", after {counted(hints, 'hint')}"
    return Paragraph(f"{said}.", "wood", f"{place}. {student.display_name}")


def _last_entries(student: Student) -> list[Event]:
    """List the last few entries since a right one."""
    entries = [e for e in student.record.runs()[-1] if e.verdict or e.kind == "answer"]
    latest = takewhile(lambda event: event.verdict != Verdict.CORRECT, reversed(entries))
    return list(latest)[:_LAST_ENTRIES][::-1]


def _entry(event: Event, student: Student) -> Equation:
    text = f"{event.text[:_LONGEST_ENTRY]}…" if event.text[_LONGEST_ENTRY:] else event.text
    number = student.record.questions.index(event.question) + 1
    words = STATES[event.verdict or "answered"][2]
    if event.sure:
        words = ", ".join(map(mistake_name, event.sure))
    elif event.causes:
        words = f"perhaps {mistake_name(event.causes[0])}"
    return Equation("", [f" Q{number}{', a step' if event.step else ''}: {text}"], words)


def _alphabetical(student: Student) -> str:
    """Make a key that sorts names, with 2 before 10."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(9), student.display_name.casefold())

"""A room with students in it, for the tests."""

import tomllib

import tomli_w

from tests.helpers import say
from tutor.classroom.board.leader import Leader
from tutor.classroom.board.watcher import Watcher
from tutor.cli.json_lines import board_json
from tutor.intake.library import find_problem
from tutor.intake.problem_set import find_set
from tutor.lessons import LESSON_NAMES
from tutor.study.room.setting_up import open_room
from tutor.study.saving.store import Store
from tutor.study.session.joining import join

CF_LEFT_OUT = "1006.25"  # at Q13 of joist-1


def answers_to(solution):
    return [f"{solution.answer(question.id):.7g}" for question in solution.asking_order]


class Classroom:
    def __init__(self, folder, name, exam):
        """`name` is a problem, a set or a lesson."""
        work = name if name in LESSON_NAMES else find_set(name) or find_problem(name)
        room = open_room(folder, work, exam)[0]
        self.folder, self.sheet, self.drop, self._stores = folder, room.sheet, room.drop, []
        self.answers = answers_to(self.sheet.to_problem().solve())

    def join(self, name, home=None):
        self._stores.append(Store(name, home))
        return join(self.folder, self._stores[-1])

    def visit(self, name, *typed, right=0, home=None):
        """A student answers the first few rightly, types these, and leaves."""
        attempt = self.join(name, home)
        for text in [*answers_to(attempt.solution)[:right], *typed]:
            if text == "hand in":
                attempt.hand_in()
            else:
                say(attempt, text)
        attempt.store.last_notices()
        return attempt

    def dismiss(self):
        for store in self._stores:
            store.last_notices()

    def board(self):
        return Watcher(self.folder).look()

    def status(self):
        return board_json(self.board())

    def question(self, number):
        return self.status()["questions"][number - 1]

    def leader(self):
        (watcher := Watcher(self.folder)).look()
        return Leader(watcher)

    def texts(self):
        """Every entry that the board has, by student."""
        return {
            student.name: [event.text for event in student.record.events if event.text]
            for student in self.board().students
        }

    def file_of(self, attempt):
        return self.drop / attempt.room.seat.file

    def edit(self, attempt, change, into=None):
        table = tomllib.loads(self.file_of(attempt).read_text())
        change(table)
        (into or self.file_of(attempt)).write_text(tomli_w.dumps(table))

"""The closing summary."""

from collections.abc import Sequence
from functools import partial

from tutor.session import wording
from tutor.session.attempt import Attempt
from tutor.session.handouts import save_solution_page
from tutor.session.summary import summary
from tutor.sheet.blocks import Block
from tutor.sheet.solution import Question
from tutor.tui.page import Key, Page
from tutor.tui.question import QuestionScreen
from tutor.tui.requests import confirmation, whole_sheet


class SummaryScreen(Page):
    def __init__(self, attempt: Attempt, closing: Sequence[Block] = ()) -> None:
        super().__init__(wording.title(attempt))
        self.attempt = attempt
        self._blocks = [*closing, *summary(attempt)]

    def on_mount(self) -> None:
        self.tell(*self.attempt.store.take_notices())

    def status(self) -> str:
        return wording.status(self.attempt)

    def blocks(self) -> Sequence[Block]:
        return self._blocks

    def own_keys(self) -> list[Key]:
        tutor, attempt = self.tutor, self.attempt
        return [
            Key("n", partial(tutor.practise, attempt.problem.lesson.name), "N", "new problem"),
            Key("r", lambda: tutor.open(whole_sheet(attempt, self._review)), "R", "review"),
            Key("p", lambda: self.tell(save_solution_page(attempt)), "P", "print"),
            Key(
                "o", lambda: tutor.open(confirmation(tutor, attempt, "restart")), "O", "start over"
            ),
            Key("escape", tutor.show_home, "Esc", "home"),
            Key("q", tutor.exit),
        ]

    async def _review(self, question: Question) -> None:
        self.attempt.go_to(question)
        await self.tutor.go(QuestionScreen(self.attempt))

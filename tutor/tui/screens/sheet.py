"""What the screens of a sheet share: its title, and keys that stand for words."""

from tutor.session import wording
from tutor.session.attempt import Attempt
from tutor.session.menus.words import WORDS, respond
from tutor.tui.screens.page import Page


class SheetScreen(Page):
    def __init__(self, attempt: Attempt) -> None:
        super().__init__(wording.title(attempt))
        self.attempt = attempt

    def status(self) -> str:
        return wording.status(self.attempt)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        said = (word for word in WORDS if action == "say" and word.name in parameters)
        return all(word.applies(self.attempt) for word in said)

    async def action_say(self, text: str) -> None:
        await self.host.follow(respond(self.attempt, text))

"""The question screen."""

from collections.abc import Iterable, Sequence
from functools import partial

from textual import events
from textual.widget import Widget

from tutor.session import remarks, wording
from tutor.session.attempt import Attempt, Reply
from tutor.session.words import Request, is_word, leaves_the_question, respond
from tutor.sheet.blocks import Block, Paragraph
from tutor.sheet.solution import Question
from tutor.tui.field import Field
from tutor.tui.page import Action, Key, Page
from tutor.tui.widgets import Lines, Pane
from tutor.views import sheet
from tutor.views.blocks import lay_out
from tutor.views.lines import Line, clipped

_WIDE = 116  # columns at which the whole sheet stands beside the question


class QuestionScreen(Page):
    def __init__(self, attempt: Attempt) -> None:
        super().__init__(wording.title(attempt))
        self.attempt = attempt
        self.reply = Reply([*remarks.opening_notes(attempt), *remarks.notes(attempt)])
        self.notices = [Paragraph(notice, "warn") for notice in attempt.store.take_notices()]
        self._field = Field(placeholder=wording.placeholder(attempt))
        self._echo = Lines(self._echo_line, id="echo")
        self._head = Lines(self._givens_and_marks, self._click_marks)
        self._whole_sheet = Pane(self._sheet_lines, self._click_sheet, id="whole-sheet")

    @property
    def field(self) -> Field:
        return self._field

    def status(self) -> str:
        return wording.status(self.attempt)

    def body(self) -> Iterable[Widget]:
        marker = Lines(lambda *_: [[("> ", "wood strong")]], classes="marker")
        entry = Widget(marker, self._field, self._echo, classes="row")
        self._whole_sheet.display = self.app.size.width >= _WIDE
        yield self._whole_sheet
        yield self._head
        yield Lines(self._prompt)
        yield entry
        yield self.pane

    def on_mount(self) -> None:
        self._field.fill(self.attempt.draft)

    def on_resize(self) -> None:
        self._whole_sheet.display = self.size.width >= _WIDE
        self.call_after_refresh(self._reveal_question)

    def own_keys(self) -> list[Key]:
        def word(text: str) -> Action:
            return partial(self.say, text)

        if self.attempt.is_unmarked:
            first = Key("ctrl+s", word("hand in"), "^S", "hand in")
        elif self.attempt.is_finished:
            first = Key("ctrl+s", word("summary"), "^S", "summary")
        else:
            first = Key("question_mark", word("hint"), "?", "hint")
        return [
            Key("enter", self._submit),
            first,
            Key("ctrl+t", word("table"), "^T", "tables"),
            Key("tab", word("next"), "Tab", "next"),
            Key("shift+tab", word("back")),
            Key("ctrl+g", word("sheet"), "^G", "sheet"),
            Key("escape", word("menu"), "Esc", "menu"),
            Key("f1", word("help"), "F1", "help"),
        ]

    async def takes_first(self, event: events.Key) -> bool:
        if event.character == "?":
            await self.say("hint")
        return event.character == "?"

    async def _submit(self) -> None:
        text = self._field.value
        if text.strip() or not self.attempt.is_open(self.attempt.question):
            if is_word(text) or self.attempt.echo(text):
                self._field.fill("")
            else:
                self._field.select_all()  # it stays to be mended, and new typing replaces it
            await self.say(text)

    async def say(self, text: str) -> None:
        was_finished, before = self.attempt.is_finished, self.attempt.question
        kept = self._keep() if leaves_the_question(text) else []
        response = respond(self.attempt, text)
        if isinstance(response, Request):
            from tutor.tui.requests import carry_out

            self.show(self.reply._replace(closing=kept or self.reply.closing))
            await carry_out(self, response)
        elif self.attempt.is_finished and not was_finished:
            await self.tutor.show_summary(self.attempt, response.closing)
        else:
            if self.attempt.question.id != before.id:
                self._field.fill(self.attempt.draft)
            self.show(response._replace(closing=[*kept, *response.closing]))

    def _keep(self) -> list[Block]:
        text = self._field.value
        said = self.attempt.keep("" if is_word(text) else text)
        self._field.fill(self.attempt.draft)
        return said

    def leave(self) -> None:
        self._keep()

    def show(self, reply: Reply) -> None:
        self.reply = reply
        self._field.prompt(wording.placeholder(self.attempt))
        self.tell(*self.attempt.store.take_notices())
        self._reveal_question()

    def go_to(self, question: Question) -> None:
        kept = self._keep()
        reply = self.attempt.go_to(question)
        self._field.fill(self.attempt.draft)
        self.show(reply._replace(closing=kept))

    def edited(self) -> None:
        self._echo.update()

    def _reveal_question(self) -> None:
        if self._whole_sheet.display:
            self._whole_sheet.reveal(sheet.sheet_rows(self.attempt).index(self.attempt.question))

    def _givens_and_marks(self, width: int, height: int) -> list[Line]:
        return [*sheet.givens(self.attempt, width), sheet.marks_strip(self.attempt)]

    def _prompt(self, width: int, height: int) -> list[Line]:
        closing = lay_out(self.reply.closing, width, airy=False)
        spacious: list[Line] = [[]] if closing and self.size.height > 30 else []
        return [*spacious, *(closing or [[]]), *spacious, *sheet.prompt(self.attempt, width)]

    def _echo_line(self, width: int, height: int) -> list[Line]:
        text = self._field.value
        value = self.attempt.echo(text) if text.strip() and not is_word(text) else None
        return [[(clipped(f" = {value}", width) if value else "", "accent")]]

    def blocks(self) -> Sequence[Block]:
        return self.reply.blocks

    def body_lines(self, width: int, height: int) -> list[Line]:
        """The reply, then the earlier hints, then the drawing if there is room for all of it."""
        attempt, lines = self.attempt, super().body_lines(width, height)
        hints = remarks.hints_given(attempt) if attempt.is_open(attempt.question) else []
        if earlier := [block for block in hints if block not in self.reply.blocks]:
            lines = [*lines, [], *lay_out(earlier, width)]
        drawing = sheet.drawing(attempt, width)
        drawn = [*lines, [], *drawing] if any(lines) else [[], *drawing]
        return drawn if len(drawn) <= height else lines

    def _sheet_lines(self, width: int, height: int) -> list[Line]:
        return [sheet.sheet_row(self.attempt, row, width) for row in sheet.sheet_rows(self.attempt)]

    def _click_sheet(self, x: int, y: int) -> None:
        self._go_to_clicked(sheet.sheet_rows(self.attempt)[y : y + 1])

    def _click_marks(self, x: int, y: int) -> None:
        if y == len(self._head.lines()) - 1:
            self._go_to_clicked(sheet.strip_places(self.attempt)[x : x + 1])

    def _go_to_clicked(self, places: Sequence[object]) -> None:
        if places and isinstance(places[0], Question):
            self.go_to(places[0])

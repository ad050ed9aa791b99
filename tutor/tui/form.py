"""The form for a student's own givens."""

from collections.abc import Iterable, Sequence
from functools import partial

from textual import events
from textual.widget import Widget

from tutor.refusal import Refusal
from tutor.sheet.blocks import Block, Paragraph
from tutor.sheet.givens import Given
from tutor.study.draft import Draft
from tutor.tui.field import Field
from tutor.tui.page import Key, Page
from tutor.tui.widgets import Lines
from tutor.views.lines import Line, clipped, line_of

_LONGEST_SINGLE_VALUE = 40


class FormScreen(Page):
    AUTO_FOCUS = ""

    def __init__(self, draft: Draft) -> None:
        super().__init__(f"My own {draft.lesson.title.lower()}")
        self.draft, self.givens = draft, list(draft.lesson.givens)
        self._fields = [
            Field(
                draft.typed[given.key],
                f"e.g. {given.example}" * bool(given.required and given.example),
            )
            for given in self.givens
        ]
        self._checked = draft.check()
        was_pasted = any(draft.typed.values())
        self._left: set[str] = set(draft.typed) if was_pasted else set()  # fields that show errors
        self.at = self._first_error() if was_pasted else 0  # one past the last field is Start

    @property
    def field(self) -> Field | None:
        return self._fields[self.at] if self.at < len(self._fields) else None

    def status(self) -> str:
        return "type the givens, or paste them from the course's page"

    def body(self) -> Iterable[Widget]:
        for at, field in enumerate(self._fields):
            label = Lines(partial(self._label, at), partial(self._click_row, at), classes="label")
            yield Widget(
                label, field, Lines(partial(self._remark, at), classes="remark"), classes="row"
            )
        yield Lines(self._start_button, lambda *_: self._start())
        yield self.pane

    def on_mount(self) -> None:
        self.set_focus(self.field)

    def on_descendant_focus(self, event: events.DescendantFocus) -> None:
        if isinstance(self.focused, Field) and self.focused is not self.field:
            self._move_to(self._fields.index(self.focused))

    def own_keys(self) -> list[Key]:
        return [
            Key("enter", lambda: self._accept() if self.field else self._start(), "Enter", "next"),
            Key("tab", self._accept),
            Key("down", lambda: self._move_to(self.at + 1), "↑↓", "move"),
            Key("up shift+tab", lambda: self._move_to(self.at - 1)),
            Key("ctrl+s", self._start, "^S", "start"),
        ]

    async def pasted(self, text: str) -> None:
        if (
            self.field
            and len(text) <= _LONGEST_SINGLE_VALUE
            and len(text.strip().splitlines()) == 1
        ):
            await super().pasted(text)
        else:
            await self.tutor.show_form(self.draft.lesson.name, text)

    def edited(self) -> None:
        for given, field in zip(self.givens, self._fields, strict=True):
            self.draft.typed[given.key] = field.value
        self._checked = self.draft.check()
        self.tell()

    def _first_error(self) -> int:
        keys = [given.key for given in self.givens]
        return min(map(keys.index, self._checked.errors), default=len(keys))

    def _accept(self) -> None:
        if self.field and (completion := self.draft.completion(self.givens[self.at])):
            self.field.fill(completion)
            self.edited()
        self._move_to(self.at + 1)

    def _move_to(self, at: int) -> None:
        if self.field:
            given = self.givens[self.at]
            self._left.add(given.key)
            self.draft.tidy(given)
            self.field.fill(self.draft.typed[given.key])
        self.at = at % (len(self._fields) + 1)
        self.set_focus(self.field)
        if self.field:
            self.field.select_all()
        self.edited()

    def _click_row(self, at: int, x: int, y: int) -> None:
        self._move_to(at)

    async def _start(self) -> None:
        self._left = set(self.draft.typed)
        self._move_to(self._first_error())
        if not self._checked.errors:
            try:
                problem = self.draft.problem()
            except Refusal as refusal:
                self.tell(str(refusal))
            else:
                await self.tutor.start(problem)

    def _error(self, given: Given) -> str:
        return self._checked.errors.get(given.key, "") if given.key in self._left else ""

    def _label(self, at: int, width: int, height: int) -> list[Line]:
        given = self.givens[at]
        marker, tone = ("▸", "wood strong") if at == self.at else (" ", "plain")
        return [
            line_of(
                (f"{marker} {given.label}", tone), (f", {given.unit}" * bool(given.unit), "muted")
            )
        ]

    def _remark(self, at: int, width: int, height: int) -> list[Line]:
        given = self.givens[at]
        if error := self._error(given):
            cause = (
                error.rpartition('" is ')[2] if self.draft.typed[given.key].strip() else "missing"
            )
            return [[(clipped(f"✗ {cause}", width), "bad")]]
        if given.key in self._checked.assumed:
            return [[(clipped(f"assumed: {given.written(given.default)}", width), "warn")]]
        if given.key in self._checked.givens:
            return [line_of(("✓", "good"))]
        return [[("" if given.required else "optional", "muted")]]

    def _start_button(self, width: int, height: int) -> list[Line]:
        return [line_of(("  [ Start ]", "wood") if self.field else ("▸ [ Start ]", "selected"))]

    def blocks(self) -> Sequence[Block]:
        if not self.field:
            return (
                []
                if self.notices
                else [Paragraph("Check these against your homework, then press Enter.", "muted")]
            )
        given, blocks = self.givens[self.at], []
        matches = self.draft.matches(given)
        if completion := self.draft.completion(given):
            blocks.append(Paragraph(completion, "accent", "Enter takes:"))
        elif error := self._error(given):
            blocks.append(Paragraph(error, "bad"))
        if matches:
            blocks.append(Paragraph(" · ".join(matches), "muted", "Type part of a name:"))
        return blocks

"""The form for a student's own givens."""

from collections.abc import Iterable, Sequence
from functools import partial

from textual import events
from textual.timer import Timer
from textual.widget import Widget

from tutor.givens.draft import Draft
from tutor.givens.problem import not_used
from tutor.givens.problem_file import MAX_BYTES
from tutor.refusal import Refusal
from tutor.sheet.blocks import Block, Paragraph
from tutor.sheet.given import Given
from tutor.tui.field import Field
from tutor.tui.page import Key, Page
from tutor.tui.widgets import Lines
from tutor.views.lines import Line, clipped, line_of

_LONGEST_SINGLE_VALUE = 40
_BURST_GAP_S, _PASTE_ENDS_S = 0.03, 0.3
_BRIEF_ERRORS = ("missing", "out of range", "not a number", "not a species", "no grade")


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
        self._burst, self._last_key_at = "", 0.0
        self._burst_ends: Timer | None = None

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

    async def takes_first(self, event: events.Key) -> bool:
        """A terminal that doesn't mark pastes sends them as keys, faster than anyone types."""
        if event.time - self._last_key_at > _BURST_GAP_S and self._burst_ends is None:
            self._burst = ""
        self._last_key_at = event.time
        self._burst = self._burst[:MAX_BYTES] + {"enter": "\n", "tab": "\t"}.get(
            event.key, event.character or ""
        )
        if self._burst_ends:
            self._burst_ends.reset()
        elif self._burst.lower().endswith("species"):
            self._burst_ends = self.set_timer(
                _PASTE_ENDS_S, partial(self.app.call_later, self._take_burst)
            )
        return self._burst_ends is not None

    async def _take_burst(self) -> None:
        self._burst_ends = None
        await self.tutor.show_form(self.draft.lesson.name, self._burst)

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
            brief = next((words for words in _BRIEF_ERRORS if words in error), "see below")
            return [line_of((f"✗ {error if len(error) < width - 2 else brief}", "bad"))]
        if given.key in self._checked.assumed:
            return [[(clipped(f"assumed: {given.written(given.default)}", width), "warn")]]
        if given.key in self._checked.givens:
            return [line_of(("✓", "good"))]
        return [[("" if given.required else "optional", "muted")]]

    def _start_button(self, width: int, height: int) -> list[Line]:
        return [line_of(("  [ Start ]", "wood") if self.field else ("▸ [ Start ]", "selected"))]

    def blocks(self) -> Sequence[Block]:
        blocks: list[Block] = [Paragraph(not_used(self.draft.ignored), "warn")] * bool(
            self.draft.ignored
        )
        here = self.givens[self.at : self.at + 1]
        faulty = next(filter(self._error, here + self.givens), None)
        if here and (completion := self.draft.completion(here[0])):
            blocks.append(Paragraph(completion, "accent", "Enter takes:"))
        elif faulty:
            blocks.append(Paragraph(self._error(faulty), "bad", f"{faulty.label}:"))
        elif not here and not self.notices:
            blocks.append(
                Paragraph("Check these against your homework, then press Enter.", "muted")
            )
        if here and (matches := self.draft.matches(here[0])):
            blocks.append(Paragraph(" · ".join(matches), "muted", "Type part of a name:"))
        return blocks

"""A one-line field."""

from textual import events
from textual.binding import Binding
from textual.widgets import Input

from tutor.entry.reader import MAX_LENGTH
from tutor.text import printable

# Under the kitty protocol a keypad key may come with a name and no text.
_KEYPAD = {
    "decimal": ".",
    "separator": ",",
    "add": "+",
    "subtract": "-",
    "multiply": "*",
    "divide": "/",
    "equal": "=",
}
_NOT_EDITING = ("submit", "copy", "paste", "cut")
_EDITS = {
    key: binding.action
    for binding in Input.BINDINGS
    if isinstance(binding, Binding) and binding.action not in _NOT_EDITING
    for key in binding.key.split(",")
}


class Field(Input):
    """The app hands it each key in turn, so keys that arrive in a burst keep their order."""

    def __init__(self, value: str = "", placeholder: str = "") -> None:
        super().__init__(value, select_on_focus=False, compact=True)
        self.prompt(placeholder)
        self.cursor_blink = False  # a blinking cursor is steady traffic on a slow line

    def prompt(self, placeholder: str) -> None:
        self.placeholder = f" {placeholder}"  # the cursor stands on the space

    async def edit(self, event: events.Key) -> bool:
        """Returns whether the key was one that edits."""
        if event.key == "ctrl+u":
            self.fill("")
        elif typed := _character(event):
            self.put(typed)
        elif event.key in _EDITS:
            await self.run_action(_EDITS[event.key])
        else:
            return False
        return True

    def put(self, text: str) -> None:
        # One character past the limit is kept, so that the entry is refused and not cut short.
        room = MAX_LENGTH + 1 - len(self.value) + len(self.selected_text)
        self.replace(printable(text[: 10 * MAX_LENGTH])[: max(0, room)], *self.selection)

    def fill(self, text: str) -> None:
        self.value = text
        self.cursor_position = len(text)


def _character(event: events.Key) -> str | None:
    if event.is_printable:
        return event.character
    return event.key if event.key.isdigit() else _KEYPAD.get(event.key)

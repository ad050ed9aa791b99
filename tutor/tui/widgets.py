"""The few widgets that every screen is made of."""

from collections.abc import Callable

from rich.segment import Segment
from textual import events
from textual.geometry import Region, Size
from textual.strip import Strip
from textual.widget import Widget

from tutor.tui.palette import style_of
from tutor.views.lines import Line, line_of, spread

Source = Callable[[int, int], list[Line]]  # of a width and a height
OnClick = Callable[[int, int], object]  # of a column and a line


class Lines(Widget):
    """Shows lines of toned text, and asks for them again when its size changes."""

    def __init__(
        self,
        source: Source,
        on_click: OnClick | None = None,
        id: str | None = None,
        classes: str | None = None,
    ) -> None:
        super().__init__(id=id, classes=classes)
        self._source, self._clicked = source, on_click
        self._laid_out: tuple[Size, list[Line]] | None = None
        self._drawn: dict[int, Line] = {}
        self.top = 0

    def lines(self, size: Size | None = None) -> list[Line]:
        size = size or self.size
        if self._laid_out is None or self._laid_out[0] != size:
            self._laid_out = size, self._source(*size) if size.width else []
        return self._laid_out[1]

    def update(self) -> None:
        """Draws only the rows that changed, and lays the screen out only if the height must."""
        self._laid_out = None
        width, height = self.size
        fits_its_lines = self.styles.height is not None and self.styles.height.is_auto
        if fits_its_lines and len(self.lines()) != height:
            self.refresh(layout=True)
        elif changed := [y for y in range(height) if self._drawn.get(y) != self.line_at(y)]:
            self.refresh(*(Region(0, y, width, 1) for y in changed))

    def get_content_height(self, container: Size, viewport: Size, width: int) -> int:
        return len(self.lines(Size(width, self.size.height)))

    def line_at(self, y: int) -> Line:
        lines = self.lines()
        return lines[self.top + y] if self.top + y < len(lines) else []

    def render_line(self, y: int) -> Strip:
        base, few_colours = self.rich_style, self.app.current_theme.ansi
        line = self._drawn[y] = self.line_at(y)
        segments = [Segment(text, base + style_of(tone, few_colours)) for text, tone in line]
        return Strip(segments).adjust_cell_length(self.size.width, base)

    def on_click(self, event: events.Click) -> None:
        if self._clicked and (offset := event.get_content_offset(self)):
            # On the app's queue, a click keeps its place among the keys.
            self.app.call_later(self._clicked, offset.x, offset.y + self.top)


class Pane(Lines):
    """Lines that scroll. It says when there is more, and keeps a table's header in view."""

    def _last_top(self) -> int:
        return max(0, len(self.lines()) - self.size.height)

    def scroll_by(self, rows: int) -> None:
        before, self.top = self.top, max(0, min(self.top + rows, self._last_top()))
        if self.top != before:
            self.refresh()

    def reveal(self, row: int) -> None:
        self.scroll_by(min(0, row - 2 - self.top) or max(0, row + 3 - self.size.height - self.top))

    def on_resize(self) -> None:
        self.scroll_by(0)

    def line_at(self, y: int) -> Line:
        if y == self.size.height - 1 and self.top < self._last_top():
            return spread([("", "plain")], line_of(("↓ more: PgDn", "accent")), self.size.width)
        if y == 0 and self.top:
            for line in reversed(self.lines()[: self.top + 1]):
                if not line:
                    break
                if line[0][1] == "header":
                    return line
        return super().line_at(y)

    def on_mouse_scroll_down(self) -> None:
        self.scroll_by(2)

    def on_mouse_scroll_up(self) -> None:
        self.scroll_by(-2)

"""The floor that the benchmark compares with: a Static, an Input and a Footer."""

from textual.app import App, ComposeResult
from textual.widgets import Footer, Input, Static


class EmptyApp(App[None]):
    def compose(self) -> ComposeResult:
        yield Static("Ready")
        yield Input()
        yield Footer()


if __name__ == "__main__":
    EmptyApp().run()

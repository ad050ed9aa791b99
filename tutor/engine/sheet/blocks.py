"""What the tutor says, in a form that a screen, a pipe or a printed page can each set out."""

from collections.abc import Sequence
from typing import Literal, NamedTuple, Protocol

Tone = Literal["plain", "strong", "muted", "good", "bad", "warn", "accent", "wood"]


class Paragraph(NamedTuple):
    """`lead` opens the paragraph in the tone's color; with no lead, the whole takes the tone."""

    text: str
    tone: Tone = "plain"
    lead: str = ""


class Equation(NamedTuple):
    """A line of working: symbol = formula = numbers = result."""

    symbol: str
    sides: Sequence[str]
    note: str = ""


class Table(NamedTuple):
    """`marked` is a (row, column) in `rows`. The first `labels` columns hold words."""

    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    note: str = ""
    labels: int = 1
    marked: tuple[int, int] | None = None
    mark_means: Literal[
        "", "you used", "used by mistake", "left out", "use this", "did you use this?", "left out?"
    ] = ""
    tones: Sequence[Tone] = ()  # of the rows, if they differ


class Quote(NamedTuple):
    """What a student typed, with the parts at fault to be underlined."""

    text: str
    places: Sequence[tuple[int, int]]


BAR_SPAN = 1.5  # how long a bar may be drawn, in limits


class Bar(NamedTuple):
    """A demand against its limit."""

    name: str
    usage: float
    holds: bool
    detail: str


class Bars(NamedTuple):
    bars: Sequence[Bar]


class Figure(NamedTuple):
    """Words with a drawing beside them. They make sense without it."""

    drawing: Sequence[Sequence[tuple[str, str]]]  # rows, as runs of one tone
    words: Sequence[Paragraph]


class Diagrams(Protocol):
    """A picture that can be drawn at any size, said in words, or printed."""

    @property
    def is_crowded(self) -> bool:
        """Whether it has too many labels to draw, so that its first words are needed too."""

    def lines(self, width: int, height: int) -> Sequence[Sequence[tuple[str, str]]]: ...

    def in_words(self) -> Sequence[Paragraph]: ...

    def in_use(self) -> Paragraph: ...

    def svg(self) -> str: ...


class Plate(NamedTuple):
    """Diagrams that take the whole width."""

    diagrams: Diagrams
    rows: int = 22  # at most


Block = Paragraph | Equation | Table | Bars | Quote | Figure | Plate


class Page(NamedTuple):
    """A screenful, in a run of them."""

    heading: str
    blocks: Sequence[Block]

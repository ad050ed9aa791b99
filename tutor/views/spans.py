"""The words of each kind of block, and their tones, before any width is known."""

from tutor.sheet.blocks import Bar, Block, Equation, Paragraph, Table

Span = tuple[str, str]  # text, and the name of a tone


def is_set_apart(block: Block, before: Block) -> bool:
    """Whether a blank line suits. Working runs on from what introduces it."""
    return isinstance(before, Table) or not isinstance(block, Equation)


def of_paragraph(paragraph: Paragraph) -> list[Span]:
    text, tone, lead = paragraph
    if not lead:
        return [(text, tone)]
    return [(f"{lead} ", f"{tone} strong"), (text, "muted" if tone == "muted" else "plain")]


def of_equation(equation: Equation) -> list[Span]:
    """Its symbol, each side, and its note."""
    *working, result = equation.sides
    return [
        (f"  {equation.symbol} = " if equation.symbol else "  ", "strong"),
        *((f"{side} = ", "plain") for side in working),
        (result, "strong" if working or equation.note else "plain"),
        (f"  ({equation.note})" if equation.note else "", "muted"),
    ]


def of_title(table: Table) -> list[Span]:
    legend = f"   [ ] {table.mark_means}" if table.marked and table.mark_means else ""
    return [(table.title, "wood strong"), (legend, "warn")]


def of_bar(bar: Bar, name_width: int) -> list[Span]:
    """Its name, verdict and detail."""
    verdict = f" {bar.usage * 100:3.0f} % {'passes' if bar.holds else 'fails '}  "
    return [
        (bar.name.ljust(name_width + 1), "plain"),
        (verdict, "good" if bar.holds else "bad"),
        (bar.detail, "muted"),
    ]

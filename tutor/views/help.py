"""The help page."""

from tutor.sheet.blocks import Block, Paragraph, Table

_ACTIONS = (
    ("?", "hint", "a hint; after three comes the answer"),
    ("", "example", "this question, worked on another problem"),
    ("", "show", "the answer, marked as shown, not earned"),
    ("Ctrl+T", "table", "the NDS tables, at no cost; or: table CF"),
    ("Tab, Shift+Tab", "next, back", "the next or the previous question"),
    ("", "skip, go 8", "the next open question; question 8"),
    ("Ctrl+G", "sheet", "the whole sheet"),
    ("", "hand in", "have an exam marked"),
    ("", "summary, print", "a finished sheet; its solution as a page"),
    ("Esc", "menu, restart", "the menu; start the sheet over"),
    ("Ctrl+Q, Ctrl+C", "quit", "leave; everything is already saved"),
)
_ENTRIES = Paragraph(
    "a number, with or without a unit, or arithmetic: + - * / ^ ( ) sqrt, and Q5 for an earlier "
    "answer. Table values, factors and sizes must be exact; computed values usually pass "
    "within 1 %.",
    "accent",
    "An answer is",
)
_MARKS = "✓ correct · ✗ not yet · → follows an error · ≈ too rough · ○ shown"


def app_help() -> list[Block]:
    keys = [*_ACTIONS, ("Ctrl+U", "", "clear the field"), ("Up, Down", "", "scroll")]
    return [
        Table("", ["Key", "Or type", "For"], keys, labels=3),
        _ENTRIES,
        Paragraph(_MARKS, "accent", "Marks:"),
    ]


def plain_help() -> list[Block]:
    return [_ENTRIES, Table("", ["Type", "For"], [row[1:] for row in _ACTIONS], labels=2)]

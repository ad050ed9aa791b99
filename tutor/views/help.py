"""The help page."""

from tutor.sheet.blocks import Block, Paragraph, Table

_ACTIONS = (
    ("?", "hint", "a hint; there are three, and then the answer"),
    ("", "example", "this question, worked on another problem"),
    ("", "show", "the answer, recorded as shown and not as earned"),
    ("Ctrl+T", "table", "the NDS tables, free to use; or: table CF"),
    ("Tab, Shift+Tab", "next, back", "the next or the previous question"),
    ("", "skip, go 8", "the next open question; question 8"),
    ("Ctrl+G", "sheet", "the whole sheet"),
    ("", "hand in", "have an exam marked"),
    ("", "summary, print", "of a finished sheet; its solution as a page"),
    ("", "restart", "start the sheet over"),
    ("Esc", "menu", "the menu"),
    ("Ctrl+Q, Ctrl+C", "quit", "leave; everything is already saved"),
)
_ENTRIES = Paragraph(
    "a number, with or without a unit (1400 ksi), or arithmetic: + - * / ^, brackets, sqrt, and Q5 "
    "for an earlier answer. Table values, factors and sizes must be exact; computed values pass "
    "within 1 %, unless the problem says otherwise.",
    "accent",
    "An answer is",
)


def app_help() -> list[Block]:
    keys = [
        *_ACTIONS,
        ("Ctrl+U", "", "clear the field"),
        ("Up, Down, PgDn", "", "scroll a long explanation"),
    ]
    marks = (
        "✓ correct · ✗ not yet · → follows an earlier error · ≈ needs more figures · ○ shown · ● "
        "answered, in an exam"
    )
    return [
        Table("", ["Key", "Or type", "For"], keys, labels=3),
        _ENTRIES,
        Paragraph(marks, "accent", "Marks:"),
    ]


def plain_help() -> list[Block]:
    return [_ENTRIES, Table("", ["Type", "For"], [row[1:] for row in _ACTIONS], labels=2)]

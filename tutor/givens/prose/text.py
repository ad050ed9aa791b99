"""Prose as it comes from a PDF, made to run on again."""

import re
import unicodedata

from tutor.givens.pastes.page import Page

# What a page break drops into the middle of a sentence.
_RUNNING_HEAD = (
    r"(?i:page \d+(?: of \d+)?)|\d+ {3,}[A-Z][A-Za-z ]+|[A-Z]{3}[^\n:=]{5,50}? {6,}\d+|"
    r"(?:\d+ +)?(?i:chapter|ch\.|section) \d[\d.]*\b[^\n=]{0,60}|(?<=\n\n)\d{1,3}(?=\n\n)"
)
_MENDS = (
    (r"\u00ad\s*", ""),
    (rf"(?<=[^.:;?!\n])\n+ *(?:{_RUNNING_HEAD})\n+", "\n"),
    (r"(?<=\bNo\.)\n", " "),
    (r"(?<=\d)\n(?=(?:lb|p[ls][fi]|ft|in\.|kips?)\b)", " "),
    (r"(?<=[a-z])-\n(?=[a-z])", ""),
    (r"(?<=[\w\"'])-\n", "-"),
    (r" ?(?:\.{4,}|(?:\. ){3,}|_{4,} ?(?=\d)) ?", ": "),
    (r"(?<=\S)(?: {3,}|\t+)(?=\S)", "; "),
    (r"(?<=[=:]);", ""),
    (r"(?<![.:;?!])\n(?![\s•*-]|[A-Z][^\n:=]{0,30}[:=]|\(?[a-h1-9]\) )", " "),
)
_MARKS = str.maketrans("’‘′”“″–—−‑‐⁄×", "'''\"\"\"-----/x")


def page_of(text: str) -> Page:
    text = re.sub(r"(?<=\d)(?=[¼-¾⅛-⅞])", " ", text.translate(_MARKS)).replace("º", "°")
    text = unicodedata.normalize("NFKC", text).translate(_MARKS).replace("''", '"')
    text = re.sub(r"[ \t]*\n", "\n", text)
    for broken, mended in _MENDS:
        text = re.sub(broken, mended, text)
    return Page(text.lower() if text.isupper() else text)

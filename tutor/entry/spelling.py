"""Bringing the many Unicode spellings of an entry down to one."""

import re
import unicodedata

_SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻"
_RAISED = str.maketrans(_SUPERSCRIPTS, "0123456789+-")
_LOOKALIKES = {
    "-": "‐‑‒–—―−﹣",
    "*": "∗⋅·∙•✕✖⨯",
    "x": "×",
    "/": "÷⁄∕",
    "'": "‘’′ʼ´`",
    '"': "“”″„",
    ".": "٫",
    ",": "٬",
    "=": "≈~",
    "sqrt": "√",
}
_PLAIN = {ord(char): plain for plain, chars in _LOOKALIKES.items() for char in chars}


def respell(text: str) -> str:
    """Lower case, ASCII digits and operators, single spaces and nothing invisible."""
    # NFKC alone would turn 15² into 152 and 7¼ into 71/4.
    text = re.sub(f"[{_SUPERSCRIPTS}]+", lambda run: "^" + run[0].translate(_RAISED), text)
    text = re.sub("[¼-¾⅐-⅞]", r" \g<0>", text).translate(_PLAIN)
    text = unicodedata.normalize("NFKC", text).translate(_PLAIN)
    text = " ".join("".join(map(_plain_character, text)).lower().split())
    return text.replace("''", '"').replace("**", "^")


def _plain_character(char: str) -> str:
    if char.isdecimal():
        return str(unicodedata.decimal(char))
    if char.isspace():
        return " "
    return "" if unicodedata.category(char) in ("Cc", "Cf", "Cs", "Mn") else char

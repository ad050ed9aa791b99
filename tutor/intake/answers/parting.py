"""Parting a problem from the answers that are pasted after it."""

import re

from tutor.intake.answers.items import PLAINLY_NUMBERED, lines_of

_HEADING = (
    r"(?im)(?:^[^\w\n]{0,4}(?:here are )?(?:my |our )?(?:answers?|work|results?|responses?)\b|"
    r"\b(?:my|your) (?:answers|responses?)\b|\bi got\b)(?: (?:are|were|"
    r"so far))?(?=[ *]*(?:[:\t|]|$))"
)
_ENDS_IN_A_VALUE = (
    r"(?i)(?:^|[\s=:,~])(?:[-.]*\d[\d,.x/'\"^*+() -]*[\w/²³^·. \"'#-]{0,9}|pass\w*|fail\w*)"
)
_A_BARE_VALUE = r"(?i)(?:[-.]*\d[\d,.;xe/^*+() \t-]*[a-z/²³^\"'#-]{0,8}\d?|pass\w*|fail\w*|[-?])"
_FEWEST_BARE, _FEWEST_IN_A_TABLE = 3, 8  # fewer may be givens, or the parts of the question
_LONGEST_LINE = 300


def _is_bare(line: str) -> bool:
    """Whether a line is a value with no name, though it may be numbered."""
    value = re.sub(f"(?i)^{PLAINLY_NUMBERED}", "", line).strip()
    return len(value) < _LONGEST_LINE and bool(re.fullmatch(_A_BARE_VALUE, value))


def _start_of_a_table(lines: list[str]) -> int | None:
    """Where lines numbered 1, 2, 3 and so on begin, if there are many."""
    start, count = None, 0
    for at, line in enumerate(lines):
        if number := re.match(r"(?i)q?(\d{1,2})[\s.):]", line):
            if number[1] == "1" and count < _FEWEST_IN_A_TABLE:
                start, count = at, 0
            count += int(number[1]) == count + 1
    return start if count >= _FEWEST_IN_A_TABLE else None


def _start_of_bare_values(lines: list[str]) -> int | None:
    start = len(lines)
    while start and (not lines[start - 1].strip() or _is_bare(lines[start - 1])):
        start -= 1
    values = re.findall(r"(?m)(?:^|[\t;]|, )[^\w\n]*\w", "\n".join(lines[start:]))
    is_a_given = 0 < start < len(lines) and not re.search(r"\d|[.?:]$", lines[start - 1])
    return (
        start + is_a_given * (1 + (not lines[start]))
        if len(values) >= _FEWEST_BARE + is_a_given
        else None
    )


def parted(text: str) -> tuple[str, str]:
    """Return the problem's text and the answers' text. Either may be empty."""
    if heading := re.search(_HEADING, text):
        problem, answers = text[: heading.start()], text[heading.end() :].lstrip(" *:")
    else:
        lines = lines_of(text)
        start = _start_of_a_table(lines)
        if start is None and (start := _start_of_bare_values(lines)) is None:
            return text, ""
        problem, answers = "\n".join(lines[:start]), "\n".join(lines[start:])
    # A number that opens a line may be only a question's, on a page that is still blank.
    rests = (re.sub(r"^\W*\d{1,2}\b", "", line[:_LONGEST_LINE]) for line in lines_of(answers))
    has_values = any(re.search(rf"{_ENDS_IN_A_VALUE}(?:\t|\W*$)", rest) for rest in rests)
    return (
        (problem, answers)
        if has_values or not problem.strip() or _start_of_bare_values(lines_of(answers)) is not None
        else (text, "")
    )

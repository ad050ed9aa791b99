"""Parting a problem from the answers that are pasted with it."""

import re
from collections.abc import Sequence
from itertools import groupby

from tutor.intake.answers.items import PLAINLY_NUMBERED, apart, lines_of

_HEADING = (
    r"(?i)(?:^\W{0,4}(?:here are )?(?:my |our )?(?:answers?|work|results?|responses?|solutions?)\b|"
    r"\b(?:my|your) (?:answers|responses?)\b|\bi got\b)(?: (?:are|were|so far))?"
    r"(?=[ ^]*(?:[:\t]|$))[ ^:]*"
)
_ENDS_IN_A_VALUE = (
    r"(?i)(?:^|[\s=:,~])(?:[-.]*\d[\d,.x/'\"^*+() -]*[\w/²³^·. \"'#-]{0,9}|pass\w*|fail\w*)"
    r"(?:\t|\W*$)"
)
_A_BARE_VALUE = r"(?i)[-.]*\d[\d,.;xe/^*+() \t-]*[a-z/²³^\"'#-]{0,8}\d?|pass\w*|fail\w*|ok|ng|[-?]"
_FEWEST_BARE, _FEWEST_IN_A_TABLE = 3, 8  # fewer may be givens, or the parts of the question
_FEWEST_GIVENS = 3
_LONGEST_LINE = 400


def _bare_values(line: str) -> int:
    """Count a line's values, if it has nothing else but their questions' numbers."""
    values = [re.sub(f"(?i)^{PLAINLY_NUMBERED}", "", part).strip() for part in apart(line)]
    if len(line) > _LONGEST_LINE or not all(re.fullmatch(_A_BARE_VALUE, one) for one in values):
        return 0
    return sum(len(re.split(r"[\t;]|, ", value)) for value in values)


def _bare_stretch(lines: Sequence[str]) -> range:
    """Find the longest run of bare values. One under a label is that label's."""
    filled = [at for at, line in enumerate(lines) if line.strip()]
    runs = [
        [*run]
        for is_bare, run in groupby(filled, lambda at: _bare_values(lines[at]) > 0)
        if is_bare
    ]
    run = max(runs, key=lambda run: sum(_bare_values(lines[at]) for at in run), default=[])
    above = "".join([lines[at] for at in filled if run and at < run[0]][-1:])
    if (
        above
        and not re.search(r"\d|[.?:]$", above)
        and not re.match(PLAINLY_NUMBERED, lines[run[0]])
    ):
        run = run[1:]
    is_a_list = sum(_bare_values(lines[at]) for at in run) >= _FEWEST_BARE
    return range(run[0], run[-1] + 1) if is_a_list else range(0)


def _table(lines: Sequence[str]) -> range:
    """Find lines numbered 1, 2, 3 and so on, if there are many, with all that follows them."""
    start, count = 0, 0
    for at, line in enumerate(lines):
        if number := re.match(r"(?i)(?:q|question )?(\d{1,2})(?:[\s.):]|$)", line):
            if number[1] == "1" and count < _FEWEST_IN_A_TABLE and (count != 1 or at > start + 2):
                start, count = at, 0
            count += int(number[1]) == count + 1
    return range(start, len(lines)) if count >= _FEWEST_IN_A_TABLE else range(0)


def _has_values(lines: Sequence[str]) -> bool:
    """Whether a list is filled in. A number that opens a line may be only a question's."""
    rests = (re.sub(r"(?i)^\W*(?:q\w* ?)?\d{1,2}\b", "", line[:_LONGEST_LINE]) for line in lines)
    return bool(_bare_stretch(lines)) or any(re.search(_ENDS_IN_A_VALUE, rest) for rest in rests)


def parted(text: str) -> tuple[str, str]:
    """Return the problem's text and the answers' text. Either may be empty."""
    lines = lines_of(text)
    found, bare = _table(lines), _bare_stretch(lines)
    for at, line in enumerate(lines[: found.start] if found else lines):
        if heading := re.search(_HEADING, line):
            lines[at : at + 1] = [line[: heading.start()], line[heading.end() :]]
            found, bare = range(at + 1, len(lines)), _bare_stretch(lines)
            break
    if not found or (
        bare and len(re.findall(r"\d+", " ".join(lines[: found.start]))) < _FEWEST_GIVENS
    ):
        found = bare  # and the problem may come after it
    answers = lines[found.start : found.stop]
    if not _has_values(answers):
        return text, ""
    return "\n".join([*lines[: found.start], *lines[found.stop :]]), "\n".join(answers)

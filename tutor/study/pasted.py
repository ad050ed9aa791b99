"""The block of givens as it arrives when copied from the course's page or from a PDF of it."""

import re
from collections.abc import Iterator, Mapping
from functools import cache
from itertools import islice, pairwise, takewhile
from typing import NamedTuple

from tutor.lessons import all_lessons
from tutor.refusal import Refusal
from tutor.sheet.givens import Given
from tutor.sheet.lesson import Lesson
from tutor.text import printable, quoted, squeezed

# What may trail a label: ", o.c.", ", L1", "(ft)".
_LABEL_TAIL = (
    r"(?:,?\s?\(?(?:o\.? ?c\.?|m\.? ?c\.?|[ld][12])(?![a-z\d])\)?|, ?[a-z]{1,2}\b)?"
    r"(?: ?\((?P<unit>[^()\n]{1,8})\))?"
)
_MOST_LINES_IN_A_VALUE = 4
_MOST_LABELS = 200


class _Mention(NamedTuple):
    key: str  # a given's key, or the label of one side of a size
    lines: list[str]  # what follows the label
    starts_line: bool


@cache
def _keys_by_label() -> dict[str, tuple[str, str]]:
    """Each label and its key, by the label's squeezed spelling."""
    labels: dict[str, tuple[str, str]] = {}
    for given in (given for lesson in all_lessons() for given in lesson.givens):
        for label in (
            given.label,
            given.key.rsplit("_", 1)[0].replace("_", " "),
            *given.also_called,
        ):
            labels.setdefault(squeezed(label), (label, given.key))
        labels |= {squeezed(label): (label, label) for label in given.sides_called}
    # These are ordinary words in the values and questions around the givens.
    return {name: pair for name, pair in labels.items() if name not in ("load", "dead", "live")}


def _mentions(text: str) -> Iterator[_Mention]:
    text = re.sub(r'(?m)(?:^|(?<=[\t,;]))"([^"\n]*)"', r"\1", text)  # a spreadsheet's quotes
    lines = (" ".join(printable(line).replace("|", " ").split()) for line in text.splitlines())
    text = "\n".join(filter(None, lines))
    labels = sorted((label for label, _ in _keys_by_label().values()), key=len, reverse=True)
    names = "|".join(r"\s?".join(map(re.escape, label.split())) for label in labels)
    found = list(
        re.finditer(rf"(?<![a-z])(?P<name>{names})(?![a-z]){_LABEL_TAIL}", text, re.I | re.A)
    )
    # "Dead Load" after "LoadType" is that label's value, not a label.
    found = [
        label
        for before, label in pairwise([None, *found])
        if label
        and not (
            before
            and _key(before) == "load_type"
            and not text[before.end() : label.start()].strip(" :=\n")
        )
    ]
    ends = [*(label.start() for label in found[1:]), len(text)]
    for label, end in zip(found, ends, strict=False):
        after = text[label.end() : end]
        values = [line.strip(" :=,;") for line in after.split("\n") if line.strip(" :=,;")]
        if values and label["unit"] and values[0][-1].isdigit():
            values[0] += f" {label['unit']}"
        starts_line = label.start() == 0 or text[label.start() - 1] == "\n"
        yield _Mention(_key(label), values[:_MOST_LINES_IN_A_VALUE], starts_line)


def _key(label: re.Match[str]) -> str:
    return _keys_by_label()[squeezed(label["name"])][1]


def _likeliest_lesson(mentions: list[_Mention], expected: str | None) -> Lesson:
    keys = {mention.key for mention in mentions if mention.lines}

    def fit(lesson: Lesson) -> tuple[int, bool]:
        found = [g for g in lesson.givens if keys & {g.key, *g.sides_called}]
        missing = [g for g in lesson.givens if g.required and g not in found]
        return len(found) - len(missing), lesson.name == expected

    return max(all_lessons(), key=fit)


def _value(
    given: Given, mentions: list[_Mention], earlier: Mapping[str, object]
) -> tuple[str, object]:
    """The text of a given and its value, or None for the value if no mention of it can be read."""
    readings: dict[object, str] = {}
    for mention in mentions:
        # A value may be wrapped over lines, and the page's next words may follow it.
        lines = mention.lines
        if not given.options:  # a number's unit may be on the next line, but no second number
            lines = lines[:1] + list(takewhile(str.isalpha, lines[1:]))
        for count in range(len(lines), 0, -1):
            text = " ".join(lines[:count])
            try:
                readings.setdefault(given.read(text, earlier), text)
            except Refusal:
                continue
            break
    if len(readings) > 1:
        first, second, *_ = map(quoted, readings.values())
        raise Refusal(
            f"{given.label} is given twice, as {first} and {second}. Paste one dataset only."
        )
    for value, text in readings.items():
        return text, value
    stated = (m.lines[0] for m in mentions if m.lines and (m.starts_line or given.required))
    return next(stated, ""), None


def read_pasted(text: str, expected: str | None = None) -> dict[str, object]:
    """The keys of a problem file, with their values as pasted."""
    mentions = list(islice(_mentions(text), _MOST_LABELS + 1))
    if len(mentions) > _MOST_LABELS:
        raise Refusal(f"It names givens over {_MOST_LABELS} times. Copy just the block of givens.")
    if not any(mention.lines for mention in mentions):
        raise Refusal(
            'No givens were found in it. Paste the block from "Wood Species" to the last load, '
            'or write a problem file that starts with lesson = "joist".'
        )
    lesson = _likeliest_lesson(mentions, expected)
    written: dict[str, object] = {"lesson": lesson.name}
    values: dict[str, object] = {}
    for given in lesson.givens:
        own = [mention for mention in mentions if mention.key == given.key]
        sides = [
            [m.lines[0] for m in mentions if m.key == side and m.lines]
            for side in given.sides_called
        ]
        if sides and all(sides):
            own += [
                _Mention(given.key, [" x ".join(pair)], True) for pair in zip(*sides, strict=False)
            ]
        stated, value = _value(given, own, values)
        if stated:
            written[given.key] = stated
        if value is not None:
            values[given.key] = value
    _refuse_strays(lesson, mentions)
    return written


def _refuse_strays(lesson: Lesson, mentions: list[_Mention]) -> None:
    """A given that this lesson has no use for must not be dropped in silence."""
    own = {given.key for given in lesson.givens}
    others = {g.key: g for other in all_lessons() for g in other.givens if g.key not in own}
    for key, given in others.items():
        stated, value = _value(given, [m for m in mentions if m.key == key and m.starts_line], {})
        if value not in (None, given.default):
            raise Refusal(
                f"These look like the givens of a {lesson.name}, but that lesson takes no "
                f"{given.label.lower()} ({quoted(stated)}). "
                "Remove that line, or add what another lesson needs."
            )


def unknown_givens(text: str) -> list[str]:
    """Lines with a label and a number, where the label is no lesson's."""
    labelled = re.findall(r"(?m)^ *([A-Za-z][^\t:=\n]{2,40})[\t:=]\s{0,8}(\S*\d[^\n]{0,20})$", text)
    return [
        f"{label.strip()} {value.strip()}"
        for label, value in labelled[:50]
        if squeezed(label) != "dataset" and not any(m.starts_line for m in _mentions(label))
    ]

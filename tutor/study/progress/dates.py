"""Reading the day of an exam, as people type it."""

import re
import unicodedata
from contextlib import suppress
from datetime import date, timedelta

from tutor.refusal import Refusal
from tutor.text import quoted

EXAMPLES = "friday, 1/15, Jan 15 or in 10 days"
_DAYS = "monday tuesday wednesday thursday friday saturday sunday"
_MONTHS = "january february march april may june july august september october november december"
_COUNTS = "one two three four five six seven eight nine ten"
_NEAR = {"yesterday": -1, "today": 0, "tonight": 0, "tomorrow": 1, "day after tomorrow": 2}
_FILLERS = r"\b(?:on|the|of|this|coming|it'?s|is|exam|morning|afternoon|evening|night)\b|,"


def read_day(text: str, today: date) -> date:
    typed = unicodedata.normalize("NFKC", text[:80]).lower().strip(" .!")
    words = re.sub(rf"{_FILLERS}|(?<=\d)(?:st|nd|rd|th)\b|(?<=[a-z])\.", " ", typed).split()
    day = None
    with suppress(ValueError):  # as on February 30
        day = _from_today(words, today) or _on_the_calendar(words, today)
    if day is None:
        raise Refusal(f"I can't read {quoted(text)} as a date. Type one such as {EXAMPLES}.")
    if not 0 <= (day - today).days <= 366:
        fault = "has passed" if day < today else "is more than a year away"
        raise Refusal(f"{day:%B} {day.day}, {day.year} {fault}. Today is {today:%B} {today.day}.")
    return day


def _place(word: str, names: str) -> int:
    """Count from 1 to the name that a word begins, as Sept does September. 0 if there is none."""
    places = (n for n, name in enumerate(names.split(), 1) if name.startswith(word))
    return next(places, 0) if word[2:] else 0


def _from_today(words: list[str], today: date) -> date | None:
    if (text := " ".join(words)) in _NEAR:
        return today + timedelta(_NEAR[text])
    if span := re.fullmatch(
        r"(?:in )?(a|\d{1,4}|[a-z]+) ?(day|week)s?(?: from (?:now|today))?", text
    ):
        count = (
            int(span[1]) if span[1].isdecimal() else int(span[1] == "a") or _place(span[1], _COUNTS)
        )
        if count or span[1] == "0":
            return today + timedelta(count * (7 if span[2] == "week" else 1))
    if (named := re.fullmatch(r"(next |last )?(\w+)", text)) and (nth := _place(named[2], _DAYS)):
        ahead = nth - today.isoweekday()
        return today + timedelta(
            {"next ": ahead + 7, "last ": ahead % 7 - 7}.get(named[1], ahead % 7)
        )
    return None


def _on_the_calendar(words: list[str], today: date) -> date | None:
    """With no year, take the nearest, so that last week's date isn't read as next year's."""
    parts = [p for p in re.findall(r"\d+|[^\d\s/.-]+", " ".join(words)) if not _place(p, _DAYS)]
    if parts[1:] and _place(parts[1], _MONTHS):
        parts[:2] = parts[1], parts[0]
    if parts[2:] and len(parts[0]) == 4 and parts[0].isdecimal():
        parts.append(parts.pop(0))
    match [_place(part, _MONTHS) or int(part[:5]) for part in parts]:
        case [month, day, year]:
            return date(year + 2000 * (year < 100), month, day)
        case [month, day]:
            return date(today.year + round((today.month - month) / 12), month, day)
    return None

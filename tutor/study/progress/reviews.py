"""When a missed rule comes back: after a day, and then at growing intervals."""

from collections.abc import Iterable
from datetime import UTC, date, datetime, time, timedelta
from typing import NamedTuple

_REVIEW_AFTER_DAYS = (1, 3, 7, 14, 30)  # by the number right since the last miss
_A_NIGHT = timedelta(hours=8)


class Seen(NamedTuple):
    """One go at a sheet or a drill, as it bears on one rule."""

    at: datetime
    rule: str
    is_right: bool
    is_drill: bool = False


def review_dates(seen: Iterable[Seen]) -> dict[str, date]:
    """Work out when each missed rule is due. Passing a drill before then moves nothing.

    Midnight alone makes nothing due: until a night has passed, the date is still tomorrow's.
    """
    due: dict[str, datetime] = {}
    right_since: dict[str, int] = {}
    for at, rule, is_right, is_drill in sorted(seen):
        if is_right and (rule not in due or (is_drill and at < due[rule])):
            continue
        right_since[rule] = right_since[rule] + 1 if is_right else 0
        if right_since[rule] < len(_REVIEW_AFTER_DAYS):
            day = at.astimezone().date() + timedelta(_REVIEW_AFTER_DAYS[right_since[rule]])
            due[rule] = max(datetime.combine(day, time()).astimezone(), at + _A_NIGHT)
        else:
            del due[rule]
    now, tomorrow = datetime.now(UTC), date.today() + timedelta(1)
    return {
        rule: max(at.astimezone().date(), tomorrow if now < at else date.min)
        for rule, at in due.items()
    }


def due_by(today: date, dates: dict[str, date]) -> list[str]:
    """List the rules that are due, the longest overdue first."""
    return sorted((rule for rule in dates if dates[rule] <= today), key=dates.__getitem__)


def day_in_words(due: date, today: date) -> str:
    return {0: "today", 1: "tomorrow"}.get(max(0, (due - today).days), f"on {due:%b} {due.day}")

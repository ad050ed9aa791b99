"""A mock exam's paper and clock. Each of its sheets keeps a copy, so none needs another file."""

from datetime import UTC, datetime, timedelta
from math import ceil
from typing import NamedTuple

from tutor.study.saving.record import Record
from tutor.study.saving.store import Store

MOST_MINUTES = 600
TIME_IS_UP = (
    "Time is up, and nothing is lost. Type hand in, or go on: "
    "the result will say how many answers came late."
)
_KEY = "mock"  # among those that an earlier release keeps as it finds them


class Mock(NamedTuple):
    sheets: tuple[str, ...]  # their ids, in order
    begun: datetime
    minutes: int

    @property
    def ends(self) -> datetime:
        """The clock runs whether or not the tutor does."""
        return self.begun + timedelta(minutes=self.minutes)

    def clock(self) -> str:
        """The time left, in words that change only once a minute."""
        left = self.ends - datetime.now(UTC)
        if left > timedelta():
            return f"{min(self.minutes, ceil(left / timedelta(minutes=1)))} min left"
        return f"{length_in_words(-left)} over" if -left >= timedelta(minutes=1) else "time is up"

    def read_clock(self, store: Store) -> str:
        if datetime.now(UTC) >= self.ends:
            store.tell(f"time {self.begun}", TIME_IS_UP)
        return self.clock()

    def put_on(self, record: Record) -> Record:
        return record._replace(unknown={**record.unknown, _KEY: self._asdict()})


def length_in_words(length: timedelta) -> str:
    minutes = length // timedelta(minutes=1)
    if minutes >= 48 * 60:
        return f"{length.days} days"
    return f"{minutes // 60} hours" if minutes > MOST_MINUTES else f"{minutes or 'under 1'} min"


def as_handed_in(record: Record) -> Record | None:
    """The sheet as it was first marked, whatever has been done to it since."""
    ends = (at for at, event in enumerate(record.events, 1) if event.kind == "hand-in")
    return next((record._replace(events=record.events[:end]) for end in ends), None)


def mock_of(record: Record) -> Mock | None:
    """Find the paper that a sheet is on."""
    match record.unknown.get(_KEY):
        case {"sheets": [*sheets], "begun": datetime() as begun, "minutes": int() as minutes} if (
            record.exam and begun.tzinfo and 1 < begun.year <= 9000 and 0 < minutes <= MOST_MINUTES
        ):
            return Mock(tuple(map(str, sheets)), begun, minutes)
    return None

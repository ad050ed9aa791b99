"""The little that review dates and the plan need to know of one saved sheet or drill."""

import json
import zlib
from collections.abc import Sequence
from typing import NamedTuple

from tutor.study.progress.reviews import Seen
from tutor.study.saving.marks import is_finished, marks_of
from tutor.study.saving.mock import as_handed_in, mock_of
from tutor.study.saving.record import Event, Record

_MARKS_OR_HELP = ("entry", "show", "hint", "steps", "example", "asked")
_NOT_THE_MEMBER = ("find", "skip", "notes")  # givens that only say what is asked of it


class Digest(NamedTuple):
    """Times are in seconds, and 0 for never."""

    folder: str  # drills, examples, or none for a sheet
    id: str
    problem: str
    lesson: str
    method: str
    twins: int  # the same for every sheet with these givens, whatever its name or mode
    is_exam: bool
    is_finished: bool
    is_worked: bool  # a third of its questions were tried, which is more than a glance
    worked_at: float
    told_at: float  # when the first mark or help was given
    clean_at: float  # when a whole first go ended, with no help and no error
    mock_at: float  # when its mock exam was begun
    suspected: list[str]  # each kind of slip that was named, for sure or not
    tested: list[str] | None  # the kinds that it would have caught, once the plan has asked
    seen: list[Seen]


def _is_clean(record: Record, run: Sequence[Event]) -> bool:
    marks = marks_of(run)
    is_whole = not ("find" in record.givens or any(event.sure for event in run))
    return is_whole and all(marks[id].state == "correct" for id in record.questions)


def digest_of(folder: str, id: str, record: Record) -> Digest:
    from tutor.study.progress.mastery import observations_of

    member = {key: value for key, value in record.givens.items() if key not in _NOT_THE_MEMBER}
    told = next((event for event in record.events if event.kind in _MARKS_OR_HELP), None)
    first_go = next((run for run in record.runs() if told in run), [])
    tried = {event.question for event in record.events if event.kind in ("entry", "answer")}
    mock = mock_of(record)
    return Digest(
        folder,
        id,
        record.problem,
        record.lesson,
        str(record.givens.get("method", "")),
        zlib.crc32(json.dumps([record.lesson, member], sort_keys=True, default=str).encode()),
        record.exam,
        bool(as_handed_in(record)) if mock else is_finished(record),
        3 * len(tried) >= len(record.questions),
        record.events[-1].at.timestamp() if record.events else 0.0,
        told.at.timestamp() if told else 0.0,
        first_go[-1].at.timestamp() if first_go and _is_clean(record, first_go) else 0.0,
        mock.begun.timestamp() if mock else 0.0,
        sorted({kind for event in record.events for kind in event.causes}),
        None,
        [observation.seen for observation in observations_of(record) if folder != "examples"],
    )

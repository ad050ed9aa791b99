"""Finding the way among pages. Those of one question are a section, and so is a run of others."""

import re
from collections.abc import Sequence

from tutor.engine.sheet.blocks import Block, Page
from tutor.refusal import Refusal
from tutor.study.teaching.walkthrough import heading_parts


def labels(pages: Sequence[Page]) -> list[str]:
    return [heading_parts(page)[0] for page in pages]


def section(pages: Sequence[Page], at: int, by: int) -> int:
    """Find the next start of a section after a page, or with `by` of -1 the last before it."""
    own = labels(pages)
    starts = [n for n, label in enumerate(own) if not n or label != own[n - 1]]
    if by < 0:
        return max((n for n in starts if n < at), default=0)
    return min((n for n in starts if n > at), default=len(pages) - 1)


def first_page_of(pages: Sequence[Page], number: int) -> int:
    if f"Q{number}" not in (own := labels(pages)):
        raise Refusal(f"There is no Q{number} on these pages.")
    return own.index(f"Q{number}")


def number_in(typed: str) -> int | None:
    found = re.fullmatch(r"[qQ]? ?([0-9]{1,4})", typed)
    return int(found[1]) if found else None


def questions_in(pages: Sequence[Page]) -> list[int]:
    return sorted({number for label in labels(pages) if (number := number_in(label))})


def already_seen(pages: Sequence[Page], at: int) -> Sequence[Block]:
    """The blocks of the page before, if this one goes on with the same question."""
    label = heading_parts(pages[at])[0]
    return pages[at - 1].blocks if at and label and label == heading_parts(pages[at - 1])[0] else ()


def coming_next(pages: Sequence[Page], at: int) -> str:
    """Name the next page, so that nobody shows an answer by surprise."""
    label, title, stage = heading_parts(pages[at + 1])
    return stage if already_seen(pages, at + 1) else label or title

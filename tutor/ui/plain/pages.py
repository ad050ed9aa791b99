"""Reading pages in turn, in plain mode."""

from tutor.refusal import Refusal
from tutor.study.menus import paging
from tutor.study.menus.outcomes import Outcome, Pages
from tutor.ui.plain.dialogue import ask, write

_WORDS = "Enter goes on. Or type back, givens, end or stop"
_BY_QUESTION = ", a question's number, or skip for the next question"


def read_pages(reading: Pages) -> Outcome | None:
    """Print what is new for each Enter. Returns what follows the last page, if it is reached."""
    pages, at, last = reading.pages, reading.at, -2
    words = f"{_WORDS}{_BY_QUESTION * bool(paging.questions_in(pages)[1:])}."
    write("", reading.heading, *reading.pinned, words)
    while at < len(pages):
        if at != last:
            seen = paging.already_seen(pages, at) if at == last + 1 else ()
            new = (block for block in pages[at].blocks if block not in seen)
            write("", f"{at + 1} of {len(pages)}. {pages[at].heading}", *new)
        last, typed = at, ask("Enter to go on: ").strip().lower()
        if typed in ("stop", "menu", "home"):
            return None
        if (number := paging.number_in(typed)) is not None:
            try:
                at = paging.first_page_of(pages, number)
            except Refusal as refusal:
                write(str(refusal))
        elif typed in ("", "next", "back", "end", "skip"):
            places = {"back": at - 1, "end": len(pages) - 1, "skip": paging.section(pages, at, 1)}
            at = max(0, places.get(typed, at + 1))
        else:
            write(*reading.pinned if typed == "givens" else [words])
    return reading.then.choose() if reading.then else None

"""Reading pages in turn, in plain mode."""

from tutor.study.menus.outcomes import Outcome, Pages
from tutor.ui.plain.dialogue import ask, write


def read_pages(reading: Pages) -> Outcome | None:
    """Print a page for each Enter. Returns what follows the last, if it is reached."""
    write("", reading.heading, *reading.pinned)
    at, count = reading.at, len(reading.pages)
    while at < count:
        page = reading.pages[at]
        write("", f"{at + 1} of {count}. {page.heading}", *page.blocks)
        typed = ask("Enter to go on, or back, or stop: ").strip().lower()
        if typed in ("stop", "menu", "home"):
            return None
        at = max(0, at - 1) if typed == "back" else at + 1
    return reading.then.choose() if reading.then else None

"""Make screenshots/ from the real app.

Run as: python -m scripts.screenshots
"""

import asyncio
import os
import re
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from textual import events
from textual.pilot import Pilot

from scripts.play_class import PlayedClass
from tutor.classroom.board.leader import Leader
from tutor.classroom.board.watcher import Watcher
from tutor.intake.library import find_problem
from tutor.study.room.setting_up import open_room
from tutor.study.saving.preferences import remember_theme
from tutor.study.saving.store import Store
from tutor.study.session.attempt import Attempt
from tutor.ui.tui.app import TutorApp

SMALL, LARGE = (80, 23), (120, 36)
_FOLDER = Path(__file__).parent.parent / "screenshots"
_GIVENS = (
    "3. Design a floor beam of No. 2 Hem-Fir to span 14 ft. The beams are on 5 ft centers, and "
    "sit on a 2x6 wall. DL = 12 psf and LL = 40 psf. Limit the live load deflection to L/480."
)
_PAGE = (
    "Wood Species\tWestern Cedars\nWood Grade\tNo. 1\nSpan\t16 ft\nJoist Spacing\t16 in\n"
    "Moisture Content\t12 %\nFloor DL\t7 psf\nFloor LL\t40 psf\nMy answers:\n"
    "725 155 1000000 47 47 1504 376 10 1.1 1.15 1 1 917.1 155 843.8 40.6 1000000 0.7005 0.533 0"
)


class Shot(NamedTuple):
    """The first `answered` questions are got right, after any wrong entry in `slips`."""

    problem: str | None
    answered: int = 0
    typed: str = ""  # "\n" is Enter
    size: tuple[int, int] = SMALL
    slips: Sequence[tuple[int, str]] = ()
    keys: Sequence[str] = ()
    pasted: str = ""
    then: Sequence[str] = ()  # keys, after the paste
    at_home: bool = False
    theme: str = "dark"
    played: float = 0  # for a board: how far through the sheet a played class has got


_SLIPS = ((1, "1250"), (8, "10"), (13, "1006.25"), (18, "0.717"))
SHOTS = {
    "question": Shot("joist-1", 17, "5*35*15^4*1728/384*1400000*47.63\n", LARGE, _SLIPS[:2]),
    "brief": Shot("joist-5"),
    "what-if": Shot("joist-1", 20, keys=["w", "right", "down", "right", "right", "right", "right"]),
    "glossary": Shot(None, keys=["g", *"modulus"]),
    "steps": Shot("joist-1", 7, "14.09\n8\n1.2\n"),
    "wrong-row": Shot("joist-1", 0, "1250\n"),
    "moment": Shot("joist-2", 5, "Q5*16^2/8"),
    "sizing": Shot("joist-1", 7, "6\n"),
    "summary": Shot("joist-1", 20, slips=_SLIPS),
    "column": Shot("column-4", 12, size=LARGE),
    "span": Shot("span-4", 11, size=LARGE),
    "combined": Shot("combined-1", 22, size=LARGE),
    "connection": Shot("connection-1", 1, "steps\n" + "show\n" * 4),
    "load-path": Shot("joist-11", 20, keys=["f"]),
    "board": Shot("joist-1", played=0.5),
    "discussion": Shot("joist-1", played=0.5, keys=["enter"]),
    "tables": Shot("joist-7", 0, "table\n"),
    "own-givens": Shot(None, pasted=_GIVENS),
    "light": Shot("joist-1", 12, "875*1.15\n", theme="light"),
    "home": Shot("joist-2", 7, at_home=True),
    "marked": Shot(None, pasted=_PAGE, then=["enter"]),
    "plan": Shot("joist-1", 20, slips=_SLIPS, keys=["a", "l", *"1 2 5", "enter"], at_home=True),
    "learn": Shot(None, keys=["l", "enter", "enter", "enter"]),
    "present": Shot("joist-1", played=0.1, keys=["p", "1", "5", *["enter"] * 5]),
    "progress": Shot("joist-1", 20, slips=_SLIPS, keys=["5"], at_home=True),
}


def _leading(name: str, played: float, folder: Path) -> Leader:
    problem = find_problem(name)
    room, _ = open_room(folder, problem)
    PlayedClass(room, 25).play_at_once(played)
    (watcher := Watcher(folder)).look()
    leader = Leader(watcher)
    leader.join_line = "timber-tutor room join /tmp/week3"  # the real folder's name varies
    return leader


def app_for(shot: Shot, home: Path) -> TutorApp:
    store = Store(home=home)
    remember_theme(store, shot.theme)
    if shot.problem is None:
        return TutorApp(store)
    if shot.played:
        return TutorApp(store, _leading(shot.problem, shot.played, home / "room"))
    attempt, slips = Attempt(find_problem(shot.problem), store), dict(shot.slips)
    for question in attempt.solution.asking_order[: shot.answered]:
        if question.number in slips:
            attempt.submit(slips[question.number])
        attempt.submit(f"{attempt.solution.answer(question.id):.7g}")
    return TutorApp(store, None if shot.at_home else attempt)


async def play(shot: Shot, pilot: Pilot[None]) -> None:
    await pilot.press(*("enter" if key == "\n" else key for key in shot.typed), *shot.keys)
    if shot.pasted:
        pilot.app.post_message(events.Paste(shot.pasted))
        await pilot.pause(0.1)
        await pilot.press(*shot.then)
    await pilot.pause(0.1)


async def picture(shot: Shot, home: Path) -> str:
    app = app_for(shot, home)
    async with app.run_test(size=shot.size) as pilot:
        await play(shot, pilot)
        svg = app.export_screenshot(simplify=True)
    # The export would fetch its font from the web.
    svg = re.sub(r"@font-face \{.*?\}", "", svg, flags=re.DOTALL)
    svg = svg.replace("<svg ", '<svg xml:space="preserve" ', 1)  # or some viewers drop the indents
    # Braille comes from a wider font, and some viewers don't squeeze a run to its stated length.
    svg = re.sub(r"<text (?=[^>]*>[\u2800-\u28ff])", '<text letter-spacing="-2.45" ', svg)
    return svg.replace("Fira Code, monospace", "DejaVu Sans Mono, Menlo, Consolas, monospace")


def main() -> None:
    os.environ.pop("NO_COLOR", None)
    os.environ.update(TERM="xterm-256color", LC_ALL="C.UTF-8")
    _FOLDER.mkdir(exist_ok=True)
    for name, shot in SHOTS.items():
        with tempfile.TemporaryDirectory() as home:
            (_FOLDER / f"{name}.svg").write_text(
                asyncio.run(picture(shot, Path(home))), encoding="utf-8"
            )
        print(f"screenshots/{name}.svg")


if __name__ == "__main__":
    main()

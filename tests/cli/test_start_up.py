"""A start imports only what it uses, so that it stays quick as lessons are added."""

import json
import subprocess
import sys

import pytest

from tests.helpers import attempt_at
from tutor.lessons import LESSON_NAMES
from tutor.study.menus.readiness import next_thing

COMMAND = """
from tutor.cli.commands import command_line
command_line(sys.argv[1:], standalone_mode=False)
"""
APP = """
import asyncio
from tutor.study.saving.store import Store
from tutor.study.session.opening import open_sheet
from tutor.ui.tui.app import TutorApp

async def main():
    store = Store()
    sheet = open_sheet(sys.argv[1], store) if sys.argv[1:] else None
    async with TutorApp(store, sheet).run_test() as pilot:
        await pilot.press(*(["1", "enter"] if sheet else ["down"]))

asyncio.run(main())
"""


@pytest.fixture(autouse=True)
def earlier_work():
    """Leave a sheet for home to offer. Its lesson is needed only once, to index its reviews."""
    next_thing(attempt_at("column-1", answered=1).store)


def modules_after(code, *arguments):
    script = f"import json, sys\n{code}\nprint('\\n' + json.dumps(list(sys.modules)))"
    said = subprocess.check_output(
        [sys.executable, "-c", script, *arguments], input="1250\nhint\ntable\n", text=True
    )
    return set(json.loads(said.splitlines()[-1]))


def lessons_in(modules):
    return [name for name in LESSON_NAMES if f"tutor.lessons.{name}" in modules]


@pytest.mark.parametrize(
    ("arguments", "lessons"), [(["joist-1"], ["joist"]), ([], [])], ids=["start", "home"]
)
def test_the_app_imports_no_lesson_that_is_not_used(arguments, lessons):
    assert lessons_in(modules_after(APP, *arguments)) == lessons


@pytest.mark.parametrize(
    ("command", "lessons"), [("start joist-1", ["joist"]), ("solve joist-1", ["joist"]), ("", [])]
)
def test_without_a_screen_neither_textual_nor_another_lesson_is_imported(command, lessons):
    modules = modules_after(COMMAND, *command.split())
    assert ("textual" in modules, lessons_in(modules)) == (False, lessons)


@pytest.mark.parametrize(
    "command", ["solve joist-1", "check joist-1 1=1250", "progress", "progress rules"]
)
def test_rich_is_not_imported_for_json(command):
    attempt_at().submit("1250")
    assert "rich" not in modules_after(COMMAND, *command.split(), "--json")

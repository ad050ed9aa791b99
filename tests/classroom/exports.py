"""Exports for the tests of reports, made without a terminal or a disk."""

import csv
import io
from pathlib import Path

import tomli_w

from scripts.students import NoStore
from tests.helpers import say
from tutor.intake.library import find_problem
from tutor.study.saving.record import FORMAT, to_table
from tutor.study.session.attempt import Attempt


def sheet(problem="joist-1", *typed, right=0, exam=False):
    """The saved table of a sheet, with the first few answered rightly and then these typed."""
    attempt = Attempt(
        find_problem(problem) if isinstance(problem, str) else problem, NoStore(), exam
    )
    for question in attempt.solution.asking_order[:right]:
        attempt.submit(f"{attempt.solution.answer(question.id):.6g}")
    doings = {"hand in": attempt.hand_in, "start over": attempt.start_over}
    for text in typed:
        doings[text]() if text in doings else say(attempt, text)
    return to_table(attempt.record)


def send(student, *sheets, file=""):
    """Put an export in the folder `class`."""
    path = Path("class", file or f"{student}.toml")
    path.parent.mkdir(parents=True, exist_ok=True)
    export = {"format": FORMAT, "student": student, "sheets": sheets}
    path.write_text(tomli_w.dumps(export), encoding="utf-8")


def rows(result):
    return list(csv.DictReader(io.StringIO(result.stdout)))

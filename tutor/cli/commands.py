"""The command line. Each command imports what it needs as it runs, so that all start quickly."""

import re
import sys
from importlib import import_module
from pathlib import Path
from typing import Any

import click

from tutor.cli.front_end import run
from tutor.cli.options import (
    ANY_PATH,
    chosen_store,
    exam_option,
    json_option,
    plain_option,
    student_option,
)
from tutor.engine.sheet.blocks import Table
from tutor.lessons import LESSON_NAMES, find_lesson
from tutor.refusal import Refusal, listing
from tutor.text import printable
from tutor.ui.output import show, show_json, warn

REFUSED = 2
_OTHER_NAMES = {"practise": "practice", "tables": "table"}
# The commands with a file of their own, which is loaded only when they are wanted.
_ELSEWHERE = {
    "mark": "mark_command.mark_command",
    "progress": "progress_commands.progress_command",
    "room": "room_commands.room",
}
_SECTIONS = {
    "For students": "start mark practice drill progress list table explain read check solve",
    "For teachers": "room report new",
}
_LESSONS = f"LESSON is {listing(LESSON_NAMES, 'or')}."


class _Commands(click.Group):
    def invoke(self, context: click.Context) -> Any:
        try:
            return super().invoke(context)
        except Refusal as refusal:
            warn(str(refusal))
            context.exit(REFUSED)

    def get_command(self, context: click.Context, name: str) -> click.Command | None:
        if name not in _ELSEWHERE:
            return super().get_command(context, _OTHER_NAMES.get(name, name))
        module, _, attribute = _ELSEWHERE[name].partition(".")
        command: click.Command = getattr(import_module(f"tutor.cli.{module}"), attribute)
        return command

    def list_commands(self, context: click.Context) -> list[str]:
        return [name for names in _SECTIONS.values() for name in names.split()]

    def format_commands(self, context: click.Context, formatter: click.HelpFormatter) -> None:
        for title, names in _SECTIONS.items():
            commands = {name: self.get_command(context, name) for name in names.split()}
            with formatter.section(title):
                formatter.write_dl(
                    [(n, c.get_short_help_str(99)) for n, c in commands.items() if c]
                )


@click.group(
    cls=_Commands,
    invoke_without_command=True,
    context_settings={"help_option_names": ["-h", "--help"]},
)
@student_option
@plain_option
@click.version_option(package_name="timber-tutor")
@click.pass_context
def command_line(context: click.Context) -> None:
    """A tutor for wood design by the NDS. With no command, it opens at its home screen.

    A PROBLEM is a shipped name (joist-1), a seed's name (joist-seed-7), a problem file, or a text
    file of givens pasted from the course's page.
    """
    if context.invoked_subcommand is None:
        run()


@command_line.command()
@click.argument("problem")
@plain_option
@exam_option
def start_command(problem: str, exam: bool) -> None:
    """Work a problem, resuming it if it is begun."""
    from tutor.study.session.opening import open_sheet

    run(open_sheet(problem, chosen_store(), exam))


@command_line.command(epilog=_LESSONS)
@click.argument("lesson", required=False)
@plain_option
@exam_option
def practice_command(lesson: str | None, exam: bool) -> None:
    """Work a new problem, chosen for your weakest rule."""
    from tutor.study.session.opening import start_practice

    run(start_practice(chosen_store(), lesson, exam))


@command_line.command()
@click.argument("rule", nargs=-1, metavar="[RULE]")
@plain_option
def drill_command(rule: tuple[str, ...]) -> None:
    """Five single questions on a rule: the one that is due, or else your weakest."""
    from tutor.study.session.drill import find_rule, start_drill

    run(start_drill(chosen_store(), find_rule(" ".join(rule)) if rule else None))


@command_line.command()
def list_command() -> None:
    """List the shipped problems."""
    from tutor.intake.library import shipped_problems

    rows = [[problem.name, problem.title] for problem in shipped_problems()]
    show([Table("", ["Problem", "Brings into play"], rows, labels=2)])


@command_line.command()
@click.argument("file", type=ANY_PATH)
@json_option
def read_command(file: Path, as_json: bool) -> None:
    """Print what the tutor makes of a problem's statement, as a problem file."""
    from tutor.cli.reading import as_a_file, reading_of

    try:
        reading, questions = reading_of(file)
    except Refusal as refusal:
        raise Refusal(f"{printable(str(file))}: {refusal}") from None
    if as_json:
        show_json(reading)
    else:
        click.echo(as_a_file(reading, questions), nl=False)


@command_line.command()
@click.argument("problems", metavar="PROBLEM...", nargs=-1)
@json_option
@click.option(
    "--html",
    "page",
    metavar="[FILE.html]",
    is_flag=False,
    flag_value="-",
    help="A page to print, written to FILE.html or to standard output.",
)
@click.option(
    "--set",
    "settings",
    metavar="KEY=VALUE",
    multiple=True,
    help="Change a given, as in span_ft=18; or hold a size, as in size=2x10.",
)
def solve_command(
    problems: tuple[str, ...], as_json: bool, page: str | None, settings: tuple[str, ...]
) -> None:
    """Print the worked solution."""
    from tutor.cli.solving import solve_all

    if page and as_json:
        raise Refusal("Choose --json or --html, not both.")
    if page and page != "-" and not page.lower().endswith((".html", ".htm")):
        problems, page = (*problems, page), "-"  # as in: solve --html joist-1
    if settings:  # as in: --set span_ft=18 live_psf=50
        more = [word for word in problems if re.match(r"[\w -]+=", word)]
        problems, settings = tuple(p for p in problems if p not in more), (*settings, *more)
    if not problems:
        raise Refusal("Name a problem, as in `timber-tutor solve joist-1`.")
    if not solve_all(problems, as_json, page, settings):
        sys.exit(REFUSED)


@command_line.command()
@click.argument("problem")
@click.argument("entries", metavar="N=ENTRY...", nargs=-1, required=True)
@json_option
def check_command(problem: str, entries: tuple[str, ...], as_json: bool) -> None:
    """Judge entries, such as 13=1006.25. Nothing is saved."""
    from tutor.cli.solving import check_all

    check_all(problem, entries, as_json)


@command_line.command(epilog=_LESSONS)
@click.argument("lesson")
@click.option(
    "--seed",
    type=click.IntRange(0, 10**18),
    help="The same seed gives the same problem everywhere.",
)
def new_command(lesson: str, seed: int | None) -> None:
    """Print a generated problem file."""
    from tutor.intake.generate import generate, random_seed
    from tutor.intake.problem_file import problem_file_text

    problem, _ = generate(find_lesson(lesson), random_seed() if seed is None else seed)
    click.echo(problem_file_text(problem), nl=False)


@command_line.command()
@click.argument("words", metavar="[NAME] [SPECIES]", nargs=-1)
def table_command(words: tuple[str, ...]) -> None:
    """Print a reference table, or list them."""
    from tutor.wood.shelf.shelf import look_up

    show(look_up(words))


@command_line.command()
@click.argument("words", metavar="[TERM...]", nargs=-1)
def explain_command(words: tuple[str, ...]) -> None:
    """Say what a word, a symbol or a unit means, or list them."""
    from tutor.study.teaching.glossary.definitions import define

    show(define(words, "timber-tutor table"))


@command_line.command()
@click.argument("paths", metavar="PATH...", nargs=-1, required=True, type=ANY_PATH)
@click.option("--csv", "as_csv", is_flag=True, help="For a spreadsheet.")
@click.option(
    "--output", metavar="FILE", type=ANY_PATH, help="Also write a CSV file that Excel opens."
)
def report_command(paths: tuple[Path, ...], as_csv: bool, output: Path | None) -> None:
    """Sum up a class's work, by question. A PATH is a file, a folder, a zip or a room."""
    from tutor.cli.reporting import report_on

    report_on(paths, as_csv, output)


for _command in command_line.commands.values():
    if _command is not report_command:
        student_option(_command)

"""The command `report`."""

from pathlib import Path

import click

from tutor.cli.options import ANY_PATH


@click.command()
@click.argument("paths", metavar="PATH...", nargs=-1, required=True, type=ANY_PATH)
@click.option("--students", is_flag=True, help="A row for each student and problem.")
@click.option("--csv", "as_csv", is_flag=True, help="For a spreadsheet.")
@click.option(
    "--gradebook",
    metavar="FILE",
    type=ANY_PATH,
    help="The class, as Canvas, Moodle or Brightspace exports it. Says who is missing.",
)
@click.option(
    "--output",
    metavar="FILE",
    type=ANY_PATH,
    help="Also write a CSV file that Excel opens: the report, or the gradebook filled in.",
)
def report_command(
    paths: tuple[Path, ...],
    students: bool,
    as_csv: bool,
    gradebook: Path | None,
    output: Path | None,
) -> None:
    """Sum up a class's work, by question or by student.

    A PATH is an export, a folder, a zip or a room. Name a set too, to count only its sheets.
    """
    from tutor.cli.reporting import report_on

    report_on(paths, as_csv, output, students or bool(gradebook), gradebook)

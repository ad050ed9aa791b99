"""The `learn` and `formulas` commands."""

from pathlib import Path

import click

from tutor.cli.front_end import run, uses_the_app
from tutor.cli.options import chosen_store, plain_option, student_option
from tutor.engine.sheet.blocks import Paragraph, Table
from tutor.lessons import LESSON_NAMES, all_lessons, find_lesson
from tutor.refusal import Refusal, listing
from tutor.text import printable, quoted
from tutor.ui.output import show

_LESSONS = f"LESSON is {listing(LESSON_NAMES, 'or')}."


@click.command(epilog=_LESSONS)
@click.argument("lesson", required=False)
@plain_option
@student_option
@click.pass_context
def learn_command(context: click.Context, lesson: str | None) -> None:
    """Read a five-minute recap of a lesson, and go on to its worked examples."""
    from tutor.study.menus.learning import learn
    from tutor.study.session.guided import note_recap_read
    from tutor.study.teaching.recap import recap

    if lesson is None:
        rows = [[one.name, one.about] for one in all_lessons()]
        how = Paragraph("To start one, type as in: timber-tutor learn joist")
        show([Table("", ["Lesson", "Teaches you to"], rows, labels=2), how])
    elif uses_the_app() or context.meta.get("plain"):
        run(learn(chosen_store(), lesson))
    else:
        found = find_lesson(lesson)
        note_recap_read(chosen_store(), found)
        pages = [b for page in recap(found) for b in (Paragraph(page.heading, "strong"), *page[1])]
        show([*pages, Paragraph(f"For worked examples: timber-tutor learn {found.name} --plain")])


@click.command(epilog=_LESSONS)
@click.argument("names", metavar="[LESSON...]", nargs=-1)
@click.option("--html", "file", metavar="FILE", help="Write it as a page to print.")
@student_option
def formulas_command(names: tuple[str, ...], file: str | None) -> None:
    """Print a formula sheet, for some lessons or for all."""
    from tutor.study.documents.formula_sheet import formula_sheet
    from tutor.study.documents.printout import FORMULAS_OPENING, formulas_page
    from tutor.study.saving.files import replace_same_kind

    if file not in (None, "-") and not file.lower().endswith((".html", ".htm")):
        raise Refusal(f"--html needs a file name that ends in .html, and {quoted(file)} doesn't.")
    blocks = formula_sheet([find_lesson(name) for name in names or LESSON_NAMES])
    if file is None:
        show(blocks)
    elif file == "-":
        click.echo(formulas_page(blocks), nl=False)
    else:
        page = formulas_page(blocks).encode()
        replace_same_kind(Path(file), page, "formula sheet", FORMULAS_OPENING.encode())
        click.echo(f"Saved as {printable(file)}")

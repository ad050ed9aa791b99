"""The `progress` commands."""

from pathlib import Path

import click

from tutor.cli.options import ANY_PATH, chosen_store, json_option, student_option
from tutor.refusal import Refusal, listing
from tutor.text import counted, printable
from tutor.ui.output import show, show_json, warn


@click.group(invoke_without_command=True)
@json_option
@click.pass_context
def progress_command(context: click.Context, as_json: bool) -> None:
    """Show saved sheets and mastery; locate, export or reset them."""
    if context.invoked_subcommand is None:
        from tutor.cli import json_lines
        from tutor.study.documents import progress as view
        from tutor.study.progress.held import visible_sheets

        store = chosen_store()
        sheets = visible_sheets(store)
        warn(*store.take_notices())
        if as_json:
            for id, record in sheets:
                show_json(json_lines.sheet_json(id, record))
        else:
            show(view.progress(sheets, [record for _, record in store.drills.records()]))


@progress_command.command()
@json_option
@click.pass_context
def rules_command(context: click.Context, as_json: bool) -> None:
    """Show how well you know each rule, and when to review it."""
    from tutor.cli import json_lines
    from tutor.study.documents import progress as view
    from tutor.study.progress.held import visible_records

    store = chosen_store()
    records = visible_records(store)
    warn(*store.take_notices())
    if as_json or (context.parent and context.parent.params["as_json"]):
        for rule in json_lines.rules_json(records):
            show_json(rule)
    else:
        show(view.mastery_table(records))


@progress_command.command()
def where_command() -> None:
    """Print the folder that holds your saved sheets."""
    click.echo(chosen_store().folder)


@progress_command.command()
@click.argument("file", required=False, type=ANY_PATH)
def export_command(file: Path | None) -> None:
    """Write all your progress as one TOML file, or print it."""
    from tutor.study.saving.export import export_text, nothing_to_export, write_export

    store = chosen_store()
    if file is None or str(file) == "-":
        click.echo(export_text(store).encode(), nl=False)
    else:
        write_export(store, file)
        click.echo(f"Saved as {printable(str(file))}")
    warn(*store.take_notices(), *([] if store.ids() else [nothing_to_export(store)]))


@progress_command.command()
@click.argument("problem", required=False)
@click.option("--yes", is_flag=True, help="Don't ask first.")
def reset_command(problem: str | None, yes: bool) -> None:
    """Set aside the sheets of one problem, or all of them."""
    store = chosen_store()
    ids = store.ids(Path(problem).name if problem else None)
    rest = {"drill": store.drills.ids(), "worked example": store.examples.ids()}
    others = [counted(len(own), kind) for kind, own in rest.items() if own and not problem]
    if not (ids or others):
        raise Refusal("There is no such saved sheet. `timber-tutor progress` lists them.")
    sheets = listing([counted(len(ids), "saved sheet"), *others])
    if yes or click.confirm(f"Set aside {sheets}?"):
        click.echo(f"Moved {sheets} to {store.set_aside(ids, not problem)}")


for _command in [progress_command, *progress_command.commands.values()]:
    student_option(_command)

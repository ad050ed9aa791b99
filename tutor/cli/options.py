"""The options that several commands share, and the store that they choose."""

from pathlib import Path

import click

from tutor.study.saving.store import Store

ANY_PATH = click.Path(path_type=Path, readable=False)


def _remember(context: click.Context, option: click.Parameter, value: object) -> None:
    """Keep an option's value, so that it may stand before the command's name or after it."""
    if value is not None and value is not False:
        context.meta[str(option.name)] = value


student_option = click.option(
    "--student",
    metavar="NAME",
    expose_value=False,
    callback=_remember,
    help="Keep your progress apart on a shared account.",
)
plain_option = click.option(
    "--plain",
    is_flag=True,
    expose_value=False,
    callback=_remember,
    help="Line by line, for screen readers and pipes.",
)
exam_option = click.option("--exam", is_flag=True, help="No feedback until the sheet is handed in.")
json_option = click.option("--json", "as_json", is_flag=True, help="One JSON object a line.")


def chosen_store() -> Store:
    return Store(click.get_current_context().meta.get("student"))

"""The options that several commands share, and the store that they choose."""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from tutor.study.saving.store import Store

if TYPE_CHECKING:
    from tutor.intake.problem import Problem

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
    """The one store of this run, so that what it has to tell is told."""
    meta = click.get_current_context().meta
    store: Store = meta.setdefault("store", Store(meta.get("student")))
    return store


def named_problem(name: str, student: str = "") -> "Problem":
    """Find one problem, which may be a set's."""
    from tutor.intake.library import find_problem

    if ":" in name:
        from tutor.intake.problem_set import one_of_a_set

        return one_of_a_set(name, student) or find_problem(name)
    return find_problem(name)

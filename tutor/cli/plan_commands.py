"""The `plan` and `exam` commands."""

import click

from tutor.cli.front_end import run
from tutor.cli.options import chosen_store, json_option, plain_option, student_option
from tutor.lessons import LESSON_NAMES
from tutor.refusal import listing
from tutor.study.saving.mock import MOST_MINUTES
from tutor.ui.output import show, show_json, warn


@click.command()
@json_option
@student_option
def plan_command(as_json: bool) -> None:
    """Show which lessons you are ready for, and what to do next."""
    from tutor.study.documents.plan import command_line, whole_plan
    from tutor.study.progress.plan import Plan

    store = chosen_store()
    plan = Plan(store)
    warn(*store.take_notices())
    if not as_json:
        show(whole_plan(plan, store.student))
        return
    for own in plan.standings:
        task = plan.task_for(own)
        following = command_line(task, store.student) if task else None
        show_json({"lesson": own.lesson, "ready": own.is_ready, "next": following})


@click.command(epilog=f"LESSON is {listing(LESSON_NAMES, 'or')}.")
@click.argument("lessons", metavar="[LESSON...]", nargs=-1)
@click.option(
    "--minutes",
    metavar="N",
    type=click.IntRange(1, MOST_MINUTES),
    help="The time allowed. By default it goes by the number of questions.",
)
@plain_option
@student_option
def exam_command(lessons: tuple[str, ...], minutes: int | None) -> None:
    """Take a timed mock exam of fresh problems, or resume one."""
    from tutor.study.menus.mock_exams import sit
    from tutor.study.menus.outcomes import Open

    first = sit(chosen_store(), lessons, minutes)
    run(first.attempt if isinstance(first, Open) else first)

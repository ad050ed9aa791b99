"""The `present` command."""

import click

from tutor.cli.front_end import run, uses_the_app
from tutor.cli.options import named_problem, plain_option, student_option
from tutor.ui.output import warn


@click.command()
@click.argument("problem")
@plain_option
@student_option
def present_command(problem: str) -> None:
    """Walk a class through a problem or a set, a page at a time, on a projector."""
    from tutor.classroom.presenting import one_after_another
    from tutor.intake.problem import unused_in
    from tutor.intake.problem_set import find_set
    from tutor.study.menus.outcomes import Go, Option

    problems = found.problems if (found := find_set(problem)) else [named_problem(problem)]
    warn(*(unused for each in problems for unused in unused_in(each)))
    # The app stays on the result, for as long as the leader talks about it.
    last = None if uses_the_app() else Option("quit", "the end", lambda: Go.QUIT)
    run(one_after_another(problems, last))

"""The `mark` command."""

import sys
from pathlib import Path

import click

from tutor.cli.json_lines import judgement_json
from tutor.cli.options import chosen_store, json_option, named_problem, student_option
from tutor.decoding import decode, over_the_limit, read_bytes
from tutor.intake.answers.matching import read_answers
from tutor.intake.answers.parting import parted
from tutor.intake.library import find_problem
from tutor.intake.problem import Problem, unused_in
from tutor.intake.problem_file import MAX_BYTES, read_problem_text
from tutor.refusal import Refusal
from tutor.study.room.access import login_name
from tutor.study.session import marked_list
from tutor.study.teaching.explain import explain
from tutor.text import printable
from tutor.ui.output import show, show_json, warn
from tutor.ui.views.unwrapped import plain_text

_NUMBER_THEM = "Put its question's number before each answer, or a ? in the place of one you lack."


def _text_of(name: str) -> str:
    try:
        if name != "-":
            return decode(read_bytes(Path(name), MAX_BYTES))
        if len(content := sys.stdin.buffer.read(MAX_BYTES + 1) if sys.stdin else b"") > MAX_BYTES:
            raise over_the_limit(MAX_BYTES)
        return decode(content)
    except Refusal as refusal:
        raise Refusal(f"{printable(name)}: {refusal}") from None


def _page(name: str) -> tuple[Problem, str]:
    """Read a problem and the answers that are on its page."""
    problem, answers = parted(_text_of(name)) if name == "-" or Path(name).is_file() else ("", "")
    if not answers:
        if name != "-":
            find_problem(name)  # which may have a plainer fault
        raise Refusal(
            f"{printable(name)} has no answers on it. Name a file of them after it, or - to paste."
        )
    try:
        return read_problem_text(Path(name).name, problem), answers
    except Refusal as refusal:
        why = (
            refusal if problem.strip() else "It has answers and no problem. Name the problem first."
        )
        raise Refusal(f"{printable(name)}: {why}") from None


@click.command()
@click.argument("problem")
@click.argument("file", required=False)
@json_option
@student_option
def mark_command(problem: str, file: str | None, as_json: bool) -> None:
    """Mark a whole list of answers. Nothing is saved.

    They are in FILE (- is standard input), or in PROBLEM if that is a page with answers on it.
    """
    student = chosen_store().student or login_name()  # as `start` gives a set's variant
    posed, text = (named_problem(problem, student), _text_of(file)) if file else _page(problem)
    solution = posed.solve()
    listed = read_answers(text, solution)
    if not listed.answers:
        raise Refusal(f"No answers were found in {printable(file or problem)}. {_NUMBER_THEM}")
    if listed.doubt:
        raise Refusal(f"{listed.doubt} Is that so? Nothing was marked. {_NUMBER_THEM}")
    marked, unused = marked_list.mark_list(solution, listed.answers), listed.unused
    warn(*unused_in(posed), *filter(None, [marked_list.may_be_for_another_problem(marked)]))
    if not as_json:
        blank = [q.number for q in solution.questions if q.number not in listed.answers]
        show([*marked_list.marks_page(marked, blank, in_full=True), *marked_list.not_used(unused)])
        return
    if unused:
        warn(plain_text(marked_list.not_used(unused)))
    for judgement, earlier in sorted(marked, key=lambda one: one.judgement.question.number):
        show_json(judgement_json(judgement, earlier, explain(judgement, earlier)))

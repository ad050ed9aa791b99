"""Taking all of a sheet's answers in plain mode, to be marked together."""

from functools import partial

from tutor.engine.entry.reader import holds_a_list
from tutor.study.menus import checking
from tutor.study.menus.outcomes import AnswerList, Option, Outcome, attempted
from tutor.study.session.attempt import Attempt
from tutor.study.session.wording import unit_wanted
from tutor.ui.plain.dialogue import ask, choose, take_paste, write


def take_answers(asked: AnswerList) -> Outcome:
    attempt = asked.attempt
    write(f"{attempt.problem.name}: {attempt.problem.statement}.", *asked.said)
    paste = partial(take_paste, partial(checking.check_paste, attempt))
    options = [
        Option("paste", "paste", paste, "your whole list, in any form"),
        Option("type", "type", partial(_one_by_one, attempt), "one question at a time"),
    ]
    return choose(checking.HEADING, options)


def _one_by_one(attempt: Attempt) -> Outcome:
    write("Enter keeps what is there, or leaves it blank. A dash clears it, and done marks them.")
    for question in attempt.solution.questions:
        so_far = checking.typed_so_far(attempt)[question.number]
        kept = f"; Enter for {so_far}" if so_far else ""
        typed = ask(
            f"{question.label} {question.heading} ({unit_wanted(question)}{kept}): "
        ).strip()
        if typed.lower() == "done":
            break
        if holds_a_list(typed):
            return attempted(checking.check_paste, attempt, typed)
        if typed:
            attempt.keep_list({question.number: "" if typed == "-" else typed})
    return checking.check(attempt, checking.typed_so_far(attempt))

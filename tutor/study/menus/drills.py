"""Choosing a drill."""

from datetime import date
from functools import partial

from tutor.lessons.mistakes import rule_title
from tutor.study.menus.outcomes import Menu, Open, Option, Outcome
from tutor.study.progress.held import visible_records
from tutor.study.progress.mastery import mastery_of
from tutor.study.progress.reviews import day_in_words
from tutor.study.saving.store import Store
from tutor.study.session.attempt import Attempt, warning
from tutor.study.session.drill import find_rule, rules_in_order, start_drill
from tutor.study.session.summary import worth_learning
from tutor.text import counted


def _open(store: Store, rule: str, lesson: str, origin: Attempt | None) -> Outcome:
    return Open(start_drill(store, rule, lesson, origin))


def drill_menu(store: Store, lesson: str = "", origin: Attempt | None = None) -> Menu:
    options = []
    for rule in rules_in_order(mastery_of(visible_records(store))):
        so_far = f"{rule.right} of {len(rule.history)} right" if rule.history else ""
        due = f"due {day_in_words(rule.due, date.today())}" if rule.due else ""
        act = partial(_open, store, rule.rule, lesson or rule.lesson, origin)
        options.append(Option(rule.rule, rule_title(rule.rule), act, so_far, due))
    return Menu("Drill: five questions on one rule", options)


def drill_from(attempt: Attempt, name: str) -> Outcome:
    """Open a drill by its rule or its number in the summary. With no name, offer them all."""
    lesson = attempt.drill.record.lesson if attempt.drill else attempt.problem.lesson.name
    origin = attempt.origin if attempt.drill else attempt
    if not name:
        return drill_menu(attempt.store, lesson, origin)
    if name.isdecimal() and attempt.is_finished and not attempt.drill:
        listed = dict(enumerate(worth_learning(attempt.record, attempt.solution), 1))
        if worth := listed.get(int(name[:9])):
            return _open(attempt.store, worth.rule, lesson, origin)
        return warning(f"The summary lists {counted(len(listed), 'drill')}.")
    return _open(attempt.store, find_rule(name), lesson, origin)

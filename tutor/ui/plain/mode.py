"""Following each outcome in plain mode."""

from contextlib import suppress
from functools import partial
from typing import assert_never

import click

from tutor.study.menus import outcomes
from tutor.study.menus.help import plain_help
from tutor.study.menus.home import due_now, home_menu, with_what_is_due
from tutor.study.menus.homework import start
from tutor.study.menus.outcomes import Go, Option, Outcome
from tutor.study.menus.words import is_an_answer, respond
from tutor.study.saving.store import Store
from tutor.study.session.attempt import Attempt, Reply
from tutor.ui.plain.dialogue import Leave, ask, choose, confirm, take_paste, write
from tutor.ui.plain.form import fill_in
from tutor.ui.plain.lookups import browse_glossary, show_tables
from tutor.ui.plain.pages import read_pages
from tutor.ui.plain.sheet import introduce, put_question, summarize, tell_what_if
from tutor.ui.views.charset import displayable

_HOME = "timber-tutor: wood design by the NDS. Type quit to leave."


def run_plain(store: Store, outcome: Outcome) -> None:
    plain = _PlainMode(store)
    try:
        with suppress(Leave):
            while outcome is not Go.QUIT:
                outcome = plain.follow(outcome) or plain.prompt()
    finally:
        notices = store.last_notices()  # the room gets its work even if the output has failed
    write(*notices)


def _offer(menu: outcomes.Menu) -> Outcome:
    write(*menu.said)
    if not menu.take_paste:
        return choose(menu.heading, menu.options)
    paste = Option("paste", "paste", partial(take_paste, menu.take_paste), "paste the problem")
    return choose(menu.heading, [paste, *menu.options])


class _PlainMode:
    def __init__(self, store: Store) -> None:
        self.store = store
        self.attempt: Attempt | None = None
        self._asked = ("", "")  # the question that was put last, and its smaller step

    def prompt(self) -> Outcome:
        """Take one line of input, at the sheet in hand or else at home."""
        attempt = self.attempt
        if attempt is None:
            home = with_what_is_due(home_menu(self.store), due_now(self.store))
            write(*self.store.take_notices())
            return choose(_HOME, home.options)
        write(*self.store.take_notices())
        self._asked = attempt.place
        text = ask("> " if attempt.is_over else f"{attempt.question.label}> ")
        value = attempt.echo(text) if is_an_answer(attempt, text) and not attempt.exam else None
        if value and text.strip() != value.split()[0].replace(",", ""):
            write(f"Read as {value}.")
        return respond(attempt, text)

    def follow(self, outcome: Outcome) -> Outcome | None:
        """Show an outcome. Returns what comes of it, if the student was asked something."""
        match outcome:
            case Reply(blocks, closing):
                write(*closing)
                if self.attempt and self.attempt.place != self._asked:
                    put_question(self.attempt)
                write(*blocks)
            case outcomes.Open(attempt, closing):
                write(*closing)
                self.attempt = attempt
                introduce(attempt)
            case outcomes.Summary(attempt, closing):
                write(*closing)
                summarize(attempt)
            case outcomes.Menu() if outcome.in_plain:
                return outcome.in_plain()
            case outcomes.Menu():
                return _offer(outcome)
            case outcomes.Info(heading, blocks, options):
                write(*blocks)
                return choose(f"{heading}. Type back for the menu.", options) if options else None
            case outcomes.Pages():
                return read_pages(outcome)
            case outcomes.Confirmation(_, question, go_ahead, said, is_routine):
                write(*said)
                return go_ahead() if is_routine or confirm(question) else None
            case outcomes.Notice(text):
                write(text)
            case outcomes.Tables():
                show_tables(outcome)
            case outcomes.Form(draft, answers):
                problem = fill_in(draft)
                return outcomes.attempted(start, self.store, problem, answers) if problem else None
            case outcomes.AnswerList():
                from tutor.ui.plain.answer_list import take_answers

                return take_answers(outcome)
            case outcomes.WhatIf():
                tell_what_if(outcome)
            case outcomes.Copy(text):
                click.echo(displayable(text))
            case outcomes.Recolor(theme):
                write(f"The app's theme is {theme}. Plain mode has no colors.")
            case Go.HELP:
                write(*plain_help())
            case Go.GLOSSARY:
                browse_glossary()
            case Go.HOME:
                self.attempt = None
            case Go.BACK | Go.QUIT:
                pass
            case _:
                assert_never(outcome)
        return None

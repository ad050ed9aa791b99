"""Plain mode's sheet: the tutor a line at a time, for screen readers, pipes and dumb terminals."""

from contextlib import suppress

from tutor.cli.dialogue import Leave, ask, confirm, say
from tutor.refusal import Refusal
from tutor.saving.marks import standing
from tutor.saving.store import Store
from tutor.session import remarks, wording
from tutor.session.attempt import Attempt, Reply
from tutor.session.words import Request, is_word, question_before, respond


def run_plain(store: Store, attempt: Attempt | None) -> None:
    with suppress(Leave):
        if attempt:
            work(attempt)
        from tutor.cli.plain_home import home

        while True:
            work(home(store))
    say(*store.take_notices())


def work(attempt: Attempt) -> None:
    """Returns when the student asks for the menu."""
    _introduce(attempt)
    while True:
        say(*attempt.store.take_notices())
        before, was_finished = attempt.question, attempt.is_finished
        text = ask("> " if was_finished else f"{before.label}> ")
        value = None if is_word(text) or attempt.exam else attempt.echo(text)
        if value and text.strip() != value.split()[0].replace(",", ""):
            say(f"Read as {value}.")
        response = respond(attempt, text)
        if isinstance(response, Reply):
            _tell(attempt, response, attempt.question.id != before.id, was_finished)
        elif response.wish == "menu":
            return
        else:
            _carry_out(attempt, response)


def _introduce(attempt: Attempt) -> None:
    problem = attempt.problem
    say(
        "",
        f"{problem.name}: {problem.title}" if problem.title else problem.name,
        f"{problem.lesson.title}: {problem.subject}, "
        f"{', '.join(problem.lesson.givens_line(problem.givens))}.",
        *attempt.store.take_notices(),
        *remarks.opening_notes(attempt),
    )
    if attempt.is_finished:
        _summarise(attempt)
        return
    if attempt.events:
        say(f"Resumed: {standing(attempt.record)}.")
    words = "table, skip, back, hand in" if attempt.exam else "hint, show, table, skip, back"
    say(f"Type an answer, or one of: {words}, help, quit.")
    _put_question(attempt)
    say(*remarks.notes(attempt))


def _put_question(attempt: Attempt) -> None:
    question, so_far = attempt.question, wording.so_far(attempt)
    total, unit = len(attempt.solution.questions), wording.unit_wanted(question)
    say("", f"{question.label} of {total}. {question.heading} ({unit})", question.step.ask)
    if so_far:
        say(f"So far: {', '.join(so_far)}.")
    if attempt.is_unmarked and (written := wording.written_value(attempt, question)):
        say(f"Your answer: {written}.")
    if attempt.draft:
        say(f"You had typed, and not entered: {attempt.draft}")


def _tell(attempt: Attempt, reply: Reply, moved: bool, was_finished: bool) -> None:
    say(*reply.closing)
    if attempt.is_finished and not was_finished:
        _summarise(attempt)
    elif moved:
        _put_question(attempt)
    say(*reply.blocks)


def _summarise(attempt: Attempt) -> None:
    from tutor.session.summary import summary

    say(
        "",
        *summary(attempt),
        "",
        "Type go and a number to review a question, or print, restart, menu or quit.",
    )


def _carry_out(attempt: Attempt, request: Request) -> None:
    match request.wish:
        case "table":
            show_table(request.about, attempt)
        case "help":
            from tutor.views.help import plain_help

            say(*plain_help())
        case "sheet":
            for question in attempt.solution.questions:
                state = wording.STATES[attempt.marks[question.id].state][2]
                say(
                    f"{question.label} {question.heading}: {state}. "
                    f"{wording.written_value(attempt, question)}"
                )
        case "summary":
            _summarise(attempt)
        case "print":
            from tutor.session.handouts import save_solution_page

            say(save_solution_page(attempt))
        case "restart" if confirm(question_before(attempt, "restart")):
            attempt.start_over()
            _put_question(attempt)
        case "hand in" if attempt.is_ready or confirm(question_before(attempt, "hand in")):
            attempt.hand_in()
            _summarise(attempt)


def show_table(name: str, attempt: Attempt | None = None) -> None:
    from tutor.reference import shelf

    try:
        if attempt and not name:
            say(*shelf.own_pages(attempt.question.step.reference, attempt.problem.givens))
            say(
                "For another, type table and a species or one of: "
                f"{', '.join(p.name for p in shelf.PAGES)}."
            )
        else:
            say(*shelf.look_up(name.split()))
    except Refusal as refusal:
        say(str(refusal))

"""What a student can ask for from the question screen, beyond the question itself."""

from collections.abc import Callable, Sequence
from functools import partial

from textual import events

from tutor.session import wording
from tutor.session.attempt import Attempt
from tutor.session.words import Request, Wish, question_before
from tutor.sheet.blocks import Block, Paragraph
from tutor.sheet.solution import Question
from tutor.tui.app import TutorApp
from tutor.tui.menu import Item, Menu
from tutor.tui.question import QuestionScreen


async def carry_out(screen: QuestionScreen, request: Request) -> None:
    tutor, attempt = screen.tutor, screen.attempt
    match request.wish:
        case "table":
            await tutor.show_tables(attempt, request.about)
        case "help":
            await tutor.show_help()
        case "sheet":
            await tutor.open(whole_sheet(attempt, partial(_return_to, screen)))
        case "menu":
            await tutor.open(_menu(screen))
        case "summary":
            await tutor.show_summary(attempt)
        case "print":
            from tutor.session.handouts import save_solution_page

            screen.tell(save_solution_page(attempt))
        case "restart" | "hand in":
            await tutor.open(confirmation(tutor, attempt, request.wish, screen.reply.closing))
        case "quit":
            tutor.exit()


class _QuestionMenu(Menu):
    """Typing goes back to the question, so that an answer typed here isn't swallowed."""

    async def takes_first(self, event: events.Key) -> bool:
        if event.is_printable:
            await self.tutor.back()
            await self.tutor.press(event)
        return event.is_printable


def confirmation(
    tutor: TutorApp, attempt: Attempt, wish: Wish, just_said: Sequence[Block] = ()
) -> Menu:
    async def go_ahead() -> None:
        if wish == "restart":
            attempt.start_over()
        else:
            attempt.hand_in()
        await tutor.show_sheet(attempt)

    # Enter alone hands in a complete exam, but never clears a sheet.
    items = [Item("Yes", go_ahead, key="y"), Item("No", tutor.back, key="n")]
    menu = Menu(wording.title(attempt), items, at=int(wish == "restart" or not attempt.is_ready))
    menu.notices = [
        *(just_said if wish == "hand in" else ()),
        Paragraph(question_before(attempt, wish), "warn"),
    ]
    return menu


def _menu(screen: QuestionScreen) -> Menu:
    tutor, attempt = screen.tutor, screen.attempt

    async def say(word: str) -> None:
        await tutor.back()
        await screen.say(word)

    words = [("The whole sheet", "sheet"), ("Tables", "table")]
    if attempt.is_unmarked:
        words += [("Hand in", "hand in")]
    elif attempt.is_finished:
        words += [("Summary", "summary")]
    else:
        words += [
            ("A hint", "hint"),
            ("The same question on another problem", "example"),
            ("Show the answer", "show"),
        ]
    words += [("Start this sheet over", "restart"), ("Help", "help")]
    items = [Item(label, partial(say, word), f"or type: {word}") for label, word in words]
    back = Item(f"Back to {attempt.question.label}", tutor.back)
    return _QuestionMenu(
        "Menu",
        [
            back,
            *items,
            Item("Home", tutor.show_home, "this sheet is saved"),
            Item("Quit", tutor.exit),
        ],
    )


async def _return_to(screen: QuestionScreen, question: Question) -> None:
    await screen.tutor.back()
    screen.go_to(question)


def whole_sheet(attempt: Attempt, go_to: Callable[[Question], object]) -> Menu:
    items = []
    for question in attempt.solution.questions:
        sign = wording.STATES[attempt.marks[question.id].state][0]
        label = f"{sign} {question.label:<4}{question.step.title}"
        items.append(
            Item(label, partial(go_to, question), wording.written_value(attempt, question))
        )
    return Menu(wording.title(attempt), items, attempt.question.number - 1)

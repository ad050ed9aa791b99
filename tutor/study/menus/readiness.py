"""Getting ready for an exam: the plan, the one next thing, and the ways to rehearse."""

import re
from collections.abc import Callable
from datetime import date
from functools import partial

from tutor.engine.sheet.blocks import Paragraph, Table
from tutor.intake.generate import random_seed
from tutor.intake.library import shipped_problems
from tutor.intake.problem import Problem
from tutor.lessons import LESSON_NAMES, all_lessons, find_lesson
from tutor.refusal import Refusal, listing
from tutor.study.documents.plan import WHAT_READY_MEANS, outlook, rules_table, when
from tutor.study.menus.outcomes import Info, Menu, Open, Option, Outcome, Prompt
from tutor.study.progress.dates import EXAMPLES, read_day
from tutor.study.progress.plan import Plan, Task
from tutor.study.saving.goal import change_goal, saved_goal
from tutor.study.saving.mock import MOST_MINUTES
from tutor.study.saving.store import Store
from tutor.study.session.attempt import Attempt
from tutor.study.session.opening import open_sheet, start_practice


def next_thing(store: Store) -> Option | None:
    """What home leads with, if an exam is coming or something can't wait."""
    plan = Plan(store)
    task = plan.first_task() if plan.is_set else plan.urgent()
    return task and Option("next", task.what, partial(_do, store, task), task.why)


def _do(store: Store, task: Task) -> Outcome:
    """Do what a task's command line does."""
    command, *words = task.command
    if command == "learn":
        from tutor.study.menus.learning import learn

        return learn(store, words[0])
    if command == "drill":
        from tutor.study.session.drill import start_drill

        return Open(start_drill(store, words[0]))
    if command == "exam":
        from tutor.study.menus.mock_exams import sit

        return sit(store, words)
    if command == "practice":
        return Open(start_practice(store, words[0]))
    return Open(open_sheet(words[0], store, "--exam" in words))


def plan_page(store: Store, at: str = "") -> Outcome:
    """Show the plan, with the mark on the option whose word is `at`, or else on the next thing."""
    plan, options = Plan(store), []
    if first := plan.first_task():
        detail = f"{first.what}: {first.why}"
        options.append(Option("next", "Next", partial(_do, store, first), detail, key="n"))
    covers = ", ".join(plan.goal.lessons) or "say which ones your exam covers"
    day = when(plan) or "say when it is"
    rules = partial(Info, "Your rules", [rules_table(plan), WHAT_READY_MEANS])
    options += [
        Option("lessons", "Lessons", partial(_ask_lessons, store), covers, key="l"),
        Option("date", "Exam date", partial(_ask_day, store), day, key="d"),
        Option("rules", "Rules", rules, "every rule that these lessons use, tried or not", key="r"),
        Option("mock", "Mock exam", partial(mock_exam_menu, store), "against the clock", key="m"),
    ]
    for number, own in enumerate(plan.standings, 1):
        name, status = own.lesson, "Ready" if own.is_ready else "Not yet"
        task = plan.task_for(own) or Task(("practice", name), "More practice", "if you want it")
        detail = f"{status}. {task.what.replace(f' {name} ', ' ')}: {task.why}"
        options.append(Option(name, name, partial(_do, store, task), detail, key=str(number % 10)))
    marked = next((n for n, option in enumerate(options) if option.word == at), 0)
    return Menu("Your plan", options, [outlook(plan)], marked)


def _lesson_prompt(
    heading: str, question: str, kept: list[str], take: Callable[[list[str]], Outcome]
) -> Prompt:
    numbered = {str(number): name for number, name in enumerate(LESSON_NAMES, 1)}

    def read(text: str) -> Outcome:
        text = re.sub(r"(\d\d?) ?(?:-|–|to) ?(\d\d?)", _written_out, text[:400].lower())
        words = [word for word in re.findall(r"\w+", text) if word != "and"]
        names = {numbered.get(w) or (w[:-1] if w[:-1] in LESSON_NAMES else w) for w in words}
        chosen = LESSON_NAMES if names == {"all"} else [find_lesson(n).name for n in sorted(names)]
        if not (chosen := chosen or kept):
            raise Refusal("Type at least one lesson's number or name, or type all.")
        return take([name for name in LESSON_NAMES if name in chosen])

    rows = [[f"{n}. {one.name}", one.about] for n, one in enumerate(all_lessons(), 1)]
    asked = f"{question} Type their numbers or names, as in 1 2 5 or joist, column; or all."
    asked += f" Enter alone keeps {listing(kept)}." if kept else ""
    return Prompt(heading, asked, read, [Table("", ["Lesson", "About"], rows, labels=2)])


def _written_out(span: re.Match[str]) -> str:
    return " ".join(map(str, range(int(span[1]), int(span[2]) + 1))) or span[0]


def _ask_lessons(store: Store) -> Outcome:
    def take(lessons: list[str]) -> Outcome:
        change_goal(store, lessons=lessons)
        return plan_page(store, at="date")

    asked = "Which lessons does your exam cover?"
    return _lesson_prompt("Your exam's lessons", asked, saved_goal(store).lessons, take)


def _ask_day(store: Store) -> Outcome:
    def take(text: str) -> Outcome:
        is_cleared = text.strip().lower() == "none"
        change_goal(store, day=None if is_cleared else read_day(text, date.today()))
        return plan_page(store)

    asked = f"When is your exam? Type a day such as {EXAMPLES}; or none."
    return Prompt("Your exam's date", asked, take)


def mock_exam_menu(store: Store) -> Outcome:
    from tutor.study.menus import mock_exams
    from tutor.study.session.mock_exam import last_mock, paper, usual_lessons

    plan, options, seed = Plan(store), [], random_seed()
    mock, usual = last_mock(store, plan), usual_lessons(plan)
    if mock and plan.sitting:
        go_on = partial(mock_exams.sit, store)
        options.append(Option("resume", "Go on with it", go_on, mock.clock()))
    begin = partial(mock_exams.begin, store, seed=seed)
    ask_minutes = partial(_ask_minutes, begin)
    choose = partial(_lesson_prompt, mock_exams.HEADING, "Which lessons?", usual, ask_minutes)
    about = f"{paper(plan, usual, seed)[1]} minutes: {listing(usual)}"
    options += [
        Option("begin", "Begin a mock exam", partial(begin, usual, None), about),
        Option("choose", "Set up my own", choose, "choose its lessons and its minutes"),
        Option("one", "One problem", partial(_single, store), "in exam mode, with no clock"),
    ]
    if mock and not plan.sitting:
        options.append(Option("result", "Last result", partial(mock_exams.result, store, mock)))
    said = Paragraph(
        "A mock exam has a fresh problem for each lesson, and a clock. You have the tables and the "
        "formula sheet, and no other help. Nothing is marked until you hand it in."
    )
    return Menu(mock_exams.HEADING, options, [said])


def _ask_minutes(begin: Callable[[list[str], int | None], Outcome], lessons: list[str]) -> Outcome:
    def take(text: str) -> Outcome:
        typed = re.fullmatch(r"(?:([0-9]{1,3}) ?(?:m|mins?|minutes?)?)?", text.strip().lower())
        if not typed or not 0 < int(typed[1] or 1) <= MOST_MINUTES:
            raise Refusal(f"Type a whole number of minutes, from 1 to {MOST_MINUTES}.")
        return begin(lessons, int(typed[1]) if typed[1] else None)

    return Prompt("Mock exam", "How many minutes? Press Enter alone to let me choose.", take)


def _single(store: Store) -> Outcome:
    def practice(lesson: str) -> Outcome:
        return Open(start_practice(store, lesson, exam=True))

    def start(problem: Problem) -> Outcome:
        return Open(Attempt(problem, store, exam=True))

    fresh = [
        Option(n, f"A fresh {n}", partial(practice, n), "chosen for you") for n in LESSON_NAMES
    ]
    shipped = [Option(p.name, p.name, partial(start, p), p.title) for p in shipped_problems()]
    return Menu("One problem in exam mode", [*fresh, *shipped])

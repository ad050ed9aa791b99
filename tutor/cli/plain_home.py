"""Plain mode's home menu."""

from collections.abc import Callable

from tutor.cli.dialogue import ask, choose, confirm, say
from tutor.cli.output import warn_if_redirected
from tutor.cli.plain import show_table
from tutor.documents.progress import describe, progress
from tutor.givens.draft import Draft
from tutor.givens.library import shipped_problems
from tutor.givens.problem import unused_in
from tutor.lessons import all_lessons
from tutor.refusal import Refusal
from tutor.saving.marks import standing
from tutor.saving.store import Store
from tutor.session.attempt import Attempt
from tutor.session.opening import latest_unfinished, reopen
from tutor.sheet.given import Given

_MOST_PASTED_LINES = 2000


def home(store: Store) -> Attempt:
    """Returns when the student has chosen a sheet to work."""
    actions: dict[str, tuple[str, Callable[[Store], Attempt | None]]] = {
        "problem": ("choose a problem", _choose_problem),
        "own": ("enter my own givens", _enter_own),
        "practise": ("a new problem, chosen for my weakest rule", _practise),
        "tables": ("the NDS tables", _tables),
        "progress": ("saved sheets and mastery", _progress),
    }
    if record := latest_unfinished(store):
        actions["continue"] = (
            f"{record.problem}, {standing(record)}",
            lambda _: reopen(record, store),
        )
    while True:
        say(*store.take_notices())
        chosen = choose(
            "timber-tutor: wood design by the NDS. Type quit to leave.",
            [(w, a[0]) for w, a in actions.items()],
        )
        try:
            if chosen and (attempt := actions[chosen][1](store)):
                return attempt
        except Refusal as refusal:
            say(str(refusal))


def _choose_problem(store: Store) -> Attempt | None:
    problems = {problem.name: problem for problem in shipped_problems()}
    name = choose("Problems", [(name, problem.title) for name, problem in problems.items()])
    return Attempt(problems[name], store) if name else None


def _lessons() -> list[tuple[str, str]]:
    return [(lesson.name, lesson.about) for lesson in all_lessons()]


def _practise(store: Store) -> Attempt | None:
    from tutor.session.opening import start_practice

    chosen = choose(
        "Practise", [("weakest", "my weakest rule, in whichever lesson it came up"), *_lessons()]
    )
    return start_practice(store, None if chosen == "weakest" else chosen) if chosen else None


def _tables(store: Store) -> Attempt | None:
    show_table("")
    while (name := ask("A table's name or a species, or back: ").strip()).lower() not in (
        "",
        "back",
    ):
        show_table(name)
    return None


def _progress(store: Store) -> Attempt | None:
    from tutor.session.handouts import save_export

    sheets = dict(store.records())
    say(*progress(list(sheets.items())))
    options = [("open", "open a saved sheet"), ("export", "save all progress as one file")]
    chosen = choose("Progress. Type back for the menu.", options) if sheets else None
    if chosen == "export":
        say(save_export(store))
    elif chosen and (
        id := choose(
            "Saved sheets", [(id, f"{describe(r)}, {standing(r)}") for id, r in sheets.items()]
        )
    ):
        return reopen(sheets[id], store)
    return None


def _enter_own(store: Store) -> Attempt | None:
    chosen = choose(
        "My own problem", [("paste", "paste the givens from the course's page"), *_lessons()]
    )
    if chosen is None:
        return None
    draft = _paste() if chosen == "paste" else Draft(chosen)
    to_ask = [g for g in draft.lesson.givens if chosen != "paste" or g.key in draft.check().errors]
    while True:
        for given in to_ask:
            _ask_for(draft, given)
        try:
            problem = draft.problem()
        except Refusal as refusal:
            say(str(refusal))
        else:
            warn_if_redirected(*unused_in(problem))
            say(
                f"{problem.subject}, {', '.join(problem.lesson.givens_line(problem.givens))}. "
                f"{problem.assumptions()}"
            )
            if confirm("Start with these?"):
                return Attempt(problem, store)
        if not confirm("Change the givens?"):
            return None
        to_ask = list(draft.lesson.givens)


def _paste() -> Draft:
    say("Paste the givens, then type done on a line of its own (or back).")
    lines: list[str] = []
    while (line := ask("")).strip().lower() != "done":
        if line.strip().lower() in ("back", "menu"):
            raise Refusal("The paste was dropped.")
        if len(lines) == _MOST_PASTED_LINES:
            raise Refusal(
                f"That paste is over {_MOST_PASTED_LINES} lines. Copy just the block of givens."
            )
        lines.append(line)
    return Draft.pasted("\n".join(lines), "joist")


def _ask_for(draft: Draft, given: Given) -> None:
    if given.options and given.key != "species":
        say(f"Choices: {', '.join(given.options('', draft.check().givens))}.")
    while True:
        checked = draft.check()
        if draft.typed[given.key] and given.key in checked.errors:
            say(checked.errors[given.key])
        kept = given.written(checked.givens[given.key]) if given.key in checked.givens else ""
        details = [
            given.unit,
            f"Enter for {kept}" if kept else "" if given.required else "optional",
        ]
        detail = "; ".join(filter(None, details))
        draft.typed[given.key] = (
            ask(f"{given.label}{f' ({detail})' if detail else ''}: ").strip()
            or draft.typed[given.key]
        )
        if given.key not in draft.check().errors:
            return

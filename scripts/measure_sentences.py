"""How often a lost student's sentence gets the help that fits it.

Run as: python -m scripts.measure_sentences [FILE.csv] [--misses | --replies]

--replies takes any file of problem, question number and text, with a row of headings. It prints
each text's reply, and the replies to the first two choices offered, for someone to grade.
"""

import csv
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from scripts.students import NoStore
from tutor.intake.library import find_problem
from tutor.study.menus.asking import request_in
from tutor.study.menus.outcomes import Outcome
from tutor.study.menus.words import find_word, respond
from tutor.study.session.attempt import Attempt, Reply
from tutor.study.teaching.glossary.lookup import find_terms
from tutor.ui.views.unwrapped import plain_text

SENTENCES = Path(__file__).parent.parent / "tests" / "validation" / "blind-sentences.csv"
_WORDS = {"hint": "start", "steps": "start", "help": "start", "table": "where"}


class Result(NamedTuple):
    case: dict[str, str]
    got: list[str]  # the kind of the reply, or of the first two choices offered
    is_at_once: bool
    fits: bool
    is_specific: bool  # a reply of a kind that the labels lack, which has to be read
    cost_a_try: bool


def attempt_at(problem: str, number: str) -> Attempt:
    """A sheet at a question, with those before it answered correctly."""
    attempt = Attempt(find_problem(problem), NoStore())
    question = attempt.solution.question(int(number))
    while attempt.question != question:
        attempt.submit(repr(attempt.solution.answer(attempt.question.id)))
    return attempt


def _text_of(outcome: Outcome) -> str:
    if isinstance(outcome, Reply):
        return plain_text([*outcome.closing, *outcome.blocks]).strip()
    return f"(opens {type(outcome).__name__} {getattr(outcome, 'heading', '')})"


def measure(path: Path = SENTENCES) -> Iterator[Result]:
    """Only the kind of help counts. For a term, the entry must be the one that was asked for."""
    with path.open(encoding="utf-8", newline="") as file:
        cases = list(csv.DictReader(file))
    for case in cases:
        attempt, text = attempt_at(case["problem"], case["question"]), case["sentence"]
        question, word, request = attempt.question, find_word(text), request_in(attempt, text)
        respond(attempt, text)
        cost_a_try = attempt.marks[question.id].tries > 0
        if word or not request:
            got = [_WORDS.get(word[0].name, word[0].name)] if word else []
            fits = any(kind in case["wanted"].split("|") for kind in got)
            yield Result(case, got, True, fits, False, cost_a_try)
            continue
        choices = [request.want] if request.want else request.nearest[:2]
        meanings = [term.meaning for term in find_terms(case["term"])]
        fits = any(
            any(meaning in _text_of(choice.give()) for meaning in meanings)
            if case["wanted"] == "term"
            else _WORDS.get(choice.kind, choice.kind) in case["wanted"].split("|")
            for choice in choices
        )
        got = [f"{choice.kind}: {choice.question}" for choice in choices]
        is_specific = not fits and choices[0].kind in ("stock", "quantity", "proposal")
        yield Result(case, got, bool(request.want), fits, is_specific, cost_a_try)


def print_replies(path: Path) -> None:
    with path.open(encoding="utf-8-sig", newline="") as file:
        rows = [row[:3] for row in csv.reader(file) if row[1:] and row[1].strip().isdigit()]
    for count, (problem, number, text) in enumerate(rows, 1):
        attempt = attempt_at(problem, number)
        print(f"\n#{count} {problem} Q{number} ({attempt.question.heading}): {text}")
        print(reply := _text_of(respond(attempt, text)))
        for pick in ("ask 1", "ask 2") if "\nask 2  " in reply else ():
            print(f"> {pick}\n{_text_of(respond(attempt, pick))}")


def main() -> None:
    paths = [Path(name) for name in sys.argv[1:] if not name.startswith("--")]
    if "--replies" in sys.argv:
        print_replies(*paths or [SENTENCES])
        return
    results = list(measure(*paths))
    for case, got, is_at_once, fits, *_ in results if "--misses" in sys.argv else ():
        if not fits:
            how = "got" if is_at_once else "was offered"
            print(f"{case['sentence']!r} {how} {got}, not {case['wanted']} {case['term']}")
    fitting = [result for result in results if result.fits]
    at_once, tries = sum(r.is_at_once for r in fitting), sum(r.cost_a_try for r in results)
    print(f"{len(fitting)} of {len(results)} got the fitting help, {at_once} of them at once")
    print(f"{sum(r.is_specific for r in results)} got a more specific reply; {tries} cost a try")


if __name__ == "__main__":
    main()

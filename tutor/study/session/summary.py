"""The close of a sheet or a drill: what the result means, and how the work went."""

from collections.abc import Iterator, Sequence
from datetime import date
from typing import NamedTuple

from tutor.engine.diagnosis.entries import Verdict
from tutor.engine.sheet.blocks import Block, Paragraph, Table
from tutor.engine.sheet.solution import Solution
from tutor.engine.sheet.step import Kind
from tutor.intake.library import find_problem
from tutor.lessons.mistakes import ARITHMETIC, RULES, mistake_name, rule_broken
from tutor.refusal import listing
from tutor.study.documents.solution import conclusion
from tutor.study.progress.mastery import TO_PASS_A_DRILL, observed_in
from tutor.study.progress.review_index import saved_review_dates
from tutor.study.progress.reviews import day_in_words
from tutor.study.progress.reweigh import reweighed
from tutor.study.saving.marks import correct_in, marks_of, states_of
from tutor.study.saving.record import Event, Record
from tutor.study.saving.store import Store
from tutor.study.session.attempt import Attempt
from tutor.study.session.marking import explanation_of
from tutor.study.session.set_work import what_is_left
from tutor.study.session.wording import STATES
from tutor.study.teaching.explain import ALTERNATIVE, PERHAPS
from tutor.text import capitalized

_HOW_MANY = 3
_MOST_LABELS = 3
_MOST_WORTH_LEARNING = Paragraph("Most worth learning, each with its drill:", "accent")


class Worth(NamedTuple):
    rule: str
    because: str
    slips: Sequence[Event] = ()  # those that `because` tells of


def summary(attempt: Attempt, onward: Sequence[Block] = ()) -> list[Block]:
    """Sum a sheet up. `onward` is what its result leads to, offered if most of it was right."""
    if attempt.drill:
        return _drill_summary(attempt.drill.record, attempt.store)
    worth = worth_learning(attempt.record, attempt.solution)
    is_mostly_right = 2 * correct_in(attempt.record) > len(attempt.solution.questions)
    onward = what_is_left(attempt) or (onward if is_mostly_right else ())
    result, advice = [*conclusion(attempt.solution), *onward], [_MOST_WORTH_LEARNING] * bool(worth)
    for number, (id, because, _) in enumerate(worth, 1):
        rule = RULES[id]
        advice.append(Paragraph(f"{because} {rule.gist}", "wood", f"{number}. {rule.title}."))
    told = [slip for one in worth for slip in one.slips]
    errors, rest = _marked_exam(attempt) if attempt.exam else ([], _slips(attempt, told))
    if errors:
        return [_score(attempt), *errors, *advice, *result, *rest]
    return [*result, _score(attempt), *advice, *rest]


def _drill_summary(record: Record, store: Store) -> list[Block]:
    right, marks, rows = states_of(record)["correct"], marks_of(record.events), []
    for key in record.questions:
        name, _, id = key.partition(":")
        solution = find_problem(name).solve()
        step, (sign, _, words) = solution.steps[id], STATES[marks[key].state]
        rows.append([step.symbol, f"{sign} {words}", step.written(solution.values[id])])
    has_passed = right >= TO_PASS_A_DRILL
    verdict = "That is a pass." if has_passed else f"A pass takes {TO_PASS_A_DRILL}."
    due = saved_review_dates(store).get(record.drill)
    review = f"This rule comes back for review {day_in_words(due, date.today())}." if due else ""
    score = f"{right} of {len(rows)} right on the first try, unaided."
    return [
        Paragraph(f"{verdict} {review}".rstrip(), "good" if has_passed else "warn", score),
        Paragraph(RULES[record.drill].gist, "accent", "Remember:"),
        Table("", ["Question", "Mark", "Answer"], rows, labels=2),
    ]


def _score(attempt: Attempt) -> Paragraph:
    states = states_of(attempt.record)
    parts = {
        "correct": "" if attempt.exam else "Right on the first try",
        "helped": "After a retry or help",
        "shown": "Shown",
        "follows": "Right method, from an earlier error",
        "imprecise": "Rounded too far",
        "wrong": "Wrong",
        "open": "Not answered",
    }
    counts = [f"{words}: {states[id]}." for id, words in parts.items() if states[id] and words]
    lead = f"{correct_in(attempt.record)} of {len(attempt.solution.questions)} correct."
    return Paragraph(" ".join(counts), "good", lead)


def _slip_name(event: Event) -> str:
    if event.sure:
        return mistake_name(event.sure[0])
    if len(event.causes) == 1:
        return f"perhaps {mistake_name(event.causes[0])}"
    return "cause not certain"


def _slips(attempt: Attempt, told: Sequence[Event]) -> list[Block]:
    """Tabulate the slips that have not been told of already."""
    slips: dict[str, list[str]] = {}
    for event in reweighed(attempt.record, with_credit=False).runs()[-1]:
        is_a_slip = event.verdict == Verdict.WRONG or event.sure
        is_told = any(event.at == slip.at for slip in told)
        if is_a_slip and not is_told and (question := attempt.solution.by_id.get(event.question)):
            is_check = question.step.kind is Kind.CHECK
            name = "pass and fail mixed up" if is_check else _slip_name(event)
            slips.setdefault(capitalized(name), []).append(question.label)
    rows = [[name, ", ".join(dict.fromkeys(labels))] for name, labels in slips.items()]
    heading = "Other slips" if told else "Slips on the way"
    return [Table("", [heading, "At"], rows, labels=2)] if rows else []


def _marked_exam(attempt: Attempt) -> tuple[list[Block], list[Block]]:
    """Explain the student's own errors; and then what follows from them, with every mark."""
    rows, own, follows = [], list[Block](), list[Block]()
    for question in attempt.solution.questions:
        mark, step = attempt.marks[question.id], question.step
        sign, _, words = STATES[mark.state]
        entry, name = mark.latest, f"{question.label} {step.symbol}"
        given = step.written(entry.value, 6) if entry else ""
        key = step.written(attempt.solution.values[question.id])
        rows.append([name, f"{sign} {words if entry else 'not answered'}", given, key])
        if entry and entry.verdict != Verdict.CORRECT:
            said = [b for b in explanation_of(attempt, entry) if isinstance(b, Paragraph)]
            faults = follows if entry.verdict == Verdict.FOLLOWS else own
            faults.append(said[0]._replace(lead=f"{name}: {entry.text} {said[0].lead}"))
            faults += [paragraph for paragraph in said if paragraph.lead in (PERHAPS, ALTERNATIVE)]
    return own, [*follows, Table("", ["Question", "Mark", "Yours", "Answer"], rows, labels=2)]


def worth_learning(record: Record, solution: Solution) -> list[Worth]:
    """Choose the three rules that a finished sheet shows to be most worth learning."""
    first: dict[str, Worth] = {}
    for worth in _in_order(record, solution):
        first.setdefault(worth.rule, worth)
    return list(first.values())[:_HOW_MANY]


def _at(solution: Solution, ids: Sequence[str]) -> str:
    labels = [solution.by_id[id].label for id in dict.fromkeys(ids)]
    more = len(labels) - _MOST_LABELS
    return listing([*labels[:_MOST_LABELS], *([f"{more} more"] if more > 0 else [])])


def _missed(solution: Solution, rule: str, slips: Sequence[Event]) -> Worth:
    """A slip is named only if it is sure."""
    sure = ((kind, solution.steps[slip.question]) for slip in slips for kind in slip.sure or ())
    kinds = [kind for kind, step in sure if rule_broken(kind, step.teaches) == rule]
    named = [slip for slip in slips if kinds and kinds[0] in (slip.sure or ())]
    is_shown = all(slip.kind == "show" for slip in slips)
    what = mistake_name(kinds[0]) if kinds else "shown" if is_shown else "missed"
    told = named or slips
    return Worth(rule, f"{capitalized(what)} at {_at(solution, [s.question for s in told])}.", told)


def _in_order(record: Record, solution: Solution) -> Iterator[Worth]:
    """What was missed, most often first; what needed help; and what this problem didn't prove."""
    events = [e for e in reweighed(record).runs()[-1] if e.question in solution.by_id]
    observed, marks = list(observed_in(record, events)), marks_of(events)
    # A slip of the student's own says more than an answer that they asked for.
    observed.sort(key=lambda one: (-sum(s.kind != "show" for s in one.slips), -len(one.slips)))
    yield from (_missed(solution, one.rule, one.slips) for one in observed if one.slips)
    unearned: dict[str, list[str]] = {}
    # On a sheet that is mostly blank, a blank says only that the question was never reached.
    is_cut_short = 2 * states_of(record)["open"] > len(solution.by_id)
    for id in (id for id in solution.by_id if marks[id].latest or not is_cut_short):
        if (own := solution.steps[id].teaches) and marks[id].state not in ("correct", "follows"):
            unearned.setdefault(own, []).append(id)
    for rule, ids in sorted(unearned.items(), key=lambda pair: -len(pair[1])):
        how = "Not right" if record.exam else "A retry or help"
        if record.exam and (answered := [id for id in ids if marks[id].latest]):
            ids = answered
        elif record.exam:
            how = "No answer"
        yield Worth(rule, f"{how} at {_at(solution, ids)}.")
    drills = () if is_cut_short else solution.lesson.drills
    own_rules = [r for r in RULES if r != ARITHMETIC and r in drills]
    proved = {one.rule for one in observed}
    tested = proved.union(*(event.rules for event in events))
    yield from (Worth(r, "This problem didn't test it.") for r in own_rules if r not in tested)
    yield from (Worth(rule, "Right this time.") for rule in reversed(own_rules) if rule in proved)

"""Marking a whole list of answers, and telling the student's own errors from those that follow."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from tutor.engine.diagnosis.entries import Entry, Verdict
from tutor.engine.diagnosis.judge import judge
from tutor.engine.diagnosis.judgement import Judgement
from tutor.engine.sheet.blocks import Block, Paragraph
from tutor.engine.sheet.solution import Solution
from tutor.refusal import listing
from tutor.study.teaching.explain import PERHAPS, explain
from tutor.text import counted, quoted, sentences

_MOST_EXPLAINED = 3  # errors, on one screen
_MOST_QUOTED = 4
_FEWEST_TO_SUSPECT = 6  # answers


class Marked(NamedTuple):
    judgement: Judgement
    earlier: Sequence[Entry]

    @property
    def is_their_own_error(self) -> bool:
        return self.judgement.verdict in (Verdict.WRONG, Verdict.IMPRECISE)


def mark_list(
    solution: Solution, answers: Mapping[int, str], on_the_sheet: Sequence[Entry] = ()
) -> list[Marked]:
    """Judge answers in the order that a sheet asks them, each in place of any on the sheet."""
    listed = [question for question in solution.asking_order if question.number in answers]
    ids = {question.id for question in listed}
    earlier, marked = [entry for entry in on_the_sheet if entry.question not in ids], []
    for question in listed:
        judgement = judge(solution, question, answers[question.number], earlier)
        if judgement.is_part_way:  # it was taken for the answer, so later ones may follow from it
            judgement = judgement._replace(verdict=Verdict.WRONG)
        marked.append(Marked(judgement, tuple(earlier)))
        earlier += filter(None, [judgement.entry])
    return marked


def may_be_for_another_problem(marked: Sequence[Marked]) -> str:
    """Say so if most of the answers fit neither the key nor the student's own earlier values."""
    errors = sum(one.is_their_own_error for one in marked)
    if len(marked) < _FEWEST_TO_SUSPECT or 2 * errors <= len(marked):
        return ""
    return f"{errors} of the {len(marked)} answers don't fit this problem. Check its givens."


def _labels(numbers: Sequence[int]) -> str:
    """List questions, with a long run of them as Q6 to Q9."""
    runs: list[list[int]] = []
    for number in sorted(numbers):
        if runs and runs[-1][-1] == number - 1:
            runs[-1].append(number)
        else:
            runs.append([number])
    words = [[f"Q{run[0]} to Q{run[-1]}"] if run[3:] else [f"Q{n}" for n in run] for run in runs]
    return listing([label for run in words for label in run])


def _numbers(marked: Sequence[Marked], *verdicts: Verdict) -> list[int]:
    return [one.judgement.question.number for one in marked if one.judgement.verdict in verdicts]


def _headline(marked: Sequence[Marked]) -> Paragraph:
    own = _numbers(marked, Verdict.WRONG, Verdict.IMPRECISE)
    follow, right = _numbers(marked, Verdict.FOLLOWS), _numbers(marked, Verdict.CORRECT)
    are_right = f"{len(right)} of your {len(marked)} {'is' if len(right) == 1 else 'are'} right."
    if len(right) == len(marked):
        all_of = f"All {len(right)} answers are" if right[1:] else f"Your {_labels(right)} is"
        return Paragraph("", "good", f"✓ {all_of} right.")
    source = "those" if own[1:] else "that" if own else "an earlier error on your sheet"
    follows = f"{len(follow)}{' more' * bool(own)} follow{'s' * (len(follow) == 1)} from {source}"
    told = sentences(f"{follows}: {_labels(follow)}." if follow else "", are_right)
    if not own:
        return Paragraph(told, "warn")
    return Paragraph(
        told, "bad", f"Your own {'errors are' if own[1:] else 'error is'} at {_labels(own)}."
    )


def _told(one: Marked, in_full: bool) -> list[Block]:
    judgement, question = one.judgement, one.judgement.question
    blocks = explain(judgement, one.earlier, is_final=True)
    first, *rest = [block for block in blocks if isinstance(block, Paragraph)]
    lead = f"{first.lead[0]} {question.label} {question.heading}, {quoted(judgement.text)}."
    if in_full:
        return [first._replace(lead=lead) if block is first else block for block in blocks]
    perhaps = next((paragraph.text for paragraph in rest if paragraph.lead == PERHAPS), "")
    return [first._replace(lead=lead, text=sentences(first.text, perhaps))]


def not_used(unused: Sequence[str]) -> list[Block]:
    more = [f"{len(unused) - _MOST_QUOTED} more"] if unused[_MOST_QUOTED:] else []
    said = listing([*map(quoted, unused[:_MOST_QUOTED]), *more])
    return [Paragraph(f"{said}.", "warn", "Not matched to a question:")] if unused else []


def marks_page(
    marked: Sequence[Marked], unanswered: Sequence[int], in_full: bool = False
) -> list[Block]:
    """Lead with the student's own errors. No answer is given away."""
    errors = [one for one in marked if one.is_their_own_error]
    told = errors if in_full else errors[:_MOST_EXPLAINED]
    blocks = [_headline(marked), *(block for one in told for block in _told(one, in_full))]
    notes = []
    if more := len(errors) - len(told):
        notes.append(f"The sheet explains the other {counted(more, 'error')}.")
    for one in (one for one in marked if one.judgement.verdict is Verdict.UNREADABLE):
        label, text = one.judgement.question.label, quoted(one.judgement.text)
        notes.append(f"{label}, {text}, can't be read. {one.judgement.complaint}")
    passing = (one for one in marked if one.judgement.verdict is Verdict.CORRECT)
    if near := _numbers([one for one in passing if one.judgement.accounts], Verdict.CORRECT):
        notes.append(f"A slip too small to fail you would also give your {_labels(near)}.")
    if unanswered:
        notes.append(f"No answer was given for {_labels(unanswered)}.")
    return [*blocks, Paragraph("\n".join(notes), "warn")] if notes else blocks

"""What one entry shows of the student's knowledge of the rules."""

from collections.abc import Sequence
from functools import lru_cache

from tutor.engine.diagnosis.by_value.suspects import Suspect, reach_of, slips_in_play
from tutor.engine.diagnosis.entries import Entry, Verdict
from tutor.engine.sheet.formula import Operation, applied
from tutor.engine.sheet.solution import Solution
from tutor.engine.sheet.step import Kind
from tutor.figures import differ
from tutor.lessons.mistakes import rule_broken


def rules_shown(solution: Solution, id: str) -> tuple[str, ...]:
    """The rules that it took knowledge to get a right answer by."""
    rules = (
        rule_broken(suspect.slip.id, solution.steps[id].teaches)
        for suspect in reach_of(solution, id).suspects(within=0)
        if not solution.is_close(id, suspect.values[id], solution.values[id])
        and _took_knowledge(solution, id, suspect)
    )
    return tuple(dict.fromkeys(filter(None, rules)))


def slips_tested(solution: Solution) -> set[str]:
    """The common kinds of slip that would get some question of a sheet marked wrong."""
    return {kind for id in solution.by_id for kind in slips_in_play(solution, id, with_rare=False)}


def _took_knowledge(solution: Solution, id: str, suspect: Suspect) -> bool:
    slip = suspect.slip
    if slip.rare or slip.only_here or slip.id in ("sign", "decimal-point", "wrong-unit"):
        return False
    # A wet factor of 1.0 may be the footnote's. Mastery asks for wet service to be known too.
    if slip.id == "missed-exemption":
        return True
    return not (_changes_nothing(solution, id) or _changes_nothing(solution, suspect.step))


@lru_cache(maxsize=32)
def _changes_nothing(solution: Solution, id: str) -> bool:
    """Whether a step is a factor of 1.0, or comes out as one of its own operands."""
    step, values = solution.steps[id], solution.values
    formula = applied(step.formula, values)
    if isinstance(formula, Operation) and formula.label not in ("min", "max"):
        return any(not differ(values[operand], values[id]) for operand in formula.inputs())
    return step.kind is not Kind.TABULATED and not step.unit and values[id] == 1


def rules_of_sure_causes(solution: Solution, entry: Entry) -> tuple[str, ...]:
    rules = (rule_broken(kind, solution.steps[entry.question].teaches) for kind in entry.sure)
    return tuple(filter(None, rules))


def rules_missed(
    solution: Solution, entry: Entry, earlier: Sequence[Entry], is_exam: bool
) -> tuple[str, ...]:
    """The rule of a sure cause, or else the question's own, unless it may be a finger's slip."""
    id = entry.question
    is_computed = solution.steps[id].kind is Kind.COMPUTED
    # Nothing is put right during an exam, so a wrong pick after an error may be that error's.
    errors = {e.question for e in earlier if e.verdict is Verdict.WRONG}
    if is_exam and not is_computed and errors.intersection(solution.solver.leading_to(id)):
        return ()
    own = None if is_computed and id not in errors else solution.steps[id].teaches
    return rules_of_sure_causes(solution, entry) or ((own,) if own else ())

import shutil
from datetime import date, timedelta

import pytest

from tests.helpers import SAMPLES, attempt_at, json_lines, right_answers, sample, say
from tutor.engine.sheet.step import Kind
from tutor.intake.generate import generate
from tutor.lessons import all_lessons
from tutor.lessons.mistakes import RULES
from tutor.study.progress.held import visible_records
from tutor.study.progress.mastery import PRIOR, mastery_of


def counts(*attempts):
    """Right and missed, for each rule that was tested."""
    mastery = mastery_of([attempt.record for attempt in attempts])
    return {name: (rule.right, rule.missed) for name, rule in mastery.items() if rule.history}


def worked(name, exam=False, **before):
    """A whole sheet, with some things typed before the right answer at some questions."""
    attempt = attempt_at(name, exam)
    for question, answer in zip(attempt.solution.asking_order, right_answers(name), strict=True):
        typed = before.get(question.id, [])
        if typed:
            say(attempt, *typed)
        if attempt.question.id == question.id:
            attempt.submit(answer)
    return attempt


def test_a_rule_that_the_dataset_hides_earns_no_mastery():
    mastery = mastery_of([worked("joist-1").record])
    assert mastery["exemption"].history == ()
    assert mastery["size-factor"].known > PRIOR


@pytest.mark.parametrize(
    ("name", "rule"),
    [
        ("joist-1", "duration"),
        ("beam-1", "duration"),
        ("girder-1", "repetitive"),
        ("joist-1", "moisture"),
        ("joist-1", "tributary"),
        ("joist-7", "size-factor"),
        ("beam-1", "stability"),
    ],
)
def test_a_factor_of_one_shows_nothing_typed_or_left_out(name, rule):
    attempt = attempt_at(name)
    for question, answer in zip(attempt.solution.asking_order, right_answers(name), strict=True):
        # Southern Pine's rows go by width, and reading them is that rule's too.
        say(attempt, *["hint"] * (question.step.kind is Kind.TABULATED), answer)
    assert rule not in counts(attempt)


def test_a_factor_that_matters_is_credited():
    assert counts(worked("column-1"))["duration"] == (1, 0)
    assert counts(worked("joist-5"))["moisture"] == (1, 0)


@pytest.mark.parametrize(("first_try", "credit"), [([], (1, 0)), (["1"], None)])
def test_the_exemption_is_credited_only_to_someone_who_knows_wet_service(first_try, credit):
    assert counts(worked("joist-6", CM_v=first_try)).get("exemption") == credit


@pytest.mark.parametrize("typed", [["hint", "1"], ["show"], ["hint"] * 4, ["example", "1.3"]])
def test_a_miss_counts_after_help_and_the_next_questions_do_not_undo_it(typed):
    sheets = [worked(name, Cr=typed) for name in ("joist-1", "joist-2", "joist-5")]
    rule = mastery_of([sheet.record for sheet in sheets])["repetitive"]
    assert (rule.right, rule.missed, rule.is_mastered, rule.known < PRIOR) == (0, 3, False, True)


def test_a_right_answer_after_a_hint_counts_neither_way():
    assert "repetitive" not in counts(worked("joist-1", Cr=["hint"]))


def test_a_second_try_earns_nothing_and_a_miss_after_starting_over_counts():
    attempt = attempt_at()
    say(attempt, "1250", "875")
    attempt.start_over()
    say(attempt, "1250")
    assert counts(attempt) == {"tables": (0, 2)}


def test_an_unsure_cause_is_no_evidence_but_a_second_wrong_try_is():
    attempt = attempt_at("joist-seed-130")
    assert "Did you" in say(attempt, "go 6", "5000")
    assert counts(attempt) == {}
    say(attempt, "7777")
    assert counts(attempt) == {"formulas": (0, 1)}


def test_a_slip_inside_the_tolerance_earns_no_credit():
    attempt = attempt_at("girder-2")
    say(attempt, "go 17", "1200")
    assert counts(attempt) == {}


def test_an_exam_blames_the_first_wrong_question_of_a_chain():
    attempt = attempt_at(exam=True, answered=4)
    say(attempt, "504", "14175", "3780", "14", "0.9")
    attempt.hand_in()
    assert [rule for rule, (_, missed) in counts(attempt).items() if missed] == ["tributary"]


def test_a_missed_rule_is_due_after_a_day_and_then_less_often():
    sheets, waits = [worked("joist-1", Cr=["1"]).record], []
    for name in ("joist-2", "joist-3", "joist-5"):
        rule = mastery_of(sheets)["repetitive"]
        waits.append(rule.due - date.today())
        sheets.append(worked(name).record)
    assert waits == [timedelta(1), timedelta(3), timedelta(7)]
    assert mastery_of(sheets)["tables"].due is None


@pytest.mark.parametrize("lesson", all_lessons(), ids=lambda lesson: lesson.name)
def test_every_question_but_a_check_is_about_some_rule(lesson):
    questions = {
        q.id: q for seed in range(sample(10, 30)) for q in generate(lesson, seed)[1].questions
    }
    for id, question in questions.items():
        assert (question.step.teaches in RULES) == (question.step.kind is not Kind.CHECK), id


def test_progress_rules(run):
    worked("joist-1", Cr=["1"])
    worked("joist-2")
    rules = {line.pop("rule"): line for line in json_lines(run("progress", "rules", "--json"))}
    assert list(rules) == list(RULES)
    assert list(rules["repetitive"]) == ["right", "missed", "known", "mastered", "due"]
    assert [rules["repetitive"][key] for key in ("right", "missed", "mastered")] == [1, 1, False]
    assert (rules["tables"]["mastered"], rules["tables"]["due"]) == (True, None)
    shown = run("progress", "rules").stdout
    assert "1 of 2 right" in shown
    assert "%" not in shown


def test_the_first_releases_entries_are_weighed_again_and_left_as_they_are(store):
    shutil.copytree(SAMPLES / "format-1" / "sheets", store.folder)
    before = {path: path.read_bytes() for path in store.folder.iterdir()}
    assert mastery_of([record for _, record in store.records()])["tables"].missed >= 1
    assert {path: path.read_bytes() for path in store.folder.iterdir()} == before

    record = worked("beam-1").record
    as_released = [event._replace(sure=None, rules=("duration",)) for event in record.events]
    mastery = mastery_of([record._replace(events=tuple(as_released))])
    assert (mastery["duration"].history, mastery["tables"].history) == ((), (True,))


def test_a_rule_is_not_mastered_while_a_question_that_drills_it_is_missed(store):
    def is_mastered():
        return mastery_of(visible_records(store))["loads"].is_mastered

    def work(name, counts_dead_load):
        attempt = attempt_at(name, answered=17)
        if counts_dead_load:
            values = attempt.solution.values
            attempt.submit(f"{values['deflection'] * values['load'] / values['live_psf']:.4g}")
        for answer in right_answers(name)[17:]:
            attempt.submit(answer)

    mastered = []
    for number, counts_dead_load in enumerate([True, True, False, False, True, False], 1):
        work(f"joist-{number}", counts_dead_load)
        mastered.append(is_mastered())
    assert mastered == [False, False, False, True, False, True]


def test_sheets_that_stop_short_of_the_missed_question_lift_no_doubt(store):
    worked("joist-1", deflection=["0.63"])
    for name in ("joist-2", "joist-3"):
        attempt_at(name, answered=6)
    loads = mastery_of(visible_records(store))["loads"]
    assert (loads.right, loads.is_mastered) == (2, False)
    worked("joist-5")
    assert mastery_of(visible_records(store))["loads"].is_mastered

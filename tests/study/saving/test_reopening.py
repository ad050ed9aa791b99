"""Whatever a student does to a sheet is there when it is opened again."""

import random
from datetime import UTC

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from tests.helpers import one_of_each_lesson, sample, say, shipped_sample
from tutor.engine.diagnosis.entries import Verdict
from tutor.engine.sheet.step import Kind
from tutor.intake.library import find_problem
from tutor.lessons.drills import lessons_with
from tutor.lessons.mistakes import RULES
from tutor.study.progress.held import visible_records
from tutor.study.room.folder import content_for, read_dropped, read_room
from tutor.study.saving.export import export_text, read_export
from tutor.study.saving.marks import correct_in, is_finished
from tutor.study.saving.record import Event, blank_sheet, from_bytes, to_bytes
from tutor.study.saving.store import Store
from tutor.study.session import drill
from tutor.study.session.attempt import Attempt
from tutor.study.session.opening import reopen
from tutor.text import printable

PROBLEMS = shipped_sample()
EXAMS = sample(["joist-1"], one_of_each_lesson())


def wrong_entry(attempt):
    step, right = attempt.question.step, attempt.solution.answer(attempt.question.id)
    if step.kind is Kind.PICK:
        return str(right % len(step.options) + 1)
    if step.kind is Kind.CHECK:
        return "fail" if right else "pass"
    return f"{right + 2:g}" if step.kind is Kind.SIZE else f"{right:.4g}*1.37+3"


def entries_for(attempt, kinds_missed, chance):
    """A wrong entry at the first question of each kind, and at some others. Then a right one."""
    question = attempt.question
    right = f"{attempt.solution.answer(question.id):.7g}"
    if question.step.kind in kinds_missed and chance.random() > 0.1:
        return [right]
    kinds_missed.add(question.step.kind)
    return [wrong_entry(attempt), *chance.choice([[], ["hint"], ["steps", "steps"]]), right]


def work(attempt, after_each):
    kinds_missed, chance = set(), random.Random(attempt.problem.name)
    for question in attempt.solution.asking_order:
        attempt.go_to(question)
        for text in entries_for(attempt, kinds_missed, chance):
            attempt.go_to(question)
            say(attempt, text)
            attempt = after_each(attempt)
    if attempt.exam:
        attempt.hand_in()
    attempt = after_each(attempt)
    assert is_finished(attempt.record)
    assert correct_in(attempt.record) == len(attempt.solution.questions)


def saved_copy(attempt):
    store = Store(attempt.store.student or None)
    assert store.load(attempt.id) == attempt.record
    assert store.take_notices() == []
    return store.load(attempt.id)


@pytest.mark.parametrize(
    ("name", "exam"), [*((name, False) for name in PROBLEMS), *((name, True) for name in EXAMS)]
)
def test_a_sheet_reopens_after_every_entry(store, name, exam):
    def reopened(attempt):
        again = reopen(saved_copy(attempt), Store())
        assert (again.id, again.events) == (attempt.id, attempt.events)
        return again

    work(Attempt(find_problem(name), store, exam), reopened)
    _, exported = read_export(export_text(store).encode())
    assert exported == visible_records(store)


@pytest.mark.parametrize("exam", [False, True], ids=["practice", "quiz"])
@pytest.mark.parametrize("name", EXAMS)
def test_a_room_reads_a_sheet_after_every_entry(room, name, exam, tmp_path):
    classroom = room(name, exam)
    opened, dropped = read_room(classroom.folder), tmp_path / "dropped.toml"

    def read_back(attempt):
        dropped.write_bytes(content_for(opened, "ana", saved_copy(attempt)))
        in_the_room = read_dropped(dropped, opened).record
        assert in_the_room.events == attempt.record.events
        return attempt

    work(classroom.join("ana"), read_back)
    classroom.dismiss()
    status = classroom.status()
    assert (status["students"], status["finished"], status["skipped"]) == (1, 1, 0)


DRILLS = [(rule, next(iter(lessons_with(rule)))) for rule in RULES]
A_DRILL_OF_EACH_LESSON = {lesson: (rule, lesson) for rule in RULES for lesson in lessons_with(rule)}


@pytest.mark.parametrize(
    ("rule", "lesson"), sample(list(A_DRILL_OF_EACH_LESSON.values()), DRILLS[::2])
)
def test_a_drill_reopens_after_every_entry(monkeypatch, rule, lesson):
    monkeypatch.setattr(drill, "random_seed", lambda: 1)
    attempt = drill.start_drill(Store(), rule, lesson)
    for _ in range(5):
        for text in (wrong_entry(attempt), f"{attempt.solution.answer(attempt.question.id):.7g}"):
            attempt.submit(text)
            store = Store()
            assert (visible_records(store), store.take_notices()) == ([attempt.drill.record], [])
        if not attempt.is_finished:
            attempt = drill.start_drill(store, rule, lesson)
    assert attempt.is_finished


TEXT = st.text(max_size=210).map(printable) | st.text(".\"'\\", min_size=150, max_size=400)
WORDS = st.lists(st.text("abc-", min_size=1), max_size=3).map(tuple)
NUMBERS = st.integers(-(10**15), 10**15) | st.floats(-1e40, 1e40)
AT = st.datetimes(timezones=st.just(UTC)).filter(lambda at: at.year <= 9000)
VERDICTS = st.sampled_from([verdict.value for verdict in Verdict])
ENTRIES = st.sampled_from(["entry", "step-entry"])
OTHERS = st.sampled_from(["hint", "show", "hand-in", "restart", "steps", "asked", "stuck"])
EVENTS = (
    st.tuples(AT, ENTRIES, TEXT, TEXT, NUMBERS, VERDICTS, WORDS, WORDS, st.none() | WORDS, TEXT)
    | st.tuples(AT, st.just("answer"), TEXT, TEXT, NUMBERS)
    | st.tuples(AT, OTHERS, TEXT)
).map(lambda fields: Event(*fields))


@settings(max_examples=sample(50, 200))
@example("span-5", "", [], {"w": "." * 400})
@given(
    st.sampled_from(PROBLEMS),
    TEXT,
    st.lists(EVENTS, max_size=4),
    st.dictionaries(TEXT, TEXT, max_size=2),
)
def test_whatever_can_be_saved_reads_back_the_same(name, title, events, drafts):
    blank = blank_sheet(find_problem(name), ["w", "combination"], exam=False)
    record = blank._replace(problem=title, title=title, events=tuple(events), drafts=drafts)
    assert from_bytes(to_bytes(record)) == record

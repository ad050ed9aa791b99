"""`present`, in the app and in plain mode."""

import pytest
from rich.console import Group

from tests.helpers import in_app, seed_names, varied
from tutor.classroom.presenting import one_after_another, presentation
from tutor.engine.sheet.blocks import Page, Paragraph, Plate
from tutor.intake.library import find_problem, shipped_names
from tutor.study.menus.outcomes import Pages
from tutor.study.menus.paging import already_seen
from tutor.ui.views.pages import Screenful, pinned
from tutor.ui.views.tones import console_for, lines_of

SET = """title = "Week 3"
[[problem]]
from = "joist-1"
vary = { span_ft = [12, 13, 14, 15, 16] }
[[problem]]
from = "joist-2"
[[problem]]
from = "bearing-2"
"""


def test_each_enter_goes_on_from_the_recap_to_the_result_and_nothing_is_saved(run, home):
    result = run("present", "joist-1", "--plain", typed=[""] * 200)
    order = ["span 15 ft", "Recap, ", "This problem", "Q1 · ", "[875]", "Q20 · ", "too springy"]
    places = [result.output.index(text) for text in order]
    assert (result.exit_code, places) == (0, sorted(places))
    assert result.output.count("[47.63]") == 1  # a table that stays in view is not read out again
    assert "Choose:" not in result.output
    assert not home.exists()


def test_plain_mode_goes_to_a_question_and_back(run):
    typed = ["q15", "", "back", "99", "huh", "skip", "end", "quit"]
    pages = run("present", "joist-1", "--plain", typed=typed).output.split("Enter to go on:")[1:]
    expected = ["Q15 ", "[13.14]", "the question", "no Q99", "type back", "Q16 ", "too springy"]
    assert all(text in page for text, page in zip(expected, pages, strict=False))


def test_a_set_is_presented_as_written_with_each_recap_once(run, tmp_path):
    (tmp_path / "week.toml").write_text(SET)
    shown = run("present", "week.toml", "--student", "Ann", typed=["end", ""] * 3).output
    first, second, third = shown.split("Week 3, problem ")[1:]
    assert "span 15 ft" in first
    assert ["Recap" in text for text in (first, second, third)] == [True, False, True]


def test_a_problem_that_is_not_there_is_refused(run):
    result = run("present", "joist1")
    assert (result.exit_code, "Did you mean joist-1?" in result.stderr) == (2, True)


def test_the_leader_finds_the_way_by_keys():
    async def lead(leader):
        assert "Recap, " in leader.reads
        await leader.press("tab", "tab")
        assert "Q2 of 20 · next: the table" in leader.reads
        await leader.press("9", "9", "enter")
        assert "There is no Q99" in leader.reads
        await leader.press("1", "6", "backspace", "5", "enter", "pagedown")
        assert all(text in leader.reads for text in ("Q15 of 20", "[13.14]", "span 15 ft"))
        await leader.press("left", "left")
        assert "Q14 of 20" in leader.reads
        await leader.press("end", "space")
        assert "strong axis L1 8 ft" in leader.reads
        await leader.press("left")
        assert "too springy" in leader.reads
        await leader.press("right", "end", "enter", "enter", "escape")
        assert "the end" in leader.reads

    in_app(lead, one_after_another([find_problem("joist-1"), find_problem("column-1")], None))


def test_a_page_that_is_too_long_is_several_screens():
    pages = [Page("Long", [Paragraph(f"Line {n}.") for n in range(25)]), Page("Last", [])]

    async def read(reader):
        seen = reader.reads
        while "Last" not in reader.reads:
            await reader.press("enter")
            seen += reader.reads
        assert all(seen.count(f"Line {n}.") == 1 for n in range(25))
        assert "more" not in seen

    in_app(read, Pages("Pages", pages))


@pytest.mark.slow
@pytest.mark.parametrize(
    "problem",
    [
        *shipped_names(),
        *seed_names(2),
        "span-seed-7-lrfd",
        "column-seed-3-lrfd",
        ("span-2", {"find": ["M_max"]}),
        ("column-5", {"find": ["Cp"]}),
        ("span-2", {"size": "lightest"}),
    ],
    ids=str,
)
def test_every_page_of_the_working_is_whole_in_the_smallest_window(problem):
    chosen = find_problem(problem) if isinstance(problem, str) else varied(problem[0], **problem[1])
    shown, console = presentation(chosen, with_recap=False), console_for()
    height = 23 - 3 - len(lines_of(Group(*map(pinned, shown.pinned)), console, 78))
    options = console.options.update_dimensions(78, height).reset_height()
    for at, page in enumerate(shown.pages):
        (lines,) = Screenful(page.blocks, already_seen(shown.pages, at)).parts(console, options)
        assert len(lines) <= height, page.heading
        if any(isinstance(b, Plate) and b.diagrams.in_words() for b in page.blocks):
            is_drawn = any("━" in segment.text for line in lines for segment in line)
            assert is_drawn or page.heading == "The result", page.heading

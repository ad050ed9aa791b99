"""A paper, its versions and its key."""

import html
import re
from pathlib import Path

import pytest

from tests.helpers import sample, varied
from tutor.engine.sheet.step import Kind
from tutor.intake.equal_work import has_a_tie, work_of
from tutor.intake.library import find_problem, shipped_names
from tutor.intake.versions import versions_of
from tutor.study.documents.paper import key_page, paper_page
from tutor.study.documents.paper_tables import tables_for

NAMES = sample(["joist-1", "column-5", "span-5", "values-3", "connection-1"], shipped_names())
FILES = ("--output", "quiz.html", "--key", "key.html")


def words_in(page):
    return html.unescape(re.sub(r"<[^>]*>", " ", page.partition("<body>")[2]))


@pytest.mark.parametrize("name", NAMES)
def test_versions_are_the_problem_and_then_equal_work_with_other_numbers(name):
    versions = versions_of(find_problem(name), 3)
    assert versions[0][0] == find_problem(name)
    assert len({problem.statement for problem, _ in versions}) == 3
    assert len({work_of(solution) for _, solution in versions}) == 1
    assert not any(has_a_tie(solution) for _, solution in versions[1:])


@pytest.mark.parametrize("name", NAMES)
def test_no_answer_is_on_a_paper_but_among_others_in_a_table(name):
    for problem, solution in versions_of(find_problem(name), 2):
        page = paper_page("", [[(problem, solution)]])
        said, key = (
            words_in(re.sub("</caption>.*?</div>", "", page)),
            key_page("", [[(problem, solution)]]),
        )
        said = re.sub(r"\d\) \S+", "", said)  # the options of a pick
        assert problem.title not in said and not re.search(r"Type (table|steps)|Enter", said)
        for step in (q.step for q in solution.questions if q.step.kind is not Kind.CHECK):
            answer = step._replace(unit="").written(solution.values[step.id])
            assert answer in words_in(key)
            alone = rf"(?<![\d.,x]){re.escape(answer)}(?!\d|[.,]\d)"
            if len(answer) > 2 and answer != "1.0" and not re.search(alone, problem.statement):
                assert not re.search(alone, said), step.id


@pytest.mark.parametrize("name", NAMES)
def test_each_looked_up_cell_is_on_the_paper_and_unmarked(name):
    solution = find_problem(name).solve()
    tables = tables_for(solution)
    assert not any(table.marked for table in tables)
    for step in (q.step for q in solution.questions if q.step.table):
        if (own := step.table(solution.values)).marked:
            assert any(own.rows[own.marked[0]] in table.rows for table in tables), step.id


def test_the_tables_are_the_same_whichever_size_is_the_answer():
    short, long = (varied("joist-1", span_ft=span).solve() for span in (8, 18))
    assert short.values["depth"] != long.values["depth"]
    assert tables_for(short) == tables_for(long)


def test_a_later_question_does_not_name_the_governing_combination():
    assert "0.75S alone" not in paper_page("", [versions_of(find_problem("span-5"), 1)])


def test_a_set_prints_each_version_whole_with_its_title_as_text(run):
    Path("a.toml").write_text(
        'title = "<script>é</script>"\n[[problem]]\nfrom = "bearing-2"\ntitle = "<i>Seat"\n'
        'vary = { load_lb = [6000, 7000, 8000] }\n[[problem]]\nfrom = "tension-1"'
    )
    assert run("paper", "a.toml", "--versions", 3, *FILES).exit_code == 0
    page, key = Path("quiz.html").read_text(), Path("key.html").read_text()
    assert "<script" not in page + key and "<i>Seat" not in page
    assert words_in(page).count("<script>é</script>") == words_in(page).count("<i>Seat") == 3
    assert page.count('class="name"') == 3 and page.count("<svg") == 6
    assert all(f"{load},000 lb" in page for load in (6, 7, 8))
    assert key.count("Version 3") == 2


def test_more_versions_than_there_are_is_refused(run):
    Path("a.toml").write_text('[[problem]]\nfrom = "bearing-2"\nvary = { load_lb = [6000, 7000] }')
    assert "only 2 versions" in run("paper", "a.toml", "--versions", 3, *FILES).stderr
    assert run("paper", "joist-1", "--versions", 41, *FILES).exit_code == 2


@pytest.mark.parametrize("key", ["mine.html", "folder", "nowhere/key.html", "./quiz.html"])
@pytest.mark.parametrize("is_again", [False, True])
def test_nothing_is_written_if_either_file_is_refused(run, key, is_again):
    Path("mine.html").write_text("<!DOCTYPE html>mine")
    Path("folder").mkdir()
    if is_again:
        assert [run("paper", "bearing-1", *FILES).exit_code for _ in range(2)] == [0, 0]
    before = {path: path.read_bytes() for path in Path().glob("*.html")}
    assert run("paper", "tension-1", *FILES[:3], key).exit_code == 2
    assert {path: path.read_bytes() for path in Path().glob("*.html")} == before

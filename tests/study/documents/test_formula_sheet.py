from collections import Counter

import pytest
from click.testing import CliRunner

from tutor.cli.commands import command_line
from tutor.engine.sheet.blocks import Equation
from tutor.engine.sheet.working import in_symbols, is_arithmetic
from tutor.intake.library import find_problem
from tutor.lessons import LESSON_NAMES, all_lessons, find_lesson
from tutor.study.documents.formula_sheet import formula_sheet


def run(*words):
    return CliRunner().invoke(command_line, ["formulas", *map(str, words)])


def formulas(*names):
    blocks = formula_sheet([find_lesson(name) for name in names])
    return [(b.symbol, *b.sides) for b in blocks if isinstance(b, Equation)]


def test_the_joists_sheet_is_every_formula_of_its_solution():
    solution = find_problem("joist-2").solve()
    steps = (s for s in solution.steps.values() if s.kind.is_a_quantity)
    own = [(s.symbol, in_symbols(solution, s)) for s in steps if is_arithmetic(solution, s)]
    assert formulas("joist") == own


def test_no_formula_is_listed_twice():
    assert max(Counter(formulas(*LESSON_NAMES, "joist")).values()) == 1


def test_the_fullest_chain_of_factors_stands_for_the_others_of_its_method():
    chains = [formula for symbol, formula in formulas("joist", "span") if symbol == "F'v"]
    assert chains == ["Fv × CD × CM × Ct × Ci", "Fv × CM × Ct × Ci × KF × φ × λ"]


def test_every_symbol_has_a_meaning():
    for lessons in ([find_lesson("connection")], all_lessons()):
        entries = formula_sheet(lessons)[-2].text.split(" · ")
        assert all(len(entry.partition(": ")[2].split(",")[0]) > 3 for entry in entries)
    assert {"n: fasteners in a row", "n: holes in a section", "L: span, ft"} <= set(entries)
    assert [entry for entry in entries if entry[:2] == "d:"] == [
        "d: real depth (the wide side), in"
    ]


def test_the_page_stands_alone_and_replaces_only_its_own_kind(tmp_path):
    page = tmp_path / "sheet.html"
    assert run("joist", "--html", page).exit_code == 0
    assert run("column", "--html", page).exit_code == 0
    text = page.read_text("ascii")
    assert "0.822" in text and "1,728 /" not in text and "http" not in text
    page.write_text("<html>my notes</html>")
    assert "not an earlier formula sheet" in run("joist", "--html", page).stderr
    assert page.read_text() == "<html>my notes</html>"


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["--html", "joist"], "ends in .html"),
        (["jist"], "not a lesson"),
        (["joist", "--html", "no/such/folder.html"], "can't be written"),
    ],
)
def test_a_refusal_names_its_cause(words, cause):
    result = run(*words)
    assert result.exit_code == 2 and cause in result.stderr

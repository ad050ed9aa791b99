import csv
import io

import pytest

from tests.helpers import SAMPLES


@pytest.fixture
def room(run, tmp_path):
    """Four students at Q1: right, twice the wrong grade, and shown."""
    (tmp_path / "room").mkdir()
    for student, typed in enumerate([["875", "135"], ["=1250", "1250", "875"], ["1250"], ["show"]]):
        run("start", "joist-1", "--student", student, typed=typed)
        run("progress", "export", f"room/{student}.toml", "--student", student)
    return tmp_path / "room"


def rows(result):
    return list(csv.DictReader(io.StringIO(result.stdout)))


def test_first_tries_and_commonest_mistakes(run, room):
    first, second, third, *_ = rows(run("report", room, "--csv"))
    assert (first["tried"], first["right_first_try_pct"], first["commonest_mistakes"]) == (
        "4",
        "25",
        "wrong-grade (2)",
    )
    assert (second["tried"], second["right_first_try_pct"], third["right_first_try_pct"]) == (
        "1",
        "100",
        "",
    )
    said = run("report", room).stdout
    assert "25 % of 4" in said
    assert "another grade's row (2)" in said


def test_a_bad_file_is_named_and_skipped_and_a_copy_counts_once(run, room):
    clean = rows(run("report", room, "--csv"))
    (room / "copy.toml").write_bytes((room / "0.toml").read_text().encode("utf-16"))
    bad = {
        "cut.toml": "format = 1\nsheets = [",
        "later.toml": "format = 9",
        "odd.toml": "format = 1\nsheets = [1]",
        "essay.txt": "hello",
    }
    for name, text in bad.items():
        (room / name).write_text(text)
    result = run("report", room, "--csv")
    assert (rows(result), result.exit_code) == (clean, 0)
    assert all(name in result.stderr for name in bad)


def test_names_and_entries_are_never_formulas(run, room):
    for path in room.iterdir():
        path.write_text(
            path.read_text().replace('"joist-1"', '"=cmd|calc"').replace('"1250"', '"+1250"')
        )
    cells = [cell for row in rows(run("report", room, "--csv")) for cell in row.values()]
    assert "'=cmd|calc" in cells
    assert not any(cell.startswith(tuple("=+-@")) for cell in cells)


def test_students_with_their_own_givens_are_pooled(run, tmp_path):
    for seed in (1, 2, 3):
        run("start", f"column-seed-{seed}", "--student", seed, typed=["1"])
        run("progress", "export", f"{seed}.toml", "--student", seed)
    first = rows(run("report", "1.toml", "2.toml", "3.toml", "--csv"))[0]
    assert (first["problem"], first["tried"]) == ("column, various givens", "3")


def test_an_export_in_format_1_is_read(run):
    assert "another grade's row (1)" in run("report", SAMPLES / "format-1" / "export.toml").stdout

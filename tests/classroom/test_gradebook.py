import codecs
import csv
import io
from pathlib import Path

import pytest

from tests.classroom.exports import send, sheet
from tutor.intake.problem_set import find_set

CANVAS = """\
Student,ID,SIS User ID,SIS Login ID,Section,Quiz 1 (501),Assignments Current Score,Final Score
    Points Possible,,,,,10.00,(read only),(read only)
"Núñez, José Luis",11,001,jnunez,A,9.50,95.00,95.00
"Lee, Sam",12,002,slee,A,,,
"Lee, Sam",13,003,slee2,B,7.00,70.00,70.00
"O'Neil, Pat",14,004,poneil,B,EX,,
"Wu, Mei",15,005,mwu,B,,,
"Student, Test",16,,0a1b,A,,,
"""
MOODLE = """\
"First name","Last name","ID number","Email address","Quiz 1 (Real)","Last downloaded"
"José Luis",Núñez,001,jnunez@x.edu,9.50,1700000000
Sam,Lee,002,slee@x.edu,-,1700000000
Sam,Lee,003,slee2@x.edu,7.00,1700000000
Pat,O'Neil,,poneil@x.edu,-,1700000000
Mei,Wu,005,mwu@x.edu,-,1700000000
"""
BRIGHTSPACE = """\
OrgDefinedId,Username,Last Name,First Name,Quiz 1 Points Grade <Numeric>,End-of-Line Indicator
#001,#jnunez,Núñez,José Luis,9.5,#
#002,#slee,Lee,Sam,,#
#003,#slee2,Lee,Sam,7,#
#004,#poneil,O'Neil,Pat,,#
#005,#mwu,Wu,Mei,,#
"""
SCORES = ["25", "", "10", "", "0"]


@pytest.fixture
def fill(run):
    def fill(content, *paths, output="out.csv"):
        Path("in.csv").write_bytes(content.encode() if isinstance(content, str) else content)
        return run("report", "class", *paths, "--gradebook", "in.csv", "--output", output)

    return fill


@pytest.fixture
def a_class(run):
    send("jose nunez", sheet(right=5), sheet("column-1", right=1))
    send("Sam Lee", sheet(right=4))
    send("SLEE2", sheet(right=2))
    send("Wu, Mei", sheet("joist-1", "show"))
    send("Stranger", sheet(right=1))


def cells(text, delimiter=","):
    return list(csv.reader(io.StringIO(text), delimiter=delimiter))


def column(at, delimiter=","):
    """Split the copy into its new column and the rest."""
    rows = cells(Path("out.csv").read_text(encoding="utf-8-sig"), delimiter)
    return [row.pop(at) for row in rows], rows


@pytest.mark.parametrize(
    ("text", "at", "added"),
    [
        (CANVAS, 6, ["timber-tutor", "100", *SCORES, ""]),
        (MOODLE, 6, ["timber-tutor", *SCORES]),
        (BRIGHTSPACE, 5, ["timber-tutor Points Grade", *SCORES]),
    ],
    ids=["Canvas", "Moodle", "Brightspace"],
)
def test_each_kind_gains_one_column_and_nobody_is_guessed_at(fill, a_class, text, at, added):
    said = fill(text).stdout
    assert column(at) == (added, cells(text))
    assert "Could not match Sam Lee. It could be any of these: Lee, Sam (" in said
    assert "Could not match Stranger. Nobody" in said
    assert "Missing: 1 student with no sheet here. O'Neil, Pat (" in said


@pytest.mark.parametrize(
    ("encoding", "delimiter", "end"),
    [("utf-8-sig", ",", "\r\n"), ("cp1252", ";", "\r\n"), ("utf-16", "\t", "\n")],
)
def test_a_gradebook_that_a_spreadsheet_has_saved(fill, run, encoding, delimiter, end):
    send("José Núñez", sheet(right=5))
    csv.writer(out := io.StringIO(), delimiter=delimiter, lineterminator=end).writerows(
        cells(CANVAS)
    )
    fill(out.getvalue().encode(encoding))
    added, rest = column(6, delimiter)
    assert (added[2], rest) == ("25", cells(CANVAS))
    assert Path("out.csv").read_bytes().startswith(codecs.BOM_UTF8)


def test_a_nameless_export_is_known_by_the_name_that_the_site_gave_its_file(fill):
    send("", sheet(right=1), file="leesam_13_9001_progress.toml")
    send("", sheet(right=2), file="Pat O'Neil_12_assignsubmission_file/progress.toml")
    send("", sheet(right=3), file="77-88 - Mei Wu - Jan 2, 2027 900 AM - progress.toml")
    send("", sheet(right=4), file="11.toml")
    assert "11.toml. It has no student's name" in fill(CANVAS).stdout
    assert column(6)[0][2:7] == ["", "", "5", "10", "15"]


def test_a_name_without_accents_may_be_either_of_two_students(fill):
    send("Jose Nunez", sheet(right=1))
    send("José Núñez", sheet(right=2))
    fill("First name,Surname\nJosé,Núñez\nJose,Nunez\n")
    assert column(2)[0][1:] == ["10", ""]


def test_every_problem_of_a_set_counts_and_its_title_is_no_formula(fill):
    problems = '[[problem]]\nfrom = "joist-1"\n[[problem]]\nfrom = "column-1"\n'
    Path("week.toml").write_text(f'title = "=Week 3"\n{problems}')
    send("mwu", sheet(find_set("week.toml").problems[0], right=20), sheet("column-1", right=9))
    fill(MOODLE, "week.toml")
    assert column(6)[0] == ["timber-tutor =Week 3", "", "", "", "", "50"]


def test_only_an_earlier_copy_is_replaced_and_no_column_is_reused(fill, run):
    send("mwu", sheet(right=1))
    assert [fill(CANVAS).exit_code, fill(CANVAS).exit_code] == [0, 0]
    Path("other.csv").write_text(MOODLE, encoding="utf-8")
    for output, why in [("in.csv", "the gradebook itself"), ("other.csv", "not an earlier copy")]:
        result = fill(CANVAS, output=output)
        assert (result.exit_code, why in result.stderr) == (2, True)
    assert [Path(n).read_text("utf-8") for n in ("in.csv", "other.csv")] == [CANVAS, MOODLE]
    again = fill(Path("out.csv").read_bytes(), output="next.csv")
    assert '"timber-tutor 2"' in again.stderr


def test_without_an_output_it_is_only_a_roster(run):
    send("mwu", sheet(right=1))
    Path("in.csv").write_text(MOODLE, encoding="utf-8")
    result = run("report", "class", "--students", "--csv", "--gradebook", "in.csv")
    assert ("Missing: 4 students" in result.stderr, result.stdout.count("\n")) == (True, 2)
    assert [*Path().glob("*.csv")] == [Path("in.csv")]


@pytest.mark.parametrize(
    ("content", "why"),
    [
        ("Name,Grade\nMei Wu,3\n", "Student and ID, as the first two (Canvas)"),
        ("", "OrgDefinedID"),
        (b"PK\x03\x04", "Export one as CSV"),
        ("Student,ID\nWu, Mei,15\n", "Line 2 can't be read: it has more cells"),
        ('Student,ID\n"Wu, Mei,15\n', "Line 2 can't be read"),
        ('Student,ID\n"Else, Someone",15\n', "No sheet matches"),
    ],
)
def test_a_gradebook_that_cant_be_used_says_why(fill, content, why):
    send("Mei Wu", sheet(right=1))
    result = fill(content)
    assert (result.exit_code, why in result.stderr, Path("out.csv").exists()) == (2, True, False)

"""What a leader should know of a class's files. Each is a fact about them, and blames nobody."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from tutor.classroom.reports.gradebook import Gradebook
from tutor.classroom.reports.judging import NOT_THEIRS, Marked
from tutor.classroom.reports.sheets import Sheet
from tutor.study.saving.students import listed
from tutor.text import counted


def _once_each(names: Iterable[str]) -> str:
    return listed(sorted(set(names)))


def on_copies(families: Iterable[Sequence[Marked]]) -> Iterator[str]:
    problems: dict[str, list[str]] = defaultdict(list)
    for first, *others in families:
        if others:
            students = _once_each(one.sheet.student for one in (first, *others))
            problems[students].append(first.problem.problem)
    for students, names in sorted(problems.items()):
        yield (
            f"{students} sent copies of the same sheet of {_once_each(names)}: entries in them "
            "were made at the very same instants. The files don't show whose work it is."
        )


def on_files_sent_twice(sheets: Iterable[Sheet]) -> Iterator[str]:
    """Name the files that hold one student's work, since one may have come from someone else."""
    files: dict[str, set[str]] = defaultdict(set)
    for sheet in (sheet for sheet in sheets if sheet.name and sheet.file):
        files[sheet.name].add(sheet.file)
    for student, each in sorted(files.items()):
        if len(each) > 1:
            yield f"{len(each)} files have the name {student} in them: {_once_each(each)}."


def on_files(marked: Sequence[Marked]) -> Iterator[str]:
    students: dict[tuple[str, str], list[str]] = defaultdict(list)
    for one in marked:
        if one.remark:
            students[one.problem.problem, one.remark].append(one.sheet.student)
    for (problem, remark), names in sorted(students.items()):
        each = "Each" if names[1:] else "The"
        yield f"{each} sheet of {problem} from {_once_each(names)} {remark}."
    others = sum(NOT_THEIRS in one.remark for one in marked)
    if others > 1 and 2 * others > len(marked):
        yield "Most sheets are not their student's variant. Has the set changed since they began?"


def on_second_sheets(marked: Sequence[Marked]) -> Iterator[str]:
    """Explain two rows under one name, which may be two students."""
    files: dict[tuple[str, str, bool], list[str]] = defaultdict(list)
    for sheet, problem, *_ in marked:
        files[sheet.student, problem.problem, problem.exam].append(sheet.file or "a room")
    for (student, name, _), each in sorted(files.items()):
        if each[1:]:
            yield f"{len(each)} sheets of {name} have the name {student}, in {_once_each(each)}."


def on_the_roster(marked: Sequence[Marked], book: Gradebook) -> Iterator[str]:
    found = {one.sheet.row for one in marked}
    unmatched = {one.sheet.student: one.sheet for one in marked if one.sheet.row is None}
    for student, sheet in sorted(unmatched.items()):
        rows = book.rows_for(sheet)
        found |= {*rows}
        why = "Nobody in the gradebook has that name, login or ID."
        if rows:
            why = f"It could be any of these: {listed(book.students[row] for row in rows)}."
        elif not sheet.name:
            why = (
                "It has no student's name in it, and the file is named for nobody in the gradebook."
            )
        yield f"Could not match {student}. {why}"
    if missing := [student for row, student in book.students.items() if row not in found]:
        yield f"Missing: {counted(len(missing), 'student')} with no sheet here. {listed(missing)}."

"""The work of `report`."""

import codecs
import gc
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from typing import TypeVar

import click

from tutor.classroom.reports import remarks, tables
from tutor.classroom.reports.gradebook import OUT_OF, Gradebook
from tutor.classroom.reports.groups import groups_of, scores_of
from tutor.classroom.reports.judging import Marked, judge_all
from tutor.classroom.reports.known import KnownProblems
from tutor.classroom.reports.sheets import Sheet, families_of, read_sheets
from tutor.classroom.reports.submissions import files_and_rooms, submissions
from tutor.engine.sheet.blocks import Paragraph
from tutor.intake.problem_set import ProblemSet, find_set
from tutor.refusal import Refusal, listing
from tutor.study.room.folder import find_room
from tutor.study.room.problems import set_of
from tutor.study.saving.files import replace_same_kind
from tutor.text import counted, printable, quoted
from tutor.ui.output import is_a_terminal, is_dumb, show, warn

T = TypeVar("T")
_LONG_RUN_FILES, _LONG_RUN_BYTES, _LONG_RUN_SHEETS = 100, 2_000_000, 20


def _with_a_bar(items: Iterable[T], length: int, label: str, is_long: bool) -> Iterator[T]:
    hidden = not (is_long and is_a_terminal(sys.stderr)) or is_dumb()
    with click.progressbar(
        items, length, label, show_eta=False, file=sys.stderr, hidden=hidden
    ) as bar:
        yield from bar


def _sheets_in(room: Path) -> list[Sheet]:
    from tutor.classroom.board.collecting import sheets_in

    try:
        collected = sheets_in(room)
    except Refusal as refusal:
        warn(f"Skipped a room. {refusal}")
        return []
    if collected.skipped:
        warn(f"{printable(str(room))}: {collected.skipped}")
    return [Sheet(name, record) for problem in collected.problems for name, record in problem]


def _read(paths: Sequence[Path]) -> tuple[list[Sheet], int]:
    """Return the sheets under these paths, and the number of files that held them."""
    files, rooms = files_and_rooms(paths)
    in_rooms, found = [sheet for room in rooms for sheet in _sheets_in(room)], submissions(files)
    is_long = len(found) >= _LONG_RUN_FILES or sum(f.size for f in found) >= _LONG_RUN_BYTES
    gc.disable()  # it would go over the growing heap of sheets again and again
    try:
        sent, skipped = read_sheets(_with_a_bar(found, len(found), "Reading", is_long))
    finally:
        gc.freeze()
        gc.enable()
    warn(*skipped)
    if count := len(in_rooms) + len(found) - len(skipped):
        return [*in_rooms, *sent], count
    if rooms:
        raise Refusal("No student's work was found in the room.")
    raise Refusal(
        "No exported progress was found. Students make it with `timber-tutor progress export FILE`."
    )


def _marked(families: Sequence[Sequence[Sheet]], known: KnownProblems) -> list[list[Marked]]:
    sheets = [sheet for family in families for sheet in family]
    is_long = len(sheets) >= _LONG_RUN_SHEETS
    results = list(_with_a_bar(judge_all(sheets, known), len(sheets), "Judging", is_long))
    warn(*(one for one in results if isinstance(one, str)))
    by_sheet = {id(one.sheet): one for one in results if not isinstance(one, str)}
    marked = ([by_sheet[id(s)] for s in family if id(s) in by_sheet] for family in families)
    return list(filter(None, marked))


def _sets_run_in(paths: Sequence[Path]) -> list[ProblemSet]:
    """The set of a room that is reported alone, so that naming it too gives the same scores."""
    with suppress(Refusal):
        return [] if paths[1:] else [*filter(None, [set_of(find_room(paths[0]))])]
    return []


def _fill_in(book: Gradebook, output: Path, marked: list[Marked], sets: list[ProblemSet]) -> str:
    scores, problems = scores_of(marked, [own.name for each in sets for own in each.problems])
    if not scores:
        raise Refusal("No sheet matches a student in the gradebook, so nothing was written.")
    title = " ".join(["timber-tutor", *(each.title for each in sets)])
    column = book.write_copy(output, title, scores)
    return (
        f'It is the {book.site} gradebook with one more column, "{column}", which has '
        f"{counted(len(scores), 'score')} out of {OUT_OF}: the share of questions right in "
        f"{listing(problems)}."
    )


def report_on(
    paths: Sequence[Path],
    as_csv: bool,
    output: Path | None,
    by_student: bool = False,
    gradebook: Path | None = None,
) -> None:
    book = Gradebook(gradebook) if gradebook else None
    named = {path: None if path.is_dir() else find_set(str(path)) for path in paths}
    sets = [each for each in named.values() if each]
    sheets, files = _read([path for path, is_a_set in named.items() if not is_a_set])
    read = f"Read {counted(files, 'file')}."
    if sets:
        titles = listing([quoted(each.title) for each in sets], "or")
        known, all_sheets = KnownProblems(sets), len(sheets)
        if not (sheets := [sheet for sheet in sheets if known.place(sheet.record)]):
            raise Refusal(f"None of the sheets is of the set {titles}.")
        if others := all_sheets - len(sheets):
            read += f" Left out {counted(others, 'sheet')} that the set {titles} doesn't have."
    families = families_of([book.enrolled(sheet) for sheet in sheets] if book else sheets)
    by_family = _marked(families, KnownProblems(sets, (family[0] for family in families)))
    marked = [one for family in by_family for one in family]
    notes = [*remarks.on_copies(by_family), *remarks.on_files(marked)]
    if by_student:
        blocks, text = tables.student_blocks(marked), tables.student_csv(marked)
        notes += remarks.on_files_sent_twice(sheets)
        notes += remarks.on_second_sheets(marked)
        notes += remarks.on_the_roster(marked, book) if book else []
    else:
        groups = groups_of([min(family, key=lambda one: bool(one.remark)) for family in by_family])
        blocks, text = tables.question_blocks(groups), tables.question_csv(groups)
    if as_csv:
        click.echo(text.encode(), nl=False)
        warn(*notes)
    else:
        show([Paragraph(read, "muted"), *blocks, *(Paragraph(note, "warn") for note in notes)])
    if output and book:
        filled = _fill_in(book, output, marked, sets or _sets_run_in(paths))
        warn(f"Saved as {printable(str(output))}", filled)
    elif output:
        # Without the byte order mark, Excel reads the file in the local code page.
        replace_same_kind(output, codecs.BOM_UTF8 + text.encode(), "report", *tables.CSV_OPENINGS)
        warn(f"Saved as {printable(str(output))}")

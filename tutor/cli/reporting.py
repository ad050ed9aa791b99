"""The work of `report`."""

import codecs
import gc
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path

import click

from tutor.cli.output import is_dumb, show, warn
from tutor.documents.report import report_blocks, report_csv
from tutor.progress.report import build_report
from tutor.progress.submissions import Submission, submissions
from tutor.refusal import Refusal
from tutor.saving.files import write_over_its_kind
from tutor.text import printable

_LONG_RUN_FILES, _LONG_RUN_BYTES = 100, 2_000_000


def _with_a_bar(found: Sequence[Submission]) -> Iterator[Submission]:
    is_long = len(found) >= _LONG_RUN_FILES or sum(f.size for f in found) >= _LONG_RUN_BYTES
    hidden = not (is_long and sys.stderr.isatty()) or is_dumb()
    with click.progressbar(found, label="Reading", file=sys.stderr, hidden=hidden) as bar:
        yield from bar


def report_on(paths: Sequence[Path], as_csv: bool, output: Path | None) -> None:
    gc.disable()  # it would go over the growing heap of sheets again and again
    try:
        report = build_report(_with_a_bar(submissions(paths)))
    finally:
        gc.enable()
    warn(*report.skipped)
    if not report.files:
        raise Refusal(
            "No exported progress was found. "
            "Students make it with `timber-tutor progress export FILE`."
        )
    if output:
        # Without the byte order mark, Excel reads the file in the local code page.
        content = codecs.BOM_UTF8 + report_csv(report).encode()
        write_over_its_kind(output, content, "report", content[: content.index(b"\n")])
    if as_csv:
        click.echo(report_csv(report).encode(), nl=False)
    else:
        show(report_blocks(report))
    if output:
        warn(f"Saved as {printable(str(output))}")

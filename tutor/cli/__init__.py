"""The commands, and plain mode."""

import gc
import io
import sys


def main() -> None:
    # At its default pace the collector takes a fifth of the start, and pauses diagnoses.
    gc.set_threshold(50_000)
    from tutor.cli.commands import command_line

    for stream in (sys.stdin, sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    command_line(prog_name="timber-tutor")

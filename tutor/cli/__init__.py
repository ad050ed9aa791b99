"""The commands, and plain mode."""

import gc
import io
import sys


def slow_the_collector() -> None:
    """At its default pace it delays the start, and pauses diagnoses."""
    gc.set_threshold(50_000)


def main() -> None:
    slow_the_collector()
    from tutor.cli.commands import command_line

    for stream in (sys.stdin, sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    command_line(prog_name="timber-tutor")

"""The commands, and plain mode."""

import io
import sys


def main() -> None:
    from tutor.cli.commands import command_line

    for stream in (sys.stdin, sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    command_line(prog_name="timber-tutor")

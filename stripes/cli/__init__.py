"""The `stripes` command. Each subcommand is a function in the module of its name."""

import io
import os
import sys
from importlib import import_module

import typer

from stripes.errors import InputError

COMMANDS = (
    "app",
    "run",
    "score",
    "compare",
    "export",
)


def main(arguments: list[str] | None = None) -> None:
    """Bad input of any kind ends with one sentence and status 2."""
    cli = typer.Typer(
        help="See and compare multi-objective optimisers.",
        add_completion=False,
        pretty_exceptions_enable=False,
    )
    for name in COMMANDS:
        cli.command(name)(getattr(import_module(f"stripes.cli.{name}"), name))
    for stream in (sys.stdout, sys.stderr):
        # ε and users' names must not end the command on a terminal that cannot show them.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    arguments = sys.argv[1:] if arguments is None else arguments
    try:
        status = cli(arguments or ["--help"], prog_name="stripes", standalone_mode=False)
        sys.stdout.flush()
    except BrokenPipeError:
        # The reader, such as `head`, has had enough; keep the flush at exit quiet too.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        status = 1
    except Exception as error:
        # Typer's usage errors share no public class across its versions, only this method.
        usage = getattr(error, "format_message", None)
        if not (usage or isinstance(error, InputError)):
            raise
        print(" ".join((usage() if usage else str(error)).splitlines()), file=sys.stderr)
        status = 2
    sys.exit(status or 0)

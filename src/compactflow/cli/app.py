"""The `compactflow` program: its commands, and how errors become exit codes."""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.util import find_spec
from typing import Annotated

import typer

from compactflow import __version__
from compactflow.errors import ContractViolation, InputError

# Each is the function `command` of the module of that name.
_COMMANDS = ("solve", "verify", "fuzz", "check-trace", "generate", "explain")


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"compactflow {__version__}")
        raise typer.Exit


def _root(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """An exact max-flow oracle.

    Exit 0: fine. Exit 1: a check failed or a fault was found. Exit 2: bad input or usage.
    """


def _build(arguments: Sequence[str]) -> typer.Typer:
    app = typer.Typer(
        add_completion=False,
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    app.callback()(_root)
    # Loading only the command that runs keeps start-up short.
    for name in [name for name in _COMMANDS if name in arguments[:1]] or _COMMANDS:
        module = f"compactflow.cli.{name.replace('-', '_')}"
        if find_spec(module):
            app.command(name)(import_module(module).command)
    return app


def main(arguments: Sequence[str] | None = None) -> None:
    """Run the program and exit."""
    arguments = sys.argv[1:] if arguments is None else list(arguments)
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="backslashreplace")  # not every console can print Δ or →
    try:
        _build(arguments)(args=arguments, prog_name="compactflow")
    except InputError as error:
        print(f"compactflow: error: {error}", file=sys.stderr)
        sys.exit(2)
    except ContractViolation as error:
        print(f"compactflow: a contract failed, which is a bug: {error}", file=sys.stderr)
        sys.exit(1)

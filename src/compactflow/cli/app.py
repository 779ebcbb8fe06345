"""The `compactflow` program: its commands, and how errors become exit codes."""

import gc
import os
import sys
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import wraps
from importlib import import_module
from typing import Annotated, Any

import typer

from compactflow import __version__
from compactflow.campaign.stopping import insisting
from compactflow.errors import ContractViolation, InputError

# Each is the function `command` of the module of that name.
_COMMANDS = ("solve", "verify", "fuzz", "stress", "check-trace", "generate", "explain")
_INTERRUPTED, _KILLED_BY_SIGPIPE = 130, 141  # what a shell reports for such programs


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

    Exit 0: fine. Exit 1: a check failed or a fault was found. Exit 2: bad input or usage, or
    too little memory.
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
        module = import_module(f"compactflow.cli.{name.replace('-', '_')}")
        app.command(name)(_quiet_on_closed_pipe(module.command))
    return app


def _quiet_on_closed_pipe(command: Callable[..., None]) -> Callable[..., None]:
    """Typer would exit with 1, which here means that a check failed."""

    @wraps(command)
    def run(**options: Any) -> None:
        try:
            command(**options)
            sys.stdout.flush()
        except BrokenPipeError:
            _drop_unwritten_output()
            raise typer.Exit(_KILLED_BY_SIGPIPE) from None

    return run


def _drop_unwritten_output() -> None:
    """Python flushes again on exit, and would print a second error and change the exit code."""
    try:
        sys.stdout.flush()
    except OSError:
        with suppress(OSError), open(os.devnull, "wb") as nowhere:
            os.dup2(nowhere.fileno(), sys.stdout.fileno())


def main(arguments: Sequence[str] | None = None) -> None:
    """Run the program and exit."""
    arguments = sys.argv[1:] if arguments is None else list(arguments)
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="backslashreplace")  # not every console can print Δ or →
    try:
        with insisting():  # an import can swallow a Ctrl-C
            app = _build(arguments)
        app(args=arguments, prog_name="compactflow")
    except KeyboardInterrupt:
        sys.exit(_INTERRUPTED)
    except InputError as error:
        print(f"compactflow: error: {error}", file=sys.stderr)
        _drop_unwritten_output()
        sys.exit(2)
    except ContractViolation as error:
        print(f"compactflow: a contract failed, which is a bug: {error}", file=sys.stderr)
        sys.exit(1)
    except MemoryError:
        pass  # leaving this block frees what the traceback holds, so that printing works
    else:
        return
    gc.collect()
    print("compactflow: error: out of memory, so there is no result", file=sys.stderr)
    sys.exit(2)

"""`compactflow explain`: one page that steps through a run, an answer or a trace."""

import os
import sys
from collections.abc import Sequence
from typing import Annotated, NamedTuple

import typer

from compactflow.checks import Verdict
from compactflow.cli.options import ContractLevel, NetworkOptions, with_network_options
from compactflow.cli.verify import FirstId, Tolerance, judge
from compactflow.cli.waiting import Status, showing
from compactflow.errors import ContractViolation, InputError, UnboundedFlowError
from compactflow.formats.messages import printable, quoted
from compactflow.formats.numbers import number_text
from compactflow.formats.solutions.reading import Answer
from compactflow.formats.text.files import check_writable, file_name, is_same_file, write_atomically
from compactflow.formats.traces import open_trace
from compactflow.network import Network

OptionalNetwork = Annotated[
    str | None,
    typer.Argument(
        metavar="[NETWORK]",
        help="A network in any format that solve reads; - is standard input.",
        show_default=False,
    ),
]
Output = Annotated[
    str, typer.Option("--output", "-o", metavar="FILE", help="The HTML file to write.")
]
SolutionFile = Annotated[
    str | None,
    typer.Option("--solution", metavar="FILE", help="Show this answer, as verify judges it."),
]
TraceFile = Annotated[
    str | None,
    typer.Option("--trace", metavar="FILE", help="Show this trace, as check-trace follows it."),
]
ErratumName = Annotated[
    str | None,
    typer.Option(
        "--erratum",
        metavar="NAME",
        help="Run one rule as the paper prints it, such as R3, up to the contract that it breaks. "
        "Without NETWORK, the run is on the erratum's own witness.",
    ),
]


class _Page(NamedTuple):
    html: str
    finding: str
    code: int = 0


@with_network_options
def command(
    output: Output,
    file: OptionalNetwork = None,
    solution: SolutionFile = None,
    trace: TraceFile = None,
    erratum: ErratumName = None,
    *,
    options: NetworkOptions,
    tolerance: Tolerance = "0",
    first_id: FirstId = None,
) -> None:
    """Write a self-contained page that steps through a run.

    It can show instead where another solver's answer or trace is wrong, and then exits with 1.
    """
    if sum(subject is not None for subject in (solution, trace, erratum)) > 1:
        raise InputError("give only one of --solution, --trace and --erratum")
    if solution is None and (tolerance != "0" or first_id is not None):
        raise InputError("--tolerance and --first-id apply only to --solution")
    _check_files(output, {"network": file, "solution": solution, "trace": trace})
    if file is None:
        if erratum is None:
            raise InputError("give a NETWORK, or --erratum with a name such as R3")
        if options != NetworkOptions():
            raise InputError("the options for reading a network need a NETWORK")
        page = _erratum_page(erratum, None)
    else:
        network = options.load(file)
        title = " on ".join(_title(name) for name in (solution, trace, file) if name is not None)
        try:
            if solution is not None:
                how = tolerance, first_id, options.undirected, options.encoding, ContractLevel.ON
                page = _solution_page(network, *judge(network, solution, *how), title)
            elif trace is not None:
                page = _trace_page(network, trace, title)
            elif erratum is not None:
                page = _erratum_page(erratum, network)
            else:
                page = _run_page(network, title)
        except UnboundedFlowError as error:
            raise InputError(f"{file_name(file)}: {printable(error)}") from None
    _write(page, output)
    raise typer.Exit(page.code)


def _check_files(output: str, inputs: dict[str, str | None]) -> None:
    if len(piped := [role for role, path in inputs.items() if path == "-"]) > 1:
        raise InputError(f"the {' and the '.join(piped)} cannot both be standard input")
    for role, path in inputs.items():
        if path is not None and is_same_file(output, path):
            raise InputError(f"the output would overwrite the {role}, {file_name(path)}")
    check_writable(output)


def _title(path: str) -> str:
    """Without its folders, since a page is made to be passed on."""
    return file_name(os.path.basename(path))


def _write(page: _Page, output: str) -> None:
    if output == "-" and hasattr(sys.stdout, "reconfigure"):
        sys.stdout.reconfigure(encoding="utf-8")  # as the page declares
    write_atomically(output, page.html)
    if output != "-":
        print(f"wrote {file_name(output)}: {printable(page.finding)}")


def _run_page(network: Network, title: str) -> _Page:
    from compactflow.page.run import run_page

    with showing(lambda: Status("recording the run")):
        html, outcome, omissions = run_page(network, title)
    _note(omissions)
    if isinstance(outcome, ContractViolation):
        return _Page(html, f"a contract failed, which is a bug: {outcome}", 1)
    return _Page(html, f"the maximum flow is {number_text(outcome.value)}")


def _erratum_page(name: str, network: Network | None) -> _Page:
    from compactflow.errata import ERRATA
    from compactflow.page.run import erratum_page

    found = [erratum for key, erratum in ERRATA.items() if key.casefold() == name.casefold()]
    if not found:
        raise InputError(f"--erratum must be one of {', '.join(ERRATA)}, not {quoted(name)}")
    html, outcome, omissions = erratum_page(found[0], network)
    _note(omissions)
    if isinstance(outcome, ContractViolation):
        return _Page(html, f"the printed rule breaks {outcome}")
    return _Page(html, "the printed rule breaks no contract on this network")


def _solution_page(network: Network, answer: Answer, verdict: Verdict, title: str) -> _Page:
    from compactflow.page.answer import answer_page
    from compactflow.page.telling.wording import size_notes

    _note(size_notes(network))
    html = answer_page(network, verdict, answer.flows, answer.value, answer.cut, title)
    return _Page(html, "the answer is right") if verdict else _Page(html, _fault(verdict), 1)


def _trace_page(network: Network, path: str, title: str) -> _Page:
    from compactflow.page.trace import FilmedMonitor

    with open_trace(path, network) as trace:
        with trace.placing_errors():
            monitor = FilmedMonitor(trace.network, **trace.options)
        with showing(lambda: Status("following the trace")):
            trace.feed(monitor.step)
    _note(monitor.omissions())
    html = monitor.page(title)
    if monitor.verdict:
        return _Page(html, "every step is legal")
    place = f"step {monitor.fault.step}: " if monitor.fault else ""
    return _Page(html, place + _fault(monitor.verdict), 1)


def _fault(verdict: Verdict) -> str:
    return f"{verdict.kind.replace('_', ' ')}: {verdict}"


def _note(omissions: Sequence[tuple[str, str]]) -> None:
    for _, text in omissions:
        print(f"compactflow: note: {text[0].lower()}{text[1:-1]}", file=sys.stderr)

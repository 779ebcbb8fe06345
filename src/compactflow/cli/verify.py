"""`compactflow verify`: check another solver's answer."""

import sys
from typing import Annotated, NamedTuple

import typer

from compactflow.checks import Verdict, verify
from compactflow.cli.options import (
    CapacityColumn,
    ContractLevel,
    Contracts,
    Encoding,
    InputFormat,
    NetworkFile,
    Sinks,
    Sources,
    Undirected,
    load_network,
)
from compactflow.errors import InputError
from compactflow.exact import Capacity, Exact
from compactflow.formats.messages import printable, quoted
from compactflow.formats.numbers import number_text, parse_number
from compactflow.formats.solutions.reading import Answer, read_answer
from compactflow.formats.text.files import file_name
from compactflow.network import Network

SolutionFile = Annotated[
    str,
    typer.Argument(
        metavar="SOLUTION",
        help="A DIMACS solution, a JSON answer or a bare value; - is standard input.",
        show_default=False,
    ),
]
Tolerance = Annotated[
    str,
    typer.Option("--tolerance", metavar="X", help="The absolute error allowed in each comparison."),
]
FirstId = Annotated[
    int | None,
    typer.Option(
        "--first-id",
        metavar="0|1",
        min=0,
        max=1,
        help="The number from which the solution counts vertices, if its lines do not tell.",
    ),
]


def command(
    file: NetworkFile,
    solution: SolutionFile,
    source: Sources = None,
    sink: Sinks = None,
    tolerance: Tolerance = "0",
    first_id: FirstId = None,
    undirected: Undirected = False,
    capacity: CapacityColumn = None,
    input_format: InputFormat = None,
    encoding: Encoding = None,
    contracts: Contracts = ContractLevel.ON,
) -> None:
    """Check a solver's flows, value and cut.

    Flows are checked on their own. For a value or a cut without flows, the network is solved.
    """
    allowed = _tolerance(tolerance)
    if file == solution == "-":
        raise InputError("the network and the solution cannot both be standard input")
    network = load_network(file, source, sink, undirected, capacity, input_format, encoding)
    answer, verdict = judge(network, solution, tolerance, first_id, undirected, encoding, contracts)
    if not verdict:
        print(f"{verdict.kind.replace('_', ' ')}: {printable(verdict)}")
        raise typer.Exit(1)
    print(f"ok: {_what_holds(answer, allowed)}")


def judge(
    network: Network,
    solution: str,
    tolerance: str,
    first_id: int | None,
    undirected: bool,
    encoding: str | None,
    contracts: ContractLevel,
) -> tuple[Answer, Verdict]:
    """The answer in the file `solution`, and the verdict on it. Notes go to standard error."""
    allowed = _tolerance(tolerance)
    answer = read_answer(
        solution, network, first_id=first_id, undirected=undirected, encoding=encoding
    )
    for note in answer.notes:
        print(f"compactflow: note: {note}", file=sys.stderr)
    judged = _Judge(
        network, _own_flows(network, contracts) if answer.flows is None else (), allowed
    )
    verdict = judged.verdict(answer)
    if answer.alternative and bool(verdict) != bool(judged.verdict(answer.alternative)):
        written, shifted = ("right", "wrong") if verdict else ("wrong", "right")
        raise InputError(
            f"{file_name(solution)} fits the network whether it counts vertices from 0 or from 1, "
            f"and is {written} as written but {shifted} if shifted; "
            "say which with --first-id 0 or --first-id 1"
        )
    return answer, verdict


class _Judge(NamedTuple):
    network: Network
    own_flows: tuple[Exact, ...]  # a maximum flow, for an answer that has none
    tolerance: Capacity

    def verdict(self, answer: Answer) -> Verdict:
        flows = self.own_flows if answer.flows is None else answer.flows
        return verify(self.network, flows, answer.value, answer.cut, tolerance=self.tolerance)


def _own_flows(network: Network, contracts: ContractLevel) -> tuple[Exact, ...]:
    from compactflow.algorithm.solver import max_flow

    return max_flow(network, contracts.value).flows


def _tolerance(text: str) -> Exact:
    try:
        tolerance = parse_number(text)
    except InputError as error:
        raise InputError(f"--tolerance: {error}") from None
    if isinstance(tolerance, float) or tolerance < 0:
        raise InputError(f"--tolerance must be finite and at least 0, not {quoted(text)}")
    return tolerance


def _what_holds(answer: Answer, tolerance: Exact) -> str:
    facts = []
    if answer.flows is not None:
        facts.append("the flow is maximum")
    if answer.value is not None:
        facts.append(f"the value {number_text(answer.value)} is right")
    if answer.cut is not None:
        facts.append("the cut is minimum")
    text = ", ".join(facts)
    if tolerance:
        text += f", to within {number_text(tolerance)}"
    if answer.flows is None:
        text += " (no flows were given, so the network was solved)"
    return text

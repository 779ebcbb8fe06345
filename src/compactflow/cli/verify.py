"""`compactflow verify`: check another solver's answer."""

import sys
from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from functools import cache, partial
from typing import Annotated, Any

import typer

from compactflow.checks import Verdict, verify
from compactflow.checks.verdict import extended
from compactflow.cli.options import (
    ContractLevel,
    Contracts,
    NetworkFile,
    NetworkOptions,
    with_network_options,
)
from compactflow.cli.using import PeerName, Using, check_peer, suggesting_a_peer
from compactflow.errors import InputError
from compactflow.exact import Exact
from compactflow.formats.messages import printable, quoted
from compactflow.formats.numbers import number_text, parse_number
from compactflow.formats.solutions.reading import Answer, read_answer
from compactflow.formats.solutions.spots import Spot
from compactflow.formats.text.files import file_name
from compactflow.network import Network
from compactflow.solution import Solution
from compactflow.solving import max_flow

SolutionFile = Annotated[
    str,
    typer.Argument(
        metavar="SOLUTION",
        help="What a solver printed: a value, alone or in a sentence, a DIMACS solution, rows "
        "of flows, a CSV, JSON or the file of glpsol -w; - is standard input.",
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
ValueAt = Annotated[
    str | None,
    typer.Option(
        "--value-at",
        metavar="PLACE",
        help="Where the value stands among several numbers: the words before it, as in 'flow is', "
        "or its position, as in @0 for the first and @-1 for the last.",
    ),
]


@with_network_options
def command(
    file: NetworkFile,
    solution: SolutionFile,
    *,
    options: NetworkOptions,
    tolerance: Tolerance = "0",
    first_id: FirstId = None,
    value_at: ValueAt = None,
    contracts: Contracts = ContractLevel.ON,
    using: Using = None,
) -> None:
    """Check a solver's flows, value and cut.

    Flows are checked on their own. For a value or a cut without flows, the network is solved.
    """
    allowed = _tolerance(tolerance)
    spot = None if value_at is None else Spot.parse(value_at)
    if file == solution == "-":
        raise InputError("the network and the solution cannot both be standard input")
    check_peer(using)
    network = options.load(file)
    how = tolerance, first_id, options.undirected, options.encoding, contracts
    answer, verdict = judge(network, solution, *how, spot=spot, solve=partial(_solve, using=using))
    if not verdict:
        print(_fault(verdict))
        raise typer.Exit(1)
    print(f"ok: {_what_holds(answer, allowed, using)}")


def judge(
    network: Network,
    solution: str,
    tolerance: str,
    first_id: int | None,
    undirected: bool,
    encoding: str | None,
    contracts: ContractLevel,
    *,
    spot: Spot | None = None,
    solve: Callable[[Network, Any], Solution] = max_flow,
) -> tuple[Answer, Verdict]:
    """The answer in the file `solution`, and the verdict on it. Notes go to standard error."""
    allowed = _tolerance(tolerance)

    @cache
    def own_flows() -> tuple[Exact, ...]:
        return solve(network, contracts.value).flows

    def verdict_on(answer: Answer) -> Verdict:
        flows = own_flows() if answer.flows is None else answer.flows
        return verify(network, flows, answer.value, answer.cut, tolerance=allowed)

    answer = read_answer(
        solution, network, first_id=first_id, undirected=undirected, encoding=encoding, spot=spot
    )
    verdict, other = verdict_on(answer), answer.alternative
    if answer.among_text:
        if not verdict and other and (other_verdict := verdict_on(other)):
            answer, verdict = other, other_verdict
        elif not verdict and verdict.kind != "wrong_value":
            note = (
                f"only the value is checked; with {answer.among_text} as flows: {_fault(verdict)}"
            )
            answer = replace(answer, flows=None, notes=(*answer.notes, note))
            verdict = verdict_on(answer)
    elif other and bool(verdict) != bool(verdict_on(other)):
        written, shifted = ("right", "wrong") if verdict else ("wrong", "right")
        raise InputError(
            f"{file_name(solution)} fits the network whether it counts vertices from 0 or from 1, "
            f"and is {written} as written but {shifted} if shifted; "
            "say which with --first-id 0 or --first-id 1"
        )
    for note in answer.notes:
        print(f"compactflow: note: {note}", file=sys.stderr)
    return answer, verdict


def _solve(network: Network, contracts: Any, using: PeerName | None) -> Solution:
    if using:
        return max_flow(network, using=using.value)
    with suggesting_a_peer():
        return max_flow(network, contracts)


def _fault(verdict: Verdict) -> str:
    """With decimals where the solver may have printed decimals."""
    decimals = {key: number_text(x) for key, x in verdict.witness.items() if type(x) is Fraction}
    return f"{verdict.kind.replace('_', ' ')}: {printable(extended(verdict, '', **decimals))}"


def _tolerance(text: str) -> Exact:
    try:
        tolerance = parse_number(text)
    except InputError as error:
        raise InputError(f"--tolerance: {error}") from None
    if isinstance(tolerance, float) or tolerance < 0:
        raise InputError(f"--tolerance must be finite and at least 0, not {quoted(text)}")
    return tolerance


def _what_holds(answer: Answer, tolerance: Exact, using: PeerName | None) -> str:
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
        by = f" by {using}, and that flow certified" if using else ""
        text += f" (no flows were given, so the network was solved{by})"
    return text

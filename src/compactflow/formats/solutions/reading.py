"""Reading what a solver printed, in terms of the network that it was given."""

from collections.abc import Hashable, Iterable
from contextlib import closing, suppress
from dataclasses import dataclass, replace

from compactflow.errors import InputError
from compactflow.exact import Capacity
from compactflow.formats.messages import counted
from compactflow.formats.numbers import check_common_denominator
from compactflow.formats.solutions.arcs import Flows, arrange
from compactflow.formats.solutions.forms import listings
from compactflow.formats.solutions.json_form import is_json
from compactflow.formats.solutions.listing import FlowLines, Listing
from compactflow.formats.solutions.numbering import Reading, readings
from compactflow.formats.solutions.spots import Spot
from compactflow.formats.text.files import Readable, TextFile
from compactflow.network import Network, numbered


@dataclass(frozen=True)
class Answer:
    """The arguments for `verify`. A part that the solver did not give is None."""

    value: Capacity | None
    flows: Flows | None
    cut: frozenset[Hashable] | None
    notes: tuple[str, ...] = ()
    # The answer if its vertices are counted from the other of 0 and 1, when that fits too.
    alternative: "Answer | None" = None
    labelled: bool = True  # the form itself says that `flows` are flows
    # Where `flows` stand, if among other text: they could as well be a cut, a path or the input.
    among_text: str = ""


def read_answer(
    file: Readable,
    network: Network,
    *,
    first_id: int | None = None,
    undirected: bool = False,
    encoding: str | None = None,
    spot: Spot | None = None,
) -> Answer:
    """`parse_answer` on a file."""
    with closing(TextFile(file, encoding)) as text:
        # JSON may hold all its flows on a line longer than `lines` allows.
        lines = [text.text()] if is_json(text.start(4096)) and not spot else text.lines()
        return parse_answer(
            lines, network, text.name, first_id=first_id, undirected=undirected, spot=spot
        )


def parse_answer(
    lines: Iterable[str],
    network: Network,
    name: str = "the solution",
    *,
    first_id: int | None = None,
    undirected: bool = False,
    spot: Spot | None = None,
) -> Answer:
    """The answer in a solver's output, in any form that `listings` knows.

    `first_id` is the number, 0 or 1, from which the solver counts vertices; without it, that is
    told from the arcs. If `undirected`, a negative flow runs against its line. `spot` says where
    the value stands. Raises `InputError` for what cannot be read. What can be read but is wrong is
    left for `verify` to find.
    """
    answers: list[Answer] = []
    errors = []
    for listing in listings(lines, name, network, spot):
        try:
            answers += _answers(listing, network, first_id, undirected)
        except InputError as error:
            errors.append(error)
    if not answers:
        raise errors[0]
    return replace(answers[0], alternative=answers[-1]) if len(answers) > 1 else answers[0]


def _answers(
    listing: Listing, network: Network, first_id: int | None, undirected: bool
) -> list[Answer]:
    def each_reading() -> list[Answer]:
        _check_numbers(listing, network)
        return [
            _answer(listing, network, reading, undirected)
            for reading in readings(listing, network, first_id)
        ]

    if listing.among_text:
        with suppress(InputError):
            return each_reading()
        listing.lines = FlowLines()  # whatever they are, they are not flows of this network
    return each_reading()


def _check_numbers(listing: Listing, network: Network) -> None:
    flows, arcs = listing.bare_flows, len(numbered(network).tails)
    parts = (listing.value, flows, listing.cut)
    if not listing.lines and not listing.lists_flows and parts == (None, None, None):
        raise InputError(f"{listing.name}: there is no value, flow or cut")
    if flows is not None and len(flows) != arcs:
        given = counted(len(flows), "flow")
        raise InputError(f"{listing.name} has {given}, but the network has {counted(arcs, 'arc')}")
    try:
        check_common_denominator(flows or listing.lines.flows)
    except InputError as error:
        raise InputError(f"{listing.name}: {str(error).replace('capacities', 'flows')}") from None


def _answer(listing: Listing, network: Network, reading: Reading, undirected: bool) -> Answer:
    notes = [*listing.notes, *reading.notes]
    if not (lines := reading.lines) and not listing.lists_flows:
        return Answer(listing.value, listing.bare_flows, reading.cut, tuple(notes))
    flows = arrange(lines, network, listing.error, notes, undirected=undirected)
    where = ""
    if listing.among_text:
        first, last = lines.places[0], lines.places[-1]
        where = f"line {first}" if first == last else f"lines {first} to {last}"
    return Answer(listing.value, flows, reading.cut, tuple(notes), None, listing.labelled, where)

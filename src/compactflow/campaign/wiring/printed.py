"""Reading what a program prints, at the place that the probes have fixed."""

import io
import re
from collections.abc import Mapping
from typing import NamedTuple, TypeAlias

from compactflow.campaign.faults import Reply
from compactflow.campaign.wiring.placeholders import OUT
from compactflow.errors import InputError
from compactflow.formats.layout import Layout
from compactflow.formats.messages import quoted
from compactflow.formats.solutions.reading import Answer, read_answer
from compactflow.formats.solutions.spots import Spot
from compactflow.network import Network

STDOUT, STDERR = "standard output", "standard error"
STREAMS = OUT, STDOUT, STDERR  # the likeliest first
Output: TypeAlias = Mapping[str, bytes]  # by stream

_SOLUTION_LINE = re.compile(rb"^s\s+-?[0-9.]+\s*$|\A\s*\{\s*\"", re.MULTILINE)


class Printed(NamedTuple):
    """Where a program's answer stands. Without a `spot`, it is read as `verify` would."""

    stream: str = STDOUT
    spot: Spot | None = None
    with_flows: bool = True  # and a cut

    def replies(
        self, output: Output, network: Network, layout: Layout, *, undirected: bool
    ) -> list[Reply]:
        """The ways to read the answer, the likeliest first."""
        if self.spot and not self.with_flows:
            text = lines(output, self.stream)
            try:
                return [Reply(self.spot.read(text))]
            except InputError as error:
                last = [line for line in text if line.strip()][-1:]
                ending = f"ends with {quoted(last[0])}" if last else "is empty"
                raise InputError(f"its output {ending}: {error}") from None
        answer = self.answer(output, network, layout, undirected=undirected)
        if self.with_flows:
            return [Reply(w.value, w.flows, w.cut) for w in (answer, answer.alternative) if w]
        if answer.value is None:
            raise InputError("its output has no value")
        return [Reply(answer.value)]

    def answer(
        self, output: Output, network: Network, layout: Layout, *, undirected: bool
    ) -> Answer:
        """All that `verify` would read."""
        # A program that reads DIMACS may number its flows from 0.
        first_id = None if layout.is_dimacs else layout.first
        stream = _Output(output.get(self.stream, b""))
        return read_answer(
            stream, network, first_id=first_id, undirected=undirected, spot=self.spot
        )


class _Output(io.BytesIO):
    name = "its output"


def lines(output: Output, stream: str) -> list[str]:
    """Prompts may be in any encoding, and only the digits matter."""
    return output.get(stream, b"").decode(errors="replace").splitlines()


def is_a_solution_file(text: bytes) -> bool:
    """Whether `text` is plainly a DIMACS or JSON solution, be it right or wrong."""
    return bool(_SOLUTION_LINE.search(text))

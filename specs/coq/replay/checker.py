"""The extracted checkers, in a process that answers any number of questions."""

import io
import math
import subprocess
from collections.abc import Collection, Hashable, Sequence
from typing import Any, NamedTuple, Self

from compactflow import Network
from compactflow.algorithm.tracing import Tracing
from compactflow.formats.text.files import Readable
from compactflow.formats.traces import event_line, header_line, open_trace
from specs.coq.replay.building import program
from specs.coq.replay.translation import Translation, Untranslatable, common_denominator

NO_END = "the trace has no end"


class Refusal(NamedTuple):
    """The first line of a trace that is not a legal step."""

    line: int
    why: str


class Checker:
    """Use it in a `with` statement. The first one builds the program."""

    def __enter__(self) -> Self:
        pipe = subprocess.PIPE
        self._process = subprocess.Popen([program()], stdin=pipe, stdout=pipe, encoding="ascii")
        return self

    def __exit__(self, *_: object) -> None:
        self._process.communicate()

    def refusal(self, network: Network, file: Readable) -> Refusal | None:
        """None when the trace is a legal run of Spec.v on the prepared network, to its end."""
        with open_trace(file, network) as trace:
            translation, last = Translation(network, trace.options), None
            try:
                for event in trace:
                    translation.add(event, trace.line)
                if translation.value is None:
                    last = Refusal(trace.line, NO_END)
            except Untranslatable as error:
                last = Refusal(trace.line, str(error))
        if not translation.reports or (answer := self.ask(*translation.request())) == "accepted":
            return last
        count, why = answer.split(" ", 1)
        if last and int(count) == len(translation.reports):
            return last
        return Refusal(translation.lines[int(count)], why)

    def certifies(
        self, network: Network, flows: Sequence[Any], cut: Collection[Hashable], value: Any
    ) -> bool:
        """Whether these are a maximum flow of `network` as given, a minimum cut and their value."""
        scale = common_denominator([*(c for *_, c in network.arcs), *flows, value])
        ids = {vertex: i for i, vertex in enumerate(network.vertices, 1)}
        arcs = [
            (ids[tail], ids[head], [] if capacity == math.inf else [int(capacity * scale)])
            for tail, head, capacity in network.arcs
        ]
        sources, sinks, side = ([ids[v] for v in s] for s in (network.sources, network.sinks, cut))
        answer = [int(flow * scale) for flow in flows], side, int(value * scale)
        return self.ask("certificate", arcs, sources, sinks, *answer) == "accepted"

    def ask(self, *request: Any) -> str:
        """The answer of driver.ml to one request."""
        print(_written(request), file=self._process.stdin, flush=True)
        if not (answer := self._process.stdout.readline()):
            raise RuntimeError(f"the checker stopped with status {self._process.wait()}")
        return answer.strip()


def recorder() -> tuple[Tracing, list[str]]:
    """An observer, and the lines that `compactflow solve --trace` would write for its run."""
    lines: list[str] = []
    return Tracing(
        lambda header: lines.append(header_line(header)),
        lambda event: lines.append(event_line(event)),
    ), lines


def as_file(lines: Sequence[str]) -> io.StringIO:
    """Those lines, for `Checker.refusal`."""
    return io.StringIO("".join(lines))


def _written(item: Any) -> str:
    """As driver.ml reads it."""
    if isinstance(item, int):
        return f"{item:x}"
    if isinstance(item, str):
        return item
    return " ".join(map(_written, [len(item), *item] if isinstance(item, list) else item))

"""A program that writes a trace: its first illegal step is the fault, whatever it answers."""

import io
import re
from dataclasses import replace
from typing import Any, TypeVar

from compactflow.campaign.faults import UNREADABLE, Failure
from compactflow.checks import Monitor
from compactflow.checks.monitor.monitor import shadow_of
from compactflow.errors import InputError
from compactflow.formats.traces import open_trace
from compactflow.network import Network
from compactflow.testing.domain import Domain

ILLEGAL_STEP, TRACE_SUFFIX = "illegal_step", ".jsonl"
# A trace can be quadratic in its network, and these all fit on a page.
_MOST_VERTICES, _MOST_ARCS = 40, 120
TRACING_NOTE = (
    f"each step of its trace was checked, so networks had at most {_MOST_VERTICES} vertices and "
    f"{_MOST_ARCS} arcs; turn the trace off to try larger ones"
)

_HEADER = re.compile(rb'^[ \t]*\{(?=.*"version")(?=.*"profile").*\n', re.MULTILINE)
_OBJECT = re.compile(rb"^[ \t]*\{.*\n?", re.MULTILINE)
_VALUE = re.compile(rb'^(?=.*"end").*"value"\s*:\s*"?([^,"}\s]+)', re.MULTILINE)

_AnyMonitor = TypeVar("_AnyMonitor", bound=Monitor)


def split_trace(output: bytes) -> tuple[bytes, bytes]:
    """The trace among the lines of `output`, if there is one, and the other lines."""
    if not _HEADER.search(output):
        return b"", output
    return b"".join(_OBJECT.findall(output)), _OBJECT.sub(b"", output)


def stated_value(trace: bytes) -> bytes:
    """The value in the `end` event, for a program that prints no other."""
    found = _VALUE.search(trace, max(0, trace.rstrip().rfind(b"\n")))
    return found[1] + b"\n" if found else b""


def for_tracing(domain: Domain) -> Domain:
    """`domain` without the networks whose traces would take too long to follow."""
    vertices, arcs = min(domain.max_vertices, _MOST_VERTICES), min(domain.max_arcs, _MOST_ARCS)
    return replace(domain, max_vertices=vertices, max_arcs=arcs)


def first_failure(
    trace: bytes, network: Network, outcome: Failure | None, is_whole: bool
) -> Failure | None:
    """What is wrong with the steps, or else `outcome`. Unless whole, the trace may break off."""
    if not is_whole:
        trace = trace[: trace.rfind(b"\n") + 1]
    attachments = {TRACE_SUFFIX: trace.decode(errors="backslashreplace")}
    try:
        monitor = followed(trace, network, Monitor)
    except InputError as error:
        unreadable = Failure(UNREADABLE, str(error), "trace", attachments=attachments)
        return unreadable if is_whole else outcome
    if fault := monitor.fault:
        step, _, *state = fault.lines()
        ending = "its answer was right all the same"
        if outcome:
            ending = f"how the run ended: {outcome.text.splitlines()[0]}"
        text = "\n".join([str(fault.verdict), step, *state, ending])
        return Failure(ILLEGAL_STEP, text, fault.verdict.kind, attachments=attachments)
    if not outcome and not monitor.verdict:
        return Failure(UNREADABLE, str(monitor.verdict), "no end", attachments=attachments)
    return outcome


def begins_legally(trace: bytes, network: Network) -> bool:
    """Whether flow moves in `trace` as `network` allows, before any illegal step."""
    if not trace:
        return False
    try:
        return any(shadow_of(followed(trace, network, Monitor)).excess.values())
    except InputError:
        return False


def followed(trace: bytes, network: Network, kind: type[_AnyMonitor]) -> _AnyMonitor:
    """A monitor of that kind, after the events of `trace` up to the first illegal one."""
    stream: Any = io.BytesIO(trace)
    stream.name = "its trace"
    with open_trace(stream, network) as events:
        with events.placing_errors():
            monitor = kind(events.network, **events.options)
        events.feed(monitor.step)
    return monitor

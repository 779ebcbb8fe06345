"""Choosing, once and for all, how to read a solver's answers."""

from collections.abc import Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from compactflow.campaign.faults import UNREADABLE, Failure
from compactflow.campaign.plan import Plan
from compactflow.campaign.running.checking import assess
from compactflow.campaign.wiring import printed, returned
from compactflow.campaign.wiring.calls import RELEASED_CALL, Call
from compactflow.campaign.wiring.placeholders import OUT, placeholders
from compactflow.campaign.wiring.printed import STDOUT, STREAMS, Printed
from compactflow.campaign.wiring.returned import FLOWS, RELEASED_ROLES, ROLES, VALUE, Part
from compactflow.campaign.wiring.wiring import Form, Wiring
from compactflow.errors import InputError
from compactflow.formats.layout import Layout
from compactflow.formats.solutions.glpsol_form import is_glpsol
from compactflow.formats.solutions.spots import spots
from compactflow.testing.cases import Case

UNCHECKED = "are not checked"
_TELLING_WORDS = ("max", "total", "flow")


class Heard(NamedTuple):
    """A network, and what the solver printed or returned on it."""

    case: Case
    said: Any


def possible_readings(plan: Plan, form: Form, said: Any) -> list[Any]:
    """Each place where an answer, or a part of one, could stand."""
    if isinstance(form, Call):
        return [(Part(place, role),) for place in returned.parts(said) for role in ROLES]
    readings = []
    for stream in (stream for stream in STREAMS if said[stream]):
        if plan.value_at:
            readings.append(Printed(stream, plan.value_at, False))
            continue
        readings += [Printed(stream), Printed(stream, with_flows=False)]
        lines = printed.lines(said, stream)
        if not is_glpsol(lines):  # the last objective in its log is not always the optimum
            readings += (Printed(stream, spot, False) for spot in spots(lines))
    return readings


def is_right(plan: Plan, wiring: Wiring, heard: Heard) -> bool:
    return _failure(plan, wiring, [heard]) is None


def chosen(
    plan: Plan, form: Form, right: list[Any], heard: Sequence[Heard]
) -> tuple[Wiring, list[str]]:
    """The reading to keep, of those that were `right` on the probes, and what it leaves out."""
    if isinstance(form, Call):
        parts = [part for (part,) in right]
        return _chosen_parts(plan, form, parts, heard) if parts else (Wiring(form), [])
    if not right:
        is_to_file = isinstance(plan.solver, tuple) and OUT in placeholders(plan.solver)
        return Wiring(form, Printed(OUT if is_to_file else STDOUT, plan.value_at)), []
    return _chosen_place(plan, form, right, heard)


def _chosen_place(
    plan: Plan, layout: Layout, right: list[Printed], heard: Sequence[Heard]
) -> tuple[Wiring, list[str]]:
    stream, first = right[0].stream, heard[0].said
    right = [reading for reading in right if reading.stream == stream]
    whole = Printed(stream)
    is_plain = printed.is_a_solution_file(first[stream]) or len(first[stream].split()) == 1
    if is_plain and any(reading.spot is None for reading in right):
        return Wiring(layout, whole), []
    value = max(right, key=_aptness)
    notes = []
    for listing in dict.fromkeys(
        [whole._replace(spot=plan.value_at), value._replace(with_flows=True)]
    ):
        with suppress(InputError):
            network = plan.wired(Wiring(layout)).network
            answers = [
                listing.answer(said, network(case), layout, undirected=plan.undirected)
                for case, said in heard
            ]
            if all(answer.flows is None and answer.cut is None for answer in answers):
                continue
            if answers[0].among_text and listing.spot != value.spot:
                continue
            failure = _failure(plan, Wiring(layout, listing), heard)
            has_value = listing.spot or Printed(stream, with_flows=False) in right
            if not failure or (has_value and all(answer.labelled for answer in answers)):
                return Wiring(layout, listing), []
            notes = [_left_out("it prints lines that", failure)]
    return Wiring(layout, value), notes


def _aptness(reading: Printed) -> tuple[bool, ...]:
    """Of equals the first is taken, whose place is the most closely described."""
    words = str(reading.spot).lower()
    return reading.spot is not None, *(word in words for word in _TELLING_WORDS)


def _chosen_parts(
    plan: Plan, call: Call, right: list[Part], heard: Sequence[Heard]
) -> tuple[Wiring, list[str]]:
    if right[0].place is None:
        return Wiring(call, (right[0],)), []
    reading, notes = [], []
    for place, part in returned.parts(heard[0].said).items():
        if place is None:
            continue
        if known := [each for each in right if each.place == place]:
            reading.append(known[0])
            continue
        # Our own protocol says what each part is, so there a wrong one is a fault.
        is_stated = call.steps == RELEASED_CALL.steps and place < len(RELEASED_ROLES)
        guess = Part(place, RELEASED_ROLES[place] if is_stated else FLOWS)
        failure = _failure(plan, Wiring(call, (guess,)), heard)
        is_readable = not failure or failure.kind != UNREADABLE
        if is_stated and (is_readable or (part is None and guess.role != VALUE)):
            reading.append(guess)
        elif part is not None and failure:
            notes.append(_left_out(f"part {place + 1} of its result has items that", failure))
    return Wiring(call, tuple(reading)), notes


def _left_out(what: str, failure: Failure) -> str:
    why = "" if failure.kind == UNREADABLE else f"; if they are flows, {failure.text}"
    return f"{what} {UNCHECKED}, as they were no right flows or cut on the probes{why}"


def _failure(plan: Plan, wiring: Wiring, heard: Sequence[Heard]) -> Failure | None:
    failures = (assess(plan.wired(wiring), case, said)[0] for case, said in heard)
    return next(filter(None, failures), None)

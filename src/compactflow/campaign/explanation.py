"""A fault in words, and the command that replays it."""

import os
import shlex

from compactflow.campaign.faults import Fault
from compactflow.campaign.plan import OWN_SOLVER, Plan
from compactflow.formats.dimacs import dimacs_text
from compactflow.formats.messages import counted, printable
from compactflow.formats.numbers import number_text

_MOST_ARCS_SHOWN = 30


def headline(fault: Fault) -> str:
    """One line that says what is wrong."""
    sentence = printable(fault.failure.text.partition("\n")[0])
    return f"{fault.failure.kind.replace('_', ' ')}: {sentence}"


def explanation(plan: Plan, fault: Fault, file: str | None) -> str:
    """What is wrong, on which network, and how to see it again. `file` is where it is saved."""
    case = fault.case
    size = f"{counted(case.n, 'vertex', 'vertices')} and {counted(len(case.arcs), 'arc')}"
    lines = [*map(printable, fault.failure.text.splitlines()[1:])]
    lines.append(f"on a network of {size}{'' if fault.is_shrunk else ', not yet fully shrunk'}")
    if len(case.arcs) <= _MOST_ARCS_SHOWN or file is None:
        lines[-1] += ":"
        lines += (f"  {line}" for line in _input(plan, fault))
    if fault.value is not None:
        lines.append(f"the right value is {number_text(fault.value)}")
    if not fault.repeatable:
        lines.append(
            "it did not fail so in a fresh process: the solver keeps state between calls, "
            "or is not deterministic"
        )
    if file is not None and (command := replay_command(plan, fault, file)):
        lines.append(f"replay: {command}")
    elif file is not None:
        lines.append(f"saved as {printable(file)}")
    return "\n".join([headline(fault), *(f"  {line}" for line in lines)])


def replay_command(plan: Plan, fault: Fault, file: str) -> str | None:
    """For a shell in the campaign's folder. A function passed as an object has no such command."""
    if callable(plan.solver):
        return None
    words = ["compactflow", "fuzz"]
    if plan.solver != OWN_SOLVER:
        words += ["--command" if isinstance(plan.solver, tuple) else "--solver", plan.name]
    if plan.domain.floats:
        words.append("--floats")
    if plan.timeout:
        words += ["--timeout", f"{plan.timeout:g}"]
    path = os.path.join(".", file) if file.startswith("-") else file
    return " ".join(map(_shell_word, [*words, "--replay", path]))


def _shell_word(word: str) -> str:
    if word.isprintable():
        # Double quotes read better round a command that has single ones inside.
        plain = "'" in word and not set(word) & set('"$`\\!')
        return f'"{word}"' if plain else shlex.quote(word)
    return "$'" + "".join(f"\\x{byte:02x}" for byte in os.fsencode(word)) + "'"


def _input(plan: Plan, fault: Fault) -> list[str]:
    """The network as the solver got it."""
    case = fault.case
    if isinstance(plan.solver, tuple):
        return dimacs_text(case.network(first=1)).splitlines()
    number = (lambda capacity: repr(float(capacity))) if plan.domain.floats else repr
    arcs = ", ".join(f"({u}, {v}, {number(capacity)})" for u, v, capacity in case.arcs)
    return [f"solve({case.n}, [{arcs}], {case.source}, {case.sink})"]

"""A fault in words, and the command that replays it."""

import os
import shlex
from dataclasses import replace
from pathlib import Path

from compactflow.campaign.faults import Fault
from compactflow.campaign.plan import OWN_SOLVER, Plan
from compactflow.campaign.running.checking import check
from compactflow.campaign.running.memory import size_text
from compactflow.campaign.running.wording import as_given
from compactflow.campaign.wiring.placeholders import NETWORK, SUFFIXES, filled, placeholders
from compactflow.campaign.wiring.printed import Printed
from compactflow.formats.messages import counted, printable
from compactflow.formats.numbers import number_text
from compactflow.peers import PEERS

_MOST_ARCS_SHOWN = 30


def headline(fault: Fault) -> str:
    """One line that says what is wrong."""
    sentence = printable(fault.failure.text.partition("\n")[0])
    return f"{fault.failure.kind.replace('_', ' ')}: {sentence}"


def explanation(plan: Plan, fault: Fault, file: str | None, *, in_python: bool = False) -> str:
    """What is wrong, on which network, and how to see it again. `file` is where it is saved.

    If `in_python`, advice names the arguments of `check_solver` rather than options.
    """
    others = [str(wiring) for wiring in plan.wirings if wiring != fault.failure.wiring]
    plan, in_python = plan.as_in(fault.failure), in_python or callable(plan.solver)
    lines = [*map(printable, fault.failure.text.splitlines()[1:])]
    lines += _networks(plan, fault, is_saved=file is not None)
    if fault.value is not None:
        lines.append(f"the right value is {number_text(fault.value)}")
    if others and fault.failure.wiring:
        lines.append(f"that is as {plan.wiring}, and it fails as {' and as '.join(others)} too")
    if _is_right_if_undirected(plan, fault, is_replayed=fault.origin == file):
        setting = "undirected=True" if in_python else "--undirected"
        lines.append(f"its answer is right if arcs are two-way; if it means that, give {setting}")
    if fault.limit:
        lines.append(fault.limit.advice(in_python=in_python))
    lines += map(printable, fault.notes)
    if not fault.repeatable:
        lines.append(
            "it did not fail again, alone or after the same calls: the solver is not "
            "deterministic, or keeps state outside its process"
        )
    if file is not None and (command := _own_command(plan, fault, file)):
        lines.append(f"see it: {command}")
    if file is not None and (command := replay_command(plan, fault, file)):
        lines.append(f"replay: {command}")
    elif file is not None:
        lines.append(f"saved as {printable(file)}")
    return "\n".join([headline(fault), *(f"  {line}" for line in lines)])


def replay_command(plan: Plan, fault: Fault, file: str) -> str | None:
    """For a shell in the campaign's folder. A function passed as an object has no such command."""
    if callable(plan.solver):
        return None
    plan, words = plan.as_in(fault.failure), ["compactflow", "fuzz"]
    if plan.solver != OWN_SOLVER:
        words += ["--command" if isinstance(plan.solver, tuple) else "--solver", plan.name]
    if plan.solver not in PEERS:
        words += ["--layout", str(plan.wiring)]
    if isinstance(reading := plan.wiring.reading, Printed) and reading.spot:
        words += ["--value-at", str(reading.spot)]
    words += ["--undirected"] * plan.undirected + ["--floats"] * plan.domain.floats
    if plan.timeout:
        words += ["--timeout", f"{plan.timeout:g}"]
    if plan.max_memory:
        words += ["--max-memory", size_text(plan.max_memory).replace(" ", "")]
    return " ".join(map(_shell_word, [*words, "--replay", _as_argument(file)]))


def _networks(plan: Plan, fault: Fault, *, is_saved: bool) -> list[str]:
    """The networks as the solver got them. A large one is left to its file, if it has one."""
    case, cases = fault.case, (*fault.earlier, fault.case)
    size = f"{counted(case.n, 'vertex', 'vertices')} and {counted(len(case.arcs), 'arc')}"
    last = f"on a network of {size}{'' if fault.is_shrunk else ', not yet fully shrunk'}"
    before = f"after {counted(len(fault.earlier), 'earlier call')} in the same process"
    is_matrix = plan.wiring.form.is_matrix
    length = sum(max(len(each.arcs), each.n * is_matrix) for each in cases)
    if is_saved and length > _MOST_ARCS_SHOWN:
        return [f"{before}, {last}" if fault.earlier else last]
    lines = [f"{before}:"] if fault.earlier else []
    lines += (f"  {line}" for each in fault.earlier for line in as_given(plan, each))
    return [*lines, f"{last}:", *(f"  {line}" for line in as_given(plan, case))]


def _is_right_if_undirected(plan: Plan, fault: Fault, *, is_replayed: bool) -> bool:
    if plan.undirected or not (reply := fault.failure.reply) or plan.solver in PEERS:
        return False
    could_be_one_arc = plan.domain.into_source and plan.domain.out_of_sink
    if fault.is_shrunk and could_be_one_arc and len(fault.case.arcs) > 1 and not is_replayed:
        return False  # a coincidence, as one arc from the sink to the source would have done
    two_way = replace(plan, domain=replace(plan.domain, undirected=True))
    # The reply may not hold the part that was wrong.
    return bool(check(plan, fault.case, reply)) and not check(two_way, fault.case, reply)


def _own_command(plan: Plan, fault: Fault, file: str) -> str | None:
    """The command that shows a program's fault without compactflow."""
    if not isinstance(plan.solver, tuple) or fault.origin == file:
        return None  # a file that is replayed may have no text beside it

    def beside(placeholder: str) -> str:
        return _as_argument(str(Path(file).with_suffix(SUFFIXES[placeholder])))

    command = " ".join(map(_shell_word, filled(plan.solver, beside)))
    by_name = NETWORK in placeholders(plan.solver)
    return command if by_name else f"{command} < {_shell_word(beside(NETWORK))}"


def _as_argument(file: str) -> str:
    return os.path.join(".", file) if file.startswith("-") else file


def _shell_word(word: str) -> str:
    if word.isprintable():
        # Double quotes read better round a command that has single ones inside.
        plain = "'" in word and not set(word) & set('"$`\\!')
        return f'"{word}"' if plain else shlex.quote(word)
    return "$'" + "".join(f"\\x{byte:02x}" for byte in os.fsencode(word)) + "'"

"""The public surface as a list of facts, each of which a later release must keep.

At a release, `python -m tests.promises.surface > tests/promises/COMMIT/surface.txt` records them.
"""

import dataclasses
import inspect

import typer

import compactflow
from compactflow import checks, testing
from compactflow.algorithm.contracts import CONTRACTS
from compactflow.cli import app


def of_signature(name, function):
    parameters = [p for p in inspect.signature(function).parameters.values() if p.name != "self"]
    needed = [p.name for p in parameters if p.default is p.empty and p.kind < p.VAR_KEYWORD]
    yield f"{name} needs only: {' '.join(needed)}".strip()
    for position, parameter in enumerate(parameters):
        ways = []
        if parameter.kind <= parameter.POSITIONAL_OR_KEYWORD:
            ways.append(f"at {position}")
        if parameter.kind != parameter.POSITIONAL_ONLY:
            ways.append("by any keyword" if parameter.kind == parameter.VAR_KEYWORD else "by name")
        if parameter.default is not parameter.empty:
            ways.append(f"by default {parameter.default!r}")
        yield f"{name} takes {parameter.name} {', '.join(ways)}"


def of_object(name, item):
    """Attributes are read off an instance, since some are set only there."""
    for member in dir(item):
        if not member.startswith("_"):
            yield f"{name} has {member}"
            if inspect.ismethod(method := getattr(item, member)):
                yield from of_signature(f"{name}.{member}", method)


def of_packages():
    for package in compactflow, checks, testing:
        for member in package.__all__:
            name, item = f"{package.__name__}.{member}", getattr(package, member)
            yield f"{name} exists"
            if inspect.isfunction(item) or member in ("Network", "Monitor"):
                yield from of_signature(name, item)
            elif inspect.isclass(item) and issubclass(item, Exception):
                yield from (f"{name} is a {base.__name__}" for base in item.__mro__[1:-2])
    network = compactflow.Network([(0, 1, 1)], 0, 1)
    solution = compactflow.max_flow(network)
    for item in network, solution, checks.Monitor(network), compactflow.verify(network, [1]):
        yield from of_object(type(item).__name__, item)
    yield from (f"stats has {field.name}" for field in dataclasses.fields(solution.stats))


def of_commands():
    for name, command in typer.main.get_command(app._build(())).commands.items():
        for parameter in command.params:
            is_option = parameter.param_type_name == "option"
            for word in parameter.opts if is_option else [parameter.metavar.strip("[]")]:
                choices = getattr(parameter.type, "choices", None) or [""]
                yield from (f"compactflow {name} {word} {choice}".strip() for choice in choices)


def of_clauses():
    for contract in CONTRACTS.values():
        yield from (f"clause {clause.name}" for clause in contract.clauses())


def facts():
    return sorted({*of_packages(), *of_commands(), *of_clauses()})


if __name__ == "__main__":
    print(*facts(), sep="\n")

"""`compactflow generate`: write a network of one of the hard families."""

from typing import Annotated

import typer

from compactflow.cli.options import LayoutName
from compactflow.cli.waiting import Status, showing
from compactflow.errors import InputError
from compactflow.formats.layout import Layout
from compactflow.formats.messages import quoted
from compactflow.formats.numbers import number_text, parse_count
from compactflow.formats.text.files import check_writable, write_atomically
from compactflow.testing.families import FAMILIES, build, choose_parameters

FamilyName = Annotated[
    str, typer.Argument(metavar="FAMILY", help="One of those above.", show_default=False)
]
Parameters = Annotated[
    list[str] | None,
    typer.Argument(
        metavar="[NAME=VALUE]...", help="The family's parameters. Others follow from --arcs."
    ),
]
Arcs = Annotated[int, typer.Option("--arcs", metavar="N", help="About how many arcs.")]
Seed = Annotated[int, typer.Option("--seed", metavar="N", min=0, help="The random seed.")]
Output = Annotated[
    str, typer.Option("--output", "-o", metavar="FILE", help="Where to write; .gz is compressed.")
]


def command(
    family: FamilyName,
    parameters: Parameters = None,
    arcs: Arcs = 1000,
    seed: Seed = 0,
    output: Output = "-",
    layout: LayoutName = None,
) -> None:
    written = Layout.parse(layout or "dimacs")
    chosen = choose_parameters(family, arcs, _parsed(parameters or []))
    check_writable(output)
    settings = " ".join(f"{name}={number_text(value)}" for name, value in chosen.items())
    comments = [f"compactflow generate {family} {settings} --seed {seed}"]
    with showing(lambda: Status("building the network")):
        if value := FAMILIES[family].value:
            comments.append(f"right value: {number_text(value(**chosen))}")
        text = written.text(build(family, chosen, seed).network(first=1), comments)
    write_atomically(output, text)


# The help lists the families. A line that holds only \b keeps those after it from being wrapped.
command.__doc__ = "Write a hard network, as DIMACS or in a --layout.\n\n\b\n" + "\n".join(
    f"{name} ({', '.join(family.least)}): {family.about}" for name, family in FAMILIES.items()
)


def _parsed(words: list[str]) -> dict[str, int]:
    given: dict[str, int] = {}
    for word in words:
        name, equals, value = word.partition("=")
        if not equals:
            raise InputError(f"write a parameter as NAME=VALUE, not {quoted(word)}; or use --arcs")
        if name in given:
            raise InputError(f"the parameter {quoted(name)} is given twice")
        given[name] = parse_count(value, f"the parameter {quoted(name)}")
    return given

"""The text layout in which a program reads a network: its description, and writing in it.

A template such as `n,m/s,t/u,v,c@1` lists the lines of a file, with `/` between lines and `,`
between fields. One line stands for the body, and `@0` or `@1` is the number of the first vertex.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from compactflow.errors import InputError
from compactflow.exact import Capacity
from compactflow.formats.dimacs import dimacs_text, network_numbers
from compactflow.formats.messages import quoted
from compactflow.formats.numbers import number_text
from compactflow.network import Network, numbered

Fields: TypeAlias = tuple[str, ...]

NAMED_LAYOUTS = {
    "luogu": "n,m,s,t/u,v,c@1",
    "kattis": "n,m,s,t/u,v,c@0",
    "cses": "n,m/u,v,c@1",
    "aoj": "n,m/u,v,c@0",
    "poj": "m,n/u,v,c@1",
    "algs4": "n/m/u,v,c@0",
    "matrix": "n/matrix@0",
}
MATRIX: Fields = ("matrix",)
IGNORED = "x"
_DIMACS_BODY: Fields = ("dimacs",)
_HEADER_FIELD = re.compile(r"[nmstx]|0|-?[1-9][0-9]{0,8}")


@dataclass(frozen=True)
class Layout:
    """Where a text has its counts, terminals and arcs. `str` gives what `parse` takes.

    `header` and `footer` are the lines around the body. Their fields are `n` and `m` (the numbers
    of vertices and arcs), `s` and `t`, a fixed integer, or `x`, which is ignored and written as 0.
    `body` is `("matrix",)` or the fields of one arc: `u`, `v`, `c` and `x`. Without `c` every
    capacity is 1, without `s` and `t` the terminals are the first and the last vertex, and
    without `n` the last vertex is the greatest that the text has.
    """

    header: tuple[Fields, ...]
    body: Fields
    first: int
    footer: tuple[Fields, ...] = ()

    @staticmethod
    def parse(text: str) -> "Layout":
        """The layout that a name or a template describes."""
        word = text.strip().lower()
        if word == "dimacs":
            return DIMACS
        try:
            return _from_template(NAMED_LAYOUTS.get(word, word))
        except InputError as error:
            raise InputError(
                f"the layout {quoted(text)} {error}; give one of dimacs, "
                f"{', '.join(NAMED_LAYOUTS)}, or a template such as n,m/s,t/u,v,c@1"
            ) from None

    def __str__(self) -> str:
        template = self.template
        return next((name for name, known in NAMED_LAYOUTS.items() if known == template), template)

    @property
    def template(self) -> str:
        """The layout spelled out, even if it has a name."""
        lines = "/".join(map(",".join, (*self.header, self.body, *self.footer)))
        return lines if self.is_dimacs else f"{lines}@{self.first}"

    @property
    def is_dimacs(self) -> bool:
        return self.body == _DIMACS_BODY

    @property
    def is_matrix(self) -> bool:
        """A matrix has no parallel arcs, no arcs of capacity 0, and no order of arcs."""
        return self.body == MATRIX

    @property
    def has_terminals(self) -> bool:
        """Whether the text names the terminals, so that they can be any two vertices."""
        return self.is_dimacs or any("s" in line for line in (*self.header, *self.footer))

    @property
    def has_capacities(self) -> bool:
        return self.is_dimacs or self.is_matrix or "c" in self.body

    def obstacle(self, network: Network) -> str | None:
        """What `network` has that this layout cannot express even after `fitted`, if anything."""
        if not self.is_dimacs and len(network.sources) + len(network.sinks) > 2:
            return "several sources or sinks"
        if not self.has_capacities and any(c != 1 for c in numbered(network).capacities):
            return "capacities other than 1"
        if not (self.is_dimacs or self.is_matrix or any("n" in line for line in self.header)):
            tails, heads, _, sources, sinks = numbered(network)
            written = [*tails, *heads, *(sources + sinks if self.has_terminals else ())]
            if self.first + len(network.vertices) - 1 not in map(
                self.numbers(network).__getitem__, written
            ):
                return "a last vertex without arcs"
        return None

    def numbers(self, network: Network) -> Sequence[int]:
        """The number that each of `network.vertices` has in the text.

        Integer vertices keep their order, except that terminals move to the ends if they must.
        """
        ranks = network_numbers(network)
        if self.has_terminals:
            return [rank - 1 + self.first for rank in ranks]
        source, sink = (ranks[ends[0]] for ends in numbered(network)[3:])
        moved = {source: 0, sink: len(ranks) - 1}
        return [self.first + moved.get(r, r - (r > source) - (r > sink)) for r in ranks]

    def fitted(self, network: Network) -> Network:
        """The network that `text(network)` reads back as. It has the same maximum flow.

        Its vertices are `numbers`. Its arcs keep their order, but a matrix adds up parallel arcs,
        drops those of capacity 0 and sorts the rest.
        """
        if obstacle := self.obstacle(network):
            raise InputError(f"the layout {self} cannot express {obstacle}")
        tails, heads, capacities, sources, sinks = numbered(network)
        number = self.numbers(network).__getitem__
        arcs = list(zip(map(number, tails), map(number, heads), capacities, strict=True))
        return Network(
            _merged(arcs) if self.is_matrix else arcs,
            sources=map(number, sources),
            sinks=map(number, sinks),
            vertices=range(self.first, self.first + len(network.vertices)),
        )

    def text(self, network: Network, comments: Iterable[str] = ()) -> str:
        """`fitted(network)` in this layout. Only DIMACS has room for `comments`."""
        if self.is_dimacs:
            return dimacs_text(network, comments)
        network = self.fitted(network)
        values = {
            "n": len(network.vertices),
            "m": len(network.arcs),
            "s": network.source,
            "t": network.sink,
            IGNORED: 0,
        }
        header, footer = (
            [" ".join(str(values.get(field, field)) for field in line) for line in lines]
            for lines in (self.header, self.footer)
        )
        return "\n".join([*header, *self._body_lines(network), *footer, ""])

    def _body_lines(self, network: Network) -> Iterator[str]:
        if self.is_matrix:
            cells = {(u, v): number_text(capacity) for u, v, capacity in network.arcs}
            for u in network.vertices:
                yield " ".join(cells.get((u, v), "0") for v in network.vertices)
        else:
            form = " ".join("0" if field == IGNORED else f"{{{field}}}" for field in self.body)
            for u, v, capacity in network.arcs:
                yield form.format(u=u, v=v, c=number_text(capacity))


DIMACS = Layout((), _DIMACS_BODY, 1)


def _from_template(template: str) -> Layout:
    text, _, first = template.partition("@")
    lines = [tuple(re.split(r"\s*,\s*|\s+", line.strip())) for line in text.split("/")]
    bodies = [at for at, line in enumerate(lines) if line == MATRIX or {"u", "v"} & set(line)]
    if len(bodies) != 1:
        raise InputError("is no known name, nor a template with one line 'u,v,c' or 'matrix'")
    if first not in ("0", "1"):
        raise InputError("must end with @0 or @1, the number of the first vertex")
    header, body, footer = lines[: bodies[0]], lines[bodies[0]], lines[bodies[0] + 1 :]
    if body != MATRIX and sorted(f for f in body if f != IGNORED) not in ([*"uv"], [*"cuv"]):
        raise InputError("must give an arc as u, v and c, once each, with x for any other field")
    fields = [field for line in (*header, *footer) for field in line]
    for field in fields:
        if not _HEADER_FIELD.fullmatch(field):
            raise InputError(f"has the field {quoted(field)}, not n, m, s, t, x or an integer")
        if field in "nmst" and fields.count(field) > 1:
            raise InputError(f"has {field} twice")
    if any({"n", "m"} & set(line) for line in footer):
        raise InputError("must have its counts before the arcs")
    if ("s" in fields) != ("t" in fields):
        raise InputError("must have both s and t, or neither")
    return Layout(tuple(header), body, int(first), tuple(footer))


def _merged(arcs: Iterable[tuple[int, int, Capacity]]) -> list[tuple[int, int, Capacity]]:
    total: dict[tuple[int, int], Capacity] = {}
    for u, v, capacity in arcs:
        # Adding infinity to a huge integer would overflow.
        pair = total.get((u, v), 0), capacity
        total[u, v] = max(pair) if float in map(type, pair) else pair[0] + pair[1]
    return [(u, v, capacity) for (u, v), capacity in sorted(total.items()) if capacity]

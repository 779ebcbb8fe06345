"""How a Python solver is called: the description, and the calls themselves.

A template such as `matrix,s,t@0` lists a function's arguments. For a class, the constructor's are
followed by its methods': `n/add_edge:u,v,c/max_flow:s,t@0`. `@0` or `@1` is the first vertex.
"""

import math
import time
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from compactflow.campaign.wiring.graphs import SHAPES, Given, Shape, neighbours
from compactflow.errors import InputError
from compactflow.formats.messages import quoted

_PLAIN_FIELDS = ("n", "m", "s", "t", "vertices", "neighbours", "u", "v", "c", "0", "inf")


class Step(NamedTuple):
    """One call. With `u` it is made for each arc, and with `v` alone for each vertex."""

    method: str  # empty for the function or the constructor
    fields: tuple[str, ...]


@dataclass(frozen=True)
class Call:
    """The calls that give a solver a network. `str` gives what `parse` takes."""

    steps: tuple[Step, ...]
    first: int = 0

    @staticmethod
    def parse(text: str) -> "Call":
        """The calls that a template describes."""
        template, _, first = "".join(text.split()).partition("@")
        parts = (part.rpartition(":") for part in template.split("/"))
        steps = tuple(Step(name, (*filter(None, fields.split(",")),)) for name, _, fields in parts)
        call = Call(steps, int(first == "1"))
        if flaw := ("must end with @0 or @1" if first not in ("", "0", "1") else call.flaw):
            raise InputError(
                f"the layout {quoted(text)} {flaw}; a Python solver's is like matrix,s,t@0 or "
                f"n/add_edge:u,v,c/max_flow:s,t@0, with the network as one of {', '.join(SHAPES)}"
            )
        return call

    def __str__(self) -> str:
        steps = (f"{name}:" * bool(name) + ",".join(fields) for name, fields in self.steps)
        return f"{'/'.join(steps)}@{self.first}"

    @property
    def fields(self) -> list[str]:
        return [field for step in self.steps for field in step.fields]

    @property
    def flaw(self) -> str | None:
        """Why these calls could not give a solver a network, if they could not."""
        (own, *methods), fields = self.steps, self.fields
        if strangers := [field for field in fields if field not in (*_PLAIN_FIELDS, *SHAPES)]:
            return f"has the unknown field {quoted(strangers[0])}"
        if own.method or not all(step.method.isidentifier() for step in methods):
            return "must name a method in each part but the first"
        for at, step in enumerate(self.steps):
            ends = sorted(field for field in step.fields if field in ("u", "v", "c"))
            if ends and (ends not in (["v"], ["c", "u", "v"]) or at in (0, len(methods))):
                return "must give an arc as u, v and c, to a method before the last"
        if sum(field == "u" or field in SHAPES for field in fields) != 1:
            return "must give the arcs once"
        return "must have both s and t, or neither" if ("s" in fields) != ("t" in fields) else None

    @property
    def shape(self) -> Shape:
        """That of the arcs. Adding them one by one can express what a list of them can."""
        return SHAPES[next((field for field in self.fields if field in SHAPES), "arcs")]

    @property
    def has_terminals(self) -> bool:
        return "s" in self.fields

    @property
    def is_matrix(self) -> bool:
        return self.shape.is_matrix

    def run(self, solver: Any, given: Given, timings: list[float]) -> Any:
        """What the last call returns. `timings` gets the CPU time of the solver's own work."""
        (_, arguments), *methods = self._calls(given)
        started = time.process_time()
        try:
            result = instance = solver(*arguments)
            for method, arguments in methods:
                result = getattr(instance, method)(*arguments)
            return result
        finally:
            timings.append(time.process_time() - started)

    def code(self, name: str, given: Given) -> list[str]:
        """The lines of Python that `run` stands for, if the solver is called `name`."""
        lines = []
        for method, arguments in self._calls(given):
            texts = []
            for argument in arguments:
                if hasattr(argument, "is_directed"):
                    lines += [
                        f"G = networkx.{type(argument).__name__}()",
                        f"G.add_nodes_from({given.vertices})",
                        f"G.add_weighted_edges_from({given.arcs}, weight='capacity')",
                    ]
                texts.append(_source(argument))
            callee = f"solver.{method}" if method else "solver = " * (len(self.steps) > 1) + name
            lines.append(f"{callee}({', '.join(texts)})")
        return lines

    def _calls(self, given: Given) -> Iterator[tuple[str, list[Any]]]:
        values = {
            "n": len(given.vertices),
            "m": len(given.arcs),
            "s": given.source,
            "t": given.sink,
            "vertices": list(given.vertices),
            "0": 0,
            "inf": math.inf,
        }
        values |= {field: self.shape.build(given) for field in self.fields if field in SHAPES}
        if "neighbours" in self.fields:
            values["neighbours"] = neighbours(given)
        for method, fields in self.steps:
            rounds: list[dict[str, Any]] = [{}]
            if "u" in fields:
                rounds = [{"u": u, "v": v, "c": c} for u, v, c in given.arcs]
            elif "v" in fields:
                rounds = [{"v": vertex} for vertex in given.vertices]
            for own in rounds:
                yield method, [own[field] if field in own else values[field] for field in fields]


RELEASED_CALL = Call((Step("", ("n", "arcs", "s", "t")),))


def _source(argument: Any) -> str:
    if hasattr(argument, "is_directed"):
        return "G"
    if hasattr(argument, "tolist"):
        return f"numpy.array({argument.tolist()})"
    return "float('inf')" if argument is math.inf else repr(argument)

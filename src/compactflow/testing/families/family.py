"""The description of a family of networks."""

from collections.abc import Callable, Iterator, Mapping
from typing import NamedTuple

from compactflow.testing.cases import Arc


class Family(NamedTuple):
    """How to build a family. Its parameters come in the same order throughout."""

    about: str
    arcs: Callable[..., Iterator[Arc]]
    least: Mapping[str, int]  # the parameters, each with its least value
    sized: Callable[[int], tuple[int, ...]]  # the parameters for about so many arcs
    arc_count: Callable[..., int]
    value: Callable[..., int] | None = None  # of a maximum flow, where a formula gives it
    bits: Callable[..., int] | None = None  # of its largest capacity, where that has no bound

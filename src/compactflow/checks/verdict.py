"""What every checker returns."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from compactflow.exact import show

_VERTEX_KEYS = ("vertex", "tail", "head")


@dataclass(frozen=True, repr=False)
class Verdict:
    """Truthy when the invariant holds. Otherwise it says what fails and where.

    `kind` is "ok" or a stable name for the failure, and `witness` holds the place and the numbers.
    Vertices stand under the keys `vertex`, `tail`, `head` and `path`. `str()` gives a sentence.
    """

    kind: str
    witness: Mapping[str, Any] = field(default_factory=dict)
    _sentence: str = "ok"

    def __bool__(self) -> bool:
        return self.kind == "ok"

    def __str__(self) -> str:
        words = {key: show(value) for key, value in self.witness.items()}
        if "path" in self.witness:
            words["path"] = " → ".join(map(show, self.witness["path"]))
        return self._sentence.format_map(words)

    def __repr__(self) -> str:
        return "<Verdict ok>" if self else f"<Verdict {self.kind}: {self}>"


HOLDS = Verdict("ok")


def fails(kind: str, sentence: str, /, **witness: Any) -> Verdict:
    """A falsy verdict. `sentence` is a constant template whose fields are the witness's keys."""
    return Verdict(kind, witness, sentence)


def extended(verdict: Verdict, clause: str, **witness: Any) -> Verdict:
    """`verdict` with `clause`, a constant template too, after its sentence."""
    return Verdict(verdict.kind, {**verdict.witness, **witness}, verdict._sentence + clause)


def renamed(verdict: Verdict, name: Callable[[Any], Any]) -> Verdict:
    """`verdict` with `name` applied to each vertex of its witness."""
    witness = dict(verdict.witness)
    for key in _VERTEX_KEYS:
        if key in witness:
            witness[key] = name(witness[key])
    if "path" in witness:
        witness["path"] = tuple(map(name, witness["path"]))
    return replace(verdict, witness=witness)

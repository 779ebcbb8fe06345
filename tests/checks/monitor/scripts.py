"""Runs written as text: `push s a 3; global_relabel a=1,b=2; gap 1 ab 5`. A vertex is a letter."""

from fractions import Fraction

from compactflow import Network
from compactflow.checks.monitor.monitor import shadow_of

FIELDS = {
    "push": "tail head amount pseudoarc",
    "relabel": "vertex label d_l",
    "global_relabel": "labels",
    "gap": "label vertices to",
    "phase": "delta",
    "end": "value",
    "split_in": "vertex part vertices",
    "split_out": "vertex part vertices",
    "attempt": "vertices",
    "pseudoarc": "path capacity",
    "raise_d_l": "vertex",
    "commit": "",
    "discard": "",
}


def network(arcs, sources="s", sinks="t", vertices=""):
    """`sa3 at2` is s→a with capacity 3 and a→t with capacity 2."""
    triples = [(arc[0], arc[1], number(arc[2:])) for arc in arcs.split()]
    return Network(triples, sources=list(sources), sinks=list(sinks), vertices=list(vertices))


def number(text):
    return float(text) if text in ("inf", "nan") else Fraction(text)


def field(key, text):
    if key == "labels":
        return {item[0]: number(item[2:]) for item in text.split(",") if item != "-"}
    if key in ("vertices", "path"):
        return list(text)
    return text if key in ("tail", "head", "vertex", "part") else number(text)


def event(text):
    kind, *words = text.split()
    pairs = zip(FIELDS[kind].split(), words, strict=False)
    return {"event": kind} | {key: field(key, word) for key, word in pairs}


def state(monitor):
    shadow = shadow_of(monitor)
    arcs = [(arc.tail, arc.head, arc.residual, arc.flow) for arc in shadow.arcs()]
    return arcs, dict(shadow.excess), dict(shadow.labels), dict(shadow.d_l)


def play(monitor, script):
    """The verdict on the last step. The others must be legal, and an illegal one change nothing."""
    *legal, last = map(event, script.split(";"))
    for step in legal:
        assert monitor.step(step), str(monitor.fault)
    before = state(monitor)
    verdict = monitor.step(last)
    assert verdict or state(monitor) == before
    return verdict

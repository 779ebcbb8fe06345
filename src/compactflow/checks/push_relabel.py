"""The invariants of push-relabel: on pushes, excesses, labels and the residual network.

Contracts call these on every push, so each is one loop that leaves a plain `int` untouched.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterable
from itertools import pairwise
from typing import Any

from compactflow.checks.paths import shortest_path
from compactflow.checks.plain import (
    TRIPLES,
    Arcs,
    PerVertex,
    entries,
    plus,
    real,
    require_distinct,
    unusable,
)
from compactflow.checks.verdict import HOLDS, Verdict, fails
from compactflow.errors import InputError
from compactflow.exact import Capacity


def push_amount(tail: Hashable, head: Hashable, amount: Any, residual: Any) -> Verdict:
    """A push on `tail`→`head` has 0 < `amount` ≤ `residual`, the residual before the push.

    Fails as "bad_push" (tail, head, amount, residual). Takes O(1) time.
    """
    if type(amount) is int and type(residual) is int and 0 < amount <= residual:
        return HOLDS
    amount, residual = real(amount), real(residual)
    if isinstance(amount, float) or amount <= 0:
        sentence = "the push on {tail}→{head} sends {amount}, which is not a positive finite amount"
    elif amount <= residual:
        return HOLDS
    else:
        sentence = "the push on {tail}→{head} sends {amount}, but the residual is {residual}"
    return fails("bad_push", sentence, tail=tail, head=head, amount=amount, residual=residual)


def excess_bound(excess: PerVertex, bound: Any, *, exempt: Iterable[Hashable] = ()) -> Verdict:
    """No vertex outside `exempt` holds more than `bound`.

    `excess` is a sequence indexed by vertex, or a mapping. Fails as "excess_above_bound"
    (vertex, excess, bound). Takes O(n) time.
    """
    if type(bound) is not int:
        bound = real(bound)
    try:
        for vertex, held in excess.items() if hasattr(excess, "items") else enumerate(excess):
            if type(held) is not int:
                held = real(held)
            if not held <= bound:
                exempt = frozenset(exempt)  # copies only the first time
                if vertex not in exempt:
                    return fails(
                        "excess_above_bound",
                        "vertex {vertex} has excess {excess}, but the bound is {bound}",
                        vertex=vertex,
                        excess=held,
                        bound=bound,
                    )
    except TypeError as error:
        raise unusable("an excess for each vertex, and a collection as exempt", error) from error
    return HOLDS


def label_validity(residual_arcs: Arcs, labels: PerVertex) -> Verdict:
    """`labels[tail] ≤ labels[head] + 1` on each `(tail, head, residual)` whose residual is not 0.

    The labels of the terminals are the caller's to check, since solvers differ on them. Fails as
    "invalid_label" (tail, head, residual, tail_label, head_label) or "negative_residual"
    (tail, head, residual). Takes O(m) time.
    """
    if hasattr(residual_arcs, "items"):
        residual_arcs = entries(residual_arcs)
    try:
        for tail, head, residual in residual_arcs:
            if type(residual) is not int:
                residual = real(residual)
            if residual > 0:
                try:
                    tail_label, head_label = labels[tail], labels[head]
                except (LookupError, TypeError):
                    raise InputError(f"labels lacks an end of the arc {tail!r}→{head!r}") from None
                if type(tail_label) is not int or type(head_label) is not int:
                    tail_label, head_label = real(tail_label), real(head_label)
                if not tail_label <= head_label + 1:
                    return invalid_label(tail, head, residual, tail_label, head_label)
            elif residual:
                return negative_residual(tail, head, residual)
    except (TypeError, ValueError) as error:
        raise unusable(TRIPLES, error) from error
    return HOLDS


def no_augmenting_path(residual_arcs: Arcs, source: Hashable, sink: Hashable) -> Verdict:
    """No path of `(tail, head, residual)` arcs with positive residuals joins `source` to `sink`.

    Fails as "augmenting_path" (path, amount), with a shortest path and its bottleneck, or as
    "negative_residual" (tail, head, residual). Takes O(m) time.
    """
    require_distinct(source, sink)
    if hasattr(residual_arcs, "items"):
        residual_arcs = entries(residual_arcs)
    adjacency: defaultdict[Hashable, dict[Hashable, Capacity]] = defaultdict(dict)
    try:
        for tail, head, residual in residual_arcs:
            if type(residual) is not int:
                residual = real(residual)
            if residual > 0:
                out = adjacency[tail]
                out[head] = plus(out[head], residual) if head in out else residual
            elif residual:
                return negative_residual(tail, head, residual)
        path = shortest_path(adjacency.__getitem__, (source,), {sink})
    except (TypeError, ValueError) as error:
        raise unusable(TRIPLES, error) from error
    if not path:
        return HOLDS
    return fails(
        "augmenting_path",
        "the residual path {path} can carry {amount}",
        path=path,
        amount=min(adjacency[tail][head] for tail, head in pairwise(path)),
    )


def complete_discharge(excess: PerVertex, active: Iterable[Hashable]) -> Verdict:
    """Every vertex in `active` has excess exactly 0.

    Fails as "not_discharged" (vertex, excess). Takes O(|active|) time.
    """
    try:
        for vertex in active:
            try:
                held = excess[vertex]
            except LookupError:
                raise InputError(f"excess lacks the vertex {vertex!r}") from None
            if type(held) is not int:
                held = real(held)
            if held:
                return fails(
                    "not_discharged",
                    "vertex {vertex} was active and still has excess {excess}",
                    vertex=vertex,
                    excess=held,
                )
    except TypeError as error:
        raise unusable("excesses indexed by vertex, and a collection as active", error) from error
    return HOLDS


def negative_residual(tail: Hashable, head: Hashable, residual: Capacity) -> Verdict:
    """The verdict on a residual that is negative or NaN."""
    return fails(
        "negative_residual",
        "arc {tail}→{head} has residual {residual}, which must be at least 0",
        tail=tail,
        head=head,
        residual=residual,
    )


def invalid_label(
    tail: Hashable, head: Hashable, residual: Capacity, tail_label: Capacity, head_label: Capacity
) -> Verdict:
    """The verdict on a residual arc that is too steep."""
    return fails(
        "invalid_label",
        "arc {tail}→{head} has residual {residual}, "
        "but its labels fall by more than 1, from {tail_label} to {head_label}",
        tail=tail,
        head=head,
        residual=residual,
        tail_label=tail_label,
        head_label=head_label,
    )

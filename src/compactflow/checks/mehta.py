"""The invariants that belong to Mehta's algorithm: rationed pushes and capacity transfer."""

from collections.abc import Callable, Container, Hashable, Iterable
from itertools import pairwise
from typing import Any

from compactflow.checks.pairs import Pair
from compactflow.checks.plain import TRIPLES, Arcs, entries, plus, real, unusable
from compactflow.checks.push_relabel import negative_residual
from compactflow.checks.verdict import HOLDS, Verdict, fails
from compactflow.exact import Capacity


def one_low_capacity_push_per_label(pushes: Iterable[Any], *, limit: Any = None) -> Verdict:
    """No vertex makes two low-capacity pushes at one value of its label d_ℓ.

    `pushes` holds the `(vertex, d_l)` of each low-capacity push of one phase. Those with
    `d_l >= limit` are exempt. Fails as "repeated_low_capacity_push" (vertex, label) or, on NaN,
    as "invalid_label" (vertex, label). Takes O(len(pushes)) time.
    """
    if limit is not None and type(limit) is not int:
        limit = real(limit)
    seen = set()
    try:
        for vertex, label in pushes:
            if type(label) is not int:
                label = real(label)
                if label != label:
                    sentence = "vertex {vertex} has label {label}, which is not a number"
                    return fails("invalid_label", sentence, vertex=vertex, label=label)
            if (vertex, label) in seen and not (limit is not None and label >= limit):
                return fails(
                    "repeated_low_capacity_push",
                    "vertex {vertex} made a second low-capacity push at d_ℓ = {label}",
                    vertex=vertex,
                    label=label,
                )
            seen.add((vertex, label))
    except (TypeError, ValueError) as error:
        raise unusable("(vertex, label) pairs", error) from error
    return HOLDS


def capacity_transfer(
    residual_arcs: Arcs, pseudoarcs: Iterable[Any], interior: Iterable[Hashable]
) -> Verdict:
    """The pseudoarcs are residual paths that together take no more than any arc has.

    `residual_arcs` holds `(tail, head, residual)` from before the transfers; parallel arcs add up.
    `pseudoarcs` holds `(path, capacity)`. Each capacity is positive, and each path is a sequence
    of vertices that has its inner vertices in `interior` and its ends outside.

    Fails as "bad_pseudoarc" (path, capacity, and vertex if one is at fault), "overdrawn_arc"
    (path, tail, head, total, residual) or "negative_residual" (tail, head, residual).
    Takes time linear in the arcs, the interior and the total length of the paths.
    """
    if hasattr(residual_arcs, "items"):
        residual_arcs = entries(residual_arcs)
    residuals: dict[Pair, Capacity] = {}
    try:
        for tail, head, residual in residual_arcs:
            if type(residual) is not int:
                residual = real(residual)
            if not residual >= 0:
                return negative_residual(tail, head, residual)
            pair = tail, head
            residuals[pair] = plus(residuals[pair], residual) if pair in residuals else residual
    except (TypeError, ValueError) as error:
        raise unusable(TRIPLES, error) from error
    taken: dict[Pair, Capacity] = {}
    try:
        if not isinstance(interior, set | frozenset):
            interior = frozenset(interior)
        for path, amount in pseudoarcs:
            verdict = transfer(
                tuple(path), real(amount), interior, lambda *pair: residuals.get(pair, 0), taken
            )
            if not verdict:
                return verdict
    except (TypeError, ValueError) as error:
        raise unusable("(path, capacity) pairs, and a collection as interior", error) from error
    return HOLDS


def transfer(
    path: tuple[Hashable, ...],
    capacity: Capacity,
    interior: Container[Hashable],
    residual_of: Callable[[Hashable, Hashable], Capacity],
    taken: dict[Pair, Capacity],
) -> Verdict:
    """`capacity_transfer` for one more pseudoarc. `taken` holds the totals so far, and grows."""
    if not (verdict := _well_formed(path, capacity, interior)):
        return verdict
    for tail, head in pairwise(path):
        total = taken[tail, head] = plus(taken.get((tail, head), 0), capacity)
        if total > (residual := residual_of(tail, head)):
            return fails(
                "overdrawn_arc",
                "with {path}, pseudoarcs take {total} from arc {tail}→{head}, "
                "but its residual is {residual}",
                path=path,
                tail=tail,
                head=head,
                total=total,
                residual=residual,
            )
    return HOLDS


def _well_formed(
    path: tuple[Hashable, ...], capacity: Capacity, interior: Container[Hashable]
) -> Verdict:
    def bad(sentence: str, **more: Hashable) -> Verdict:
        return fails("bad_pseudoarc", sentence, path=path, capacity=capacity, **more)

    if len(path) < 2:
        return bad("the pseudoarc [{path}] has no arc")
    if not capacity > 0:
        return bad("the pseudoarc {path} has capacity {capacity}, which is not positive")
    first, *inner, last = path
    for vertex in (first, last):
        if vertex in interior:
            return bad(
                "the pseudoarc {path} has the interior vertex {vertex} as an end", vertex=vertex
            )
    for vertex in inner:
        if vertex not in interior:
            return bad("the pseudoarc {path} passes {vertex}, which is not interior", vertex=vertex)
    return HOLDS

"""Networks shaped for this algorithm's rare states."""

from itertools import pairwise, product

from hypothesis import strategies as st

from compactflow.network import Network

_DELTA = 64
_ACTIVE = st.sampled_from([_DELTA, _DELTA // 2 + 1, _DELTA - 7])
_MEDIUM = st.sampled_from([_DELTA, _DELTA // 4, _DELTA // 2, 2 * _DELTA, _DELTA - 20])
# Two of the small ones in a pair stay under Δ/4, so none of these puts its ends in V_C at first.
_FAR = st.sampled_from([2 * _DELTA + 1, 16 * _DELTA, 1, 2, 7])


@st.composite
def corridors(draw: st.DrawFn) -> Network:
    """A few active vertices, joined to each other and to the sink by way of a shared interior."""
    entrances, inside = draw(st.integers(1, 3)), draw(st.integers(2, 8))
    doors = range(entrances + 1, 2 * entrances + 2)  # one behind each entrance, and a way out
    interior = range(doors.stop, doors.stop + inside)
    sink = interior.stop
    arcs = [(doors[-1], sink, draw(_MEDIUM))]
    for entrance, door in enumerate(doors[:-1], 1):
        arcs += [(0, entrance, draw(_ACTIVE)), (entrance, door, draw(_MEDIUM))]
    passages = st.tuples(
        st.sampled_from(doors),
        st.lists(st.sampled_from(interior), min_size=1, max_size=3, unique=True),
        st.sampled_from([sink, *doors[::-1]]),
    )
    capacity_of: dict[tuple[int, int], int] = {}
    for start, through, end in draw(st.lists(passages, min_size=2, max_size=7)):
        for pair in pairwise([start, *through, end]):
            if pair not in capacity_of:
                capacity_of[pair] = draw(_FAR)
    arcs += [(*pair, capacity) for pair, capacity in capacity_of.items()]
    return Network(arcs, 0, sink, vertices=range(sink + 1))


@st.composite
def chains(draw: st.DrawFn) -> Network:
    """A long path of abundant arcs with a few narrows, where excess is left far from s and t."""
    sink = draw(st.integers(6, 12))
    capacities = st.sampled_from([16 * _DELTA] * 5 + [_DELTA // 2, _DELTA // 4, 7, 1])
    arcs = [(0, 1, draw(_ACTIVE)), *((u, u + 1, draw(capacities)) for u in range(1, sink))]
    vertex = st.integers(0, sink)
    arcs += draw(st.lists(st.tuples(vertex, vertex, capacities), max_size=3))
    return Network(arcs, 0, sink, vertices=range(sink + 1))


def funnel(width: int) -> Network:
    """Two layers of active vertices, joined by width² unit arcs that all drain through one neck.

    Each unit reaches the neck alone and leaves it by a low-capacity push, so the neck's d_ℓ rises
    about width² times in the first phase, while n is only 2·width + 3.
    """
    upper, lower = range(1, width + 1), range(width + 1, 2 * width + 1)
    neck, sink = lower.stop, lower.stop + 1
    wide = 4 * width * _DELTA
    arcs = [(0, u, _DELTA) for u in (*upper, *lower, neck)]
    # The arcs back up raise m/n, and with it the bound on degrees, so that no vertex is split.
    arcs += [arc for u, v in product(upper, lower) for arc in ((u, v, 1), (v, u, 1))]
    arcs += [*((v, neck, wide) for v in lower), (neck, sink, wide)]
    return Network(arcs, 0, sink, vertices=range(sink + 1))

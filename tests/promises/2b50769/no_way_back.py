"""A wrong solver: it never undoes flow."""


def solve(n, arcs, source, sink):
    left = [capacity for _, _, capacity in arcs]

    def send(u, most, seen):
        if u == sink:
            return most
        for arc, (tail, head, _) in enumerate(arcs):
            is_open = tail == u and left[arc] and head not in seen
            if is_open and (sent := send(head, min(most, left[arc]), {*seen, head})):
                left[arc] -= sent
                return sent
        return 0

    return sum(iter(lambda: send(source, sum(left), {source}), 0))

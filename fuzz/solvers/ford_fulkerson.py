"""Ford and Fulkerson's algorithm, depth first. On some small networks it is slow by nature."""

from fuzz.solvers.edmonds_karp import EdmondsKarp


class FordFulkerson(EdmondsKarp):
    def parents(self, source):
        parent, stack = {}, [(source, source)]
        while stack:
            tail, head = stack.pop()
            if head not in parent:
                parent[head] = tail
                stack += ((head, onward) for onward, left in self.residual[head].items() if left)
        return parent


solve = FordFulkerson.solve

"""The value is what leaves the source, although some of that comes back."""

from fuzz.solvers.push_relabel import PushRelabel


class Faulty(PushRelabel):
    def value(self):
        forward = [arc for arc in self.out[self.source] if arc % 2 == 0]
        return sum(self.residual[arc ^ 1] for arc in forward if self.heads[arc] != self.source)


solve = Faulty.solve

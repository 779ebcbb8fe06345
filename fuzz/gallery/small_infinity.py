"""The source's unlimited supply is 10⁹."""

from fuzz.solvers.push_relabel import PushRelabel


class Faulty(PushRelabel):
    def supply(self):
        return 10**9


solve = Faulty.solve

"""A label counts as a gap while one vertex still has it."""

from fuzz.solvers.push_relabel import PushRelabel


class Faulty(PushRelabel):
    def is_gap(self, label):
        return self.count[label] <= 1 and label > 0


solve = Faulty.solve

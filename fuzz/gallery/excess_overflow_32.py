"""Excesses are 32-bit integers, which is too few even when the value fits."""

from ctypes import c_int32

from fuzz.solvers.push_relabel import PushRelabel


class Faulty(PushRelabel):
    def push(self, tail, arc):
        super().push(tail, arc)
        if (head := self.heads[arc]) != self.source:
            self.excess[head] = c_int32(self.excess[head]).value


solve = Faulty.solve

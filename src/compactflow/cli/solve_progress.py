"""The observer that tells the progress display how far a run has come."""

from typing import TYPE_CHECKING

from compactflow.cli.waiting import Status
from compactflow.formats.messages import counted

if TYPE_CHECKING:
    from compactflow.algorithm.phase import Phase


class SolveProgress:
    """Measures progress in bits of Δ, which at least halves in each phase and ends at 1."""

    def __init__(self) -> None:
        self._first_bits = self._bits = self._phases_done = self._pushes = 0
        self._is_scaled = False

    def after_begin_attempt(self, phase: "Phase", attempt: object) -> None:
        self._first_bits = self._first_bits or phase.delta.bit_length()
        self._bits = phase.delta.bit_length()

    def after_push(self, *_: object) -> None:
        self._pushes += 1

    def after_commit(self, *_: object) -> None:
        self._phases_done += 1

    def after_scale(self, *_: object) -> None:
        self._is_scaled = True

    def status(self) -> Status:
        """Called from the display's thread."""
        if self._is_scaled:
            return Status("verifying the answer", 1)
        if not self._bits:
            return Status("preparing the network")
        pushes = counted(self._pushes, "push", "pushes")
        text = f"phase {self._phases_done + 1}, delta 2^{self._bits - 1}, {pushes}"
        return Status(text, 1 - self._bits / self._first_bits)

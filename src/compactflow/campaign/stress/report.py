"""A measurement as a table and as JSON, and the files that are saved from it."""

import json
import os
from pathlib import Path
from typing import Any

from compactflow.campaign.explanation import explanation, headline
from compactflow.campaign.faults import Fault
from compactflow.campaign.running.wording import found_line
from compactflow.campaign.store import Store
from compactflow.campaign.stress.growth import FEW, NOISY, SHORT
from compactflow.campaign.stress.ladder import Ladder, Rung
from compactflow.campaign.stress.measuring import Measurement
from compactflow.campaign.stress.plot import plot
from compactflow.errors import InputError
from compactflow.formats.dimacs import dimacs_text
from compactflow.formats.messages import printable
from compactflow.formats.numbers import number_text
from compactflow.formats.text.files import file_name, write_atomically

VERSION = 1
_DOUBTS = {
    SHORT: "the solver was too quick to time, as far as the domain and --time let the sizes go",
    FEW: "its time leapt from too short to too long, or --time ran out",
    NOISY: "the timings fit no one power, or differed between runs",
}
_LIMITS = (
    "if that network is beyond what the solver is meant for, say so with --max-vertices, "
    "--max-arcs or --max-value; fuzz finds the least network that fails"
)


class Report:
    """Until `save` has run, no file is named."""

    def __init__(self, measurement: Measurement, *, interrupted: bool) -> None:
        self.measurement, self.plan, self.interrupted = measurement, measurement.plan, interrupted
        self.ladders = sorted(measurement.ladders, key=_severity, reverse=True)
        self.faults: dict[int, tuple[Fault, str | None]] = {
            number: (fault, None) for number, fault in enumerate(measurement.faults())
        }
        self.inputs: dict[str, str] = {}  # by family
        self.saved_in: str | None = None

    def save(self, folder: str) -> None:
        """Write the faults, each family's slowest input with its value, the JSON and the plot."""
        place = Path(folder)
        try:
            os.makedirs(place, exist_ok=True)
        except OSError as error:
            raise InputError(f"cannot make {file_name(folder)}: {error.strerror}") from None
        for number, (fault, _) in self.faults.items():
            self.faults[number] = fault, Store(place / "faults", self.plan).save(fault)
        for ladder in self.ladders:
            if ladder.slowest:
                _, case, value = ladder.slowest[1]
                text = self.plan.input_text(case)
                file = place / f"{ladder.family}{'.max' if text is None else '.in'}"
                write_atomically(file, text or dimacs_text(case.network(first=1)))
                self.inputs[ladder.family] = str(file)
                if value is None:  # an earlier run's would not belong to this input
                    file.with_suffix(".ans").unlink(missing_ok=True)
                else:
                    write_atomically(file.with_suffix(".ans"), f"{number_text(value)}\n")
        write_atomically(place / "growth.json", self.json() + "\n")
        write_atomically(place / "growth.svg", plot(self.measurement.name, self.ladders))
        self.saved_in = folder

    def text(self) -> str:
        """The faults, and then a row for each family, the worst first."""
        if self.plan.misfit:
            return self.plan.misfit
        parts = [found_line(self.plan)]
        parts += (explanation(self.plan, *saved) for saved in self.faults.values())
        if self.ladders:
            start_up = _duration(self.measurement.start_up.seconds)
            title = f"{printable(self.measurement.name)}: CPU time, less {start_up} of start-up"
            header = "family", "exponent", "slowest", "vertices", "arcs", ""
            parts.append("\n".join([title, *_aligned([header, *map(_row, self.ladders)])]))
        notes = [f"note: {note}" for note in self._notes()]
        if self.saved_in:
            notes.append(f"saved in {file_name(self.saved_in)}: inputs, growth.json, growth.svg")
        return "\n\n".join(filter(None, [*parts, "\n".join(notes)]))

    def json(self) -> str:
        """`text`, and every timing, for programs."""
        summary = {
            "version": VERSION,
            "solver": self.measurement.name,
            "layout": None if self.plan.misfit else str(self.plan.wiring),
            "misfit": self.plan.misfit,
            "seed": self.plan.seed,
            "interrupted": self.interrupted,
            "start_up_seconds": round(self.measurement.start_up.seconds, 6),
            "families": [*map(self._json_family, self.ladders)],
            "faults": [
                {"kind": f.failure.kind, "message": headline(f), "origin": f.origin, "file": file}
                for f, file in self.faults.values()
            ],
            "notes": self._notes(),
        }
        return json.dumps(summary, indent=2)

    def _json_family(self, ladder: Ladder) -> dict[str, Any]:
        growth = ladder.growth
        return {
            "name": ladder.family,
            "exponent": growth.exponent and round(growth.exponent, 2),
            "error": growth.error and round(growth.error, 2),
            "doubt": growth.doubt,
            "slowest_input": self.inputs.get(ladder.family),
            "runs": [
                {
                    "parameters": rung.parameters,
                    "vertices": rung.vertices,
                    "arcs": rung.point.arcs,
                    "seconds": round(rung.point.seconds, 6),
                    "failure": rung.failure and rung.failure.kind,
                    "fitted": rung.point in growth.points,
                }
                for rung in ladder.rungs
            ],
        }

    def _notes(self) -> list[str]:
        notes = ["the run was interrupted"] * self.interrupted + [*self.plan.notes]
        doubts = {ladder.growth.doubt for ladder in self.ladders if ladder.rungs}
        notes += (f"{doubt}: {meaning}" for doubt, meaning in _DOUBTS.items() if doubt in doubts)
        if any(ladder.failed for ladder in self.ladders):
            notes.append(_LIMITS)
        return notes


def _severity(ladder: Ladder) -> tuple[bool, bool, float, float]:
    slowest = ladder.slowest[0].point if ladder.slowest else None
    per_arc = slowest.seconds / slowest.arcs if slowest else 0
    exponent = ladder.growth.exponent
    was_stopped = bool(ladder.slowest and ladder.slowest[0].was_stopped)
    return bool(ladder.failed), was_stopped and exponent is None, exponent or 0, per_arc


def _row(ladder: Ladder) -> tuple[str, ...]:
    growth, remarks = ladder.growth, []
    if ladder.failed and (failure := ladder.failed[0].failure):
        remarks.append(f"{failure.kind.replace('_', ' ')} at {ladder.failed[0].point.arcs:,} arcs")
    if not ladder.slowest:
        why = "not in the domain" if ladder.outside else "not reached"
        return ladder.family, "", "", "", "", remarks[0] if remarks else why
    remarks += filter(None, [growth.doubt, "looks exponential" * growth.is_explosive])
    exponent = "" if growth.exponent is None else f"{growth.exponent:.1f} ± {_error(growth.error)}"
    return ladder.family, exponent, *_cells(ladder.slowest[0]), ", ".join(remarks)


def _error(error: float | None) -> str:
    return f"{max(0.1, error or 0):.1f}"


def _cells(rung: Rung) -> tuple[str, str, str]:
    time = "> " * rung.was_stopped + _duration(rung.point.seconds)
    return time, f"{rung.vertices:,}", f"{rung.point.arcs:,}"


def _duration(seconds: float) -> str:
    return f"{seconds:.2f} s" if seconds >= 1 else f"{seconds * 1000:.{int(seconds < 0.01)}f} ms"


def _aligned(rows: list[tuple[str, ...]]) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return [
        "  ".join(["", name.ljust(widths[0]), *map(str.rjust, cells, widths[1:]), remark]).rstrip()
        for name, *cells, remark in rows
    ]

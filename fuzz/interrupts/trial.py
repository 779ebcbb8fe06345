"""One campaign on a terminal of its own, and what is wrong with how it ends."""

import json
import os
import pty
import re
import shutil
import signal
import subprocess
import sys
import threading
import time
from contextlib import suppress
from pathlib import Path

import psutil

_GIVE_UP_SECONDS = 30
FUZZ = [sys.executable, "-m", "compactflow", "fuzz"]
_ANNOUNCEMENT = re.compile(r"networks?, [1-9]\d* fault|shrinking another")


class Trial:
    """This process adopts orphans, so all that a campaign starts stays among its descendants."""

    def __init__(self, solver: list[str], options: list[str], out: Path) -> None:
        self.solver, self.out = solver, out
        self._bystanders = set(psutil.Process().children(recursive=True))
        self._shown = b""
        self._summary = out.with_suffix(".json")
        terminal, theirs = pty.openpty()
        with self._summary.open("w") as summary:
            self._process = subprocess.Popen(
                [*FUZZ, *solver, *options, "--out", out, "--format", "json"],
                stdin=subprocess.DEVNULL,
                stdout=summary,
                stderr=theirs,
                env={**os.environ, "TERM": "xterm", "COLUMNS": "200"},
                start_new_session=True,
            )
        os.close(theirs)
        self._reader = threading.Thread(target=self._read, args=(terminal,), daemon=True)
        self._reader.start()

    @property
    def files(self) -> list[Path]:
        return sorted(self.out.glob("*.max"))

    @property
    def has_ended(self) -> bool:
        return self._process.poll() is not None

    def stop(self, number: signal.Signals) -> tuple[float, list[str]]:
        """Send the signal. The result is how long everything took to go, and the complaints."""
        if self.has_ended:
            return 0.0, ["it ended before the signal"]
        # A terminal sends Ctrl-C to the whole group.
        (os.killpg if number == signal.SIGINT else os.kill)(self._process.pid, number)
        sent = time.monotonic()
        while (left := self._leftovers()) and time.monotonic() - sent < _GIVE_UP_SECONDS:
            time.sleep(0.05)
        seconds = time.monotonic() - sent
        self.close()
        return seconds, [f"never went: {each}" for each in left]

    def close(self) -> None:
        """Kill whatever is left of it."""
        while processes := self._processes():
            for process in processes:
                with suppress(psutil.Error):
                    process.kill()
            time.sleep(0.05)
        self._process.wait()
        for folder in _scratch_folders():
            shutil.rmtree(folder)
        self._reader.join(_GIVE_UP_SECONDS)

    def complaints(self, number: signal.Signals) -> list[str]:
        """About what it said and saved, once it has been stopped."""
        shown, printed = self._shown.decode(errors="replace"), self._summary.read_text()
        complaints, status = [], self._process.returncode
        # Until the program has loaded, Python itself answers Ctrl-C with a traceback.
        if re.search("Traceback|error", shown) and "KeyboardInterrupt" not in shown:
            complaints.append(f"it said: {shown[-1500:]}")
        if _ANNOUNCEMENT.search(shown) and not self.files:
            complaints.append("it announced a fault and saved none")
        if self.files and not printed and number != signal.SIGKILL:
            complaints.append(
                f"it printed no summary, exited with {status} and said: {shown[-1500:]}"
            )
        for fault in json.loads(printed)["faults"] if printed else ():
            if not Path(fault["file"] or "").is_file():
                complaints.append(f"{fault['file']} is in the summary and not on disk")
        return complaints

    def _leftovers(self) -> list[str]:
        processes = [str(process) for process in self._processes()]
        return [*processes, *map(str, _scratch_folders())]

    def _processes(self) -> list[psutil.Process]:
        living = []
        for process in set(psutil.Process().children(recursive=True)) - self._bystanders:
            with suppress(psutil.Error, ChildProcessError):
                if process.status() != psutil.STATUS_ZOMBIE:
                    living.append(process)
                elif process.pid != self._process.pid:
                    os.waitpid(process.pid, os.WNOHANG)
        return living

    def _read(self, terminal: int) -> None:
        with open(terminal, "rb", buffering=0) as stream, suppress(OSError):
            while data := stream.read(4096):
                self._shown += data


def _scratch_folders() -> list[Path]:
    return [*Path(os.environ["TMPDIR"]).glob("compactflow-*")]


def not_replaying(trials: list[Trial]) -> set[Path]:
    """The saved files that do not show their fault again. Copies of one fault are tried once."""
    copies: dict[tuple[str, ...], dict[str, list[Path]]] = {}
    for trial in trials:
        for file in trial.files:
            fault = re.sub(r"(?m)^c (hash )?seed: .*", "", file.read_text())
            copies.setdefault(tuple(trial.solver), {}).setdefault(fault, []).append(file)
    failed = set()
    for solver, faults in copies.items():
        replays = [f"--replay={files[0]}" for files in faults.values()]
        words = [*FUZZ, *solver, *replays, "--format", "json"]
        run = subprocess.run(words, stdout=subprocess.PIPE, check=False)
        kinds = {each["file"]: each["kind"] for each in json.loads(run.stdout)["faults"]}
        for files in faults.values():
            if kinds.get(str(files[0]), "").replace("_", "-") != files[0].stem.rpartition("-")[0]:
                failed.update(files)
    return failed

"""Running trials on a mutant in a forked process: those that reach it, cheapest first."""

import math
import os
import pickle
import resource
import signal
import tempfile
import time
import traceback
from collections import defaultdict
from contextlib import suppress
from pathlib import Path

import coverage

TIMEOUT = "timeout"
_SLOWEST_SECONDS = 6  # of CPU time under tracing; a slower trial is left out
_MEMORY_BYTES = 4 * 2**30


class _TooSlow(BaseException):
    pass


class Trials:
    """Named callables. Each returns None if all is well, and otherwise a word for what went wrong.

    They run only in forked processes, so none leaves a cache behind that could hide a mutant.
    """

    def __init__(self, trials, paths):
        self.trials = trials
        self._sound = {}
        [(self.seconds, self._reaching)] = forked(lambda report: report(self._survey(paths)))

    def reaching(self, mutant, preferred=()):
        """The trials that run the mutated statement: `preferred` ones, and then the cheapest."""
        names = set().union(*(self._reaching[mutant.path, line] for line in mutant.lines))
        first = [name for name in dict.fromkeys(preferred) if name in names]
        return first + sorted(names.difference(first), key=lambda name: (self.seconds[name], name))

    def first_failure(self, install, names, budget):
        """`(trial, what went wrong)`, or None if all pass that start within `budget` CPU seconds.

        A failure counts only if its trial, run alone in the same way, passes on the real code.
        """
        while failure := self._first_failure(install, names, budget):
            name, _ = failure
            if name not in self._sound:
                self._sound[name] = not self._first_failure(lambda: None, [name], math.inf)
            if self._sound[name]:
                break
            names = [other for other in names if self._sound.get(other, True)]
        return failure

    def _first_failure(self, install, names, budget):
        def attempt(report):
            resource.setrlimit(resource.RLIMIT_AS, (_MEMORY_BYTES, _MEMORY_BYTES))
            install()
            for name in names:
                if time.process_time() > budget:
                    break
                report((name, TIMEOUT))  # stands if the timer ends this process
                signal.setitimer(signal.ITIMER_PROF, 1.5 + 5 * self.seconds[name])
                outcome = self.trials[name]()
                signal.setitimer(signal.ITIMER_PROF, 0)
                if outcome:
                    return report((name, outcome))
            return report(None)

        return forked(attempt)[-1] if names else None

    def _survey(self, paths):
        """The time of each trial that passes on the real code, and who reaches each line."""

        def too_slow(*_):
            raise _TooSlow

        signal.signal(signal.SIGPROF, too_slow)
        tracer = coverage.Coverage(data_file=None, include=list(map(str, paths)), config_file=False)
        tracer.start()
        seconds = {}
        for name, trial in self.trials.items():
            tracer.switch_context(name)
            began = time.process_time()
            with suppress(_TooSlow):
                signal.setitimer(signal.ITIMER_PROF, _SLOWEST_SECONDS)
                outcome = trial()
                signal.setitimer(signal.ITIMER_PROF, 0)
                if not outcome:
                    seconds[name] = time.process_time() - began
        tracer.stop()
        data, reaching = tracer.get_data(), defaultdict(set)
        for path in data.measured_files():
            for line, names in data.contexts_by_lineno(path).items():
                reaching[Path(path), line] = seconds.keys() & names
        return seconds, reaching


def forked(work):
    """Call `work(report)` in a child. Returns all that it reported."""
    with tempfile.TemporaryFile(buffering=0) as channel:
        if not (child := os.fork()):
            code = 1
            try:
                work(lambda message: channel.write(pickle.dumps(message)))
                code = 0
            except BaseException:
                traceback.print_exc()
            finally:
                os._exit(code)
        status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
        if status not in (0, -signal.SIGPROF):
            raise RuntimeError(f"a forked process ended with status {status}")
        channel.seek(0)
        messages = []
        with suppress(EOFError):
            while True:
                messages.append(pickle.load(channel))
    return messages

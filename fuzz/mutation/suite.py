"""The test suite as trials."""

import os
import shutil
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

import pytest


def with_tests(paths, work):
    """Collect the tests once, and call `work` with a trial for each."""
    with tempfile.TemporaryDirectory() as folder:
        options = ["-p", "no:terminal", "-p", "no:cacheprovider", "-p", "no:faulthandler", "-s"]
        plugin = _Collector(work)
        code = pytest.main([*options, f"--basetemp={folder}/tests", *map(str, paths)], [plugin])
    if plugin.error:
        raise plugin.error
    if code:
        raise RuntimeError(f"pytest could not collect {paths}: {code!r}")


def fails_when_imported_afresh(mutant, source_root, paths):
    """For code that runs on import, which a swap in a loaded process comes too late for."""
    with tempfile.TemporaryDirectory() as folder:
        copy = shutil.copytree(source_root, Path(folder, "src"))
        (copy / mutant.path.relative_to(source_root)).write_text(mutant.file_text(), "utf-8")
        command = [sys.executable, "-m", "pytest", "-xq", "-p", "no:cacheprovider", *paths]
        environment = {**os.environ, "PYTHONPATH": str(copy)}
        return subprocess.run(command, env=environment, capture_output=True).returncode != 0


class _Collector:
    def __init__(self, work):
        self.work = work
        self.error = None
        self.failed = False

    def pytest_runtestloop(self, session):
        if not session.testsfailed:
            try:
                self.work({item.nodeid: partial(self._run, item) for item in session.items})
            except Exception as error:  # without a terminal, pytest would not show it
                self.error = error
        return True

    def _run(self, item):
        self.failed = False
        item.ihook.pytest_runtest_protocol(item=item, nextitem=None)
        return "failed" if self.failed else None

    @pytest.hookimpl(tryfirst=True)
    def pytest_runtest_makereport(self, call):
        if call.excinfo:
            self.failed = True
            call.excinfo = None  # rendering the traceback would take longer than most tests

"""CrossHair on the shipped scalar rules."""

import subprocess
import sys


def test_crosshair_confirms_the_scalar_rules_and_rejects_wrong_ones(root):
    # In a process of its own, because CrossHair traces the interpreter and patches builtins.
    command = [sys.executable, "-m", "specs.scalar_rules"]
    done = subprocess.run(command, cwd=root, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout + done.stderr
    assert done.stdout.count(": confirmed;") == done.stdout.count(": post_fail\n") == 6

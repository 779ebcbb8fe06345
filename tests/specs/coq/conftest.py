"""The extracted checkers. Users need no Coq, but CI must have it."""

import os

import pytest

from specs.coq.replay import building
from specs.coq.replay.checker import Checker


@pytest.fixture(scope="session")
def checker():
    if missing := building.what_is_missing():
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(missing)
    with Checker() as running:
        yield running

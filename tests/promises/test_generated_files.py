"""A released family and seed give the same file for ever."""

import hashlib

import pytest

# The start of the SHA-256 of what 2b50769 writes.
RELEASED = {
    "rmf": "dd439e9c37b922df",
    "random-level": "65b10ff8523d3956",
    "mesh": "57ac96be2356dc23",
    "ak": "65b8c6d78368181e",
    "dinic-bad": "a0d9e5b4f07c875b",
    "goldberg-bad": "42ea9d36b24b9a9d",
    "acyclic-dense": "bf0c10c58e1ab7c0",
    "vision-grid": "49133c97615ec4ed",
    "sparse": "993a5b8be11e4076",
    "wide": "ee2809694b3160a8",
    "comb": "4cbf27e71c844b47",
    "path": "af91b216aa5e1e8d",
    "matching": "eadb889be9a716d9",
}


@pytest.mark.parametrize("family", RELEASED)
def test_generate_writes_the_released_file(family, cli):
    text = cli("generate", family, "--arcs", 200, "--seed", 7).out
    assert hashlib.sha256(text.encode()).hexdigest().startswith(RELEASED[family])

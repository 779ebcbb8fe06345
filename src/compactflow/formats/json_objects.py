"""JSON objects, read so that no member is lost."""

from typing import Any

from compactflow.errors import InputError
from compactflow.formats.messages import quoted


def without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """An `object_pairs_hook` that refuses a repeated key, of which `json` would keep the last."""
    members: dict[str, Any] = {}
    for key, item in pairs:
        if key in members:
            raise InputError(f"the key {quoted(key)} occurs twice in one object")
        members[key] = item
    return members

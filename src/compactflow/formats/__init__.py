"""Reading networks from files, matrices and graphs, and writing them."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from compactflow.formats.reading import read
else:

    def __getattr__(name: str) -> object:
        # Loaded on first use: most of those who import from this package read no network.
        if name != "read":
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from compactflow.formats.reading import read

        return read


__all__ = ["read"]

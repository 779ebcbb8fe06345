"""Reading networks from files, matrices and graphs, and writing them."""

from compactflow.formats.reading import read

__all__ = ["read"]

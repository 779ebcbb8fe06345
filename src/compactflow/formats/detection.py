"""Telling a file's format from how it starts."""

import re

from compactflow.formats.dimacs import OTHER_PROBLEMS
from compactflow.formats.text.files import TextFile

_WINDOW = 1 << 20
_LINE_START = r"^[^\S\n]*+"
_GAP = r"[^\S\n]++"
_LINE_END = r"[^\S\n]*+$"
_ANY_LINE = re.IGNORECASE | re.MULTILINE

_JSON = re.compile(r'\s*+(?:(?://|/\*|```json)[^\n]*+\s*+)?(\{\s*+(["\'}/]|$)|\[\s*+([\[\]{]|$))')
_XML = re.compile(r"\s*+<(\?xml|!--|!doctype|(\w+:)?graphml|html|gexf)", re.IGNORECASE)
_MATRIX_MARKET = re.compile(rf"{_LINE_START}%%?MatrixMarket\s", _ANY_LINE)
# An edge list may have vertices named p, a and n, so one letter does not make a file DIMACS.
_DIMACS = re.compile(
    rf"{_LINE_START}(p{_GAP}max\b(?![^\S\n]*+[,;|])"
    rf"|p{_GAP}({'|'.join(OTHER_PROBLEMS)}){_GAP}\d++{_GAP}\d"
    rf"|n{_GAP}\d++{_GAP}[st]{_LINE_END})",
    _ANY_LINE,
)
_NOT_DIMACS_COMMENT = re.compile(rf"{_LINE_START}(?!c\s|c$)\S", _ANY_LINE)


def detect_format(file: TextFile) -> str:
    """One of the names that `read` takes as `format`."""
    start = file.start(_WINDOW)
    if _JSON.match(start):
        return "json"
    if _XML.match(start):
        return "graphml"
    if _DIMACS.search(start):
        return "dimacs"
    # Without its banner such a file would pass for an edge list, and lose its symmetry.
    if _MATRIX_MARKET.search(start) or re.search(r"\.mtx(\.\w+)?$", file.name, re.IGNORECASE):
        return "mtx"
    if len(start) >= _WINDOW and not _NOT_DIMACS_COMMENT.search(start):
        return "dimacs"
    return "edgelist"

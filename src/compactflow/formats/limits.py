"""What a file may ask for. Without these, a few bytes could take all the memory or time."""

from compactflow.errors import InputError
from compactflow.formats.messages import quoted

MAX_VERTICES = 10_000_000  # that a header may declare
MAX_LINE_LENGTH = 16_000_000  # characters; JSON, XML and GML have no lines to speak of
MAX_DIGITS = 100_000
MAX_EXPONENT = 10_000
MAX_NESTING = 20  # of lists in GML, and in the id of a JSON node
MAX_DENOMINATOR_DIGITS = 20_000  # of the common denominator of all capacities

# A compressed file may grow to this size, or by this factor if that is more.
MAX_DECOMPRESSED_BYTES = 32_000_000
MAX_COMPRESSION_RATIO = 200


def check_vertex_count(count: int) -> int:
    """`count`, if that many vertices may be declared without being listed."""
    if count > MAX_VERTICES:
        raise InputError(f"{quoted(count)} vertices are more than the limit of {MAX_VERTICES:,}")
    return count

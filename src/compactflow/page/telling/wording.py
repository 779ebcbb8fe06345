"""Users' names and exact numbers within the page's sentences.

A user's text stands between Unicode's isolate marks, which `printable` never lets through. The page
shows what is between them as it is, and sets the subscripts of d_h or V_A only outside them.
"""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache

from compactflow.checks.verdict import Verdict, renamed
from compactflow.exact import Capacity
from compactflow.formats.messages import counted, printable
from compactflow.formats.numbers import number_text
from compactflow.network import Network, numbered
from compactflow.page.telling.story import MOST_ARCS, MOST_VERTICES, Note, is_drawable

_LONGEST_LIST = 8


def plain_name(vertex: Hashable) -> str:
    """The text of a vertex, in quotes if it would not show where it begins and ends."""
    text = printable(vertex)
    return text if text and text == text.strip() else f"“{text}”"


def name(vertex: Hashable) -> str:
    """A vertex, for a sentence."""
    return f"\u2068{plain_name(vertex)}\u2069"


def names(vertices: Sequence[Hashable]) -> str:
    """`a, b and c`, or the first few and how many more."""
    words = [*map(name, vertices[:_LONGEST_LIST])]
    if rest := len(vertices) - len(words):
        words.append(f"{rest:,} more")
    return joined(words)


def joined(words: Sequence[str]) -> str:
    """`a, b and c`."""
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))


def route(vertices: Sequence[Hashable]) -> str:
    """`a → b → c`."""
    return " → ".join(map(name, vertices))


@lru_cache(maxsize=1024, typed=True)  # a huge number takes long to write, and recurs
def number(amount: Capacity) -> str:
    """`amount`, exactly."""
    return number_text(amount).replace("inf", "∞")


def words_of(verdict: Verdict) -> str:
    """What `verdict` says, with its names and numbers written as the drawing writes them."""
    witness = {
        key: number(item) if isinstance(item, Fraction | float) else item
        for key, item in renamed(verdict, name).witness.items()
    }
    return str(replace(verdict, witness=witness))


def sentence_of(verdict: Verdict) -> str:
    """`words_of` as a sentence of its own."""
    text = words_of(verdict)
    return f"{text if text.startswith('d_') else text[0].upper() + text[1:]}."


def chapter(phase: int, attempt: int) -> str:
    """`Phase 2`, or `Phase 2, attempt 3`."""
    return f"Phase {phase}" + f", attempt {attempt}" * (attempt > 1)


def size_of(network: Network) -> str:
    """`8 vertices and 13 arcs`."""
    vertices = counted(len(network.vertices), "vertex", "vertices")
    return f"{vertices} and {counted(len(numbered(network).tails), 'arc')}"


def size_notes(network: Network) -> list[Note]:
    """The note that says why `network` is not drawn, if it is not."""
    if is_drawable(network):
        return []
    limit = f"a page draws at most {MOST_VERTICES} vertices and {MOST_ARCS} arcs"
    return [("Too large to draw", f"This network has {size_of(network)}, and {limit}.")]


def verbatim(text: str) -> str:
    """Another program's words, which the page is to show as they are."""
    return f"\u2066{printable(text)}\u2069"

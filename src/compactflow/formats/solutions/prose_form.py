"""An answer among sentences, prompts and timings."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import groupby, islice
from typing import NamedTuple

from compactflow.errors import InputError
from compactflow.formats.messages import quoted
from compactflow.formats.solutions.listing import FlowLines, Listing
from compactflow.formats.solutions.spots import NUMBER, Found, Spot, numbers, uncoloured

_NAME = (
    r"max(?:imum|imal)?\.?[ _-]?(?:(?:possible|s-t|total|network|feasible) )?flow|total[ _]flow"
    r"|flow[ _]value|value of (?:the )?flow|flu[jx]o m[aá]ximo|flot max(?:imum|imal)?"
    r"|maximaler fluss|flusso massimo|максимальный поток|最大流量?"
)
_VERTEX = r"(?:(?:the|source|sink|node|vertex) ){0,3}(?:\(\w+\)|(?!is\b|was\b)\w+(?: ?\(\w+\))?)"
_ASIDE = rf"\([^()]{{0,60}}\)|(?:from|between) {_VERTEX} (?:to|and) {_VERTEX}"
_STATEMENT = re.compile(
    rf"(?P<name>{_NAME})(?P<between>(?>{_ASIDE}|[^\d:=\uff1a.(]){{0,80}}?)"
    rf"(?:(?<=flow)|\b(?:value|is|was|of|es|est|ist)\b|[:=\uff1a为是]|=>|->)"
    rf"[ :=]*+(?P<value>{NUMBER})"
    r"(?! ?(?:->|→|%|,? ?[0-9]|(?:[mnuµ]?s|sec\w*|\w+seconds)\b))",
    re.IGNORECASE,
)
# Near the name of the value, these words show that the number is something else.
_ANOTHER_QUANTITY = re.compile(
    r"(?<![a-z])(?:\w{0,9}time|took|elapsed|duration|\w{0,9}seconds?|[mnuµ]s|iterations?|phases?"
    r"|steps?|paths|edges?|arcs?|nodes|vertices|number|count|cost|memory|expected|current|initial"
    r"|so far|test|case)(?![a-z])",
    re.IGNORECASE,
)
_BARE_STATEMENT = re.compile(
    rf"(?:s|\W*(?:flow|value|result|answer|ans)(?: is)? ?[:=]?) ?(?P<value>{NUMBER})\.?",
    re.IGNORECASE,
)
_COMPLAINT = re.compile(r"error|exception|fault|usage|invalid|cannot|abort", re.IGNORECASE)
_ARC = re.compile(
    r"\D*+([0-9]++)(?:[^\w.:=/]{1,8}| to (?:node |vertex )?)([0-9]++)(?:.*?flow\D*?|[^\d.]+?)"
    r"(-?[0-9]++(?:\.[0-9]++)?(?:e[+-]?[0-9]++)?)",
    re.IGNORECASE,
)
_NOT_FLOWS = re.compile(r"cut|residual|path|augment|time", re.IGNORECASE)
_NUMBERS_OF_AN_ARC = 5  # its ends, its flow, its capacity and one more
_LONGEST_SENTENCE = 1_000  # of the end of a line, which may hold any number of prompts


class Statement(NamedTuple):
    """A number that the text calls the maximum flow."""

    line: int
    text: str


def statements(lines: Sequence[str]) -> list[Statement]:
    """Each place where `lines` name the value, or else the one `Result: 5` or `s 5`."""
    sentences = [" ".join(uncoloured(line[-_LONGEST_SENTENCE:]).split()) for line in lines]
    if named := list(_named(sentences)):
        return named
    matches = enumerate(map(_BARE_STATEMENT.fullmatch, sentences), 1)
    bare = [Statement(number, match["value"]) for number, match in matches if match]
    return bare if len(bare) == 1 else []  # several are the steps of a run


def read_prose_listing(lines: Sequence[str], name: str, spot: Spot | None) -> Listing:
    """The value at `spot`, or where the text says it is, and lines that may be flows."""
    listing = Listing(name, labelled=False, among_text=True)
    if spot:
        try:
            listing.value = spot.read(lines)
        except InputError as error:
            raise InputError(f"{name}: {error}") from None
    elif stated := statements(lines):
        values = {listing.number(text, line): Statement(line, text) for line, text in stated}
        if len(values) > 1:
            first, second, *_ = values.values()
            raise listing.error(
                second.line,
                f"the maximum flow is given as {quoted(second.text)}, but on line {first.line} as "
                f"{quoted(first.text)}; give --value-at with the words before the right one",
            )
        [listing.value] = values
    else:
        only = _only_number(lines, listing)
        listing.value = listing.number(only.text, only.line)
        listing.notes.append(f"the only number, on line {only.line}, is taken as the value")
    with suppress(InputError):
        listing.lines = _likely_flows(lines, listing)
    return listing


def _named(sentences: Sequence[str]) -> Iterator[Statement]:
    for index, sentence in enumerate(sentences):
        after = "".join(sentences[index + 1 : index + 2])
        if not sentence[-1:].isdigit() and re.fullmatch(NUMBER, after, re.IGNORECASE):
            sentence = f"{sentence} {after}"
        for match in _STATEMENT.finditer(sentence):
            opening = re.split(r"[\d:.,;|]", sentence[: match.start()])[-1]
            if not _ANOTHER_QUANTITY.search(f"{opening} {match['between']}"):
                yield Statement(index + 1, match["value"])


def _only_number(lines: Sequence[str], listing: Listing) -> Found:
    found = list(islice(numbers(lines), 2))
    if not found:
        raise InputError(f"{listing.name}: there is no value, flow or cut")
    if len(found) > 1:
        raise InputError(
            f"{listing.name} holds several numbers, such as {quoted(found[0].text)} on line "
            f"{found[0].line} and {quoted(found[1].text)} on line {found[1].line}, and nothing "
            "says which is the value; give --value-at with the words before it, or with @0 for "
            "the first number or @-1 for the last"
        )
    line = lines[found[0].line - 1]
    if _COMPLAINT.search(line) or _ANOTHER_QUANTITY.search(" ".join(found[0].words)):
        raise listing.error(found[0].line, f"{quoted(line.strip())} does not state the value")
    return found[0]


def _one_arc(line: str) -> re.Match[str] | None:
    """A line with many numbers is a row of prompts, or of several arcs."""
    match = _ARC.match(line)
    return match if match and len(re.findall(r"[0-9][0-9.]*", line)) <= _NUMBERS_OF_AN_ARC else None


def _likely_flows(lines: Sequence[str], listing: Listing) -> FlowLines:
    """The last run of lines that each give two vertices and a number, unless it is a cut or so."""
    likely, heading = FlowLines(), ""
    short = (uncoloured(line[:_LONGEST_SENTENCE]) for line in lines)
    rows = [(number, line, _one_arc(line)) for number, line in enumerate(short, 1)]
    for _, group in groupby(rows, key=lambda row: row[2] and row[1][: row[2].start(1)].strip()):
        run = list(group)
        opening = run[0][1]
        if not run[0][2]:
            heading = next((line for _, line, _ in reversed(run) if line.strip()), heading)
        elif not _STATEMENT.search(opening) and not _NOT_FLOWS.search(heading + opening):
            likely = FlowLines()
            for number, _, match in run:
                if match:
                    likely.add(match[1], match[2], listing.number(match[3], number), number)
    return likely

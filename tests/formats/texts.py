"""Reading a network from a literal, as if it were a file."""

import io

import pytest

from compactflow import InputError
from compactflow.formats.draft import Request
from compactflow.formats.reading import read_with_notes


def read_noted(content, source="s", sink="t", *, format=None, encoding=None, **options):
    """The network and the notes. The file is called `net`; a terminal of None is not given."""
    stream = io.BytesIO(content.encode() if isinstance(content, str) else content)
    stream.name = "net"
    sources, sinks = ([] if end is None else [end] for end in (source, sink))
    return read_with_notes(stream, Request(sources, sinks, **options), format, encoding)


def read_clean(content, *terminals, **options):
    """The network of a file about which nothing had to be assumed."""
    network, notes = read_noted(content, *terminals, **options)
    assert notes == []
    return network


def refusal(content, *terminals, **options):
    """The message with which the file is refused."""
    with pytest.raises(InputError) as refused:
        read_noted(content, *terminals, **options)
    return str(refused.value)


def assert_refused(content, line, cause, *terminals, **options):
    message = refusal(content, *terminals, **options)
    assert message.startswith((f"net, line {line}:", f"net, line {line},") if line else "net: ")
    assert cause in message

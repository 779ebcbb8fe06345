"""Assertions on the whole of a verdict or of an error."""

import re

import pytest

from compactflow import InputError


def assert_fails(verdict, kind, sentence, **witness):
    assert not verdict
    assert (verdict.kind, str(verdict), dict(verdict.witness)) == (kind, sentence, witness)


def refused(message):
    """Expect an InputError with this message, in which `...` stands for any text."""
    return pytest.raises(InputError, match="^" + re.escape(message).replace(r"\.\.\.", ".*") + "$")

"""Experiments on the paper's running-time claims. See ../complexity.md."""

"""Follows the solver's traces with checkers that are extracted from Coq. See docs/verified.md."""

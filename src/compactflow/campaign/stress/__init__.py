"""Measuring how a solver's time grows on the hard families."""

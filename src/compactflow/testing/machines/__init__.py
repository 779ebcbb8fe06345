"""The Hypothesis state machine that drives the shipped algorithm one operation at a time."""

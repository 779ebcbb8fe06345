"""Fuzzing campaigns: draw networks, run a solver on them, and shrink and save its faults."""

"""The parts of `Monitor`: its shadow state, and the rules of each profile."""

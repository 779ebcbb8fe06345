"""Networks and counters for the running-time claims. See ../complexity.md."""

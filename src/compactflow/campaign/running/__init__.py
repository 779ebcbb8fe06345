"""Running one solver on one network, within bounds, and judging its answer."""

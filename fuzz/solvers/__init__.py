"""Right solvers of the usual kinds. Each bug of the gallery overrides one step of one."""

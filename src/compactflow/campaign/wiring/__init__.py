"""How a solver takes a network, and how its answer is read."""

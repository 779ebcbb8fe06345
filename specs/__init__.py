"""What is proved about the algorithm, and what in its paper is not. See README.md."""

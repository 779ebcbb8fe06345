"""The algorithm, one file for each part of the paper. All of it is private."""

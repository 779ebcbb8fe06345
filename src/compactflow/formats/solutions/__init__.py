"""Solvers' answers as text."""

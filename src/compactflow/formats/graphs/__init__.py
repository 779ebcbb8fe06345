"""Formats that list nodes and edges with attributes."""

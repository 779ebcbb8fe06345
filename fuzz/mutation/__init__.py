"""Mutation testing of algorithm/ and checks/. docs/evidence.md gives the method and the result."""

"""Checking a run step by step: `Monitor`, its shadow state, and the rules of each profile."""

from compactflow.checks.monitor.monitor import Monitor

__all__ = ["Monitor"]

"""Stopping campaigns at random moments, and checking what they leave."""

"""What a page tells: steps, their sentences and their scenes."""

"""The work of one shard: choosing networks, and shrinking those that fail."""

"""Spreading a campaign's shards over local processes or a cluster."""

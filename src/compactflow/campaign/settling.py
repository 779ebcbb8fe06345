"""The start of a shard: how its solver is wired is settled before any search."""

from dataclasses import replace

from compactflow.campaign.events import Emit
from compactflow.campaign.plan import Shard
from compactflow.campaign.running.probing import probe


def settle(shard: Shard, emit: Emit) -> Shard | None:
    """`shard` with its solver probed, or None if nothing fits and there is nothing to search."""
    return replace(shard, plan=probe(shard.plan))

"""The start of a shard: how its solver is wired is settled before any search."""

from dataclasses import replace

from compactflow.campaign.events import Emit, Probed
from compactflow.campaign.plan import Shard
from compactflow.campaign.running.probing import probe
from compactflow.campaign.running.wording import found_line


def settle(shard: Shard, emit: Emit) -> Shard | None:
    """`shard` with its solver probed, or None if nothing fits and there is nothing to search."""
    plan = probe(shard.plan)
    emit(Probed(shard.index, plan, found_line(plan)))
    saved = (each for each in shard.saved if shard.replay_only or plan.domain.holds(each.case))
    return None if plan.misfit else replace(shard, plan=plan, saved=tuple(saved))

"""Other people's solvers: to be tested by a campaign, or to propose a flow for the verifier."""

from compactflow.peers.calls import PEERS, load

__all__ = ["PEERS", "load"]

"""Finding out how a solver takes a network and gives its answer."""

from compactflow.campaign.plan import Plan


def probe(plan: Plan) -> Plan:
    """`plan` with the wirings that fit its solver. Only the released protocols are known yet."""
    return plan

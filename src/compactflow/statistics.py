"""What one run did."""

from dataclasses import dataclass, field


@dataclass(kw_only=True)
class Statistics:
    """Counts for one call of `max_flow`. Work in failed attempts counts too."""

    contracts: str = "on"
    # The size of the network after normalisation and the reduction to bounded degree.
    vertices: int = 0
    arcs: int = 0
    split_vertices: int = 0

    phases: int = 0
    attempts: int = 0
    promotions: int = 0
    compact_vertices: int = 0  # Σ|V_C| over the attempts that were committed
    abundant_pseudoarcs: int = 0
    small_pseudoarcs: int = 0

    # Each push is one of these three.
    saturating_pushes: int = 0
    high_capacity_pushes: int = 0
    low_capacity_pushes: int = 0
    # Those of them that went along a pseudoarc, in either direction.
    abundant_pseudoarc_pushes: int = 0
    small_pseudoarc_pushes: int = 0

    relabels: int = 0
    d_l_raises: int = 0
    gap_relabels: int = 0
    global_relabels: int = 0

    clauses_checked: dict[str, int] = field(default_factory=dict)  # times held, by clause name

    @property
    def pushes(self) -> int:
        """Pushes of all three kinds."""
        return self.saturating_pushes + self.high_capacity_pushes + self.low_capacity_pushes

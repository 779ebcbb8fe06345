"""The paper's procedures as printed, each with a network on which it trips a contract.

Private. The solver never imports this package; specs/errata.md has the account.
"""

from compactflow.errata.catalogue import ERRATA, Erratum

__all__ = ["ERRATA", "Erratum"]

"""Machine-checked proofs about single operations. See ../smt.md."""

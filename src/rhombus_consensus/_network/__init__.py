"""Layer 1, any network: weight matrices, the iteration, heuristics, the solver and file readers."""

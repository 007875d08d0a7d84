"""Growth, selectivity, the catch equation, per-recruit sums and stock-recruit curves, for every method."""

"""Fitting, resampling summaries and residual tests. Knows no fish."""

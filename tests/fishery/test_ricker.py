import numpy as np
import pytest

from engine.fishery.ricker import fit_ricker, ricker_recruits


def test_points_on_a_curve_give_it_back():
    ssb = np.array([1e5, 3e5, 8e5, 2e6])
    assert fit_ricker(ssb, ricker_recruits(ssb, 0.4, 1e-6)) == pytest.approx((0.4, 1e-6))


def test_the_curve_is_the_mean_and_not_the_median():
    rng = np.random.default_rng(1)
    ssb = rng.uniform(1e5, 2e6, 50_000)
    recruits = ricker_recruits(ssb, 0.4, 1e-6) * rng.lognormal(-(0.8**2) / 2, 0.8, len(ssb))
    assert fit_ricker(ssb, recruits) == pytest.approx((0.4, 1e-6), rel=0.02)

import numpy as np
import pytest

from engine.core import Progress
from engine.numerics import resampling


def test_chunks_cover_the_replicates_and_report():
    shares = []
    parts = list(resampling.chunks(10, 4, Progress(lambda _, share: shares.append(share))))
    assert parts == [slice(0, 4), slice(4, 8), slice(8, 10)]
    assert shares == [0, 0.4, 0.8, 1]


def test_multiplicities_are_multinomial():
    times = resampling.multiplicities(np.random.default_rng(1), 20_000, 5)
    assert (times.sum(axis=1) == 5).all()
    assert times.var(axis=0) == pytest.approx([0.8] * 5, rel=0.04)


def test_summaries():
    assert resampling.percentile_limits(np.arange(11), 0.9) == pytest.approx((0.5, 9.5))
    assert resampling.cv([[1, 0], [3, 0]]) == pytest.approx([2**0.5 / 2, np.nan], nan_ok=True)
    assert resampling.normal_quantile(0.95) == pytest.approx(1.959964)
    factor = resampling.lognormal_factor(0.3, np.random.default_rng(1).normal(size=100_000))
    assert (factor.mean(), resampling.cv(factor)) == pytest.approx((1, 0.3), rel=0.01)


def test_monte_carlo_errors_match_the_spread_among_seeds():
    runs = np.random.default_rng(1).lognormal(size=(400, 2000))
    by_order = [resampling.quantile_error(draws, 0.95) for draws in runs]
    assert np.mean(by_order) == pytest.approx(np.quantile(runs, 0.95, axis=1).std(), rel=0.1)
    assert resampling.share_error(0.5, 2000) == pytest.approx((runs < 1).mean(axis=1).std(), rel=0.1)

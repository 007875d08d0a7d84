import itertools

import numpy as np
import pytest
from scipy import stats

from engine.numerics.plots import bin_edges, histogram, qq_panel
from engine.numerics.residuals import normality_p, qq_points, runs_test


@pytest.mark.parametrize("n", [6, 7, 11, 12, 40, 1000])
@pytest.mark.parametrize("shape", [1, 50])
def test_normality_is_shapiro_and_wilks(n, shape):
    values = np.random.default_rng(n).gamma(shape, size=n)
    assert normality_p([*values, np.nan]) == pytest.approx(stats.shapiro(values).pvalue, rel=1e-4, abs=1e-12)


def test_normality_needs_six_values_that_differ():
    assert normality_p([1, 2, 3, 4, 5]) is None
    assert normality_p([2.0] * 9) is None


def test_runs_have_the_mean_and_variance_of_all_arrangements():
    arrangements = [np.where(np.isin(range(10), above), 1, -1) for above in itertools.combinations(range(10), 4)]
    counts = [1 + np.count_nonzero(np.diff(signs)) for signs in arrangements]
    test = runs_test([1, 2, np.nan, 3, -1, 0, -2, -1, -1, -5, -1, 4])
    assert (test.count, test.expected) == (3, pytest.approx(np.mean(counts)))
    assert test.p == pytest.approx(stats.norm.cdf(3, np.mean(counts), np.std(counts)))


def test_residuals_of_one_sign_are_one_unlikely_run():
    assert runs_test([1] * 8).p == 2 / 2**8
    assert runs_test([1, -1, 0]) is None


def test_qq_points_are_thinned_with_their_tails():
    values = np.random.default_rng(1).normal(size=20_000)
    normal, observed = qq_points(values)
    assert len(normal) == 1000
    assert observed[-100:].tolist() == np.sort(values)[-100:].tolist()
    assert normal[0] == pytest.approx(stats.norm.ppf(0.625 / 20_000.25))
    line = qq_panel(3 * values).layers[0]
    assert line.y / line.x == pytest.approx([3, 3], rel=0.03)


def test_histograms_share_bins_and_survive_equal_values():
    edges = bin_edges([0, 1, np.nan], [4], bins=4)
    assert histogram([0, 0.5, 1, 4], edges).y.tolist() == [0.5, 0.25, 0, 0.25]
    assert histogram([2e6, 2e6 + 1e-9], counts=True).y.sum() == 2

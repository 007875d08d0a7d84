"""Each line passes on clean input and not on input built to break it."""

from math import nan

import numpy as np
import pytest

from engine.numerics import checks

NOISE = np.random.default_rng(2).normal(size=30)


@pytest.mark.parametrize(
    ("check", "status", "said"),
    [
        (checks.convergence(True, 1e-7), "passed", "1.0e-07"),
        (checks.convergence(False), "failed", "starting values"),
        (checks.bounds([]), "passed", "No parameter"),
        (checks.bounds(list("abcdefghij")), "doubtful", "h and 2 more"),
        (checks.starts([5, 5.001, 9, nan], [100, 101, 300, nan], "B"), "passed", "2 of 4"),
        (checks.starts([5, 9, 9], [100, 300, 300], "B"), "doubtful", "No other confirms"),
        (checks.starts([5, 5, 6], [100, 100, 110], "B"), "doubtful", "10"),
        (checks.starts([5, 5, 6], [100, 100, 300], "B"), "failed", "200"),
        (checks.starts([nan, nan], [nan, nan], "B"), "failed", "No start"),
        (checks.starts([5], [100], "B"), "not_run", "one start"),
        (checks.identifiability([]), "passed", "every parameter"),
        (checks.identifiability(["q"], advice="Fix q."), "failed", "Fix q."),
        (checks.identifiability([], singular=True), "failed", "no standard errors"),
        (checks.plausible_scale(0.2), "passed", "20"),
        (checks.plausible_scale(0.005), "doubtful", "units"),
        (checks.plausible_scale(1e-7), "failed", "units"),
        (checks.plausible_scale(nan), "failed", "units"),
        (checks.runs(NOISE, "cpue"), "passed", "no trends"),
        (checks.runs(NOISE + np.linspace(-5, 5, 30), "cpue"), "failed", "catchability"),
        (checks.runs([1, -1, 1, 0, 0, 0, 0]), "not_run", "at least 6"),
        (checks.normality(NOISE), "passed", "Shapiro"),
        (checks.normality([*NOISE, 12]), "doubtful", "outliers"),
        (checks.normality(NOISE[:5]), "not_run", "at least 6"),
        (checks.monte_carlo(100, 1, 1000, "Q"), "passed", "1.0"),
        (checks.monte_carlo(100, 10, 1000, "Q"), "failed", "37,500"),
        (checks.monte_carlo(100, nan, 10, "Q"), "doubtful", "cannot be measured"),
        (checks.monte_carlo(100, 0, 0, "Q"), "not_run", "replicas"),
        (checks.given(["M"]), "passed", "exact"),
        (checks.given(["M"], ["q"]), "doubtful", "directly on given values: q"),
        (checks.not_run("profile"), "not_run", "diagnosticos"),
    ],
)
def test_status_and_sentence(check, status, said):
    assert check.status == status
    assert said in check.detail.text("en")
    assert check.detail.text("es") != check.detail.text("en")


def test_a_line_about_one_series_carries_its_name():
    check = checks.runs(NOISE, "survey", "Acoustic")
    assert (check.name, check.label.text("en")) == ("runs:survey", "Runs of residuals: Acoustic")

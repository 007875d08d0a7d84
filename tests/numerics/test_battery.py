"""The diagnostics that refit, on made-up refits whose verdict is known."""

import numpy as np
import pytest

from engine.core import InputError, Message, Progress, Quantity, translate
from engine.core.progress import Cancelled
from engine.numerics.battery import Estimate, Hindcast, IndexForecast, Jitter, LeaveOneOut, Profile, Retrospective
from engine.numerics.refits import Refits, run_refits
from engine.numerics.sensitivity import Variation, vary

YEARS = np.arange(2000, 2010)
SSB = np.linspace(100, 190, 10)
LABELS = {"ssb": Quantity("SSB", "t")}


def fit(factor=1.0, objective=10.0, peel=0):
    return Estimate(YEARS[: 10 - peel], {"ssb": factor * SSB[: 10 - peel]}, objective)


def verdict(part):
    """Of its first line, once every table and figure has been made."""
    assert all(len(set(map(len, table.values()))) == 1 for table in part.tables.values())
    assert all(translate(figure.caption, "es") and figure.panels for figure in part.figures)
    assert part.checks[0].detail.text("es")
    return part.checks[0].status, part.checks[0].detail.text("en")


def test_refits_that_fail_are_named_and_the_rest_go_on():
    def refit(name, _):
        if name == "refused":
            raise InputError(Message("no", "no"))
        return {"zero": lambda: 1 / 0, "singular": lambda: np.linalg.inv(np.zeros((2, 2))), "none": lambda: None}.get(
            name, lambda: 0
        )()

    refits = run_refits(["zero", "good", "refused", "singular", "none", "last"], refit, Progress())
    assert (refits.done, refits.failed) == ({"good": 0, "last": 0}, ["zero", "refused", "singular", "none"])


def test_cancel_is_not_a_failed_refit():
    with pytest.raises(Cancelled):
        run_refits([1], lambda _, progress: (progress.cancel(), progress.check()), Progress())


@pytest.mark.parametrize(
    ("fits", "status", "said"),
    [
        ([fit(), fit(), fit(3, 30), None], "passed", "best fit: 2 of 4"),
        ([fit(), None, None], "doubtful", "(2 of 3): 2, 3"),
        ([fit(3, 30), fit(3, 30)], "doubtful", "0 of 2"),
        ([fit(), fit(2, 11)], "failed", "several answers"),
        ([fit(), fit(1.05, 9.5)], "doubtful", "local optimum"),
        ([fit(), fit(1.05, 5)], "failed", "better by 5.00"),
    ],
)
def test_jitter(fits, status, said):
    found, detail = verdict(Jitter(fit(), Refits.of(dict(enumerate(fits, 1))), LABELS))
    assert found == status
    assert said in detail


@pytest.mark.parametrize(
    ("rho", "status"),
    [(0.19, "passed"), (-0.14, "passed"), (0.25, "doubtful"), (-0.2, "doubtful"), (0.31, "failed"), (-0.23, "failed")],
)
def test_retrospective(rho, status):
    peels = {1: fit(1 + rho / 2, peel=1), 2: fit(1 + 1.5 * rho, peel=2)}
    retrospective = Retrospective(fit(), Refits(peels), LABELS)
    assert retrospective.values == {"mohn_ssb": pytest.approx(rho)}
    assert verdict(retrospective)[0] == status


def test_a_failed_peel_is_named_and_does_not_pass():
    for peels in ({1: fit(peel=1), 2: None}, {2: None}):
        status, detail = verdict(Retrospective(fit(), Refits.of(peels), LABELS))
        assert (status, detail[-3:]) == ("doubtful", "−2.")


@pytest.mark.parametrize(("error", "status"), [(0.5, "passed"), (1.5, "doubtful"), (3, "failed")])
def test_hindcast_compares_with_the_last_observation_across_gaps(error, status):
    observed = np.exp([0, 1, 0, 1, 0, 1, 0, np.nan, 1, 0])
    index = IndexForecast("cpue", YEARS, observed, {2007: 1, 2008: np.exp(1 + error), 2009: np.exp(-error)})
    assert index.mase == pytest.approx(error)
    assert verdict(Hindcast([index]))[0] == status


def test_hindcast_needs_two_forecasts():
    assert verdict(Hindcast([IndexForecast("cpue", YEARS, SSB, {2009: 180})]))[0] == "not_run"


@pytest.mark.parametrize(
    ("first", "second", "steepness", "status", "said"),
    [
        (1, 1, 40, "passed", "both sides"),
        (0.5, 1.5, 40, "doubtful", "a (smaller), b (larger)"),
        (1, 1, 0.1, "failed", "poorly determined"),
        (1, 1, 2, "doubtful", "poorly determined"),
        (1.5, 1.5, 40, "failed", "local optimum"),
    ],
)
def test_profile(first, second, steepness, status, said):
    def at(scale):
        sources = {"a": steepness * (scale - first) ** 2, "b": steepness * (scale - second) ** 2}
        return Estimate(YEARS, {"ssb": scale * SSB}, sum(sources.values()), sources)

    refits = Refits({scale: at(scale) for scale in (0.5, 0.75, 1.0, 1.5, 2.0)})
    found, detail = verdict(Profile(at(1), refits, 1.0, Quantity("R0")))
    assert found == status
    assert said in detail


@pytest.mark.parametrize(("factor", "status"), [(1.1, "passed"), (0.7, "doubtful"), (2.5, "failed"), (1e6, "failed")])
def test_leave_one_out(factor, status):
    found, detail = verdict(LeaveOneOut(fit(), Refits({"cpue": fit(1.02), "survey": fit(factor)}), LABELS))
    assert found == status
    assert "“survey”" in detail


def test_the_tornado_puts_the_widest_assumption_first_and_names_a_failure():
    cases = [("m", "low", 90), ("m", "high", 115), ("q", "low", 200), ("q", "high", None)]
    variations = [Variation(name, name.upper(), case, lambda _, value=value: value) for name, case, value in cases]
    sensitivity = vary(Quantity("Quota", "t"), 100, variations, Progress())
    assert sensitivity.table["change"] == pytest.approx([-0.1, 0.15, 1, np.nan], nan_ok=True)
    assert "(1 of 4): Q (high)" in sensitivity.warnings[0].text("en")
    panel = sensitivity.figure().panels[0]
    assert panel.y.categories == ["Q", "M"]
    assert (panel.layers[0].y, panel.layers[1].y) == ([100, 90], [200, 115])

"""The fit against lme4, against closed forms and against the effects that were simulated."""

import numpy as np
import pytest

import engine
from engine.core import Cancelled, Progress
from engine.methods.cpue import model
from tests.methods.cpue.logbooks import CATCH, HOURS, YEAR, ZONE, logbook, simulate, year_effects
from tests.support import assert_same_results, open_example, refusal, warnings_of


def dense_design(rows):
    years, zones = (np.array([row[column] for row in rows]) for column in (YEAR, ZONE))
    return np.column_stack(
        [np.ones(len(rows)), *(one == level for one in (years, zones) for level in np.unique(one)[1:])]
    )


# From lmer(log(Captura / Horas) ~ factor(Año) + Zona + (1 | …)), lme4 1.1-31, on the same simulated trips.
@pytest.mark.parametrize(
    ("simulated", "random", "reml", "residual", "variances", "second_year", "its_error"),
    [
        ({}, "Buque", 2711.557163, 0.510989, [0.244984], 0.356502, 0.072559),
        ({}, "Puerto;Buque", 2707.205411, 0.510996, [0.092966, 0.164807], 0.356756, 0.072553),
        ({}, "Buque;Patrón", 2676.773448, 0.489783, [0.24337, 0.024267], 0.359572, 0.071180),
        ({}, "Patrón;Puerto;Buque", 2672.772004, 0.489812, [0.024068, 0.088005, 0.167462], 0.359869, 0.071177),
        ({"vessel_sd": 0, "seed": 3}, "Patrón;Puerto;Buque", 2559.325201, 0.483693, [0, 0, 0], 0.357046, 0.069678),
        (
            {"trips": 400, "vessels": 250},
            "Buque;Puerto",
            1043.364624,
            0.584118,
            [0.193878, 0.175442],
            0.373196,
            0.148746,
        ),
    ],
)
def test_fit_is_that_of_lme4(simulated, random, reml, residual, variances, second_year, its_error):
    result = engine.run(logbook(simulate(**simulated), aleatorios=random))
    assert result.converged
    assert result.values["singular"] is (0 in variances)
    assert ("Ajuste singular" in warnings_of(result)) is (0 in variances)
    assert result.values["reml"] == pytest.approx(reml, abs=1e-5)
    assert result.values["residual_variance"] == pytest.approx(residual, abs=1e-5)
    assert result.tables["variances"]["variance"] == pytest.approx(variances, abs=5e-5)
    coefficients = result.tables["coefficients"]
    assert (coefficients["estimate"][1], coefficients["se"][1]) == pytest.approx((second_year, its_error), abs=1e-5)


def test_without_random_factors_it_is_least_squares():
    rows = simulate()
    result = engine.run(logbook(rows, aleatorios=None))
    x, y = dense_design(rows), np.log([row[CATCH] / row[HOURS] for row in rows])
    beta, (squares,), *_ = np.linalg.lstsq(x, y)
    variance = squares / (len(y) - 8)
    assert result.tables["coefficients"]["estimate"] == pytest.approx(beta)
    assert result.tables["coefficients"]["se"] == pytest.approx(np.sqrt(variance * np.linalg.inv(x.T @ x).diagonal()))
    scaled = (y - x @ beta) / np.sqrt(variance)
    assert result.tables["qq"]["observed"] == pytest.approx(np.quantile(scaled, np.arange(1, 1000) / 1000))
    assert result.values["resid_min"] == pytest.approx(scaled.min())
    assert result.values["singular"] is False


def test_random_intercepts_are_the_conditional_means():
    rows = simulate(300)
    result = engine.run(logbook(rows, aleatorios="Puerto;Buque"))
    effects, variances = result.tables["random_effects"], result.tables["variances"]
    z = np.array([[level in row for level in effects["level"]] for row in rows], dtype=float)
    zg = z * np.repeat(variances["variance"], variances["levels"])
    y = np.log([row[CATCH] / row[HOURS] for row in rows])
    left = y - dense_design(rows) @ result.tables["coefficients"]["estimate"]
    covariance = zg @ z.T + result.values["residual_variance"] * np.eye(len(y))
    assert effects["effect"] == pytest.approx(zg.T @ np.linalg.solve(covariance, left))


def test_sparse_cross_products_give_the_same_fit(monkeypatch):
    assessment = logbook(simulate(400, vessels=250), aleatorios="Buque;Puerto;Patrón")
    dense = engine.run(assessment)
    monkeypatch.setattr(model, "_DENSE_CELLS", 0)
    assert_same_results(dense, engine.run(assessment), rtol=1e-5)


def test_index_recovers_the_years_where_the_nominal_one_is_misled():
    index = engine.run(logbook(simulate(12_000))).tables["index"]
    truth = np.exp(year_effects(6) - year_effects(6).mean())
    assert index["scaled"] == pytest.approx(truth, rel=0.05)
    assert index["nominal_scaled"][-1] > 1.15 * truth[-1]


def test_reference_moves_the_relative_index_only():
    first, later = (engine.run(logbook(referencia=year)) for year in (None, "2004,0"))
    assert (first.derived, later.derived) == ({"referencia": "2001"}, {})
    one, other = first.tables["index"], later.tables["index"]
    assert other["index"] == pytest.approx(one["index"] / one["index"][3])
    assert (other["se_log"][3], other["se_log"][0]) == pytest.approx((0, one["se_log"][3]))
    assert other["cv"] == pytest.approx(one["cv"])


def test_delta_shares_are_those_of_glm():
    rows = simulate(zeros=0.25)
    delta, dropped = (engine.run(logbook(rows, ceros=choice)) for choice in ("delta", "excluir"))
    share = np.array([0.8738325748, 0.8155206343, 0.8077089082, 0.7683616514, 0.7152985710, 0.7015473272])
    assert delta.values["binomial_deviance"] == pytest.approx(1234.797805453)
    assert delta.values["reml"] == dropped.values["reml"]
    assert delta.tables["index"]["p_positive"] == pytest.approx(share)
    assert delta.tables["index"]["index"] == pytest.approx(dropped.tables["index"]["index"] * share / share[0])
    catch, hours = np.sum([(row[CATCH], row[HOURS]) for row in rows if row[YEAR] == 2001], axis=0)
    assert delta.tables["index"]["nominal"][0] == pytest.approx(catch / hours)


def test_delta_adds_the_binomial_variance_and_bears_a_first_year_without_zeros():
    rows = [row for row in simulate(zeros=0.25) if row[CATCH] or row[YEAR] != 2001]
    delta, dropped = (engine.run(logbook(rows, ceros=choice, factores=None)) for choice in ("delta", "excluir"))
    share = delta.tables["index"]["p_positive"]
    assert delta.converged and share[0] == pytest.approx(1)
    added = delta.tables["index"]["se_log"] ** 2 - dropped.tables["index"]["se_log"] ** 2
    assert added == pytest.approx((1 - share) / (200 * share), abs=1e-7)


def test_delta_without_zeros_changes_nothing():
    delta, dropped = (engine.run(logbook(ceros=choice)).tables["index"] for choice in ("delta", "excluir"))
    assert (delta["p_positive"] == 1).all()
    assert delta["cv"] == pytest.approx(dropped["cv"])


def test_catch_that_never_varies_is_refused():
    assert "no varía" in refusal(logbook([[*row[:CATCH], 5] for row in simulate()], esfuerzo=None))


def test_catch_set_by_the_vessel_alone_does_not_converge():
    result = engine.run(logbook([[*row[:CATCH], 1 + int(row[2][1:])] for row in simulate()], esfuerzo=None))
    assert not result.converged
    assert result.checks[0].status == "failed"


def test_fit_can_be_cancelled():
    progress = Progress(lambda stage, share: progress.cancel() if share > 0 else None)
    with pytest.raises(Cancelled):
        engine.run(logbook(), progress)


@pytest.mark.parametrize(("file", "reml"), [("macarela.xlsx", 123336.731), ("sardina.xlsx", 8589.459)])
def test_examples_give_the_criterion_of_lme4(file, reml):
    assert engine.run(open_example("cpue", file)).values["reml"] == pytest.approx(reml, abs=0.001)

"""Ageing, the three estimators and the jackknife, against paper and against scipy."""

import math
from datetime import time

import numpy as np
import pytest
from scipy import optimize, stats

import engine
from engine.methods.depm.ageing import ages_from_table, fill_ages
from engine.methods.depm.mortality import fit_z
from engine.methods.depm.production import Sample
from engine.numerics.resampling import multiplicities
from tests.methods.depm.egg_surveys import STATIONS, rows_of, simulated, small, staged, with_columns
from tests.support import edited, open_example

ESTIMATORS = ["glm", "nls", "informe"]
AREAS = [1, 3, 2, 5, 2, 1, 4]


def cohorts(result, station):
    return [(row["day"], row["age"], row["density"]) for row in rows_of(result, "eggs", station=str(station))]


@pytest.mark.parametrize("estimator", ESTIMATORS)
def test_eggs_that_lie_on_the_curve_give_it_back(estimator):
    rows = [STATIONS[0]]
    for number, (stratum, p0, age) in enumerate(
        [(s, p, age) for s, p in (("A", 80), ("B", 30)) for age in (3, 11, 19)]
    ):
        rows.append(
            [number, stratum, p0 * math.exp(-0.6 * age / 24), age, p0 * math.exp(-0.6 * (age / 24 + 1)), age + 24]
        )
    result = engine.run(small({"estimador_p0": estimator}, Estaciones=rows))
    assert result.values["z"] == pytest.approx(0.6)
    assert result.values["outliers_removed"] == 0
    assert result.tables["strata"]["p0"] == pytest.approx([80, 30])
    assert result.tables["eggs"]["fitted"] == pytest.approx(result.tables["eggs"]["density"])


@pytest.mark.parametrize("estimator", ["glm", "nls"])
def test_weighted_fit_and_its_error_match_a_general_solver(estimator):
    result = engine.run(small({"estimador_p0": estimator}, Estaciones=with_columns(STATIONS, Área=AREAS)))
    eggs = result.tables["eggs"]
    h, w = eggs["density"], np.array([AREAS[int(name) - 1] for name in eggs["station"]])
    x = np.column_stack([np.array(eggs["stratum"]) == "A", np.array(eggs["stratum"]) == "B", -eggs["age"] / 24])

    def variance(mu):
        return mu if estimator == "glm" else 1

    def score(beta):
        mu = np.exp(x @ beta)
        return x.T @ (w * (h - mu) * mu / variance(mu))

    beta = optimize.root(score, [4.5, 3.5, 0.5], tol=1e-13).x
    mu = np.exp(x @ beta)
    dispersion = np.sum(w * (h - mu) ** 2 / variance(mu)) / (len(h) - 3)
    covariance = dispersion * np.linalg.inv(x.T * (w * mu**2 / variance(mu)) @ x)
    assert result.tables["strata"]["p0"] == pytest.approx(np.exp(beta[:2]))
    assert (result.values["z"], result.values["z_se"]) == pytest.approx((beta[2], math.sqrt(covariance[2, 2])))


def test_report_regression_is_a_line_through_the_positive_cohorts():
    result = engine.run(small({"estimador_p0": "informe"}))
    found = [row for row in rows_of(result, "eggs") if row["density"] > 0]
    amounts = [math.log(row["density"] * (100 if row["stratum"] == "A" else 300)) for row in found]
    line = stats.linregress([row["age"] / 24 for row in found], amounts)
    assert (result.values["z"], result.values["z_se"]) == pytest.approx((-line.slope, line.stderr))
    at_age_zero = [row["density"] * math.exp(-line.slope * row["age"] / 24) for row in found if row["stratum"] == "A"]
    assert result.tables["strata"]["p0"][0] == pytest.approx(np.mean(at_age_zero))


@pytest.mark.parametrize("density", [5e5, 1e-4])
def test_an_outlier_leaves_the_regression_and_stays_in_p0(density):
    survey = simulated(1, stations=6, patchiness=0.1, settings={"estimador_p0": "informe"})[0]
    survey = edited(survey, "Estaciones", I2=density, J2=75)
    result = engine.run(survey)
    assert ("1", 3) in [(row["station"], row["day"]) for row in rows_of(result, "eggs", outlier=True)]
    assert result.values["z"] == pytest.approx(0.5, abs=0.15)
    assert (result.tables["strata"]["p0"][0] > 1e4) == (density > 1)
    kept = engine.run(survey.with_settings({"umbral_atipicos": 0}))
    assert kept.values["outliers_removed"] == 0
    assert abs(kept.values["z"] - result.values["z"]) > 0.15


def test_a_tiny_outlier_limit_stops_at_three_classes():
    result = engine.run(small({"estimador_p0": "informe", "umbral_atipicos": 0.01}))
    assert result.values["outliers_removed"] == 11 - 3
    assert math.isfinite(result.values["z_se"])


@pytest.mark.parametrize("estimator", ESTIMATORS)
@pytest.mark.parametrize("area", ["desove", "prospectada"])
@pytest.mark.parametrize("z_random", [True, False])
def test_jackknife_equals_running_without_each_station(estimator, area, z_random):
    rows = with_columns(STATIONS, Área=AREAS)
    settings = {"estimador_p0": estimator, "tipo_area": area, "z_aleatoria": z_random, "replicas": 2}
    result = engine.run(small(settings, Estaciones=rows))
    z, se = result.values["z"], result.values["z_se"]

    def p0(stations, z):
        return engine.run(small(settings | {"z": z}, Estaciones=stations)).tables["strata"]["p0"]

    refitted = z_random and estimator != "informe"
    variance = np.zeros(2)
    for counted in ([1, 2, 3, 4] if area == "prospectada" else [1, 2, 3], [5, 6, 7]):
        left = np.array([p0(rows[:at] + rows[at + 1 :], None if refitted else z) for at in counted])
        variance += (len(counted) - 1) * left.var(axis=0)
    if z_random and not refitted:
        variance += ((p0(rows, z + se) - p0(rows, z - se)) / 2) ** 2
    strata = result.tables["strata"]
    assert strata["p0_cv"] * strata["p0"] == pytest.approx(np.sqrt(variance))


@pytest.mark.parametrize("estimator", ["glm", "nls"])
def test_every_replicate_of_patchy_eggs_reaches_a_minimum(estimator):
    fit = engine.run(simulated(2, stations=3, patchiness=2)[0]).details.estimate.production.fit
    random = np.random.default_rng(1)
    sample = Sample.of(fit.strata, [multiplicities(random, 500, len(eggs.stations)) for eggs in fit.strata])

    def misfit(z):
        total = 0
        for eggs, w in zip(sample.strata, sample.weights, strict=True):
            survival = np.exp(-np.outer(z, eggs.t))
            g = survival if estimator == "nls" else 1
            mu = survival * ((w * g) @ eggs.h / (w * g * survival).sum(axis=1))[:, None]
            total += (w * ((eggs.h - mu) ** 2 if estimator == "nls" else mu - eggs.h * np.log(mu))).sum(axis=1)
        return total

    z = fit_z(sample, estimator)
    assert (np.abs(z) <= 5).all()
    for step in (-1e-3, 1e-3):
        assert (misfit(z) <= misfit(np.clip(z + step, -5, 5))).all()


def test_stations_without_eggs_lower_p0_only_inside_a_surveyed_area():
    rows = with_columns(STATIONS, Área=AREAS)
    spawning, surveyed = (engine.run(small({"tipo_area": area}, Estaciones=rows)) for area in ("desove", "prospectada"))
    assert surveyed.values["z"] == spawning.values["z"]
    assert surveyed.tables["strata"]["p0"] == pytest.approx(spawning.tables["strata"]["p0"] * [6 / 11, 1])


def test_counts_become_densities():
    rows = with_columns(STATIONS, Profundidad=[50, 50, 50, "", 50, 50, 50], Volumen=[2, 2, 2, 0, 2, 2, 2])
    result = engine.run(small({"densidad_m2": 10}, Estaciones=rows))
    assert cohorts(result, 1) == [(1, 4, 90 * 250), (2, 28, 50 * 250)]
    assert result.tables["stations"]["density"][[0, 3]].tolist() == [140 * 250, 0]


def test_empty_unsorted_and_out_of_range_cohorts():
    result = engine.run(edited(small({"edad_min": 4, "edad_max": 44}), "Estaciones", E2="S/d", C3=0, D3="", F3=20))
    assert cohorts(result, 1) == [(1, 4, 90)]
    assert cohorts(result, 2) == [(2, 20, 45)]  # its first day would be −4 h old
    assert cohorts(result, 3) == [(1, 20, 70), (2, 44, 0)]
    assert cohorts(result, 4) == []
    assert cohorts(result, 5) == [(2, 26, 22)]


def test_a_missing_age_comes_from_the_nearest_day_and_the_earlier_on_a_tie():
    ages = np.array([[5, np.nan, 55, np.nan], [np.nan, np.nan, 50, 80]])
    assert fill_ages(ages, np.arange(1, 5)).tolist() == [[5, 29, 55, 79], [2, 26, 50, 80]]


def test_stages_go_to_the_night_they_were_laid():
    # At 15 °C the stages are 4, 16, 30 and 50 hours old.
    result = engine.run(edited(staged(), "Estaciones", C2=time(2, 0)))
    assert cohorts(result, 1) == [(1, 4, 40), (2, 28, 20)]
    assert cohorts(result, 2) == [(1, 12, 38), (2, 36, 10)]
    assert cohorts(result, 3) == [(1, 23, 26), (2, 47, 9)]  # stage I is tonight's, still being laid


def test_development_is_log_linear_in_temperature_also_beyond_the_table():
    ages = ages_from_table(np.array([10.0, 20, 30]), np.array([[80.0], [20], [10]]), np.array([5, 15, 20, 40]))
    assert ages.ravel() == pytest.approx([160, 40, 20, 5])


def test_the_curve_replaces_the_table():
    a, b, c, d = 16, -0.11, 0.01, 1.7
    table = [["Estadio", 12, 18], *([i, *(a * math.exp(b * t + c * i) * i**d for t in (12, 18))] for i in range(1, 5))]
    by_curve = engine.run(staged({"curva_desarrollo": [a, b, c, d]}))
    assert by_curve.values["biomass"] == pytest.approx(engine.run(staged(Desarrollo=table)).values["biomass"])
    assert by_curve.values["biomass"] != pytest.approx(engine.run(staged()).values["biomass"])


def test_a_given_z_serves_all_three_estimators_and_the_profile():
    result = engine.run(open_example("depm", "anchoita-estaciones.xlsx", z=0.4, z_de=0.1, replicas=10))
    assert result.tables["estimators"]["z"] == [0.4] * 3
    assert (result.values["z_se"], result.values["outliers_removed"]) == (0.1, 0)
    assert rows_of(result, "z_profile", z=0.4)[0]["biomass"] == pytest.approx(result.values["biomass"])

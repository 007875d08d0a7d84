"""The recursion and the fit, against answers known on paper."""

import numpy as np
import pytest
from scipy.optimize import minimize

import engine
from engine.core import Cancelled, Progress
from tests.methods.cohort.simulated import M, anchoita, at_age, merluza, simulate
from tests.support import assert_same_results, assessment_of, warnings_of

TRUTH = simulate()


def test_exact_data_give_back_the_true_stock():
    result = TRUTH.run()
    np.testing.assert_allclose(at_age(result, "n"), TRUTH.n, rtol=1e-4)
    np.testing.assert_allclose(at_age(result, "f"), TRUTH.f, rtol=1e-4)
    np.testing.assert_allclose(result.tables["years"]["ssb"], TRUTH.ssb, rtol=1e-4)
    np.testing.assert_allclose(result.tables["indices"]["q"], [0.01, 0.001, 0.002, 0.003], rtol=1e-4)
    assert result.values["nll"] == pytest.approx(80 * np.log(0.1))
    assert result.derived["edades_estimadas"] == (1, 2, 3, 4, 5)
    assert "quedó en su piso" in warnings_of(result)


def test_the_ratio_of_the_oldest_f_can_be_estimated():
    assert TRUTH.run(razon_f="estimar").values["f_ratio"] == pytest.approx(1, abs=1e-3)


def test_given_f_without_a_fit_give_that_spreadsheet():
    result = TRUTH.run(
        ajustar=False,
        replicas=100,
        f_edad_mayor="libre",
        f_mayor=TRUTH.f[:, -1],
        edades_estimadas=(3, 1, 2),
        f_terminal=TRUTH.f[-1, [2, 0, 1]],
    )
    np.testing.assert_allclose(at_age(result, "n"), TRUTH.n, rtol=1e-10)
    assert result.converged
    assert not {"identified", "biomass_cv"} & result.values.keys()
    assert len(result.tables["indices"]["sigma"]) == 4


def test_young_ages_take_their_mean_f_even_when_the_means_depend_on_each_other():
    f = at_age(TRUTH.run(edades_estimadas=5, edades_razon=(2, 4), años_media=3, ajustar=False), "f")
    np.testing.assert_allclose(f[-1, :4], f[-4:-1, :4].mean(axis=0), rtol=1e-8)
    np.testing.assert_allclose(f[:, 5], f[:, 1:4].mean(axis=1))


def test_the_last_recruits_can_be_the_geometric_mean():
    result = TRUTH.run(edades_estimadas=3, recluta_final="media")
    n, f = at_age(result, "n"), at_age(result, "f")
    assert n[-1, 0] == pytest.approx(np.exp(np.log(n[:-1, 0]).mean()))
    assert f[-1, 0] == pytest.approx(-np.log(1 - TRUTH.catch[-1, 0] * np.exp(M / 2) / n[-1, 0]))


def test_a_catch_that_exhausts_the_mean_recruits_is_warned_of():
    catch = TRUTH.catch.copy()
    catch[-1, 0] = 1e7
    result = TRUTH.run({"Capturas": TRUTH.by_age(catch)}, edades_estimadas=3, recluta_final="media")
    assert "agota el reclutamiento" in warnings_of(result)


def test_a_plus_group_as_a_cohort_takes_its_whole_remaining_catch():
    result = TRUTH.run(grupo_plus="cohorte", f_edad_mayor="libre", f_mayor=0.5, ajustar=False)
    np.testing.assert_allclose(at_age(result, "n")[:, -1], TRUTH.catch[:, -1] * (0.5 + M) / 0.5)


def test_mertz_and_myers_carry_each_period_from_its_middle():
    header = [["Año", 1, "", 2, "", 3, ""], ["", 1, 2, 1, 2, 1, 2]]
    rows = [[year, 10, 30, 10, 30, 10, 30] for year in (2001, 2002, 2003)]
    weights = [["Año", "1-3+"], ["2001 - 2003", 1]]
    settings = {"m": 1, "madurez": 1, "ecuacion": "mertz_myers", "proyectar": False}
    result = engine.run(assessment_of("cohort", settings, Capturas=header + rows, Pesos=weights))
    n, carried = at_age(result, "n"), 10 * np.exp(0.25) + 30 * np.exp(0.75)
    assert n[0, 0] == pytest.approx(n[1, 1] * np.e + carried)
    assert result.values["gamma_mean"] == pytest.approx(carried / np.e / 40)


def test_joining_a_plus_group_adds_catches_and_keeps_their_weight():
    result = TRUTH.run(edad_plus=5, edades_razon=(3, 3))
    assert result.tables["selectivity"]["age"].tolist() == [1, 2, 3, 4, 5]
    np.testing.assert_allclose(result.tables["years"]["catch"], TRUTH.catch @ TRUTH.weight)


def test_a_zero_catch_is_data_except_where_a_cohort_starts():
    catch = TRUTH.catch.copy()
    catch[4, 0] = catch[6, -1] = 0
    result = TRUTH.run({"Capturas": TRUTH.by_age(catch)})
    n, f = at_age(result, "n"), at_age(result, "f")
    z, stand_in = f[6, -1] + M, np.delete(catch[:, -1], 6).min() / 2
    assert f[4, 0] == 0
    assert n[6, -1] == pytest.approx(stand_in * z / f[6, -1] / (1 - np.exp(-z)))
    assert "edad 7 es cero en 2007" in warnings_of(result)
    assert "2005" not in warnings_of(result)


def test_sheets_give_the_fractions_before_spawning_unless_the_key_does():
    sheets = {"F_antes_desove": TRUTH.by_age(0.2), "M_antes_desove": TRUTH.by_age(0.6)}
    expected = (TRUTH.n * np.exp(-0.2 * TRUTH.f - 0.6 * M)) @ (TRUTH.weight * TRUTH.maturity)
    np.testing.assert_allclose(TRUTH.run(sheets).tables["years"]["ssb"], expected, rtol=1e-4)
    np.testing.assert_allclose(TRUTH.run(sheets, momento_desove=0).tables["years"]["ssb"], TRUTH.ssb, rtol=1e-4)


def test_a_perfect_proportion_has_the_robust_likelihood_of_no_error():
    midyear = TRUTH.n * np.exp(-(TRUTH.f + M) / 2)
    share = midyear[:, 2] / midyear[:, 1:].sum(axis=1)
    sheets = TRUTH.sheets()
    sheets["Partes"] = [["Año", "P"], *zip(TRUTH.years, share.tolist(), strict=True)]
    sheets["Indices"].append(["P", "Partes", "", "P", "proporción", 3, "", 2, 0.5])
    indices = TRUTH.run(sheets).tables["indices"]
    assert indices["q"][-1] is None
    assert indices["nll"][-1] == pytest.approx(np.sum(0.5 * np.log(share * (1 - share) + 0.1) - np.log(1.01)))


def test_the_bootstrap_agrees_with_the_spread_between_simulated_surveys():
    runs = [simulate(noise=0.3, seed=seed) for seed in range(30)]
    errors = [one.run(arranques=1).values["biomass_last"] / (one.n[-1] @ one.weight) for one in runs]
    result = runs[0].run(replicas=300)
    years = result.tables["years"]
    assert result.values["biomass_cv"] == pytest.approx(np.std(errors), rel=0.35)
    assert years["ssb_low"][-1] < years["ssb"][-1] < years["ssb_high"][-1]


def test_a_peel_is_the_fit_of_the_shorter_tables():
    noisy = simulate(noise=0.3)
    result = noisy.run(retrospectivo=1)
    shorter = noisy.run({name: rows[:-1] for name, rows in noisy.sheets().items() if name != "Indices"})
    np.testing.assert_allclose(result.tables["retro"]["ssb"], shorter.tables["years"]["ssb"])
    assert result.values["mohn_ssb"] == pytest.approx(
        shorter.values["ssb_last"] / result.tables["years"]["ssb"][-2] - 1
    )


def test_anchoita_agrees_with_its_report():
    result = engine.run(anchoita())
    assert result.tables["years"]["gamma"][-1] == pytest.approx(0.82, abs=0.005)
    assert result.values["biomass_at_spawning_mean"] == pytest.approx(2.11e6, rel=0.05)
    assert result.values["ssb_mean"] == pytest.approx(1.62e6, rel=0.05)


def test_merluza_agrees_with_its_report():
    result = engine.run(merluza())
    np.testing.assert_allclose(result.tables["years"]["sop_ratio"], 1, atol=0.008)
    np.testing.assert_allclose(result.tables["indices"]["q"][1:3], [7.65e-6, 1.6e-5], rtol=0.1)


def test_the_seed_decides_the_numbers():
    first, again, other = (
        engine.run(merluza(replicas=50, proyectar=True, simulaciones=200, semilla=seed)) for seed in (1, 1, 2)
    )
    assert_same_results(first, again, rtol=0)
    assert first.values["biomass_cv"] != other.values["biomass_cv"]


def test_progress_rises_through_its_stages_and_can_be_cancelled():
    shares, assessment = [], merluza(replicas=500, retrospectivo=1, proyectar=True, simulaciones=100)
    engine.run(assessment, Progress(lambda stage, share: shares.append(share)))
    assert np.diff(shares).min() > -1e-12
    assert len(set(shares)) > 20
    progress = Progress(lambda stage, share: "Bootstrap" in str(stage) and progress.cancel())
    with pytest.raises(Cancelled):
        engine.run(assessment, progress)


@pytest.mark.parametrize("example", [anchoita, merluza])
def test_another_optimiser_finds_the_same_optimum(example):
    result = engine.run(example())
    fit = result.details.fit
    found = minimize(
        lambda log_parameters: fit.tuning.misfit(log_parameters[:, None], np.arange(1)).objective[0],
        fit.design.start,
        method="Nelder-Mead",
        bounds=np.transpose(fit.design.bounds),
    )
    assert result.values["nll"] == pytest.approx(found.fun, abs=1e-5)
    assert fit.log_parameters == pytest.approx(found.x, abs=1e-3)

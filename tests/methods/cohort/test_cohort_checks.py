"""Each line of the checklist passes on clean data and fails on data built to break it."""

from dataclasses import replace

import numpy as np
import pytest

import engine
from engine.core import Figure
from engine.core.presentation import table_displays
from engine.methods.cohort import METHOD, fit
from tests.methods.cohort.simulated import anchoita, merluza, simulate, statuses
from tests.support import warnings_of

CLEAN = simulate(years=30, noise=0.1, seed=4)
YEAR = np.arange(30)


def with_survey(name, factors, truth=CLEAN):
    return replace(truth, surveys=truth.surveys | {name: truth.surveys[name] * factors})


def landings(factor):
    return {
        "Desembarques": [
            ["Año", "Total"],
            *zip(CLEAN.years, (factor * CLEAN.catch @ CLEAN.weight).tolist(), strict=True),
        ]
    }


def test_clean_data_pass_every_check_and_have_every_figure():
    result = CLEAN.run(landings(1), diagnosticos=True, proyectar=True, simulaciones=5000, f_paso=0.04, cv_inicial=0.1)
    assert {name: status for name, status in statuses(result).items() if status != "passed"} == {}
    figures = {one.name for one in METHOD.exhibits(result) if isinstance(one, Figure)}
    assert {"jitter", "retrospective", "hindcast", "profile_sources", "leave_one_out", "residuals_qq"} <= figures
    assert len(result.tables["jitter"]["start"]) == 50
    assert set(result.tables["retro"]["peel"]) == {1, 2, 3, 4, 5}
    assert len(table_displays(METHOD, result)) == len(result.tables) - 1


def test_lines_that_need_an_option_say_which():
    details = {check.name: check.detail.text("es") for check in CLEAN.run().checks if check.status == "not_run"}
    assert "diagnosticos" in details["profile"]
    assert "retrospectivo" in details["retrospective"]
    assert "proyectar" in details["monte_carlo"]


def test_the_parameters_of_the_anchoita_report_are_not_identified():
    free = {"f_edad_mayor": "libre", "f_mayor": 0.01, "edades_estimadas": range(1, 6), "f_terminal": 0.02}
    result = engine.run(anchoita(q_fijos=["estimar"] * 5, arranques=5, diagnosticos=True, **free))
    assert result.values["identified"] is False
    assert {statuses(result)[name] for name in ("identifiability", "starts", "jitter", "scale")} == {"failed"}
    assert all(words in warnings_of(result) for words in ("F de la edad mayor en", "ligada", "edades_estimadas"))


def test_an_f_on_its_bound_is_named_and_shown_beside_the_advice():
    result = with_survey("Edad 1", np.where(YEAR == 29, 1e6, 1)).run(
        proyectar=True, simulaciones=100, f_max=3, f_paso=0.2, ponderaciones=(0, 1, 1, 1)
    )
    assert statuses(result)["bounds"] == "doubtful"
    assert "en una cota, F de la edad 1" in warnings_of(result)
    assert METHOD.headline(result).cards[0].tone == "bad"


def test_a_fit_that_runs_out_of_steps_has_not_converged(monkeypatch):
    minimise = fit.minimise
    monkeypatch.setattr(fit, "minimise", lambda *given, **options: minimise(*given, **options | {"steps": 2}))
    monkeypatch.setattr(fit, "_MOST_RESTARTS", 1)
    result = CLEAN.run(f_terminal=1e-4, arranques=1)
    assert not result.converged
    assert statuses(result)["convergence"] == "failed"


def test_a_stock_that_fishing_does_not_touch_has_no_plausible_scale():
    assert statuses(CLEAN.run(ajustar=False, f_terminal=1e-5, f_edad_mayor="libre", f_mayor=1e-5))["scale"] == "failed"


def test_wrong_units_fail_the_sum_of_products():
    result = CLEAN.run(landings(1), unidad_pesos="g")
    assert statuses(result)["sum_of_products"] == "failed"
    assert "unidad_pesos" in warnings_of(result)


def test_a_drifting_survey_fails_the_runs_test_and_an_outlier_normality():
    assert statuses(with_survey("Biomasa", np.exp(0.05 * YEAR)).run())["runs:Biomasa"] == "failed"
    assert statuses(with_survey("Edad 2", np.where(YEAR == 9, 20, 1)).run())["normality:Edad 2"] == "doubtful"


def test_unreported_catches_give_a_retrospective_pattern():
    hidden = replace(CLEAN, catch=CLEAN.catch * np.where(YEAR >= 23, 0.25, 1)[:, None])
    assert statuses(hidden.run(retrospectivo=5))["retrospective"] == "failed"


def test_a_survey_that_jumps_fails_the_hindcast_and_conflicts_in_the_profile():
    found = statuses(with_survey("Biomasa", np.where(YEAR >= 24, 3, 1)).run(diagnosticos=True))
    assert found["hindcast:Biomasa"] != "passed"
    assert found["profile"] != "passed"


def test_a_result_that_hangs_on_one_index_says_so():
    result = engine.run(merluza(diagnosticos=True))
    assert statuses(result)["leave_one_out"] == "failed"
    profile = result.tables["profile_sources"]
    by_source = np.reshape(profile["nll"], (7, -1))
    np.testing.assert_allclose(by_source[0], by_source[1:].sum(axis=0))
    assert by_source[0].min() == pytest.approx(result.values["nll"])


def test_peels_that_cannot_be_fitted_are_counted_and_the_rest_go_on():
    sheets = CLEAN.sheets()
    result = CLEAN.run({"Campañas": sheets["Campañas"][:1] + sheets["Campañas"][-5:]}, retrospectivo=4)
    assert set(result.tables["retro"]["peel"]) == {1, 2}
    assert "recortes 3, 4" in warnings_of(result)
    assert statuses(result)["retrospective"] != "passed"


def test_a_given_q_is_flagged_and_tested_against_the_other_data():
    right, wrong = (statuses(CLEAN.run(q_fijos=(q, "estimar", "estimar", "estimar"))) for q in (0.01, 0.02))
    assert (right["given"], right["given_q:Biomasa"], wrong["given_q:Biomasa"]) == ("doubtful", "passed", "doubtful")


def test_few_simulations_fail_the_monte_carlo_check():
    assert statuses(engine.run(anchoita(proyectar=True, simulaciones=600)))["monte_carlo"] == "failed"

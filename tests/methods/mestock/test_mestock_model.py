import math

import numpy as np
import pytest

import engine
from engine.core import Progress
from engine.files import Inputs
from engine.methods.mestock import METHOD
from engine.methods.mestock.fit import Model
from tests.methods.mestock.simulated import FLEET_MODE, Q_SURVEY, R0, evaluated, simulated, truth
from tests.support import edited, open_example, warnings_of


def model_of(assessment):
    inputs = Inputs(assessment, METHOD)
    return Model(inputs.read().stock, inputs.settings)


def test_the_true_parameters_give_the_simulated_stock():
    result, real = engine.run(evaluated()), truth()
    years = result.tables["years"]
    for name, expected in (
        ("ssb", real.ssb),
        ("landings_fit", real.landings),
        ("cpue_fit", real.cpue),
        ("survey_fit", real.survey),
    ):
        np.testing.assert_allclose(years[name], expected, rtol=1e-7)
    lengths = result.tables["lengths"]
    predicted = np.array(lengths["predicted"])[np.array(lengths["source"]) == "fleet"].reshape(20, -1)
    np.testing.assert_allclose(predicted, real.fleet_lengths / real.fleet_lengths.sum(axis=1)[:, None], atol=1e-8)
    assert result.values["b0"] == pytest.approx(real.b0)
    assert result.converged
    assert np.isnan(years["ssb_se"]).all()
    assert math.isnan(result.values["p_overfishing"])


@pytest.mark.parametrize("version", ["2022", "2024", "2025"])
def test_the_gradient_agrees_with_differences(version):
    everything = {f"{key}_fase": 1 for key in ("linf", "k", "lr", "m", "h", "b_cpue", "iniciales")}
    model = model_of(simulated(10, version=version, de_a=0.3, bloques_flota="2000;2005", **everything))
    x = model.start() + np.random.default_rng(1).normal(0, 0.05, model.parameters.size)
    value = lambda point: model.objective.value_and_gradient(point)[0]  # noqa: E731
    differences = [(value(x + step) - value(x - step)) / 2e-6 for step in 1e-6 * np.eye(len(x))]
    np.testing.assert_allclose(model.objective.value_and_gradient(x)[1], differences, rtol=1e-5, atol=1e-4)


def test_fits_to_simulated_data_recover_the_truth_within_their_errors():
    scores, ratios = [], []
    for seed in range(1, 13):
        result = engine.run(simulated(seed=seed))
        years, real = result.tables["years"], truth(seed=seed)
        assert result.converged
        scores.append((years["ssb"][-1] - real.ssb[-1]) / years["ssb_se"][-1])
        mode = result.tables["parameters"]["value"][result.tables["parameters"]["name"].index("log_L50")]
        ratios.append([result.values["r0"] / R0, result.values["q_survey"] / Q_SURVEY, mode / FLEET_MODE])
    np.testing.assert_allclose(np.mean(ratios, axis=0), 1, atol=0.05)
    assert abs(np.mean(scores)) < 0.75
    assert 0.5 < np.std(scores) < 1.5


def test_macarela_gives_the_numbers_of_the_authors_program():
    result = engine.run(open_example("mestock", "macarela.xlsx"))
    values = result.values
    assert values["objective"] == pytest.approx(3783.4613, abs=0.01)
    assert (values["n_parameters"], values["f_target"], values["f_limit"]) == (123, 0.261, 0.511)
    assert values["b0"] == pytest.approx(816798, rel=1e-3)
    assert values["b0_se"] == pytest.approx(144170, rel=0.02)
    assert values["status"] == "overexploited_overfishing"
    assert result.tables["decision"]["depletion_se"][3] == pytest.approx(0.092645, rel=0.02)


def test_deviations_sum_to_zero_unless_freed():
    held, freed = (engine.run(simulated(suma_cero=word)) for word in ("sí", "no"))
    assert abs(held.tables["years"]["recruit_dev"].sum()) < 1e-9
    assert abs(freed.tables["years"]["recruit_dev"].sum()) > 1e-3
    assert freed.values["objective"] < held.values["objective"]
    assert freed.values["n_parameters"] == held.values["n_parameters"]


def test_the_versions_differ_in_the_first_year_and_b0():
    current, middle, old = (engine.run(evaluated(version=version)) for version in (2025, 2024, 2022))
    assert middle.values["b0"] == current.values["b0"] > old.values["b0"]
    assert middle.tables["years"]["recruits"][0] == old.tables["years"]["recruits"][0] == pytest.approx(R0)
    assert middle.tables["years"]["biomass"][0] > old.tables["years"]["biomass"][0]
    assert "por debajo de la virginal" in warnings_of(old)
    assert "virginal" not in warnings_of(current)


def test_parameters_without_data_stay_fixed_and_uncounted():
    whole = engine.run(simulated(10)).values["n_parameters"]
    assert engine.run(simulated(10, without=["B.Acustica"])).values["n_parameters"] == whole - 1
    assert engine.run(simulated(10, without=["B.Acustica", "Tallas_crucero"])).values["n_parameters"] == whole - 3
    result = engine.run(edited(simulated(10, bloques_q="2000;2009"), "Series", C11="S/d"))
    assert result.values["n_parameters"] == whole
    assert math.isnan(result.values["q_cpue"])
    assert math.isnan(result.values["cpue_msy"])


def test_the_exact_target_holds_the_stock_at_its_share_of_b0():
    exact = {"puntos_referencia": "exacto", "proyeccion": "corregida", "años_proyeccion": 200}
    values = engine.run(evaluated(**exact)).values
    multipliers = [0, values["f_target"] / values["f"], values["f_limit"] / values["f"]]
    decision = engine.run(evaluated(multiplicadores=multipliers, **exact)).tables["decision"]
    np.testing.assert_allclose(decision["depletion"], [1, 0.4, 0.2], rtol=1e-6)
    assert decision["catch_long"][1] == pytest.approx(values["msy"])


@pytest.mark.parametrize("lag", [0, 1, 3, 30])
def test_the_corrected_projection_continues_the_fit(lag):
    """A model one year longer, with the same F and no deviation in that year, is the projection's first year."""
    longer = evaluated(desfase=lag)
    rows = longer.sheets["Estimados"].rows
    longer = edited(longer, "Estimados", U2=rows[1][-2], U3=0)
    cut = engine.run(longer.with_settings({"ultimo_año": 2018, "proyeccion": "corregida", "multiplicadores": 1}))
    years = engine.run(longer).tables["years"]
    assert cut.tables["projection"]["ssb"][0] == pytest.approx(years["ssb"][-1])
    assert cut.tables["projection"]["catch"][0] == pytest.approx(years["landings_fit"][-1])


def test_the_ramp_lowers_f_with_the_biomass():
    for kind, divisor in (("mestock", 1), ("corregida", 0.9)):
        result = engine.run(evaluated(pivote=0.9, proyeccion=kind, multiplicadores=1))
        expected = result.tables["ages"]["f"][-6:].max() * result.values["depletion"] / divisor
        assert result.tables["projection"]["f"][0] == pytest.approx(expected)


def test_the_stochastic_projection_adds_recruitment_and_leaves_the_default_numbers():
    plain = engine.run(simulated())
    first, again, other = (
        engine.run(simulated(proyeccion_estocastica="sí", replicas=1000, semilla=seed)) for seed in (1, 1, 2)
    )
    np.testing.assert_array_equal(plain.tables["decision"]["risk_target"], first.tables["decision"]["risk_target"])
    drawn = first.tables["stochastic_decision"]
    assert drawn == again.tables["stochastic_decision"] != other.tables["stochastic_decision"]
    width = np.subtract(drawn["depletion_high"], drawn["depletion_low"])
    assert (width > 3.92 * np.array(plain.tables["decision"]["depletion_se"])).all()
    assert (np.diff(drawn["risk_target"]) >= 0).all()
    assert (np.array(drawn["risk_limit_ever"]) >= drawn["risk_limit"]).all()


def test_without_recruitment_variability_the_simulation_agrees_with_the_delta_method():
    result = engine.run(simulated(proyeccion_estocastica="sí", multiplicadores=1, sigma_r=1e-6, desvios_fase=-1))
    drawn, decision = result.tables["stochastic_decision"], result.tables["decision"]
    assert drawn["depletion_median"][0] == pytest.approx(decision["depletion"][0], rel=0.01)
    width = drawn["depletion_high"][0] - drawn["depletion_low"][0]
    assert width == pytest.approx(3.92 * decision["depletion_se"][0], rel=0.1)


def test_the_lowest_of_three_starts_is_kept_and_the_others_are_told():
    result = engine.run(open_example("mestock", "pinchagua.xlsx"))
    optima = result.tables["optima"]
    assert optima["start"] == [1, 0.7, 1.3]
    assert result.values["objective"] == pytest.approx(min(optima["objective"]))
    assert "óptimos distintos" in warnings_of(result)


def test_a_fit_ends_with_a_gradient_far_below_the_limit():
    assert model_of(simulated()).fit(Progress()).fit.max_gradient < 1e-6

import json
import math

import numpy as np
import pytest

import engine
from engine.core import Cancelled, Progress
from engine.files import Inputs
from engine.files.results_json import results_json
from engine.methods.lbpa import METHOD
from engine.methods.lbpa.fit import build_objective
from engine.methods.lbpa.model import default_ages
from engine.methods.lbpa.uncertainty import resampled_counts
from tests.methods.lbpa.simulation import CLASSES, TRUTH, sampled, simulated, true_composition
from tests.support import assert_same_results, assessment_of, open_example

# IPIAP (2023), closing workshop, Tables 2 to 5, model-transcribed: settings, classes, and the printed results.
KEYS = ("linf", "k", "m", "ln_a", "b_peso", "l50_madurez", "l95_madurez", "l50", "pendiente", "f", "lr", "cv")
PUBLISHED = {
    "rochei": (
        (37, 0.3, 0.5, -6.38, 3.64, 25.95, 27.25, 21.8591, 2.2186, 1.00979, 19.2068, 0.0558979),
        range(15, 38),
        {"bpr0": 338.162, "bpr": 42.7836, "spr": 0.126518, "ypr": 83.4911},
        0.343158,
    ),
    "thazard": (
        (41, 0.6, 0.7, -6.53, 3.7, 24.92, 26.17, 27.1235, 2.92091, 2.58729, 24.3942, 0.0702068),
        range(20, 42),
        {"bpr0": 700.192, "bpr": 188.692, "spr": 0.269485, "ypr": 207.938},
        1.22816,
    ),
}


@pytest.mark.parametrize("species", PUBLISHED)
def test_published_parameters_give_the_published_results(species):
    values, classes, printed, f_target = PUBLISHED[species]
    settings = dict(zip(KEYS, values, strict=True)) | {"momento_desove": 0.25, "edades": 7, "ajustar": False}
    result = engine.run(assessment_of("lbpa", settings, Tallas=[["Talla"], *([length] for length in classes)]))
    assert {name: result.values[name] for name in printed} == pytest.approx(printed, rel=2e-5)
    assert result.values["f_target"] == pytest.approx(f_target, rel=2e-4)
    assert result.converged
    assert not {"objective", "n_samples", "spr_se"} & result.values.keys()


def test_composition_and_objective_follow_the_equations():
    frequencies, weights = sampled(3), np.array([1, 0.5, 2])
    result = engine.run(simulated(frequencies, ajustar=False, ponderadores=weights, n_efectivo=120))
    p, observed = true_composition(), frequencies / 500
    np.testing.assert_allclose(result.tables["fit"]["predicted"], p, atol=1e-14)
    np.testing.assert_allclose(result.tables["fit"]["observed"], weights @ observed / 3.5)
    assert result.values["objective"] == pytest.approx(-120 * weights @ observed @ np.log(p + 1e-10))
    residuals = (observed - p) / np.sqrt(p * (1 - p) / 120)
    np.testing.assert_allclose(result.tables["samples"]["residual"], residuals.ravel(), rtol=1e-6)


def test_per_recruit_sums_of_a_stock_known_on_paper():
    """Every fish has L∞, weighs 1, is mature and is selected: the sums are geometric series."""
    flat = {"lr": 39.999999, "b_peso": 1e-9, "ln_a": 0, "l50": 1, "l50_madurez": 1, "l95_madurez": 2}
    settings = flat | {"momento_desove": 0, "h": 0.75, "peso_madurez": "talla_media", "ajustar": False}
    values = engine.run(simulated(**settings)).values
    unfished, fished = 1 / (1 - math.exp(-0.5)), 1 / (1 - math.exp(-1.3))
    biomass = (3 * fished - 0.25 * unfished) / 2.75
    needed = unfished * (0.4 * 2.75 + 0.25) / 3
    assert values["bpr0"] == pytest.approx(unfished)
    assert values["spr_per_recruit"] == pytest.approx(fished / unfished)
    assert values["spr"] == pytest.approx(biomass / unfished)
    assert values["ypr"] == pytest.approx(biomass / fished * 0.8 / 1.3)
    assert values["f_target"] == pytest.approx(-math.log(1 - 1 / needed) - 0.5)


def test_default_number_of_ages():
    assert default_ages(linf=96.4, k=0.13, m=0.28, lr=35, l50_maturity=39, l95_maturity=42) == 16 - 3 + 1
    assert default_ages(linf=96.4, k=0.13, m=0.28, lr=60, l50_maturity=30, l95_maturity=39) == 16 - 1 + 1


def test_defaults_come_from_the_mean_length():
    result = engine.run(simulated(l50=None, pendiente=None, lr=None, l95_madurez=None, edades=None))
    mean = sampled().sum(axis=0) @ CLASSES / 2000
    expected = {"l50": 0.9 * mean, "pendiente": 0.18 * mean, "lr": 0.75 * mean, "l95_madurez": 26.25, "edades": 9}
    assert result.derived == pytest.approx(expected)


def test_gradient_agrees_with_differences():
    data = Inputs(simulated(a0=0.5), METHOD).read()
    objective, point = build_objective(data), np.log(data.given) + 0.05
    differences = [
        (objective.value_and_gradient(point + step)[0] - objective.value_and_gradient(point - step)[0]) / 2e-6
        for step in 1e-6 * np.eye(6)
    ]
    np.testing.assert_allclose(objective.value_and_gradient(point)[1], differences, rtol=1e-6, atol=1e-4)


def test_a_fit_recovers_the_truth_from_other_starting_values():
    starts = {"l50": 26, "pendiente": 5, "f": 0.4, "lr": 19, "cv": 0.1}
    values = engine.run(simulated([true_composition()], n_efectivo=1e6, **starts)).values
    found = [values[name] for name in ("l50", "slope", "f", "lr", "cv")]
    assert found == pytest.approx([TRUTH[key] for key in starts], rel=0.005)


def test_other_starts_escape_the_minimum_a_year_of_growth_away():
    result = engine.run(open_example("lbpa", "auxis-rochei.xlsx", lr=23, sd_lr=1, replicas=0))
    assert result.values["lr"] == pytest.approx(19.28, abs=0.05)
    assert max(result.tables["optima"]["lr"]) > 22


def test_fixed_parameters_stay_and_have_no_error():
    values = engine.run(simulated(estimar="f; l50")).values
    assert (values["slope"], values["lr"], values["a0"], values["cv"]) == (4, 17, 1e-5, 0.07)
    assert np.isnan([values[f"{name}_se"] for name in ("slope", "lr", "a0", "cv")]).all()
    assert values["f_se"] > 0


def test_standard_errors_match_the_spread_of_refits():
    free = {"estimar": "l50; f; cv", "sd_l50": 10, "sd_f": 10, "sd_cv": 10}
    fits = [engine.run(simulated(sampled(seed=seed), **free)).values for seed in range(60)]
    for name in ("f", "spr", "f_over_target"):
        spread = np.std([values[name] for values in fits], ddof=1)
        assert np.mean([values[f"{name}_se"] for values in fits]) == pytest.approx(spread, rel=0.2)


def spr_sd(result):
    return result.tables["bootstrap"]["sd"][result.tables["bootstrap"]["name"].index("spr")]


def test_bootstrap_of_equal_samples_matches_the_hessian_and_widens_when_years_differ():
    free = {"estimar": "l50; f", "sd_l50": 10, "sd_f": 10, "replicas": 300}
    equal = engine.run(simulated([true_composition()] * 4, **free))
    assert spr_sd(equal) == pytest.approx(equal.values["spr_se"], rel=0.12)
    unequal = engine.run(simulated([true_composition(f=f) for f in (0.4, 0.6, 1.0, 1.5)], **free))
    assert spr_sd(unequal) > 3 * unequal.values["spr_se"]


def test_with_a0_and_cv_both_free_a_replicate_is_the_fit_to_its_counts():
    settings = {"a0": 0.5, "estimar": list(TRUTH), "edades": 14}
    analysis = engine.run(simulated(sampled(9, edades=14), **settings, replicas=3)).details
    generator = np.random.default_rng(1)
    assert analysis.bootstrap.failed == 0
    for replicate in analysis.bootstrap.outcomes:
        counts = resampled_counts(analysis.data.samples, generator)
        direct = engine.run(simulated([counts], **settings, n_efectivo=counts.sum())).details
        assert replicate[:6] == pytest.approx(direct.parameters, rel=0.01)


def test_an_empty_class_where_no_fish_are_expected_has_a_residual_of_zero():
    classes = np.arange(10.0, 90)
    result = engine.run(simulated(sampled(classes=classes), classes, ajustar=False))
    assert result.tables["fit"]["predicted"][-1] == 0
    assert result.tables["samples"]["residual"][-1] == 0


def test_bootstrap_repeats_with_its_seed():
    first, again, other = (engine.run(simulated(replicas=30, semilla=seed, objetivo=0.23)) for seed in (1, 1, 2))
    assert_same_results(first, again, rtol=0)
    assert spr_sd(first) != spr_sd(other)
    assert 0 < first.values["p_below_target"] < 1


def test_each_cell_of_the_sensitivity_grid_is_the_fit_with_those_values():
    grid = engine.run(simulated(sensibilidad=True, factores_mk=[1.2], factores_linf=[1, 0.95])).tables["sensitivity"]
    direct = engine.run(simulated(m=0.6, linf=38)).values
    assert (grid["mk"][1], grid["linf"][1]) == pytest.approx((0.6 / 0.35, 38))
    for name in ("f", "l50", "spr", "f_target", "f_over_target", "objective"):
        assert grid[name][1] == pytest.approx(direct[name], rel=1e-6)


def test_without_a_target_f_what_depends_on_it_is_null():
    result = engine.run(simulated(l50_madurez=12, l95_madurez=13, objetivo=0.01, momento_desove=0, replicas=5))
    document = json.loads(results_json(result, "es"))
    names = ("f_target", "f_over_target", "ypr_target", "f_target_se", "f_over_target_se")
    assert [document["values"][name] for name in names] == [None] * 5
    assert set(document["tables"]["lengths"]["target"]) == {None}
    assert document["tables"]["curve"]["f"][-1] == pytest.approx(1.5)


def test_a_long_bootstrap_can_be_cancelled():
    progress = Progress(lambda stage, share: progress.cancel() if "Bootstrap" in str(stage) else None)
    with pytest.raises(Cancelled):
        engine.run(simulated(replicas=200_000), progress)

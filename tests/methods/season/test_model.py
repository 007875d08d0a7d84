import math
from statistics import NormalDist

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import engine
from engine.core import Cancelled, Display, Page, Progress, Tradeoff
from engine.files import Inputs
from engine.methods.season import METHOD
from engine.methods.season.advice import advise, f_for_rate
from engine.methods.season.model import draw_start, growth_matrix, project_weeks, stock_under
from engine.methods.season.outcomes import decision_row
from engine.methods.season.season import Scenario
from tests.methods.season.seasons import BIOMASS, season
from tests.support import open_example

MARKS = np.arange(2, 20.5, 0.5)
SELECTED = 1 / (1 + 3**-2.5)
MATURE = 1 / (1 + math.exp(21.01 - 1.88 * 14))
NOISY = Inputs(season({"cv_m": 0.3, "cv_abundancia": 0.3}), METHOD).settings

rates = st.floats(0.05, 3)
scenarios = st.builds(Scenario, st.just("x"), rates, rates, rates, st.floats(0, 5), st.floats(5, 40))
patterns = st.lists(st.sampled_from([0.0, 0.5, 1.0, 3.0]), min_size=1, max_size=12).filter(any).map(np.array)


def random_stock(scenario, pattern, seed):
    numbers = np.random.default_rng(seed).gamma(1, 1e4, (60, len(MARKS)))
    return stock_under(draw_start(MARKS, numbers, np.full(60, 0.004), 3.2, seed), scenario, pattern, NOISY)


def test_growth_matrix_of_the_neutral_scenario():
    growth = growth_matrix(MARKS, 0.5, 0.83, 19.21)
    assert growth[20, 20:22] == pytest.approx([0.776033, 0.223967], abs=5e-7)
    assert growth[-1, -2] == pytest.approx(0.017377, abs=5e-7)
    assert (growth_matrix(MARKS, 0.5, 0, 19.21) == np.eye(len(MARKS))).all()


@given(st.floats(0, 100), st.floats(0.5, 200), st.sampled_from([0.1, 0.5, 2.0]), st.integers(1, 60))
def test_growth_conserves_numbers(k, linf, step, classes):
    growth = growth_matrix(2 + step * np.arange(classes), step, k, linf)
    assert (growth >= 0).all()
    assert growth.sum(axis=1) == pytest.approx(1, abs=1e-12)


@given(scenarios, patterns, st.floats(0, 5), st.integers(0, 99))
def test_catch_natural_deaths_and_survivors_add_up_to_the_start(scenario, pattern, f, seed):
    stock = random_stock(scenario, pattern, seed)
    m, alive, gone = stock.m[:, stock.size_group], stock.numbers, 0
    for weekly_f, (catch, survivors) in zip(f * stock.f_by_week, project_weeks(stock, f), strict=True):
        z = m + weekly_f * stock.selectivity
        gone += (alive * m / z * (1 - np.exp(-z / 52)) + (0 if catch is None else catch)).sum(axis=1)
        alive = survivors
    assert gone + alive.sum(axis=1) == pytest.approx(stock.numbers.sum(axis=1), rel=1e-11)


@given(scenarios, patterns, st.integers(0, 99))
def test_risk_never_falls_as_f_rises(scenario, pattern, seed):
    stock = random_stock(scenario, pattern, seed)
    reference = decision_row(stock, 1, 0, Progress()).ssb
    risks = [decision_row(stock, f, reference, Progress()).risk for f in np.linspace(0, 3, 10)]
    assert risks == sorted(risks)


@given(scenarios, patterns, st.floats(0, 0.45), st.integers(0, 99))
def test_advice_is_the_last_f_that_complies(scenario, pattern, accepted, seed):
    stock = random_stock(scenario, pattern, seed)
    reference = decision_row(stock, 4, 0, Progress()).ssb
    limits = NOISY.changed({"pbr": reference, "riesgo_max": accepted, "tasa_max": 1.0, "f_max": 4.0})
    advice = advise(stock, limits, Progress())
    assert (advice.row.risk <= accepted) == (advice.limited_by == "risk")
    assert decision_row(stock, advice.row.f + 2e-6, reference, Progress()).risk > accepted


def test_f_of_the_historical_rate():
    assert [f_for_rate(0.35, m, 1) for m in (0.83, 1)] == pytest.approx([0.67779, 0.73815], abs=5e-6)
    assert f_for_rate(0, 0.83, 1) == 0
    assert f_for_rate(0.6, 0.83, 1) is None


@pytest.mark.parametrize(("reading", "weekly_f"), [("horizonte", 1.0), ("temporada", 0.5)])
def test_without_growth_the_season_is_baranov(reading, weekly_f):
    table = engine.run(season({"f_referido_a": reading, "semana_inicio": 3})).tables["decision"]
    f = weekly_f * SELECTED
    quota = BIOMASS * math.exp(-0.8 * 2 / 52) * f / (f + 0.8) * (1 - math.exp(-(f + 0.8) / 4))
    assert table["f"] == [0, 0.25, 0.5, 0.75, 1]
    assert table["quota"][2] == pytest.approx(quota)
    assert table["harvest_fraction"][2] == pytest.approx(quota / BIOMASS)
    assert table["ssb"][2] == pytest.approx(BIOMASS * MATURE * math.exp(-0.4 - f / 4))
    assert math.isnan(table["juvenile_number"][0])


def test_each_size_group_takes_its_own_m():
    numbers = [["Talla", "N"], [7.5, 1], [8, 1], [11.5, 1], [12, 1]]
    lengths = engine.run(season(Abundancia=numbers)).tables["lengths"]
    assert lengths["final"][lengths["initial"] > 0] == pytest.approx(np.exp(-np.array([1.3, 0.9, 0.9, 0.8]) / 2))


def test_the_sheet_of_weeks_spreads_f():
    pattern = [["Semana", "F relativo"], [4, 3], [2, 1], [3, 0]]
    result = engine.run(season({"f_referido_a": "temporada", "semanas_temporada": None}, Semanas=pattern))
    weeks = result.tables["weeks"]
    assert weeks["f"][:6] / result.values["f"] == pytest.approx([0, 0, 0.5, 0, 1.5, 0])
    assert weeks["cumulative_catch"][-1] == pytest.approx(result.values["quota"])
    assert weeks["biomass"][[0, -1]] == pytest.approx([BIOMASS, result.values["biomass"]])


@pytest.mark.parametrize(
    ("settings", "limit", "f"),
    [
        ({}, "exploitation_rate", 0.66747284),
        ({"f_max": 0.4}, "f_max", 0.4),
        ({"pbr": 7e6}, "risk", 2 * (math.log(BIOMASS * MATURE / 7e6) - 0.4) / SELECTED),
        ({"pbr": 9e6}, "closed", 0),
    ],
)
def test_what_limits_the_advice(settings, limit, f):
    result = engine.run(season(settings))
    assert result.values["limited_by"] == limit
    assert result.values["f"] == pytest.approx(f, abs=1e-6)
    assert result.tables["by_rate"]["exploitation_rate"] == ([] if limit == "f_max" else [0.35])
    assert ("No se recomienda" in str(METHOD.headline(result).sentence)) == (limit == "closed")


def test_the_survey_error_is_lognormal_with_mean_one():
    result = engine.run(season({"cv_abundancia": 0.4, "replicas": 4000, "talla_min": 13, "talla_max": 15}))
    s = math.sqrt(math.log(1.16))
    risk = NormalDist(math.log(BIOMASS * MATURE) - 0.4 - s**2 / 2, s).cdf(math.log(5e6))
    assert result.tables["decision"]["risk"][0] == pytest.approx(risk, abs=0.02)
    assert result.details.initial_biomass.mean() == pytest.approx(BIOMASS, rel=0.02)


def test_sensitivity_matches_runs_made_by_hand():
    result = engine.run(season({"sensibilidad": True}))
    table = result.tables["sensitivity"]
    varied = {name: table["value"][np.equal(table["assumption"], name)] for name in table["assumption"]}
    assert varied["target_strength"][0] == pytest.approx(result.values["quota"] * 10**0.1)
    assert varied["f_reading"] == pytest.approx([engine.run(season({"f_referido_a": "temporada"})).values["quota"]])
    assert varied["exploitation_rate"][0] == pytest.approx(engine.run(season({"tasa_max": 0.3})).values["quota"])
    assert varied["natural_mortality"][0] != result.values["quota"]
    assert any(exhibit.page is Page.SENSITIVITY for exhibit in METHOD.exhibits(result))


def test_summary_leads_with_the_chosen_scenario_and_marks_the_advice():
    settings = {"escenario": "Desfavorable", "replicas": 100, "pbr": 5.6e6}
    result = engine.run(open_example("season", "temporada-simulada.xlsx", **settings))
    assert result.values["survey_biomass"] == pytest.approx(9863612.1)
    summary = [exhibit for exhibit in METHOD.exhibits(result) if exhibit.page is Page.SUMMARY]
    assert [type(exhibit) for exhibit in summary] == [Tradeoff] * 3 + [Display] * 3
    table = summary[3]
    assert table.variant == summary[0].variant == "desfavorable"
    assert table.rows[table.marked][2] == result.values["quota"]
    assert (table.tones[0], *table.tones[table.marked : table.marked + 2]) == ("good", "caution", "bad")
    assert summary[4].tones[summary[4].marked + 1] == "muted"
    assert summary[0].at_risk(0.1).catch == pytest.approx(result.values["quota"])
    assert "26 semanas hasta el desove" in str(METHOD.headline(result).sentence)


def test_projection_can_be_cancelled():
    progress = Progress(lambda _, share: progress.cancel() if 0.2 < share < 0.9 else None)
    with pytest.raises(Cancelled):
        engine.run(season(), progress)


@pytest.mark.parametrize("open_weeks", [[1], [26], [4, 5, 9]])
def test_the_table_agrees_with_the_advice_projected_through_every_week(open_weeks):
    weeks = [["Semana", "F relativo"], *([week, week] for week in open_weeks)]
    fish = [["Talla", "N"], [7, 400_000], [13, 500_000]]
    changes = {"cv_m": 0.2, "cv_abundancia": 0.2, "replicas": 1200, "riesgo_max": 1, "semanas_temporada": None}
    tables = engine.run(season(changes, Abundancia=fish, Escenarios=None, Semanas=weeks)).tables
    for name in ("quota", "biomass", "ssb", "ssb_low", "risk", "harvest_fraction", "juvenile_weight"):
        assert tables["by_rate"][name] == pytest.approx(tables["advice"][name], rel=1e-12)

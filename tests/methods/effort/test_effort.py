import contextlib
import functools
from dataclasses import replace
from datetime import date

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import engine
from engine.core import BadCell, Display, Grid, InputError, Message, Region
from engine.methods.effort import METHOD, run
from engine.methods.mestock import METHOD as MESTOCK
from tests.support import assert_same_results, assessment_of, edited, open_example, refusal, warnings_of

REFERENCES = {"cpue_rms": 2, "rms": 1000}


def rows_of(landings, cpue):
    return [["Año", "Desembarques", "CPUErel"], *map(list, zip(range(2020, 2030), landings, cpue, strict=False))]


def series(landings=(700, 800, 900), cpue=(1, 2.2, 2.6), **changes):
    """From 2020, which is row 2."""
    return assessment_of("effort", REFERENCES | changes, Series=rows_of(landings, cpue))


def statuses(result):
    return {check.name: check.status for check in result.checks}


@pytest.mark.parametrize(
    ("rho", "phi", "action", "multiplier", "verdict"),
    [
        (1.2, 0.8, "increase", 1.2, "may rise by 20"),
        (1.2, 1.3, "keep", 1, "stays"),
        (0.7, 0.8, "keep", 1, "stays"),
        (0.7, 1.3, "decrease", 0.7, "must fall by 30"),
        (1, 1.3, "keep", 1, "stays"),
        (0.7, 1, "keep", 1, "stays"),
        (0.999, 1.3, "decrease", 0.999, "must fall by 0.10"),
    ],
)
def test_the_four_conditions_and_the_ties(rho, phi, action, multiplier, verdict):
    result = engine.run(series([1000 * phi - 100, 1000 * phi + 100], [rho, 3 * rho], esfuerzo=5000))
    expected = {"year": 2022, "rho": rho, "phi": phi, "action": action, "multiplier": multiplier}
    assert result.values == pytest.approx(expected | {"effort": 5000 * multiplier, "cpue_msy": 2, "msy": 1000})
    assert f"In 2022 effort {verdict}" in METHOD.headline(result).sentence.text("en")
    figure, _, rule, _ = METHOD.exhibits(result)
    assert isinstance(rule, Display)
    if 1 in (rho, phi):
        assert rule.marked is None
    else:
        assert rule.rows[rule.marked][1] == action
        regions = [layer for layer in figure.panels[0].layers if isinstance(layer, Region)]
        (holding,) = (one for one in regions if (one.x[0] == 1, one.y[0] == 1) == (rho > 1, phi > 1))
        assert holding.caption.text("en").lower() == action


def test_a_tie_that_floating_point_misses():
    result = engine.run(series([500, 500], [0.1, 0.2], cpue_rms=0.15))
    assert result.values["rho"] != 1
    assert (result.values["action"], result.values["multiplier"]) == ("keep", 1)


def test_the_example_gives_the_published_decision():
    result = engine.run(open_example("effort", "esfuerzo.xlsx"))
    assert [round(result.values[name], 2) for name in ("year", "rho", "phi")] == [2023, 0.81, 0.98]
    assert result.values["action"] == "keep"
    assert np.isnan(result.values["effort"])
    assert result.derived == {"año_decision": 2023}


@pytest.mark.parametrize("gap", [0, "", "S/d"])
def test_years_after_a_gap_have_no_decision(gap):
    table = engine.run(series([600, 700, 800, 900, 1000], [3, gap, 3, 3, 1])).tables["years"]
    assert table["year"].tolist() == [2022, 2023, 2024, 2025]
    assert table["action"] == [None, None, "increase", "keep"]
    np.testing.assert_allclose(table["phi"], [0.65, 0.75, 0.85, 0.95])
    np.testing.assert_allclose(table["multiplier"], [np.nan, np.nan, 1.5, 1])


def test_an_earlier_year_and_a_closed_fishery():
    values = engine.run(series([0, 0, ""], año_decision=2022)).values
    assert (values["year"], values["rho"], values["phi"]) == (2022, 0.8, 0)


def test_a_turned_table_with_english_names_and_years_backwards_gives_the_same_result():
    rows = [["Mackerel"], ["YEAR", 2022, 2021, 2020], ["Landings (t)", 900, "800", 700], ["cpue", "2,6", 2.2, 1]]
    assert_same_results(engine.run(series()), engine.run(assessment_of("effort", REFERENCES, series=rows)))


def test_a_filled_template_runs():
    filled = [*METHOD.sheets[0].template, [2021, 800, 2.2], [2022, 900, 2.6]]
    assert engine.run(assessment_of("effort", REFERENCES, Series=filled)).values["action"] == "increase"


@pytest.mark.parametrize(
    ("assessment", "words"),
    [
        (edited(series(), "Series", C3=0), ["Series!C3", "CPUE de 2021"]),
        (edited(series(), "Series", B4="S/d"), ["Series!B4", "desembarque de 2022"]),
        (edited(series(), "Series", B2=-5), ["Series!B2", "2020"]),
        (edited(series(), "Series", C1="Otra"), ["Series", "CPUE de 2021", "CPUE de 2022"]),
        (series(año_decision=2024), ["Series", "datos de 2023"]),
        (series(año_decision=2021), ["Series", "datos de 2019"]),
        (series([700], [1]), ["Series", "datos de 2019"]),
        (series(rms=0, cpue_rms=-1), ["`rms`", "`cpue_rms`", "mayor que 0"]),
        (series(rms=None), ["`rms`", "no trae un modelo"]),
        (series(cpue_rms=None), ["`cpue_rms`", "no trae un modelo"]),
        (series(rms=None, edades=5), ["`rms`", "`linf`"]),
        (series(rms=1e-320), ["`rms`", "demasiado pequeño"]),
    ],
)
def test_refusals(assessment, words):
    text = refusal(assessment)
    assert all(word in text for word in words), text


def test_a_bad_cell_is_one_fault():
    assert len(refusal(edited(series(), "Series", C4="x")).splitlines()) == 1


def test_a_clear_decision_passes_every_check_without_warnings():
    result = engine.run(series())
    assert statuses(result) == dict.fromkeys(("margin", "change", "scale", "given"), "passed")
    assert not result.warnings


@pytest.mark.parametrize(
    ("changes", "warning", "check", "status"),
    [
        ({"rms": 860}, "φ = 0,988 está cerca de 1", "margin", "doubtful"),
        ({"cpue_rms": 2.35}, "ρ = 1,021 está cerca de 1", "margin", "passed"),
        ({"cpue_rms": 1.5}, "El multiplicador es 1,60", "change", "doubtful"),
        ({"cpue_rms": 6, "rms": 500}, "El multiplicador es 0,40", "change", "doubtful"),
        ({"rms": 1}, "", "scale", "failed"),
    ],
)
def test_warnings_and_checks(changes, warning, check, status):
    result = engine.run(series(**changes))
    assert warning in warnings_of(result)
    assert statuses(result)[check] == status


def test_the_margin_says_what_would_turn_the_decision():
    margin = engine.run(open_example("effort", "esfuerzo.xlsx")).checks[0].detail.text("en")
    assert "2.2\u00a0% lower" in margin
    assert "from 1.00 to 0.81" in margin


@functools.cache
def fitted():
    return engine.run(open_example("mestock", "botella.xlsx"))


def test_the_button_of_a_finished_fit_applies_the_rule_with_its_values(tmp_path):
    (handover,) = (one for one in MESTOCK.handovers if one.target == "effort")
    result = engine.run(handover.propose(fitted(), None, False).assessment)
    assert [result.values[name] for name in ("cpue_msy", "msy")] == [
        fitted().values["cpue_msy"],
        fitted().values["msy"],
    ]
    assert all(warning in result.warnings for warning in fitted().warnings)
    assert "fit" in statuses(result)
    engine.export(result, tmp_path / "rule.xlsx")
    assert_same_results(result, engine.run(engine.open(tmp_path / "rule.xlsx")))


def with_model(**changes):
    return replace(fitted().assessment, method="effort").with_settings(changes)


def test_only_a_missing_value_comes_from_the_model():
    values = engine.run(with_model(rms=50_000)).values
    assert (values["msy"], values["cpue_msy"]) == (50_000, fitted().values["cpue_msy"])
    assert "fit" not in statuses(engine.run(with_model(rms=50_000, cpue_rms=1, edades=None)))


def test_a_fit_that_ends_before_the_decision_is_warned_of():
    assert "un ajuste hasta 2020" in warnings_of(engine.run(with_model(ultimo_año=2020)))


def test_the_faults_of_the_fit_carry_over(monkeypatch):
    warning, failed = Message("aviso", "warning"), replace(fitted().checks[0], status="failed")
    broken = replace(fitted(), converged=False, warnings=[warning], checks=[failed])
    monkeypatch.setattr(run, "MESTOCK", replace(MESTOCK, run=lambda *_: broken))
    result = engine.run(with_model())
    assert not result.converged
    assert warning in result.warnings
    assert statuses(result)["fit"] == "failed"
    broken.values = broken.values | {"msy": np.nan}
    assert "`rms`: el ajuste de MESTOCK no da" in refusal(with_model())


CELLS = st.sampled_from(["", "S/d", "Total", "1.210", "x", 0, -1, 2021, 2.5, 1e308, date(2020, 1, 2), BadCell("#N/A")])


@settings(max_examples=150, deadline=None, derandomize=True)
@given(st.dictionaries(st.tuples(st.integers(0, 5), st.integers(0, 3)), CELLS, min_size=1, max_size=3))
def test_damaged_cells_give_a_decision_or_a_refusal(cells):
    damaged = Grid(rows_of([700, 800, 900, 950], [1, 2, 3, 2])).with_cells(cells)
    with contextlib.suppress(InputError):
        result = engine.run(series().with_sheet("Series", damaged))
        assert np.isfinite(result.values["multiplier"])
        assert METHOD.headline(result).sentence.text("es")
        assert METHOD.exhibits(result)

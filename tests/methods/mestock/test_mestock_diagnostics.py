import functools
import math
from dataclasses import replace

import numpy as np
import pytest

import engine
from engine.core import Cancelled, Display, Figure, InputError, Progress, Series
from engine.core.presentation import table_displays, values_display
from engine.methods.mestock import METHOD, diagnostics
from engine.methods.mestock.fit import Model
from tests.methods.mestock.simulated import dat_text, evaluated, simulated
from tests.support import edited, open_example, refusal, warnings_of

EVERYTHING = {"diagnosticos": "sí", "sensibilidad": "sí", "escenarios": "sí", "proyeccion_estocastica": "sí"}
IMPLAUSIBLE = {"r0": 3e9, "r0_fase": -1, "q_crucero": 1e-6}
UNDETERMINED = {"without": ["B.Acustica", "Tallas_crucero", "Tallas_flota"], "tallas": "6;39;1", "flota_moda": 5}


def statuses(result):
    return {check.name: check.status for check in result.checks}


def detail(result, name):
    return next(str(check.detail) for check in result.checks if check.name == name)


@functools.cache
def clean():
    return engine.run(simulated(seed=3, **EVERYTHING))


def assert_presentable(result):
    """Every figure holds data, and every name has a label."""
    assert METHOD.headline(result).sentence.text("en")
    assert values_display(METHOD, result).rows
    assert table_displays(METHOD, result)
    exhibits = METHOD.exhibits(result)
    assert len({one.name for one in exhibits}) == len(exhibits)
    for figure in (one for one in exhibits if isinstance(one, Figure)):
        assert figure.caption.text("es") != figure.caption.text("en")
        for panel in figure.panels:
            series = [layer for layer in panel.layers if isinstance(layer, Series)]
            assert all(len(one.x) == len(one.y) for one in series)
            assert any(np.isfinite(np.asarray(one.y, float)).any() for one in series), figure.name
    return {one.name: one for one in exhibits}


def test_clean_data_pass_every_check_and_each_diagnostic_has_its_figure():
    result = clean()
    assert {name: status for name, status in statuses(result).items() if status != "passed"} == {"starts": "not_run"}
    figures = {"jitter", "retrospective", "hindcast", "profile_sources", "leave_one_out", "sensitivity", "scenarios"}
    assert figures <= assert_presentable(result).keys()
    assert len(result.tables["jitter"]["start"]) == 50
    assert set(result.tables["retrospective"]["peel"]) == {1, 2, 3, 4, 5}


def test_a_plain_run_says_how_to_run_the_rest():
    result = engine.run(simulated())
    for name in ("starts", "jitter", "retrospective", "hindcast", "profile", "leave_one_out"):
        assert statuses(result)[name] == "not_run"
        assert "diagnosticos" in detail(result, name)


def test_a_cpue_that_drifts_from_abundance_is_caught():
    drift = np.exp(np.maximum(np.arange(20) - 12, 0) * 0.3)
    result = engine.run(simulated(cpue_bias=drift, nm_flota=10, nm_crucero=10, cv_acustica=0.5, diagnosticos="sí"))
    found = statuses(result)
    assert [found[name] for name in ("runs:survey", "hindcast:survey", "leave_one_out")] == ["failed"] * 3
    assert found["profile"] == "doubtful"


def test_a_trusted_cpue_whose_catchability_creeps_gives_a_retrospective_pattern():
    creep = np.exp(np.maximum(np.arange(20) - 14, 0) * 0.5)
    result = engine.run(simulated(cpue_bias=creep, cv_cpue=0.03, nm_flota=10, nm_crucero=10, retrospectivo=5))
    assert statuses(result)["retrospective"] == "failed"


def test_an_outlier_is_caught():
    assert statuses(engine.run(edited(simulated(), "Series", C9=30)))["normality:cpue"] == "doubtful"


def test_an_implausible_scale_is_flagged_and_gives_no_status():
    result = engine.run(simulated(escenarios="sí", **IMPLAUSIBLE))
    assert result.values["implausible"] is True
    assert (statuses(result)["scale"], statuses(result)["given"]) == ("failed", "doubtful")
    assert "inverosímil" in warnings_of(result)
    assert "inverosímil" in str(METHOD.headline(result).sentence)
    assert all(result.tables["scenarios"]["implausible"])
    assert "scenarios" not in assert_presentable(result)


def test_a_fit_that_does_not_converge_names_the_parameters_and_still_shows():
    result = engine.run(simulated(flota_s1_cv=0, proyeccion_estocastica="sí", **UNDETERMINED))
    assert not result.converged
    assert (statuses(result)["convergence"], statuses(result)["identifiability"]) == ("failed", "failed")
    assert "no convergió. Parámetros responsables: s₁ flota" in warnings_of(result)
    assert "No hay proyección estocástica" in warnings_of(result)
    assert math.isnan(result.values["p_overexploited"])
    assert_presentable(result)


def test_a_parameter_that_only_a_vague_prior_holds_is_undetermined():
    result = engine.run(simulated(flota_s1_cv=10, **UNDETERMINED))
    assert result.converged
    assert "s₁ flota" in detail(result, "identifiability")


def test_f_on_its_bound_and_missed_landings_are_told():
    result = engine.run(simulated(f_max=0.05, r0_fase=-1, desvios_fase=-1))
    assert statuses(result)["bounds"] == "doubtful"
    assert "en una cota: F 20" in warnings_of(result)
    assert "más de 3 CV de los desembarques de: 20" in warnings_of(result)
    assert result.tables["years"]["f"].max() == pytest.approx(0.05)
    assert any(result.tables["parameters"]["at_bound"])


def test_starts_pass_only_when_they_confirm_each_other():
    assert statuses(engine.run(open_example("mestock", "botella.xlsx")))["starts"] == "passed"
    assert statuses(engine.run(simulated(24, seed=2, lr_fase=5)))["starts"] == "doubtful"


def test_jitter_catches_a_local_optimum(monkeypatch):
    monkeypatch.setattr(diagnostics, "JITTERED_STARTS", 8)
    inputs = engine.files.Inputs(open_example("mestock", "botella.xlsx"), METHOD)
    local = Model(inputs.read().stock, inputs.settings).fit_from_usual_starts(Progress())[1.3]
    assert diagnostics.jitter(local, Progress()).checks[0].status == "failed"


def test_a_target_that_no_f_reaches_is_told():
    early = {"l50_madurez": 8, "l95_madurez": 9, "b_peso": 0.1, "momento_desove": 0, "h": 1, "objetivo": 0.3}
    assert "último punto de la rejilla" in warnings_of(engine.run(evaluated(**early)))
    result = engine.run(evaluated(puntos_referencia="exacto", **early))
    assert math.isnan(result.values["f_target"])
    assert "No hay F objetivo" in warnings_of(result)
    assert "kobe" not in assert_presentable(result)


def test_ages_outside_the_classes_are_told():
    assert "fuera de las clases de talla: 1." in warnings_of(engine.run(evaluated(lr=4)))


def test_a_peel_is_the_run_with_an_earlier_last_year():
    result = engine.run(simulated(12, retrospectivo=2, bloques_flota="2000;2011"))
    cuts = [engine.run(simulated(12, ultimo_año=year, bloques_flota="2000;2011")) for year in (2010, 2009)]
    ssb = np.concatenate([cut.tables["years"]["ssb"] for cut in cuts])
    np.testing.assert_allclose(result.tables["retrospective"]["ssb"], ssb)
    ratios = [cut.values["ssb"] / result.tables["years"]["ssb"][-2 - at] for at, cut in enumerate(cuts)]
    assert result.values["mohn_ssb"] == pytest.approx(np.mean(ratios) - 1)


def test_the_hindcast_of_a_stock_without_surprises_is_exact():
    assessment = edited(evaluated(), "Estimados", U3=0)
    years = engine.run(assessment).tables["years"]
    inputs = engine.files.Inputs(edited(assessment, "Series", B21=float(years["landings_fit"][-1])), METHOD)
    data = inputs.read()
    given = {name: values[:19] for name, values in data.given.items()}
    forecast = diagnostics.next_indices(Model(data.stock.until(2018), inputs.settings).evaluate(given), data.stock)
    assert forecast == pytest.approx({"cpue": years["cpue_fit"][-1], "survey": years["survey_fit"][-1]})


def test_the_profile_is_lowest_at_the_estimate():
    result = engine.run(simulated(12, perfil_r0="1.2;1;0.8"))
    high, middle, low = result.tables["profile"]["objective"]
    assert middle == pytest.approx(result.values["objective"])
    assert min(high, low) > middle


def test_refits_that_fail_are_named_and_the_rest_go_on(monkeypatch):
    fit = Model.fit

    def failing(model, progress):
        if len(model.stock.years) == 10:
            raise FloatingPointError
        return fit(model, progress)

    monkeypatch.setattr(Model, "fit", failing)
    monkeypatch.setenv("CARDUMEN_CORES", "1")  # a worker would not see the patch
    result = engine.run(simulated(12, retrospectivo=3))
    assert set(result.tables["retrospective"]["peel"]) == {1, 3}
    assert "(1 de 3): 2" in warnings_of(result)
    assert statuses(result)["retrospective"] != "passed"


def test_scenarios_never_raise_the_objective():
    table = clean().tables["scenarios"]
    assert table["scenario"] == ["S1", "S2", "S3", "S4"]
    assert (np.diff(table["objective"]) <= 1e-9).all()
    assert table["m"][0] == table["m"][1] != table["m"][2]


def test_a_sensitivity_case_is_the_run_with_that_value():
    table, lower_m = clean().tables["sensitivity"], engine.run(simulated(seed=3, m=0.4)).values
    assert table["assumption"][0] == "m"
    assert table["value"][0] == pytest.approx(lower_m["b_over_btarget"])
    assert table["f_over_ftarget"][0] == pytest.approx(lower_m["f_over_ftarget"])


def test_two_files_may_name_each_other_for_comparison(tmp_path):
    (tmp_path / "otro.dat").write_text(dat_text(), "utf-8")
    other = engine.run(engine.open(tmp_path / "otro.dat"))
    result = engine.run(replace(simulated(10, comparar_con="otro.dat"), path=tmp_path / "este.xlsx"))
    np.testing.assert_allclose(result.tables["comparison"]["ssb_other"], other.tables["years"]["ssb"][:10])
    assert all(result.tables["comparison"]["overlap"])
    assert result.tables["comparison_nll"]["difference"][0] == pytest.approx(
        other.values["nll_cpue"] - result.values["nll_cpue"]
    )
    assert "comparison" in assert_presentable(result)
    itself = engine.run(engine.open(tmp_path / "otro.dat", settings={"comparar_con": "otro.dat"}))
    np.testing.assert_allclose(itself.tables["comparison"]["ratio"], 1)
    (tmp_path / "otro.dat").write_text(dat_text() + " 1", "utf-8")
    assert "`comparar_con`: en otro.dat" in refusal(result.assessment)


def test_the_effort_rule_gets_the_fit_s_reference_values_and_warnings():
    fit = engine.run(open_example("mestock", "pinchagua.xlsx", retrospectivo=1))
    proposal = METHOD.handovers[0].propose(fit, None, False)
    rule = engine.run(proposal.assessment)
    assert (rule.method, rule.values["msy"], rule.values["cpue_msy"]) == (
        "effort",
        fit.values["msy"],
        fit.values["cpue_msy"],
    )
    assert "óptimos distintos" in warnings_of(rule)
    assert rule.assessment.source == fit.assessment.source
    with pytest.raises(InputError, match="CPUE"):
        METHOD.handovers[0].propose(engine.run(simulated(10, without=["CPUErel"])), None, False)


def test_several_stocks_give_their_mean_without_the_unreliable_one():
    results = {"a": engine.run(simulated(10)), "b": clean(), "c": engine.run(simulated(10, **IMPLAUSIBLE))}
    table, kobe = METHOD.combine(results)
    assert isinstance(table, Display)
    assert table.rows[-1][2] == pytest.approx(np.mean([results[name].values["b_over_btarget"] for name in "ab"]))
    assert str(table.caption).endswith(": c.")
    assert [name for layer in kobe.panels[0].layers for name in getattr(layer, "names", ())] == ["a", "b"]


@pytest.mark.parametrize(
    "assessment",
    [
        evaluated(),
        simulated(3, edades=2, desfase=0, q_crucero_fase=-1, diagnosticos="sí"),
        simulated(8, desfase=20, without=["CPUErel", "B.Acustica"], diagnosticos="sí"),
        simulated(60, multiplicadores=1, años_proyeccion=1, nm_crucero=0),
    ],
    ids=["unfitted", "tiny", "no index", "long"],
)
def test_unusual_stocks_are_presented(assessment):
    figures = [one for one in assert_presentable(engine.run(assessment)).values() if isinstance(one, Figure)]
    assert max(len(figure.panels) for figure in figures) <= 48


def test_the_battery_reports_rising_progress_and_can_be_cancelled():
    shares = []

    def listen(stage, share):
        shares.append(share)
        if share > 0.2:
            progress.cancel()

    progress = Progress(listen)
    with pytest.raises(Cancelled):
        engine.run(simulated(10, diagnosticos="sí"), progress)
    assert shares == sorted(shares)
    assert shares[-1] < 0.25

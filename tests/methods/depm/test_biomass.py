"""Adults, Parker's biomass, the delta method and the two bootstraps."""

import json
import math

import numpy as np
import pytest

import engine
from engine.core import Display, Figure, Progress, template, translate
from engine.core.progress import Cancelled
from engine.files.results_json import results_json
from engine.methods.depm import METHOD
from tests.methods.depm.egg_surveys import (
    GIVEN_P0,
    HAULS,
    given,
    rows_of,
    simulated,
    small,
    statuses,
    with_columns,
    without_columns,
)
from tests.support import assert_same_results, edited, open_example, warnings_of


def tonnes(value):
    return translate(template("{value:about} t", value=value), "en")


def mean_of(result, parameter, stratum="A", column="mean"):
    return rows_of(result, "adults", stratum=stratum, parameter=parameter)[0][column]


def total(result, scheme, z_mode="random"):
    return rows_of(result, "bootstrap", scheme=scheme, z_mode=z_mode, stratum="total")[0]


def test_biomass_and_females_on_paper():
    result = engine.run(given())
    strata = result.tables["strata"]
    assert strata["dsf"] == pytest.approx([400 * 0.5 * 0.2, 250 * 0.5 * 0.1])
    assert strata["biomass"] == pytest.approx([1250, 4800])
    assert strata["females"] == pytest.approx([1250e6 * 0.5 / 15, 4800e6 * 0.5 / 20])
    assert result.values["total_production"] == pytest.approx(110_000e6)
    assert result.values["z"] is None
    in_miles = engine.run(given({"unidad_area": "mn2", "densidad_m2": 10}))
    assert in_miles.values["biomass"] == pytest.approx(6050 * 1.852**2 / 10)


def test_batch_fecundity_over_weight_has_the_variance_of_a_ratio():
    # F is exactly 400 times W, so that their errors cancel.
    hauls = with_columns(without_columns(HAULS, "Fr"), F=[400 * row[2] for row in HAULS[1:]])
    result = engine.run(given(Lances=hauls))
    terms = {row["term"]: row["variance"] for row in rows_of(result, "variance", stratum="total")}
    assert result.tables["strata"]["dsf"] == pytest.approx([40, 20])
    assert terms["w"] == pytest.approx(terms["f"])
    assert terms["cov_w_f"] == pytest.approx(-2 * terms["w"])
    assert terms["cov_w_s"] == pytest.approx(-terms["cov_f_s"])
    assert sum(row["share"] for row in rows_of(result, "variance", stratum="total")) == pytest.approx(1)


@pytest.mark.parametrize("z_random", [True, False])
def test_given_values_alone_add_their_squared_cvs(z_random):
    strata = with_columns(GIVEN_P0, Fr=[400, 400], R=[0.5, 0.5], S=[0.1, 0.1], **{"CV (S)": [20, 20]})
    result = engine.run(given({"z_aleatoria": z_random, "replicas": 40_000}, Estratos=strata, Lances=None))
    cvs, biomass = np.array([0.2, 0.4] if z_random else [0.1, 0.3]), np.array([2500, 3000])
    shared = math.expm1(math.sqrt(math.log(1.04 / 1.01) * math.log(1.16 / 1.09))) if z_random else 0
    variance = biomass**2 @ (cvs**2 + 0.04) + 2 * biomass.prod() * shared
    assert result.tables["strata"]["cv_delta"] == pytest.approx(np.hypot(cvs, 0.2))
    assert result.values["cv_delta"] == pytest.approx(math.sqrt(variance) / 5500)
    assert result.values["delta_low"] * result.values["delta_high"] == pytest.approx(5500**2)
    # The mean of 1/S for a lognormal S is (1 + CV²) over its mean.
    assert result.values["boot_mean"] == pytest.approx(5500 * 1.04, rel=0.01)
    assert set(result.tables["bootstrap"]["scheme"]) == {"mean"}
    assert result.tables["production"]["cv"] == pytest.approx([0.1, 0.3, 0.2, 0.4], rel=0.02)


def test_weightings_in_their_order_of_preference():
    hauls = with_columns(
        HAULS, SA=[1, 2, 0, 1, 1], Pm=[1, 0.5, 1, 1, 1], Ponderador=[3, 1, 0, 1, 1], Hembras=[1, 3, 0, 1, 1]
    )
    acoustic = engine.run(given(Lances=hauls))
    assert acoustic.derived["ponderacion"] == "acustica"
    assert (mean_of(acoustic, "w"), mean_of(acoustic, "s")) == pytest.approx((15, (10 * 0.1 + 20 * 0.3) / 30))
    assert mean_of(engine.run(given(Lances=without_columns(hauls, "SA"))), "s") == pytest.approx(0.15)
    assert mean_of(engine.run(given(Lances=without_columns(hauls, "SA", "Ponderador"))), "s") == pytest.approx(0.25)
    assert mean_of(engine.run(given({"ponderacion": "igual"}, Lances=hauls)), "s") == pytest.approx(0.2)


def test_a_gap_is_left_out_of_the_mean_and_a_zero_is_not():
    gap, zero = (engine.run(edited(given(), "Lances", F4=cell)) for cell in ("S/d", 0))
    assert (mean_of(gap, "s"), mean_of(gap, "s", column="cv")) == pytest.approx((0.2, math.sqrt(1.5 * 2 / 16)))
    assert mean_of(zero, "s") == pytest.approx(0.4 / 3)


def test_a_given_mean_is_used_with_the_errors_of_the_hauls_unless_pooled():
    strata = with_columns(GIVEN_P0, S=[0.4, ""], **{"CV (S)": [0.9, 0.9]})
    plain, result = engine.run(given()), engine.run(given(Estratos=strata))
    assert (mean_of(result, "s"), mean_of(result, "s", "B")) == pytest.approx((0.4, 0.1))
    assert mean_of(result, "s", column="haul_mean") == pytest.approx(0.2)
    assert result.tables["strata"]["cv_delta"] == pytest.approx(plain.tables["strata"]["cv_delta"])
    assert result.tables["bootstrap"]["mean"][0] == pytest.approx(plain.tables["bootstrap"]["mean"][0] / 2)
    assert total(result, "single_haul") == total(plain, "single_haul")
    assert mean_of(engine.run(given({"adultos": "conjunto"}, Estratos=strata)), "s") == pytest.approx(0.16)


def test_pooled_hauls_move_every_stratum_together():
    result = engine.run(given({"adultos": "conjunto"}, Estratos=without_columns(GIVEN_P0, "CV (P0)", "CV (P0*)")))
    assert result.tables["strata"]["cv_delta"] == pytest.approx([result.values["cv_delta"]] * 2)
    for scheme in ("mean", "single_haul"):
        cvs = [row["cv"] for row in rows_of(result, "bootstrap", scheme=scheme, z_mode="fixed")]
        assert cvs == pytest.approx([cvs[0]] * 3)


@pytest.mark.parametrize(("stand_in", "s"), [(None, 0.6 / 5), (0.05, 0.05)])
def test_single_haul_mean_is_the_mean_of_reciprocals_with_zeros_replaced(stand_in, s):
    result = engine.run(edited(given({"replicas": 60_000, "s_reemplazo": stand_in}), "Lances", F4=0))
    expected = 50_000 * np.mean([1 / 12, 1 / 90, 1 / (200 * s)]) + 60_000 * np.mean([1 / 10, 1 / 15])
    assert total(result, "single_haul")["mean"] == pytest.approx(expected, rel=0.01)
    assert result.values["dropped_replicates"] == pytest.approx(60_000 / 27, rel=0.07)


def test_the_reports_biomass_and_table_3():
    result = engine.run(open_example("depm", "anchoita-2008.xlsx"))
    assert result.values["biomass"] == pytest.approx(2_184_271, rel=0.005)
    printed = {
        "fixed": ([772_966, 979_012, 1_080_572, 2_832_549], [0.5791, 0.6248, 0.6294, 0.3614]),
        "random": ([776_531, 984_136, 1_088_067, 2_848_734], [0.5880, 0.6335, 0.6431, 0.3758]),
    }
    for z_mode, (means, cvs) in printed.items():
        rows = rows_of(result, "bootstrap", scheme="single_haul", z_mode=z_mode)
        assert [row["mean"] for row in rows] == pytest.approx(means, rel=0.025)
        assert [row["cv"] for row in rows] == pytest.approx(cvs, abs=0.02)


def test_more_hauls_remove_the_bias_of_the_mean_and_not_that_of_a_single_haul():
    survey, truth = simulated(3, stations=300, hauls=300, settings={"replicas": 1500})
    result = engine.run(survey)
    assert result.values["biomass"] == pytest.approx(truth, rel=0.07)
    assert result.values["boot_cv"] == pytest.approx(result.values["cv_delta"], rel=0.08)
    assert 1.35 < total(result, "single_haul")["mean"] / result.values["biomass"] < 1.6


@pytest.mark.parametrize("estimator", ["glm", "nls", "informe"])
def test_the_error_of_z_widens_the_interval(estimator):
    result = engine.run(simulated(4, settings={"estimador_p0": estimator, "replicas": 600, "z_aleatoria": False})[0])
    assert result.values["boot_cv"] == total(result, "mean", "fixed")["cv"] < total(result, "mean")["cv"]


def test_the_seed_fixes_the_numbers():
    assert_same_results(engine.run(small()), engine.run(small()), rtol=0)
    assert engine.run(small({"semilla": 2})).values["boot_mean"] != engine.run(small()).values["boot_mean"]


def test_progress_only_advances_and_cancel_stops_the_bootstrap():
    shares = []
    engine.run(small(), Progress(lambda _, share: shares.append(share)))
    assert (np.diff(shares) > -1e-12).all()
    progress = Progress(lambda _, share: share > 0.2 and progress.cancel())
    with pytest.raises(Cancelled):
        engine.run(simulated(1, settings={"replicas": 9000})[0], progress)


def test_the_headline_follows_the_scheme_and_always_shows_both():
    for scheme, value in (("media", "biomass"), ("un_lance", "boot_mean")):
        result = engine.run(given({"remuestreo": scheme}))
        headline = METHOD.headline(result)
        assert tonnes(result.values[value]) in translate(headline.sentence, "en")
        assert {translate(card.label, "en") for card in headline.cards[:2]} == {
            "With the mean of hauls",
            "With a single haul",
        }
        assert "single haul" in translate(headline.notes[0], "en")


def test_tables_2_and_3_have_the_printed_layout():
    result = engine.run(given())
    displays = {one.name: one for one in METHOD.exhibits(result) if isinstance(one, Display)}
    production, biomass = displays["production_table"], displays["biomass_table"]
    assert [translate(group, "es") for group in production.groups[1:]] == ["P0 (Z fija)"] * 2 + [
        "P0* (Z aleatoria)"
    ] * 2
    assert production.rows[1][1:] == result.tables["production"]["cv"]
    assert [translate(column.label, "es") for column in biomass.columns[1:]] == ["Total", "Estrato A", "Estrato B"] * 2
    assert biomass.rows[1][1] == total(result, "mean", "fixed")["mean"]
    assert biomass.rows[11][4] == total(result, "single_haul")["high"]


def test_the_example_has_every_figure():
    result = engine.run(open_example("depm", "anchoita-estaciones.xlsx", replicas=100))
    assert {one.name for one in METHOD.exhibits(result) if isinstance(one, Figure)} == {
        *("biomass_distribution", "stratum_distributions", "biomass_by_stratum", "p0_distributions", "hauls"),
        *("mortality", "station_map", "biomass_against_z", "residuals_qq", "variance_shares"),
    }


@pytest.mark.parametrize("survey", [small, given])
@pytest.mark.parametrize("scheme", ["media", "un_lance"])
@pytest.mark.parametrize("replicates", [0, 1])
def test_without_replicates_the_bootstrap_is_null_and_the_delta_method_gives_the_interval(survey, scheme, replicates):
    result = engine.run(survey({"replicas": replicates, "remuestreo": scheme}))
    written, full = json.loads(results_json(result, "en")), engine.run(survey())
    values = written["values"]
    for name in ("biomass", "cv_delta", "delta_low", "delta_high"):
        assert values[name] == full.values[name]
    assert {value for name, value in values.items() if name.startswith("boot_")} == {None}
    assert values["dropped_replicates"] == (0 if replicates else None)
    assert set(written["tables"]["bootstrap"]["mean"] + written["tables"]["production"]["low"]) == {None}
    assert tonnes(values["delta_high"]) in translate(METHOD.headline(result).sentence, "en")
    assert ("needs more `replicas`" in warnings_of(result, "en")) == (scheme == "un_lance")
    assert statuses(result)["resampling"] == statuses(result)["monte_carlo"] == "not_run"
    shown = {exhibit.name: exhibit for exhibit in METHOD.exhibits(result)}
    assert not shown.keys() & {"biomass_distribution", "biomass_table", "production_table"}
    assert "delta method" in translate(shown["biomass_by_stratum"].caption, "en")

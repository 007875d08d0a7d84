import numpy as np
import pytest

import engine
from engine.core import Cancelled, Grid, Progress
from tests.methods.acoustic.surveys import SHEETS, SIGMA_12, SQUARES, millions, survey, without
from tests.support import assert_same_results, edited, open_example

FITTED = {"peso_a": None, "peso_b": None}


def test_one_length_gives_the_closed_form():
    strata = engine.run(survey()).tables["strata"]
    assert strata["sigma"][0] == pytest.approx(SIGMA_12)
    assert strata["abundance"][0] == pytest.approx(5242.6263)
    assert strata["biomass"][0] == pytest.approx(59564.689)


def test_two_lengths_share_the_echo_by_their_cross_sections():
    result = engine.run(survey())
    each = millions(100, 200, (64e-7 + 196 * 10**-7.5) / 2) / 2
    lengths = result.tables["lengths"]
    assert lengths["abundance"][np.isin(lengths["length"], [8, 14])] == pytest.approx([each, each])
    assert result.values["juvenile_number"] == pytest.approx(each / (2 * each + 5242.6263))


@pytest.mark.parametrize(
    ("weighting", "first", "second"),
    [("igual", 1, 1), ("medidos", 100, 300), ("captura", 10 / 13**3.2, 30 / 12**3.2)],
)
def test_weighting_of_hauls(weighting, first, second):
    result = engine.run(edited(survey({"ponderacion_lances": weighting}), "Tallas", F2=13))
    expected = (first * 169 + second * 144) / (first + second) * 10**-7.5
    assert result.tables["strata"]["sigma"][0] == pytest.approx(expected)


def test_length_weight_has_one_slope_and_a_factor_for_each_haul():
    fish = [[haul, length, a * length**3.1] for haul, a in ((1, 0.004), (3, 0.006)) for length in (8.2, 11, 14.4)]
    biology = [["Lance", "Talla", "Peso"], *fish, [2, 12, "S/d"], [2, 12, 0]]
    result = engine.run(survey(FITTED, Biologia=biology))
    assert result.values["b"] == pytest.approx(3.1)
    assert result.tables["hauls"]["a"] == pytest.approx([0.004, 0.005, 0.006])
    strata = result.tables["strata"]
    assert result.values["a"] == pytest.approx(np.average([0.0045, 0.006], weights=strata["abundance"]))
    assert result.derived["peso_b"] == result.values["b"]


def test_peso_is_of_all_the_rows_fish_and_b_may_be_given_alone():
    weighed = edited(survey({"peso_a": None, "peso_b": 3}), "Tallas", H2=100 * 0.007 * 12**3, H4=50 * 0.005 * 8**3)
    assert engine.run(weighed).tables["hauls"]["a"] == pytest.approx([0.007, 0.006, 0.005])
    replaced = weighed.with_sheet("Biologia", Grid([["Lance", "Talla", "Peso"], [1, 10, 8]]))
    assert engine.run(replaced).tables["hauls"]["a"] == pytest.approx([0.008] * 3)


@pytest.mark.parametrize(
    ("unit", "variance_a"), [("transecto", 250**2), ("intervalo", np.var([0, 1000, 500, 1500]) / 3)]
)
def test_jolly_hampton_cv_and_the_resampled_cv_agree(unit, variance_a):
    result = engine.run(edited(survey({"unidad_remuestreo": unit, "replicas": 6000}), "Tallas", F4=14))
    a, b = result.tables["strata"]["biomass"]
    expected = np.sqrt((a / 750) ** 2 * variance_a + b**2) / (a + b)
    assert result.values["cv_sampling"] == pytest.approx(expected)
    assert result.values["biomass_cv"] == pytest.approx(expected, rel=0.03)


def test_without_transects_the_unit_is_the_interval():
    plain = engine.run(survey(Acustica=without(SHEETS["Acustica"], "Transecto")))
    assert_same_results(plain, engine.run(survey({"unidad_remuestreo": "intervalo"})))


def test_replicates_equal_the_estimate_when_there_is_nothing_to_redraw():
    echo = [["Estrato", "NASC"], ["A", 700], ["B", 90]]
    hauls = [["Lance", "Estrato", "Talla", "Frecuencia", "Peso"], [1, "A", 12, 40, 500], [2, "B", 8, 60, 150]]
    result = engine.run(survey({"peso_a": None}, Acustica=echo, Tallas=hauls))
    assert result.tables["replicates"]["biomass"] == pytest.approx([result.values["biomass"]] * 20)
    assert result.details.replicates.a == pytest.approx([result.values["a"]] * 20)


def test_fish_are_redrawn_once_for_all_the_strata_of_a_haul():
    echo = [["Estrato", "NASC"], ["A", 100], ["B", 200]]
    assigned = [["Estrato", "Lance"], ["A", 3], ["B", 3]]
    result = engine.run(survey({"replicas": 4000}, Acustica=echo, Asignacion=assigned))
    numbers = result.details.replicates.abundance
    small = numbers[:, 12] / numbers.sum(axis=1)
    assert small.std() == pytest.approx(np.sqrt(0.25 / 100), rel=0.04)


def test_one_haul_fewer_is_drawn():
    result = engine.run(edited(survey({"replicas": 200}), "Tallas", F2=13))
    numbers = result.details.replicates.abundance
    assert ((numbers[:, 20] > 0) != (numbers[:, 22] > 0)).all()


def test_borrowing_takes_the_nearest_and_an_assignment_is_not_topped_up():
    assert [list(one) for one in engine.run(survey({"lances_minimos": 2})).details.survey.members] == [[0, 1], [1, 2]]
    tied = edited(survey({"lances_minimos": 2}), "Tallas", B2=-10.3, C2=-79.1)
    assert list(engine.run(tied).details.survey.members[1]) == [0, 2]
    assigned = survey({"lances_minimos": 3}, Asignacion=[["Estrato", "Lance"], ["b", 1]])
    assert engine.run(assigned).tables["strata"]["n_hauls"] == [3, 1]


def test_an_empty_stratum_needs_no_haul():
    result = engine.run(edited(survey(Tallas=SHEETS["Tallas"][:3]), "Acustica", F7=""))
    assert result.values["abundance"] == pytest.approx(5242.6263)
    assert result.values["area"] == 600
    assert np.isfinite(result.tables["replicates"]["biomass"]).all()


def test_polygons_place_intervals_and_hauls():
    placed = {name: without(SHEETS[name], "Estrato") for name in ("Acustica", "Tallas")}
    assert_same_results(engine.run(survey(Poligonos=SQUARES, **placed)), engine.run(survey()))


def test_example_is_repeatable_and_follows_its_seed():
    first, again, other = (
        engine.run(open_example("acoustic", "crucero-simulado.xlsx", replicas=30, semilla=seed)) for seed in (1, 1, 2)
    )
    assert_same_results(first, again, rtol=0)
    assert first.values["biomass"] == other.values["biomass"] == pytest.approx(9863612.1)
    assert first.values["cv_sampling"] == pytest.approx(0.038348739)
    assert first.values["biomass_low"] != other.values["biomass_low"]


def test_resampling_can_be_cancelled():
    progress = Progress(lambda _, share: progress.cancel() if 0.2 < share < 0.9 else None)
    with pytest.raises(Cancelled):
        engine.run(survey({"replicas": 20_000}), progress)

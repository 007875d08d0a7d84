"""The projection and its advice, against closed forms and a projection written out in loops."""

from statistics import NormalDist

import numpy as np
import pytest

import engine
from engine.core import Page, Tradeoff
from engine.methods.cohort import METHOD
from tests.methods.cohort.simulated import M, anchoita, merluza, simulate
from tests.support import warnings_of

TRUTH = simulate()
SELECTIVITY = TRUTH.f[0] / TRUTH.f[0, -1]
CERTAIN = {"r_sigma": 0, "cv_inicial": 0, "simulaciones": 3, "r_medio": 1e5}


def project(sheets=None, **settings):
    exact = {"ajustar": False, "edades_estimadas": (1, 2, 3), "f_terminal": TRUTH.f[-1, :3]}
    return TRUTH.run(sheets, **(exact | {"proyectar": True, "f_paso": 0.05, "simulaciones": 500} | settings))


def by_hand(first_f, f, years, recruits, spawning=0.0):
    """SSB and catch from the last year on. `recruits` sees the SSB so far and the other ages' numbers."""
    n, ssb, catch = TRUTH.n[-1], [], []
    for rates in [first_f, *[f * SELECTIVITY] * years]:
        z = rates + M
        ssb.append(n * np.exp(-spawning * z) @ (TRUTH.weight * TRUTH.maturity))
        catch.append(n * rates / z * (1 - np.exp(-z)) @ TRUTH.weight)
        left = n * np.exp(-z)
        n = np.array([0, *left[:-2], left[-2] + left[-1]])
        n[0] = recruits(ssb, n)
    return ssb, catch


@pytest.mark.parametrize("first_year", ["estimada", "estrategia", "captura"])
def test_a_certain_projection_is_the_one_written_out(first_year):
    settings = {"f_valores": 0.25, "horizonte": 8, "momento_desove": 0.4, "factor_descarte": 1.25}
    risk = project(f_primer_anio=first_year, **CERTAIN, **settings).tables["risk"]
    first_f = 0.25 * SELECTIVITY if first_year == "estrategia" else TRUTH.f[-1]
    ssb, catch = by_hand(first_f, 0.25, 8, lambda ssb, n: 1e5, spawning=0.4)
    assert risk["ssb_final"][0] == pytest.approx(ssb[-1], rel=1e-6)
    assert risk["catch_next"][0] == pytest.approx(catch[1] / 1.25, rel=1e-6)


@pytest.mark.parametrize("first_age", [0, 1, 3])
def test_ricker_recruits_come_from_the_spawners_of_their_birth_year(first_age):
    sheets = {name: TRUTH.sheets()[name] for name in ("Capturas", "Pesos")} | {"Indices": None}
    for name in ("Capturas", "Pesos"):
        sheets[name][0][1:] = range(first_age, first_age + 7)
    ages = {"edades_razon": (first_age + 3, first_age + 4), "edades_estimadas": range(first_age, first_age + 3)}
    curve = {"reclutamiento": "ricker", "ricker_alfa": 3, "ricker_beta": 1e-5, "f_valores": 0.3, "horizonte": 9}

    def recruits(ssb, n):
        parents = [*TRUTH.ssb[:-1], *ssb, n @ (TRUTH.weight * TRUTH.maturity)][-1 - first_age]
        return 3 * parents * np.exp(-1e-5 * parents)

    ssb, _ = by_hand(TRUTH.f[-1], 0.3, 9, recruits)
    assert project(sheets, **ages, **curve, **CERTAIN).tables["risk"]["ssb_final"][0] == pytest.approx(ssb[-1])


def test_with_one_mature_age_each_risk_is_a_normal_integral():
    settings = {"madurez": (0, 0, 1, 0, 0, 0, 0), "r_medio": 1e5, "r_sigma": 0.5, "cv_inicial": 0, "brl": 15000}
    settings |= {"f_valores": 0.3, "simulaciones": 40000, "horizonte": 6}
    mean = 1e5 * np.exp(-2 * M - 0.3 * SELECTIVITY[:2].sum()) * TRUTH.weight[2]
    yearly = NormalDist(np.log(mean) - 0.125, 0.5).cdf(np.log(15000))
    # The spawners of the first two years are already alive, and above the limit.
    expected = {"final": yearly, "alguno": 1 - (1 - yearly) ** 4, "promedio": yearly * 4 / 6}
    settings["n_inicial"] = (2e5, 2e5, 1, 1, 1, 1, 1)
    for kind, risk in expected.items():
        assert project(tipo_riesgo=kind, **settings).tables["risk"]["risk"][0] == pytest.approx(risk, abs=0.008)


def test_the_safe_f_is_interpolated_and_its_catch_is_projected_again():
    result = project(cv_inicial=0.2)
    risk, values = result.tables["risk"], result.values
    past = np.argmax(risk["risk"] > 0.1)
    assert values["f_safe"] == pytest.approx(
        np.interp(0.1, risk["risk"][past - 1 : past + 1], risk["f"][past - 1 : past + 1])
    )
    assert values["abc"] == pytest.approx(
        project(cv_inicial=0.2, f_valores=values["f_safe"]).tables["risk"]["catch_next"][0]
    )
    assert values["limit"] == pytest.approx(0.33 * TRUTH.ssb.max())
    assert result.tables["trajectory"]["catch"][1] == pytest.approx(values["abc"])
    assert risk["juvenile_risk"][0] == 0


def test_recruitment_statistics_follow_the_model_and_the_scenario():
    recruits = TRUTH.n[5:15, 0]
    table = project(años_reclutamiento="2006-2015;2001-2010", r_medio="estimar;7").tables["recruitment"]
    assert table["mean"] == pytest.approx([recruits.mean(), 7])
    assert table["sigma"][0] == pytest.approx(np.log(recruits).std(ddof=1))
    table = project(años_reclutamiento="2006-2015", reclutamiento="rango").tables["recruitment"]
    assert table["sigma"][0] == pytest.approx(np.log(recruits.max() / recruits.min()) / 3.92)


def test_selectivity_is_relative_to_the_reference_age():
    np.testing.assert_allclose(project(proyectar=False).tables["selectivity"]["used"], SELECTIVITY)
    flat = project(edad_seleccion=2, seleccion_plana=True, promedio_seleccion="razones").tables["selectivity"]
    np.testing.assert_allclose(flat["used"], [0.25, 1, 1, 1, 1, 1, 1])


@pytest.mark.parametrize(
    ("settings", "warning", "abc"),
    [
        ({"brl": 1e9}, "aun sin pesca", 0),
        ({"brl": 1e9, "f_valores": (0.2, 0.3)}, "aun sin pesca", 0),
        ({"f_max": 0.05}, "f_max", np.nan),
        ({"f_valores": (3, 4)}, "f_max", np.nan),
    ],
)
def test_a_curve_that_does_not_cross_gives_no_calm_number(settings, warning, abc):
    result = project(**settings)
    np.testing.assert_equal([result.values["abc"], result.values["f_safe"]], [abc, abc])
    assert warning in warnings_of(result)
    assert "nan" not in METHOD.headline(result).sentence.text("es")
    assert METHOD.exhibits(result)


@pytest.mark.parametrize(
    ("settings", "warning"),
    [
        ({}, "Sin bootstrap"),
        ({"brl": 4000, "f_max": 5}, "más del doble"),
        ({"reclutamiento": "ricker", "ricker_beta": 0}, "se usó un reclutamiento lognormal"),
        ({"f_primer_anio": "captura", "cv_inicial": 1}, "no alcanza para la captura"),
        ({"diagnosticos": True}, "necesita un ajuste"),
        ({"sensibilidad": True, "proyectar": False}, "necesita `proyectar"),
    ],
)
def test_the_projection_warns(settings, warning):
    assert warning in warnings_of(project(**settings))


def test_the_published_numbers_of_merluza_give_about_its_published_safe_f():
    published = {"seleccion": (0.05, 0.43, 0.8, 0.94, *[1] * 8), "r_medio": (834286, 1086760), "cv_inicial": 0.22}
    published |= {"r_minimo": (210830, 344924), "r_maximo": 2109754}
    result = engine.run(merluza(proyectar=True, **published))
    np.testing.assert_allclose(result.tables["advice"]["f_safe"], [0.12, 0.095, 0.18, 0.16], rtol=0.2)
    assert {"seleccion", "r_medio", "q"} <= set(result.tables["given"]["name"])
    tradeoffs = [one for one in METHOD.exhibits(result) if isinstance(one, Tradeoff) and one.page is Page.PROJECTION]
    assert [one.at_risk(0.1).catch for one in tradeoffs] == pytest.approx(result.tables["advice"]["abc"])


def test_the_tornado_shows_what_the_ricker_curve_does_to_anchoita():
    result = engine.run(anchoita(proyectar=True, sensibilidad=True, simulaciones=2000, f_max=0.4))
    table = result.tables["sensitivity"]
    assert table["base"][0] == pytest.approx(result.values["abc"])
    assert {"m", "given_q", "recruitment_level", "limit", "risk_definition"} <= set(table["assumption"])
    own_curve = anchoita(proyectar=True, simulaciones=2000, ricker_alfa="estimar", ricker_beta="estimar", f_max=2)
    value = table["value"][table["assumption"].index("ricker_curve")]
    assert value == pytest.approx(engine.run(own_curve).values["abc"], rel=0.02)
    assert value > 1.8 * result.values["abc"]

"""Each line of the checklist passes on a clean simulated survey, and not on one built to break it."""

import pytest

import engine
from tests.methods.depm.egg_surveys import STATIONS, given, simulated, small, statuses
from tests.support import edited

CLEAN = simulated(5, settings={"replicas": 2000})[0]


def with_eggs(change):
    """The clean survey with each density replaced by `change(density, age)`."""
    rows = CLEAN.sheets["Estaciones"].rows
    cells = {(at, egg): change(rows[at][egg], rows[at][egg + 1]) for at in range(1, len(rows)) for egg in (4, 6, 8)}
    return CLEAN.with_sheet("Estaciones", CLEAN.sheets["Estaciones"].with_cells(cells))


@pytest.mark.parametrize("estimator", ["glm", "nls", "informe"])
def test_a_clean_survey_passes_everything(estimator):
    result = engine.run(CLEAN.with_settings({"estimador_p0": estimator}))
    assert set(statuses(result).values()) == {"passed"}, statuses(result)
    assert not result.warnings


@pytest.mark.parametrize(
    ("name", "status", "survey"),
    [
        ("mortality", "failed", simulated(5, z=-0.3)[0]),
        ("mortality", "doubtful", CLEAN.with_settings({"z": 0.3, "z_de": 0.2})),
        ("runs", "failed", with_eggs(lambda density, age: density / 20 if age < 14 else density)),
        ("estimators", "failed", with_eggs(lambda density, age: density if int(density * 1000) % 4 == 0 else 0)),
        ("station_influence", "failed", edited(CLEAN, "Estaciones", E2=2e5)),
        (
            "normality",
            "doubtful",
            edited(CLEAN, "Estaciones", E2=1e7).with_settings({"estimador_p0": "informe", "umbral_atipicos": 0}),
        ),
        ("hauls", "doubtful", small()),
        ("resampling", "failed", edited(small(), "Lances", F5=0)),
        ("resampling", "doubtful", CLEAN.with_settings({"remuestreo": "un_lance"})),
        ("scale", "failed", CLEAN.with_settings({"densidad_m2": 0.001})),
        ("monte_carlo", "doubtful", CLEAN.with_settings({"replicas": 20})),
        ("given", "doubtful", given()),
        ("given", "doubtful", CLEAN.with_settings({"z": 0.5})),
    ],
)
def test_a_broken_survey_does_not(name, status, survey):
    assert statuses(engine.run(survey))[name] == status


@pytest.mark.parametrize("estimator", ["glm", "nls"])
def test_a_z_on_its_bound_has_not_converged(estimator):
    rows = [STATIONS[0], *([at, "AB"[at % 2], 1e6 / 3**at, at, 0, ""] for at in range(1, 7))]
    result = engine.run(small({"estimador_p0": estimator}, Estaciones=rows))
    assert (result.values["z"], result.converged, statuses(result)["convergence"]) == (5, False, "failed")

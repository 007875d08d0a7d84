"""The checklist, the figures and the handover to MESTOCK."""

from dataclasses import replace

import numpy as np
import pytest

import engine
from engine.core import Display, Grid, InputError, Line, Page, Series
from engine.core.presentation import is_simulated
from engine.methods.cpue import METHOD
from tests.methods.cpue.logbooks import CATCH, YEAR, ZONE, logbook, simulate
from tests.support import assessment_of

propose = METHOD.handovers[0].propose


def statuses(rows, **settings):
    return {check.name: check.status for check in engine.run(logbook(rows, **settings)).checks}


def altered(change):
    return [[*row[:CATCH], change(number, row)] for number, row in enumerate(simulate())]


@pytest.mark.parametrize("seed", range(5))
def test_clean_trips_pass_every_check(seed):
    assert set(statuses(simulate(seed=seed)).values()) == {"passed"}
    assert set(statuses(simulate(seed=seed, zeros=0.3), ceros="delta").values()) == {"passed"}


@pytest.mark.parametrize(
    ("name", "status", "rows"),
    [
        ("bounds", "doubtful", simulate(vessel_sd=0, seed=3)),
        ("identifiability", "doubtful", [*simulate(), [2010, *simulate()[0][1:]]]),
        ("identifiability", "failed", simulate(30, vessels=5)),
        ("zeros", "doubtful", simulate(zeros=0.3)),
        ("normality", "doubtful", altered(lambda number, row: row[CATCH] * (1 if number % 50 else 1000))),
        ("equal_variance", "doubtful", altered(lambda number, row: row[CATCH] ** (1 + (row[YEAR] == 2003)))),
        ("equal_variance", "not_run", simulate(60, vessels=5)),
        (
            "interaction:Zona",
            "doubtful",
            altered(lambda _, row: row[CATCH] * 2 ** ((row[ZONE] == "B") * (row[YEAR] - 2001))),
        ),
    ],
)
def test_check_catches_what_it_is_for(name, status, rows):
    assert statuses(rows)[name] == status


def test_line_breaks_at_absent_years():
    result = engine.run(logbook([row for row in simulate() if row[YEAR] != 2003]))
    line = next(layer for layer in METHOD.exhibits(result)[0].panels[0].layers if isinstance(layer, Line))
    assert list(line.x) == [*range(2001, 2007)]
    assert np.flatnonzero(np.isnan(line.y)).tolist() == [2]


def test_year_of_one_wild_trip_does_not_set_the_scale_and_is_named():
    figure = METHOD.exhibits(engine.run(logbook([*simulate(), [2007, *simulate()[0][1:CATCH], 1e5]])))[0]
    assert figure.panels[0].y.high < 2
    assert "muy pocos viajes: 2007" in str(figure.caption)


def test_figures_are_thinned_and_the_annex_is_in_order():
    exhibits = METHOD.exhibits(engine.run(logbook(simulate(9000, vessels=3000))))
    panels = [panel for exhibit in exhibits if not isinstance(exhibit, Display) for panel in exhibit.panels]
    assert max(len(layer.x) for panel in panels for layer in panel.layers if isinstance(layer, Series)) == 1000
    annex = [exhibit.name for exhibit in exhibits if exhibit.page is Page.FIT]
    assert annex == ["criterion", "residual_quantiles", "variance_components", "row_counts", "coefficient_table"]


@pytest.fixture(scope="module")
def result():
    return engine.run(logbook().with_sheet("Fuente", Grid([["Viajes simulados."]])))


def stock(years=range(1999, 2006)):
    rows = [[year, 100, "" if year in (1999, 2002) else 50] for year in years]
    return assessment_of("mestock", {"cv_cpue": 0.3}, Series=[["Año", "Desembarques", "CPUErel"], *rows])


def test_handover_replaces_the_whole_series_and_leaves_the_cv(result):
    proposal = propose(result, stock(), False)
    header, *rows = proposal.assessment.sheets["Series"].rows
    assert [row[2] for row in rows] == ["", "", *result.tables["index"]["scaled"][:5]]
    assert (len(header), proposal.assessment.setting("cv_cpue")) == (3, 0.3)
    changes = [(row[0], str(row[-1])) for row in proposal.preview.rows]
    assert changes[:3] == [(2000, "se borra"), (2001, "se reemplaza"), (2002, "se agrega")]
    assert "anterior de 2000" in str(proposal.note) and "fuera de la serie: 2006" in str(proposal.note)


def test_handover_sends_the_cv_when_asked(result):
    sent = propose(result, stock(), True).assessment
    assert [row[3] for row in sent.sheets["Series"].rows[3:]] == list(result.tables["index"]["cv"][:5])
    assert sent.setting("cv_cpue") == ""


def test_source_says_simulated_only_while_the_index_is(result):
    simulated = propose(result, stock(), False).assessment
    real = propose(engine.run(logbook()), simulated, False).assessment
    assert (is_simulated(simulated), is_simulated(real), len(real.source)) == (True, False, 1)


@pytest.mark.parametrize(
    ("target", "words"),
    [
        (None, "no tiene series"),
        (assessment_of("mestock"), "no tiene series"),
        (stock([]), "no tiene series"),
        (stock(range(1980, 2002)), "no comparte"),
    ],
)
def test_handover_refuses(result, target, words):
    with pytest.raises(InputError, match=words):
        propose(result, target, False)


def test_index_that_did_not_converge_is_not_sent(result):
    with pytest.raises(InputError, match="no convergió"):
        propose(replace(result, converged=False), stock(), False)

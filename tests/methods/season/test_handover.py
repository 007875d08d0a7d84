import functools

import pytest

import engine
from engine.core.presentation import is_simulated
from engine.methods.acoustic import METHOD
from tests.methods.acoustic.surveys import survey
from tests.methods.season.seasons import SETTINGS, season
from tests.support import assert_same_results, open_example, refusal

propose = METHOD.handovers[0].propose


@functools.cache
def finished_survey():
    return engine.run(open_example("acoustic", "crucero-simulado.xlsx", replicas=120))


def test_carried_replicates_give_the_advice_of_the_surveys_sheets(tmp_path):
    held = open_example("season", "temporada-simulada.xlsx", replicas=120, pbr=8.5e6, f_paso=0.5)
    proposal = propose(finished_survey(), held, False)
    direct, carried = engine.run(held), engine.run(proposal.assessment)
    assert direct.values["limited_by"] == "risk"
    for name in ("f", "quota", "quota_low", "ssb", "ssb_high", "risk", "juvenile_number"):
        column = direct.tables["advice"][name]
        assert carried.tables["advice"][name] == pytest.approx(column, rel=1e-9, nan_ok=True), name
    assert proposal.assessment.sheets["Escenarios"] is held.sheets["Escenarios"]
    assert "reescaló" in str(proposal.note)
    assert "semilla" not in str(proposal.note)
    assert proposal.preview is None
    engine.export(carried, tmp_path / "temporada.xlsx")
    assert_same_results(carried, engine.run(engine.open(tmp_path / "temporada.xlsx")))


def test_an_empty_tab_gets_the_source_and_no_required_setting():
    carried = propose(finished_survey(), None, False).assessment
    assert is_simulated(carried)
    assert all(key in refusal(carried) for key in ("semanas_desove", "riesgo_max", "semanas_temporada"))
    assert engine.run(carried.with_settings(SETTINGS)).values["n_replicates"] == 120


def test_the_analysts_own_sheet_is_kept_and_a_carried_one_replaced():
    first = propose(finished_survey(), season({"semilla": 7, "unidad_abundancia": "miles"}), False)
    assert [row[1] for row in first.preview.rows] == [0.004, 3.2]
    assert "semilla" in str(first.note)
    assert first.assessment.setting("unidad_abundancia") == "millones"
    second = propose(engine.run(survey()), first.assessment, False).assessment
    assert set(second.sheets) == {"Abundancia", "Abundancia (original)", "Escenarios"}
    assert not is_simulated(second)


def test_the_table_of_replicates_can_be_pasted_as_the_abundance():
    result = engine.run(survey())
    table = next(one for one in METHOD.exhibits(result) if one.name == "replicate_lengths")
    pasted = engine.run(season(Abundancia=[[column.heading for column in table.columns], *table.rows]))
    assert pasted.values["initial_biomass"] == pytest.approx(result.values["biomass_median"])

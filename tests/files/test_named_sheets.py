"""A sheet that only the data name, as `Indices` names the surveys', may lie anywhere too."""

import engine
from tests.support import assert_same_results, open_example, refusal

QUICK = {"replicas": 0, "retrospectivo": 0, "proyectar": False}


def test_it_is_found_by_its_key_and_exported_under_its_name(tmp_path):
    clean = open_example("cohort", "merluza.xlsx", **QUICK)
    moved = clean.with_sheet("Campañas", None).with_sheet("Hoja 1", clean.sheets["Campañas"])
    result = engine.run(moved.with_settings({"tabla_campañas": "'Hoja 1'!A3:I17"}))
    assert_same_results(engine.run(clean), result)
    engine.export(result, tmp_path / "exported.xlsx")
    reopened = engine.open(tmp_path / "exported.xlsx")
    assert reopened.setting("tabla_campañas") == ""
    assert_same_results(result, engine.run(reopened))


def test_a_key_for_a_sheet_that_nothing_names_is_refused():
    assert "`tabla_capturas`" in refusal(open_example("cohort", "merluza.xlsx", tabla_captura="Capturas"))

"""A saved assessment opens as it was, and runs to the same results."""

import datetime as dt
from dataclasses import replace

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

import engine
from engine.core import BadCell, Cancelled, Grid, Progress
from engine.files.blank import blank_assessment
from engine.files.workbook import write_template
from tests.files.toy_method import CATCHES, TOY, install, toy
from tests.support import edited, refusal


@pytest.fixture(autouse=True, scope="module")
def _toy_is_a_method():
    with pytest.MonkeyPatch.context() as patch:
        install(patch)
        yield


@pytest.fixture
def path(tmp_path):
    return tmp_path / "saved.xlsx"


def reopened(assessment, path):
    engine.save(assessment, path)
    return engine.open(path)


def parameters(path):
    rows = openpyxl.load_workbook(path)["Parametros"].iter_rows(values_only=True)
    return {key: (value, note) for key, value, note, _ in rows}


def quota(assessment):
    return engine.run(assessment).values["quota"]


def test_given_settings_and_constant_defaults_are_written_and_automatic_ones_only_noted(path):
    engine.export(engine.run(toy({"semilla": "7", "separador_decimal": "coma", "comparar_con": "otro.xlsx"})), path)
    written = parameters(path)
    values = {key: value for key, (value, _) in written.items() if value is not None}
    assert values == {
        "Parámetro": "Valor", "metodo": "toy", "version_formato": 1, "tasa": 0.1 + 0.2, "factor": 1, "regla": "media",
        "con_base": "no", "semilla": 7, "separador_decimal": "coma",
    }  # fmt: skip
    assert "2010" in written["año_final"][1]
    assert "otro.xlsx" in written["comparar_con"][1]


def test_a_year_added_to_an_export_is_next_years_assessment(path):
    engine.export(engine.run(toy()), path)
    assert engine.run(edited(engine.open(path), "Capturas", A13=2011, B13=500)).derived == {"año_final": 2011}


def test_own_notes_are_kept_and_ours_do_not_pile_up(tmp_path):
    assessment = replace(toy(), notes={"ano_final": "según Ana [2019]", "edades": "por decidir", "vieja": "ya no"})
    for number, language in enumerate(("es", "en", "es")):
        engine.export(engine.run(assessment), path := tmp_path / f"{number}.xlsx", language)
        assessment = engine.open(path)
    written = parameters(path)
    assert written["año_final"] == (None, "según Ana [2019] [Cardumen: en esta corrida valió 2010]")
    assert (written["edades"][1], written["vieja"][1]) == ("por decidir", "ya no")


def test_defaults_of_the_base_method_are_written_only_when_it_was_used(path):
    assert reopened(toy(), path).setting("peso") == ""
    assert reopened(toy({"con_base": True}), path).setting("peso") == 2.5


@pytest.mark.parametrize("rate", [0.3, "mucha"])
def test_a_default_never_comes_to_override_a_table(path, rate):
    mended = reopened(toy({"tasa": rate}, Factor=[["Factor"], [2]]), path).with_settings({"tasa": 0.3})
    assert quota(mended) == 2 * quota(toy({"tasa": 0.3}))


def test_tables_move_to_their_standard_sheets_and_other_sheets_stay(path):
    shifted = [[], *(["", *row] for row in CATCHES)]
    assessment = toy({"tabla_capturas": "'Hoja 1'!B2:D13"}, Capturas=[["vieja"]], **{"Hoja 1": shifted})
    saved = reopened(assessment, path)
    assert list(saved.sheets) == ["Capturas", "Capturas (original)", "Hoja 1"]
    assert saved.setting("tabla_capturas") == ""
    assert quota(saved) == quota(toy())


def test_a_range_named_in_a_table_follows_its_sheet(path):
    crowded = [*CATCHES, [], [], [1000]]
    assessment = toy({"tabla_capturas": "Capturas!A1:C12"}, Capturas=crowded, Series=[["Hoja"], ["Capturas!A15:A15"]])
    assert quota(reopened(assessment, path)) == quota(assessment) > quota(toy())


def test_numbers_typed_as_text_are_saved_as_they_were_read(path):
    saved = reopened(toy(Capturas=[["Año", "Captura"], [2001, "1.210"], [2002, "0,5"]]), path)
    assert [row[1] for row in saved.sheets["Capturas"].rows[1:]] == [1210, 0.5]


def test_an_assessment_with_faults_is_saved_whole_and_is_still_refused(path):
    broken = [*CATCHES, [2011, BadCell("#DIV/0!")], [2012, BadCell("=B3*2")], [2013, "mucho"]]
    settings = {"tabla_capturas": "Datos", "taza": "1", "edades": "de 1 a", "comparar_con": "otro.xlsx"}
    saved = reopened(toy(settings, Capturas=None, Datos=broken), path)
    assert {key: saved.setting(key) for key in settings} == settings
    assert all(word in refusal(saved) for word in ("Datos!B13", "#DIV/0!", "Datos!B14", "Datos!B15", "taza", "edades"))
    assert "=B3*2" in openpyxl.load_workbook(path)["Datos"]["B14"].value


def test_a_csv_with_faults_is_still_the_table_and_keeps_its_decimal_point(path):
    rows = [["Año", "Captura"], ["2001", "1.210"], ["2002", "?"]]
    assessment = replace(
        toy(Capturas=None), sheets={"viajes": Grid(rows, "viajes.csv", ",")}, path=path.with_name("viajes.csv")
    )
    mended = edited(reopened(assessment, path), "viajes", B3=2)
    assert list(engine.run(mended).tables["years"]["catch"]) == [1.21, 2]


@pytest.mark.parametrize(
    "name",
    ["a/b: [c]?", "Desembarques anuales de la flota costera 2019", "'x'", "R_datos", "Parametros", "History", " "],
)
def test_a_sheet_name_that_excel_bars_is_changed_with_the_keys_that_name_it(path, name):
    located = {"tabla_capturas": "'" + name.replace("'", "''") + "'!A1:C12"} if name.strip() else {}
    saved = reopened(toy({"tasa": "?", **located}, Capturas=None if located else CATCHES, **{name: CATCHES}), path)
    assert len(saved.sheets) == (1 if located else 2)
    assert quota(saved.with_settings({"tasa": 0.1 + 0.2})) == quota(toy())


def test_dates_durations_and_odd_texts_survive_and_no_text_becomes_a_formula(path):
    row = [
        dt.date(2020, 2, 29), dt.date(1900, 1, 5), dt.datetime(2020, 1, 2, 3, 4, 5), dt.time(23, 59, 1),
        dt.timedelta(hours=33, minutes=22), True, "=1+1", "+54 11", "-x", "@a", " <a&b>\x01\r\n_x0041_ 🐟 ", "007",
    ]  # fmt: skip
    assert list(reopened(toy(Notas=[row]), path).sheets["Notas"].rows[0]) == row
    assert {cell.data_type for cell in openpyxl.load_workbook(path)["Notas"][1][6:]} == {"s"}


@given(st.lists(st.floats(allow_nan=False, allow_infinity=False) | st.text(min_size=1).filter(str.strip), min_size=1))
def test_every_digit_and_letter_survives(tmp_path_factory, cells):
    saved = reopened(toy(Notas=[cells]), tmp_path_factory.getbasetemp() / "digits.xlsx")
    assert list(saved.sheets["Notas"].rows[0]) == cells


def test_cancelling_leaves_the_earlier_file_and_no_draft(path):
    engine.save(toy(), path)
    before = path.read_bytes()
    progress = Progress(lambda stage, share: share > 0.5 and progress.cancel())
    with pytest.raises(Cancelled):
        engine.save(toy(Viajes=[[1.5] * 10] * 5000), path, progress=progress)
    assert path.read_bytes() == before
    assert list(path.parent.iterdir()) == [path]


@pytest.mark.parametrize("language", ["es", "en"])
def test_a_template_asks_for_what_is_required_and_runs_when_filled(path, language):
    write_template(path, TOY, language)
    assert "tasa" in refusal(engine.open(path))
    book = openpyxl.load_workbook(path)
    lists = {one.formula1 for sheet in book for one in sheet.data_validations.dataValidation}
    assert lists == {'"media,moda"', '"sí,no"', '"costera,altura"'}
    assert book["Capturas"]["A1"].comment.text == TOY.sheets[0].help.text(language)
    rate = next(row[1] for row in book["Parametros"] if row[0].value == "tasa")
    assert rate.fill.patternType == "solid"
    rate.value = 0.3
    for row in CATCHES[2:]:
        book["Capturas"].append(row)
    book.save(path)
    assert quota(engine.open(path)) == pytest.approx(quota(toy()))


def test_a_blank_assessment_is_saved_and_opens_with_its_sheets(path):
    saved = reopened(blank_assessment(TOY), path)
    assert (saved.method, dict(saved.settings), list(saved.sheets)) == ("toy", {}, ["Capturas", "Factor", "Fuente"])

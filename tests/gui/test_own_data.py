"""Analysts' own workbooks: importing, editing, saving and recovering."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import openpyxl
import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

import engine
from engine.core import cell_text
from gui.assistant.dialog import SettingsStep
from gui.assistant.rows_step import RowsStep
from gui.recovery import abandoned_drafts
from resources import example
from tests.support import open_example


def own_workbook(path, extra_rows=0):
    """Merluza as an analyst might keep it: three untitled tables on one sheet, and the surveys on another."""
    sheets, book = open_example("cohort", "merluza.xlsx").sheets, openpyxl.Workbook()
    book.active.title = "APV 2008"
    for row in [["Datos de trabajo"], *[[]] * extra_rows]:
        book.active.append(row)
    for name in ("Capturas", "Pesos", "Madurez"):
        for row in [[], [], *sheets[name].rows[2:]]:
            book.active.append([None, *(cell if cell != "" else None for cell in row)])
    surveys = book.create_sheet("Cruceros")
    for row in sheets["Campañas"].rows:
        surveys.append([cell if cell != "" else None for cell in row])
    book.save(path)
    return path


def drag(analyst, grid, first, last):
    grid.scrollTo(grid.cells.index(*first))
    analyst.qtbot.mouseClick(
        grid.viewport(), Qt.MouseButton.LeftButton, pos=grid.visualRect(grid.cells.index(*first)).center()
    )
    grid.scrollTo(grid.cells.index(*last))
    spot = grid.visualRect(grid.cells.index(*last)).center()
    analyst.qtbot.mouseClick(grid.viewport(), Qt.MouseButton.LeftButton, Qt.KeyboardModifier.ShiftModifier, spot)


def test_an_unknown_workbook_goes_through_the_assistant_to_the_clean_files_cba(analyst, tmp_path):
    clean = open_example("cohort", "merluza.xlsx")
    header, *indices = clean.sheets["Indices"].rows[2:]

    def first_time(assistant):
        step = assistant.tables
        assert step.method.id == "cohort"
        assert (step.references["Capturas"], step.references["Pesos"]) == ("'APV 2008'!B4:N32", "'APV 2008'!B35:N63")
        assert "1985" in step.choices["Capturas"].summary.text()
        drag(analyst, step.grid, (65, 1), (72, 9))
        analyst.click(step.choices["Madurez"].use_button, wait=False)
        assert step.references["Madurez"] == "'APV 2008'!B66:J73"
        analyst.click(assistant.next_button, wait=False)

        table = assistant.findChild(RowsStep).table
        series = [table.item(row, header.index("Serie")).text() for row in range(table.rowCount())]
        for index in indices:
            row = series.index(index[header.index("Serie")])
            table.item(row, 0).setCheckState(Qt.CheckState.Checked)
            table.cellWidget(row, header.index("Tipo")).setCurrentText(index[header.index("Tipo")])
            for name in ("Edad desde", "Edad hasta", "Base desde", "Momento", "q"):
                table.item(row, header.index(name)).setText(str(index[header.index(name)]))
        analyst.click(assistant.next_button, wait=False)

        settings = assistant.findChild(SettingsStep)
        analyst.qtbot.waitUntil(lambda: not settings.study.reviewing, timeout=60_000)
        assert "m" in {fault.key for fault in settings.study.review.faults}
        for key, value in clean.settings.items():
            editor = settings.form.editor(key)
            editor.edited.emit(str(value)) if hasattr(editor, "combo") else analyst.retype(editor.entry, value)
        analyst.click(assistant.next_button, wait=False)

    analyst.in_dialog = first_time
    analyst.menu("Abrir", own_workbook(tmp_path / "mía.xlsx"))
    abc = engine.run(clean).values["abc"]
    assert analyst.study.assessment.setting("tabla_madurez") == "'APV 2008'!B66:J73"
    assert analyst.run().result.values["abc"] == pytest.approx(abc, rel=1e-6)

    def next_year(assistant):
        assert assistant.tables.references["Madurez"] == "'APV 2008'!B68:J75"
        for _ in range(3):
            analyst.click(assistant.next_button, wait=False)

    analyst.in_dialog, analyst.answers = next_year, ["Descartar"]
    analyst.menu("Abrir", own_workbook(tmp_path / "siguiente.xlsx", extra_rows=2))
    assert analyst.run().result.values["abc"] == pytest.approx(abc, rel=1e-6)


def test_a_whole_assessment_is_entered_in_the_window(analyst):
    clean = open_example("lbpa", "auxis-rochei.xlsx")
    analyst.window.show_tab(analyst.window.studies["lbpa"].method)
    analyst.menu("Nueva evaluación")
    assert {"linf", "k", "m"} <= {fault.key for fault in analyst.study.review.faults}
    rows = [row for row in clean.sheets["Tallas"].rows if sum(cell != "" for cell in row) > 1]
    header = analyst.study.assessment.sheets["Tallas"].height
    analyst.paste(
        "Tallas", f"A{header}", "\n".join("\t".join(str(cell).replace(".", ",") for cell in row) for row in rows)
    )
    for key, value in clean.settings.items():
        analyst.set(key, value)
    assert analyst.run().result.values["spr"] == pytest.approx(engine.run(clean).values["spr"], rel=1e-9)


def test_all_faults_are_marked_as_they_are_typed_and_undone(analyst):
    analyst.open_example("cohort", "merluza.xlsx")
    analyst.type_in_cell("Capturas", "C5", "-4")
    analyst.type_in_cell("Pesos", "D6", "x")
    analyst.set("riesgo_max", "7")
    analyst.wait()
    assert {fault.key or fault.place.cell for fault in analyst.study.review.faults} == {"C5", "D6", "riesgo_max"}
    grid = analyst.select("Pesos", "D6")
    assert "no es un número" in grid.currentIndex().data(Qt.ItemDataRole.ToolTipRole)
    for _ in range(3):
        analyst.menu("Deshacer")
    assert (analyst.study.review.faults, analyst.study.unsaved) == ([], False)
    analyst.menu("Rehacer")
    assert analyst.study.assessment.sheets["Capturas"].cell(4, 2) == -4


def test_an_ambiguous_number_is_asked_about(analyst):
    analyst.open_example("cohort", "merluza.xlsx")
    analyst.answers = ["Miles", "Decimales"]
    analyst.type_in_cell("Capturas", "C5", "1.539")
    analyst.paste("Pesos", "B9", "1.153\t1.154")
    sheets = analyst.study.assessment.sheets
    assert (sheets["Capturas"].cell(4, 2), sheets["Pesos"].cell(8, 2), len(analyst.told)) == (1539, 1.154, 2)


def test_an_added_year_asks_for_its_cells(analyst):
    analyst.open_example("cohort", "merluza.xlsx")
    analyst.select("Capturas", "A1")
    analyst.menu("Agregar un año")
    assert "2009" in analyst.tab.pages.data.faults.item(0).text()


def test_saving_never_writes_over_the_original_or_an_export(analyst, tmp_path):
    original = Path(shutil.copy(example("lbpa", "auxis-rochei.xlsx"), tmp_path))
    content = original.read_bytes()
    analyst.menu("Abrir", original)
    analyst.set("m", "1,1")
    assert "•" in analyst.window.windowTitle()
    analyst.files, analyst.answers = [original, tmp_path / "mía.xlsx"], ["Elegir otro"]
    analyst.menu("Guardar")
    assert original.read_bytes() == content
    assert "•" not in analyst.window.windowTitle()
    analyst.set("m", "1,2")
    analyst.menu("Guardar")
    assert engine.run(engine.open(tmp_path / "mía.xlsx")).settings["m"] == 1.2
    analyst.run()
    analyst.menu("Exportar", tmp_path / "2023.xlsx")
    exported = (tmp_path / "2023.xlsx").read_bytes()
    analyst.set("m", "1,3")
    analyst.menu("Guardar", tmp_path / "2024.xlsx")
    assert (tmp_path / "2023.xlsx").read_bytes() == exported


def test_closing_asks_about_unsaved_changes(analyst, tmp_path):
    analyst.open_example("lbpa", "auxis-rochei.xlsx", m="1,1")
    assert not analyst.window.close()
    analyst.files, analyst.answers = [tmp_path / "mía.xlsx"], ["Guardar"]
    assert analyst.window.close()
    assert engine.run(engine.open(tmp_path / "mía.xlsx")).settings["m"] == 1.1
    assert abandoned_drafts() == []


EDIT_AND_WAIT = """
from PySide6.QtCore import QTimer
from gui.application import open_window
from gui.preferences import home
from gui.theme import create_application
from tests.support import open_example

application = create_application()
window = open_window()
window.show()
tab = window.show_tab(window.studies["cohort"].method)
tab.study.open(open_example("cohort", "merluza.xlsx"))
cells = tab.pages.data.grid.cells
cells.setData(cells.index(4, 2), "777")
timer = QTimer(interval=50)
timer.timeout.connect(lambda: any(home().glob("recovery/*.draft")) and print("kept", flush=True))
timer.start()
QTimer.singleShot(120_000, application.quit)
application.exec()
"""


def test_an_edit_is_recovered_after_the_process_is_killed(analyst):
    root = Path(__file__).resolve().parents[2]
    with subprocess.Popen(
        [sys.executable, "-c", EDIT_AND_WAIT], cwd=root, env=os.environ, stdout=subprocess.PIPE
    ) as other:
        try:
            assert other.stdout.readline().strip() == b"kept"
            assert abandoned_drafts() == []
        finally:
            other.kill()
    analyst.answers = ["Recuperar"]
    analyst.window.opener.offer_recovery()
    assert analyst.study.assessment.sheets["Capturas"].cell(4, 2) == 777
    assert analyst.study.unsaved


def test_enter_returns_to_the_column_where_a_row_of_tabs_began(analyst):
    analyst.open_example("cohort", "merluza.xlsx")
    grid = analyst.select("Capturas", "B4")
    grid.setFocus()
    analyst.qtbot.waitUntil(grid.hasFocus)
    for key in (Qt.Key.Key_5, Qt.Key.Key_Tab, Qt.Key.Key_Tab, Qt.Key.Key_7, Qt.Key.Key_Return):
        analyst.qtbot.keyClick(QApplication.focusWidget(), key)
        analyst.wait()
    assert list(analyst.study.assessment.sheets["Capturas"].rows[3][1:4]) == [5, 466, 7]
    assert (grid.currentIndex().row(), grid.currentIndex().column()) == (4, 1)


def test_a_table_is_imported_from_another_programs_csv(analyst, tmp_path):
    analyst.open_example("acoustic", "crucero-simulado.xlsx", replicas=20)
    before = analyst.run().result.values["biomass"]
    header, *rows = [
        row for row in analyst.study.assessment.sheets["Acustica"].rows if sum(cell != "" for cell in row) > 1
    ]
    nasc = next(at for at, name in enumerate(header) if str(name).startswith("NASC"))
    doubled = [
        [2 * cell if at == nasc and isinstance(cell, float) else cell for at, cell in enumerate(row)] for row in rows
    ]
    names = ["PRC_NASC" if at == nasc else name for at, name in enumerate(header)]
    (tmp_path / "echoview.csv").write_text(
        "\n".join(", ".join(map(cell_text, row)) for row in [names, *doubled]), "utf-8"
    )
    analyst.files.append(tmp_path / "echoview.csv")
    analyst.tab.pages.data.import_asked.emit("Acustica")
    analyst.wait()
    assert analyst.run().result.values["biomass"] == pytest.approx(2 * before)


def test_a_logbooks_columns_are_picked_from_lists(analyst, tmp_path):
    lines = [f"{2010 + n % 4};{'NS'[n % 7 % 2]};B{n % 9};{1 + n * 37 % 50},5" for n in range(200)]
    (tmp_path / "bitácora.csv").write_text("\n".join(["Temporada;Zona;Buque;Kilos", *lines]), "cp1252")

    def pick(assistant):
        assert assistant.tables.method.id == "cpue"
        analyst.click(assistant.next_button, wait=False)
        step = assistant.findChild(SettingsStep)
        for key, column in {
            "respuesta": "Kilos",
            "tiempo": "Temporada",
            "factores": "Zona",
            "aleatorios": "Buque",
        }.items():
            editor = step.form.editor(key)
            analyst.qtbot.waitUntil(lambda: not step.study.reviewing, timeout=60_000)
            next(one for one in editor.options_menu().actions() if one.text() == column).trigger()
        analyst.click(assistant.next_button, wait=False)

    analyst.in_dialog = pick
    analyst.menu("Abrir", tmp_path / "bitácora.csv")
    assert analyst.run().result.values["n_used"] == 200

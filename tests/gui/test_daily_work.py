"""Open, run, judge, export."""

import logging
import shutil
import sys
import zipfile
from dataclasses import replace

import pytest
from PySide6.QtCore import QMimeData, QPoint, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent, QImage
from PySide6.QtWidgets import QApplication

import engine
from engine.core import Figure
from engine.methods import all_methods
from gui.dialogs.crash import CrashReporter, log_file
from gui.dialogs.stocks import StocksDialog
from gui.preferences import recent_files
from gui.results.display_card import DisplayCard
from gui.results.figure_card import EnlargedFigure, FigureCard
from gui.results.tradeoff_card import TradeoffCard
from resources import example
from tests.support import assert_same_results, edited, open_example

QUICK = {"replicas": 50, "simulaciones": 500}


def test_open_run_export_and_reopen(analyst, tmp_path):
    analyst.click(analyst.window.start_tab.examples["cohort", "anchoita.xlsx"])
    assert "Hansen" in analyst.visible_text()
    first = analyst.run().result
    assert "CBA 2010" in analyst.visible_text()
    analyst.files.append(tmp_path / "año 2010.xlsx")
    analyst.click(analyst.tab.side.export_button)
    analyst.menu("Cerrar el archivo")
    assert analyst.tab.empty.isVisible()
    analyst.menu("Abrir", tmp_path / "año 2010.xlsx")
    assert_same_results(first, analyst.run().result)
    assert recent_files() == [tmp_path / "año 2010.xlsx"]


@pytest.mark.parametrize("method", all_methods(), ids=lambda method: method.id)
def test_every_page_of_every_method_draws_in_both_languages(analyst, method):
    analyst.open_example(method.id, method.examples[0].file)
    run = analyst.run()
    for name in ("Español", "English"):
        analyst.menu(name)
        for title in analyst.tab.pages.titles:
            analyst.turn_to(title.text("es" if name == "Español" else "en"))
            assert not analyst.window.grab().isNull()
            assert "`" not in analyst.visible_text()
        assert len(analyst.tab.findChildren(FigureCard)) == sum(isinstance(one, Figure) for one in run.exhibits)
    analyst.menu("User's guide")
    assert "Parámetros" in analyst.window.guide.text.toPlainText()


def test_a_dropped_file_opens_in_its_methods_tab(analyst):
    dropped = QMimeData()
    dropped.setUrls([QUrl.fromLocalFile(str(example("lbpa", "auxis-rochei.xlsx")))])
    analyst.window.dropEvent(
        QDropEvent(
            QPointF(), Qt.DropAction.CopyAction, dropped, Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
        )
    )
    analyst.wait()
    assert analyst.study.method.id == "lbpa"
    assert "Datos simulados" in analyst.visible_text()


def test_a_refusal_selects_the_cell_at_fault(analyst, tmp_path):
    engine.save(edited(open_example("cohort", "anchoita.xlsx"), "Capturas", G14=-3.0), tmp_path / "mala.xlsx")
    analyst.menu("Abrir", tmp_path / "mala.xlsx")
    analyst.select("Pesos", "A1")
    assert analyst.run() is None
    grid = analyst.tab.pages.data.grid
    assert (grid.sheet, grid.currentIndex().row(), grid.currentIndex().column()) == ("Capturas", 13, 6)


def test_a_damaged_file_is_explained(analyst, tmp_path):
    (tmp_path / "cortado.xlsx").write_bytes(example("cohort", "merluza.xlsx").read_bytes()[:3000])
    analyst.menu("Abrir", tmp_path / "cortado.xlsx")
    assert "cortado.xlsx" in analyst.told[0]


def test_an_edit_makes_results_stale_and_undoing_it_does_not(analyst):
    analyst.open_example("lbpa", "auxis-rochei.xlsx")
    analyst.run()
    analyst.set("m", "1,1")
    assert analyst.tab.pages.stale.isVisible()
    analyst.menu("Deshacer")
    assert not analyst.tab.pages.stale.isVisible()


def start_a_long_run(analyst):
    analyst.open_example("cohort", "merluza.xlsx", replicas=100_000)
    analyst.click(analyst.tab.side.run_button, wait=False)
    analyst.qtbot.waitUntil(lambda: analyst.tab.strip.bar.value() > 0, timeout=60_000)


def test_cancel_stops_a_run(analyst):
    start_a_long_run(analyst)
    analyst.click(analyst.tab.strip.cancel_button)
    assert analyst.study.runs == []
    assert analyst.tab.strip.stage.text() == "Cancelado."


def test_closing_during_a_run_leaves_no_thread(analyst):
    start_a_long_run(analyst)
    job = analyst.study.runner.job
    analyst.answers = ["Descartar"]
    assert analyst.window.close()
    assert job.isFinished()


def test_an_unexpected_exception_is_told_and_logged_and_the_work_stays(analyst, monkeypatch):
    monkeypatch.setattr(sys, "excepthook", sys.excepthook)
    monkeypatch.setattr(logging.getLogger("gui"), "handlers", [])
    CrashReporter(analyst.window)
    analyst.open_example("lbpa", "auxis-rochei.xlsx", m="1,1")
    monkeypatch.setattr("engine.api.run", lambda *_: 1 / 0)
    analyst.run()
    analyst.qtbot.waitUntil(lambda: bool(analyst.told))
    assert "error inesperado" in analyst.told[0]
    assert "ZeroDivisionError" in log_file().read_text(encoding="utf-8")
    assert analyst.study.assessment.setting("m") == "1,1"


def test_a_read_only_target_gets_another_name(analyst, tmp_path):
    analyst.open_example("effort", "esfuerzo.xlsx")
    analyst.run()
    analyst.menu("Exportar", tmp_path / "a.xlsx")
    (tmp_path / "a.xlsx").chmod(0o444)
    analyst.files, analyst.answers = [tmp_path / "a.xlsx", tmp_path / "b.xlsx"], ["Elegir otro"]
    analyst.click(analyst.tab.side.export_button)
    assert "sólo lectura" in analyst.told[0]
    assert engine.open(tmp_path / "b.xlsx").method == "effort"


def test_the_report_has_the_figures(analyst, tmp_path):
    analyst.open_example("effort", "esfuerzo.xlsx")
    figures = [one for one in analyst.run().exhibits if isinstance(one, Figure)]
    analyst.menu("Informe", tmp_path / "informe.docx")
    with zipfile.ZipFile(tmp_path / "informe.docx") as report:
        assert sum(name.endswith(".png") for name in report.namelist()) == len(figures)


def test_a_figure_enlarges_copies_and_saves(analyst, tmp_path):
    analyst.open_example("cohort", "anchoita.xlsx", **QUICK)
    analyst.run()
    card = analyst.turn_to("Resumen").findChild(FigureCard)
    analyst.files = [tmp_path / "f.png", tmp_path / "f.svg"]
    card.save(".png")
    card.save(".svg")
    card.copy()
    card.enlarge()
    analyst.wait()
    image, svg = QImage(str(tmp_path / "f.png")), (tmp_path / "f.svg").read_text(encoding="utf-8")
    assert (image.width(), round(image.dotsPerMeterX() * 0.0254)) == (1890, 300)
    assert QApplication.clipboard().image().size() == image.size()
    assert ">2000<" in svg and "<image" not in svg and "clipPath" in svg
    assert analyst.window.findChild(EnlargedFigure).isVisible()
    assert "Año: " in card.canvas.describe(QPoint(card.canvas.width() // 2, card.canvas.height() // 2))


def test_a_table_sorts_by_value_and_copies_every_digit(analyst):
    analyst.open_example("cohort", "merluza.xlsx", **QUICK)
    years = analyst.run().result.tables["years"]
    page = analyst.turn_to("Tablas")
    page.names.setCurrentRow(1 + list(analyst.study.shown.result.tables).index("years"))
    page.card.view.sortByColumn(1, Qt.SortOrder.DescendingOrder)
    page.card.view.copy_all()
    header, *rows = (line.split("\t") for line in QApplication.clipboard().text().splitlines())
    assert header[0] == "Año"
    assert [float(row[1].replace(",", ".")) for row in rows] == pytest.approx(
        sorted(years["biomass"], reverse=True), rel=1e-12
    )


def test_moving_the_risk_or_typing_a_catch_gives_the_other(analyst):
    analyst.open_example("cohort", "merluza.xlsx", **QUICK)
    abc = analyst.run().result.values["abc"]
    card = analyst.turn_to("Proyección").findChild(TradeoffCard)

    def catch():
        return float("".join(card.catch.text().split()))

    assert catch() == round(abc)
    card.slider.setValue(card.slider.maximum() * 3 // 10)
    bolder = catch()
    assert bolder > abc
    analyst.retype(card.catch, round(bolder))
    assert card.risk.text() == "30,0"
    analyst.retype(card.catch, "150.000")
    assert card.risk.text() == ""


def test_runs_and_last_years_workbook_are_compared(analyst, tmp_path):
    engine.export(engine.run(open_example("lbpa", "auxis-rochei.xlsx", h=0.8)), tmp_path / "2022.xlsx")
    analyst.open_example("lbpa", "auxis-rochei.xlsx")
    analyst.run()
    analyst.set("m", "1,1")
    analyst.run()
    page = analyst.turn_to("Comparar")
    analyst.files.append(tmp_path / "2022.xlsx")
    page.file_asked.emit()
    analyst.wait()
    page.names.item(0).setText("Base")
    analyst.wait()
    _, differences, figure, *_ = page.exhibits
    labels = [str(row[0]) for row in differences.rows]
    assert labels == [
        str(analyst.study.method.settings[key].label) for key in analyst.study.method.settings if key in ("m", "h")
    ]
    assert [layer.label for layer in figure.panels[0].layers][-3:] == ["Base", "Corrida 2", "2022"]


def test_a_survey_goes_to_the_season_which_asks_for_what_it_lacks(analyst):
    analyst.open_example("acoustic", "crucero-simulado.xlsx", replicas=120)
    biomass = analyst.run().result.values["biomass_median"]
    analyst.click(analyst.tab.side.handovers[0])
    assert analyst.study.method.id == "season"
    assert {"semanas_desove", "riesgo_max"} <= {fault.key for fault in analyst.study.review.faults}
    assert analyst.tab.side.form.editor("riesgo_max").entry.property("faulty")
    for key, value in {"semanas_desove": 26, "semanas_temporada": 14, "riesgo_max": "0,1"}.items():
        analyst.set(key, value)
    values = analyst.run().result.values
    assert values["n_replicates"] == 120
    assert values["initial_biomass"] == pytest.approx(biomass, rel=0.02)


def test_trips_go_to_mestock_after_a_preview_and_on_to_the_effort_rule(analyst):
    analyst.open_example("mestock", "sardina-redonda.xlsx")
    before = analyst.study.assessment
    analyst.open_example("cpue", "sardina.xlsx")
    analyst.run()

    def confirm(dialog):
        assert dialog.findChild(DisplayCard).view.table.rowCount() > 10
        assert analyst.window.studies["mestock"].assessment is before
        analyst.click(dialog.apply_button, wait=False)

    analyst.in_dialog = confirm
    analyst.click(analyst.tab.side.handovers[0])
    assert analyst.study.assessment.sheets["Series"] != before.sheets["Series"]
    fit = analyst.run().result
    analyst.click(analyst.tab.side.handovers[0])
    assert analyst.study.method.id == "effort"
    assert analyst.study.shown.result.values["msy"] == pytest.approx(fit.values["msy"])


def test_several_stocks_run_in_one_go(analyst, tmp_path):
    (tmp_path / "rota.xlsx").write_bytes(b"PK\x03\x04")
    analyst.menu(
        "Varios stocks",
        [example("mestock", "botella.xlsx"), example("mestock", "picudillo.xlsx"), tmp_path / "rota.xlsx"],
    )
    dialog = analyst.window.findChild(StocksDialog)
    assert "2 de 3" in dialog.verdict.text()
    assert dialog.findChild(FigureCard).isVisible()
    assert [run.name for run in analyst.window.studies["mestock"].runs] == ["botella", "picudillo"]


def test_a_file_that_changes_on_disk_is_offered_again(analyst, tmp_path):
    path = shutil.copy(example("lbpa", "auxis-rochei.xlsx"), tmp_path)
    analyst.menu("Abrir", path)
    engine.save(replace(analyst.study.assessment.with_settings({"m": 1.25}), path=None), tmp_path / "nueva.xlsx")
    analyst.answers = ["Cargar"]
    (tmp_path / "nueva.xlsx").replace(path)
    analyst.qtbot.waitUntil(lambda: analyst.study.assessment.setting("m") == 1.25, timeout=30_000)

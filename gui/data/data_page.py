"""The page Datos: the source, each sheet as it was read, and what is wrong with it."""

import re
from collections.abc import Callable

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QInputDialog, QMenu, QPushButton, QTabBar, QWidget

from engine.core import Grid, Message, Place, Text, fold, joined
from engine.core.assessment import PARAMETERS_SHEET, RESULT_PREFIX, SOURCE_SHEET
from engine.files.editing import has_years
from gui.data.fault_list import FaultList
from gui.data.sheet_editor import ADD_YEAR, SheetEditor
from gui.dialogs.questions import tell
from gui.language import tr
from gui.study import Study
from gui.widgets import button, column, label, row, tooltip, with_role

IMPORT = Message("Importar", "Import")
_IMPORT_TIP = Message("Toma una tabla de un archivo CSV o de Excel.", "Takes a table from a CSV or Excel file.")
_SHEETS = Message("Hojas", "Sheets")
_ADD = Message("Agregar {name}", "Add {name}")
_ADD_OTHER = Message("Agregar otra hoja…", "Add another sheet…")
_NAME = Message("Nombre de la hoja:", "Name of the sheet:")
_BAD_NAME = Message("Ese nombre está reservado. Elija otro.", "That name is reserved. Choose another.")
_REMOVE = Message("Quitar esta hoja", "Remove this sheet")
_SOURCE = Message("Fuente: {text}", "Source: {text}")
_FAULTS = Message("Problemas por corregir: {count}", "Faults to mend: {count}")


class DataPage(QWidget):
    import_asked = Signal(str)

    def __init__(self, study: Study) -> None:
        super().__init__()
        self._study = study
        self.tabs = with_role(QTabBar(expanding=False, shape=QTabBar.Shape.RoundedSouth), "sheets")
        self.grid, self.faults = SheetEditor(study), FaultList(study)
        self._about, self._source = label(role="quiet", selectable=True), label(role="caption", selectable=True)
        self._count = label(role="fault", wrap=False)
        self.import_button = self._menu_button(IMPORT, self._fill_import_menu)
        self.import_button.setToolTip(tr(_IMPORT_TIP))
        self.year_button = button(ADD_YEAR, self.grid.add_year)
        self.sheets_button = self._menu_button(_SHEETS, self._fill_sheets_menu)
        top = row((self._about, 1), self.year_button, self.import_button, self.sheets_button)
        sheet = column((self.grid, 1), row((self.tabs, 1), self._count), spacing=0)
        self.setLayout(column(top, (sheet, 1), self.faults, self._source, spacing=6, margin=10))
        self.tabs.currentChanged.connect(self._refresh)
        study.edited.connect(self._refresh)
        study.reviewed.connect(self._mark)
        if assessment := study.assessment:
            main = study.method.sheets[0]
            self._list_sheets(list(assessment.sheets), assessment.sheet_name(main.name, *main.aliases) or "")
        self._refresh()

    def go_to(self, place: Place) -> bool:
        names = self._names()
        if place.sheet not in names:
            return False
        self.tabs.setCurrentIndex(names.index(place.sheet))
        if place.row is not None and place.column is not None:
            self.grid.select_cell(place.row, place.column)
            self.grid.setFocus()
        return True

    def _names(self) -> list[str]:
        return [self.tabs.tabData(at) for at in range(self.tabs.count())]

    def _refresh(self) -> None:
        if (assessment := self._study.assessment) is None:
            return
        names = list(assessment.sheets)
        if names != (before := self._names()):
            added = [name for name in names if name not in before] if before else []
            self._list_sheets(names, added[-1] if added else self.grid.sheet)
        sheet = self.tabs.tabData(self.tabs.currentIndex()) or ""
        grid = assessment.sheets.get(sheet, Grid())
        if sheet != self.grid.sheet:
            self.grid.sheet = sheet
            self.grid.show_grid(grid)
        elif grid is not self.grid.cells.grid:
            self.grid.update_grid(grid)
        source = assessment.source
        whole = sheet == assessment.source_sheet
        self._source.setText("\n".join(source[:14]) if whole else tr(_SOURCE(text=source[0][:330])) if source else "")
        self._source.setToolTip(tooltip("\n".join(source)))
        self._source.setVisible(bool(source))
        self._mark()

    def _list_sheets(self, names: list[str], current: str) -> None:
        self.tabs.blockSignals(True)
        while self.tabs.count():
            self.tabs.removeTab(0)
        for name in names:
            self.tabs.setTabData(self.tabs.addTab(name.strip().replace("&", "&&")), name)
        self.tabs.setCurrentIndex(names.index(current) if current in names else 0)
        self.tabs.blockSignals(False)

    def _mark(self) -> None:
        review, method, sheet = self._study.review, self._study.method, self.grid.sheet
        places = [(fault.place, fault) for fault in review.faults if fault.place]
        cells = {
            (place.row, place.column): tr(fault.reason, method)
            for place, fault in places
            if place.sheet == sheet and place.row is not None and place.column is not None
        }
        here = {name: table for name, table in review.tables.items() if table.sheet == sheet}
        self.grid.cells.mark(cells, [table.area for table in here.values() if table.area])
        self.grid.viewport().update()
        for at, name in enumerate(self._names()):
            faulty = any(place.sheet == name for place, _ in places)
            self.tabs.setTabText(at, ("✖ " if faulty else "") + name.strip().replace("&", "&&"))
            self.tabs.setTabTextColor(at, QColor("#B02A20") if faulty else QColor())
        self.year_button.setVisible(has_years(self.grid.cells.grid))
        self._count.setText(tr(_FAULTS(count=len(review.faults))) if review.faults else "")
        declared = method.all_sheets
        lines: list[Text] = [
            joined([declared[name].label, table.summary or declared[name].help], " · ") for name, table in here.items()
        ]
        if not lines and sheet in declared:
            lines = [joined([declared[sheet].label, declared[sheet].help], " · ")]
        self._about.setText("\n".join(tr(line, method) for line in lines))
        self._about.setToolTip(tooltip("\n".join(tr(declared[name].help, method) for name in here)))

    def _menu_button(self, text: Message, fill: Callable[[QMenu], None]) -> QPushButton:
        made, menu = QPushButton(tr(text) + "  "), QMenu(self)
        made.setCursor(Qt.CursorShape.PointingHandCursor)
        menu.aboutToShow.connect(menu.clear)
        menu.aboutToShow.connect(lambda: fill(menu))
        made.setMenu(menu)
        return made

    def _fill_import_menu(self, menu: QMenu) -> None:
        for name, sheet in self._study.method.all_sheets.items():
            menu.addAction(f"{tr(sheet.label)} ({name})…", lambda name=name: self.import_asked.emit(name))

    def _fill_sheets_menu(self, menu: QMenu) -> None:
        templates = {name: sheet.template for name, sheet in self._study.method.all_sheets.items()} | {SOURCE_SHEET: ()}
        for name, rows in templates.items():
            if self._study.assessment and not self._study.assessment.sheet_name(name):
                menu.addAction(tr(_ADD(name=name)), lambda name=name, rows=rows: self._set_sheet(name, Grid(rows)))
        menu.addAction(tr(_ADD_OTHER), self._add_named_sheet)
        menu.addSeparator()
        menu.addAction(tr(_REMOVE), lambda: self._set_sheet(self.grid.sheet, None))

    def _add_named_sheet(self) -> None:
        typed, accepted = QInputDialog.getText(self, tr(_SHEETS), tr(_NAME))
        name = re.sub(r"[\\/?*:\[\]']", " ", typed).strip()
        if name.startswith(RESULT_PREFIX) or fold(name) == fold(PARAMETERS_SHEET):
            tell(self, _BAD_NAME)
        elif accepted and name and self._study.assessment:
            self._set_sheet(self._study.assessment.unused_sheet_name(name), Grid())

    def _set_sheet(self, name: str, grid: Grid | None) -> None:
        if self._study.assessment:
            self._study.edit(self._study.assessment.with_sheet(name, grid))

"""The assistant's first step: the method, and where each of its tables lies."""

from dataclasses import replace

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QFrame, QLineEdit, QTabBar, QWidget

from engine.core import Assessment, InputError, Message, Method, Sheet
from engine.files.proposals import preview, propose_tables, with_references
from engine.files.ranges import Area, resolve_reference, write_reference
from engine.methods import all_methods
from gui.assistant.guess import Guess
from gui.data.grid_view import GridView
from gui.form.editors import StillCombo
from gui.language import tr
from gui.widgets import button, clear, column, framed, label, restyle, row, scrolled, tooltip, with_role

_METHOD = Message("Método", "Method")
_HOW = Message(
    "Si una tabla no es la propuesta, selecciónela con el ratón, con sus encabezados, y pulse «Usar selección». "
    "Con una sola celda seleccionada se usa toda la hoja.",
    "If a table is not the one proposed, select it with the mouse, headers included, and press “Use selection”. "
    "With one cell selected, the whole sheet is used.",
)
_REMEMBERED = Message(
    "Se proponen las tablas y los parámetros que eligió para un archivo de esta forma. Revise años y totales.",
    "The tables and settings that you chose for a file of this shape are proposed. Check the years and totals.",
)
_USE = Message("Usar selección", "Use selection")
_SHOW = Message("Ver", "Show")
_OPTIONAL = Message("{label} (opcional)", "{label} (optional)")
_NOT_USED = Message("hoja o rango", "sheet or range")
_MISSING = Message("Falta indicar esta tabla.", "This table is still to be chosen.")
_LATER = Message("Se arma en el paso siguiente.", "It is built in the next step.")


class TableChoice(QFrame):
    changed = Signal()

    def __init__(self, step: "TablesStep", sheet: Sheet, reference: str) -> None:
        super().__init__()
        with_role(self, "card")
        self._step, self.sheet = step, sheet
        self.required = sheet.required and sheet in step.method.sheets
        self.entry = QLineEdit(reference, placeholderText=tr(_NOT_USED), clearButtonEnabled=True)
        self.entry.textChanged.connect(self._preview)
        self.summary = label(role="caption")
        title = label(sheet.label if self.required else _OPTIONAL(label=sheet.label), "heading")
        title.setToolTip(tooltip(tr(sheet.help, step.method)))
        self.use_button = button(_USE, lambda: self.entry.setText(step.selection()))
        top = row((title, 1), button(_SHOW, lambda: step.point_at(self.reference), "link"))
        self.setLayout(column(top, row((self.entry, 1), self.use_button), self.summary, spacing=3, margin=8))
        self._preview()

    @property
    def reference(self) -> str:
        return self.entry.text().strip()

    def _preview(self) -> None:
        step, faulty = self._step, self.required and not self.reference
        text = tr(_MISSING if self.required else _LATER if self.sheet.suggest_rows else "")
        if self.reference:
            try:
                text = "✔ " + tr(preview(step.source, step.method, self.sheet, self.reference), step.method)
            except InputError as refusal:
                text, faulty = "✖ " + tr(refusal.faults[0].message, step.method), True
        self.summary.setText(text)
        self.summary.setHidden(not text)
        restyle(self.summary, "role", "fault" if faulty else "caption")
        self.changed.emit()


class TablesStep(QWidget):
    def __init__(self, start: Guess) -> None:
        super().__init__()
        self._start, self._methods = start, all_methods()
        self.method: Method = start.method
        self.choices: dict[str, TableChoice] = {}
        self.picker = StillCombo()
        self.picker.addItems([f"{tr(method.name)}: {tr(method.title)}" for method in self._methods])
        self.picker.setCurrentIndex(self._methods.index(start.method))
        self.picker.setSizeAdjustPolicy(StillCombo.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.picker.currentIndexChanged.connect(self._change_method)
        self.grid, self.tabs = (
            GridView(),
            with_role(QTabBar(expanding=False, shape=QTabBar.Shape.RoundedSouth), "sheets"),
        )
        self._sheets = list(start.assessment.sheets)
        self.tabs.currentChanged.connect(self._show_sheet)
        for name in self._sheets:
            self.tabs.addTab(name.replace("&", "&&"))
        self._cards = column(spacing=6)
        left = framed(
            column(
                row(label(_METHOD, "heading", wrap=False), (self.picker, 1)),
                (scrolled(framed(column(self._cards, None))), 1),
            )
        )
        left.setFixedWidth(400)
        notices = [label(_REMEMBERED, "notice")] if start.remembered else []
        right = column(*notices, label(_HOW, "quiet"), (column((self.grid, 1), self.tabs, spacing=0), 1))
        self.setLayout(row(left, (right, 1), spacing=12))
        self._list_tables(start.references)

    @property
    def source(self) -> Assessment:
        return replace(self._start.assessment, method=self.method.id)

    @property
    def references(self) -> dict[str, str]:
        return {name: choice.reference for name, choice in self.choices.items()}

    @property
    def assessment(self) -> Assessment:
        return with_references(self.source, self.references)

    def selection(self) -> str:
        area = self.grid.selected_data()
        one_cell = area is None or (area.bottom - area.top, area.right - area.left) == (1, 1)
        return (
            write_reference(self._sheets[self.tabs.currentIndex()], None if one_cell else area) if self._sheets else ""
        )

    def point_at(self, reference: str) -> None:
        sheet, area = self._locate(reference)
        if sheet:
            self.tabs.setCurrentIndex(self._sheets.index(sheet))
            self.grid.select_area(area or Area(0, 0, 1, 1))

    def _locate(self, reference: str) -> tuple[str | None, Area | None]:
        name, area = resolve_reference(self.source, reference)
        return self.source.sheet_name(name), area

    def _change_method(self, position: int) -> None:
        self.method = self._methods[position]
        self._list_tables(propose_tables(self.source, self.method, self._start.blocks))

    def _list_tables(self, references: dict[str, str]) -> None:
        clear(self._cards)
        self.choices = {
            name: TableChoice(self, sheet, references.get(name, "")) for name, sheet in self.method.all_sheets.items()
        }
        for choice in sorted(self.choices.values(), key=lambda choice: not (choice.required or choice.reference)):
            choice.changed.connect(self._tint_tables)
            self._cards.addWidget(choice)
        self.point_at(next(iter(self.references.values())))
        self._tint_tables()

    def _show_sheet(self, position: int) -> None:
        self.grid.show_grid(self._start.assessment.sheets[self._sheets[position]])
        self._tint_tables()

    def _tint_tables(self) -> None:
        grid, places = (
            self.grid.cells.grid,
            [self._locate(reference) for reference in self.references.values() if reference],
        )
        shown = self._sheets[self.tabs.currentIndex()] if self._sheets else None
        self.grid.cells.mark(
            {}, [area or Area(0, 0, grid.height, grid.width) for sheet, area in places if sheet == shown]
        )
        self.grid.viewport().update()

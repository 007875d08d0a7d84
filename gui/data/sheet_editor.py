"""Typing, pasting and reshaping in one sheet. Every change goes through the study, and so can be undone."""

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QContextMenuEvent, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QAbstractItemDelegate, QApplication, QMenu, QWidget

from engine.core import Cell, InputError, Message
from engine.core.text import localise
from engine.files import editing
from engine.files.numbers import AmbiguousNumber, Mark
from engine.files.pasted import split_block, to_cells
from gui.clipboard import copied_mark
from gui.data.grid_view import GridView
from gui.dialogs.questions import ask, refusal_text, tell
from gui.language import language, tr
from gui.study import Study

CUT, COPY, PASTE = Message("Cortar", "Cut"), Message("Copiar", "Copy"), Message("Pegar", "Paste")
ADD_YEAR = Message("Agregar un año", "Add a year")
_CLEAR = Message("Borrar el contenido", "Clear contents")
_LINES: dict[editing.Direction, tuple[Message, Message]] = {
    "rows": (Message("Insertar filas", "Insert rows"), Message("Eliminar filas", "Delete rows")),
    "columns": (Message("Insertar columnas", "Insert columns"), Message("Eliminar columnas", "Delete columns")),
}
_WHICH_MARK = Message(
    "En «{text}», ¿la marca separa los decimales o los miles?",
    "In “{text}”, does the mark separate decimals or thousands?",
)
_DECIMALS = Message("Decimales: entre {whole} y {next}", "Decimals: between {whole} and {next}")
_THOUSANDS = Message("Miles: {number}", "Thousands: {number}")


class SheetEditor(GridView):
    def __init__(self, study: Study) -> None:
        super().__init__(editable=True)
        self._study, self.sheet = study, ""
        self._typed_marks: dict[str, Mark] = {}
        self._tabbed = (0, (-1, -1))  # the column where a run of Tabs began, and the cell that it reached
        self.cells.typed.connect(self._type)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        keys = QKeySequence.StandardKey
        for sequence, action in (
            (keys.Copy, self.copy),
            (keys.Cut, self.cut),
            (keys.Paste, self.paste),
            (keys.Delete, self.clear),
        ):
            if event.matches(sequence):
                action()
                return
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and self.state() != self.State.EditingState:
            self._next_row()
        elif event.key() == Qt.Key.Key_Backspace:
            self.clear()
        else:
            super().keyPressEvent(event)

    def closeEditor(self, editor: QWidget, hint: QAbstractItemDelegate.EndEditHint) -> None:
        """As in Excel: Enter moves down and Tab moves right, and neither opens the next cell."""
        hints = QAbstractItemDelegate.EndEditHint
        super().closeEditor(editor, hints.NoHint)
        if hint == hints.SubmitModelCache:
            self._next_row()
        elif hint in (hints.EditNextItem, hints.EditPreviousItem):
            self._next_column(1 if hint == hints.EditNextItem else -1)

    def focusNextPrevChild(self, forward: bool) -> bool:
        if not (self.hasFocus() and self.isVisible()):
            return super().focusNextPrevChild(forward)
        self._next_column(1 if forward else -1)
        return True

    def _next_column(self, step: int) -> None:
        row, column = self.currentIndex().row(), self.currentIndex().column()
        first, reached = self._tabbed
        self._tabbed = (first if reached == (row, column) else column, (row, column + step))
        self.setCurrentIndex(self.cells.index(row, max(column + step, 0)))

    def _next_row(self) -> None:
        """After a row typed with Tab, back to the column where it began."""
        row, column = self.currentIndex().row(), self.currentIndex().column()
        first, reached = self._tabbed
        self.setCurrentIndex(self.cells.index(row + 1, first if reached == (row, column) else column))

    def commit_typing(self) -> None:
        """A cell that is still open counts, when the analyst runs or saves by a shortcut."""
        if editor := self.indexWidget(self.currentIndex()):
            self.commitData(editor)
            self.closeEditor(editor, QAbstractItemDelegate.EndEditHint.NoHint)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        for text, action in ((CUT, self.cut), (COPY, self.copy), (PASTE, self.paste), (_CLEAR, self.clear)):
            menu.addAction(tr(text), action)
        for direction, (insert, delete) in _LINES.items():
            menu.addSeparator()
            menu.addAction(tr(insert), lambda direction=direction: self.reshape(direction, inserting=True))
            menu.addAction(tr(delete), lambda direction=direction: self.reshape(direction, inserting=False))
        menu.addSeparator()
        menu.addAction(tr(ADD_YEAR), self.add_year)
        menu.popup(event.globalPos())

    def cut(self) -> None:
        self.copy()
        self.clear()

    def clear(self) -> None:
        if area := self.selected_data():
            self._write(area.top, area.left, [[""] * (area.right - area.left)] * (area.bottom - area.top))

    def paste(self) -> None:
        area, text = self.selected_area(), QApplication.clipboard().text()
        if area is None or not text:
            return
        fields = split_block(text)
        try:
            block = to_cells(fields, copied_mark())
        except AmbiguousNumber as doubt:
            if (mark := self._ask_mark(str(doubt))) is None:
                return
            block = to_cells(fields, mark)
        if len(block) == len(block[0]) == 1 and area.bottom < self.cells.rowCount():
            block = [block[0] * (area.right - area.left)] * (area.bottom - area.top)
        self._write(area.top, area.left, block)

    def reshape(self, direction: editing.Direction, *, inserting: bool) -> None:
        if (area := self.selected_area()) and self._study.assessment and self.sheet:
            start, end = (area.top, area.bottom) if direction == "rows" else (area.left, area.right)
            change = editing.insert_lines if inserting else editing.delete_lines
            self._study.edit(change(self._study.assessment, self.sheet, direction, start, end - start))

    def add_year(self) -> None:
        if self._study.assessment is None or not self.sheet:
            return
        try:
            assessment, place = editing.add_year(self._study.assessment, self.sheet)
        except InputError as refusal:
            tell(self, refusal_text(refusal))
            return
        self._study.edit(assessment)
        self.select_cell(place.row or 0, place.column or 0)
        self.setFocus()

    def _type(self, row: int, column: int, text: str) -> None:
        used, former = "," if "," in text else ".", self.cells.grid.cell(row, column)
        # Mending a digit of a decimal number on show leaves its mark decimal.
        mending = isinstance(former, float) and not former.is_integer() and used == localise(".", language())
        try:
            self._write(row, column, to_cells([[text]], used if mending else self._typed_marks.get(used)))  # type: ignore[arg-type]
        except AmbiguousNumber:
            # It stays as text, which the reader will not guess at, until the question is answered.
            self._write(row, column, [[text.strip()]])
            QTimer.singleShot(0, self, lambda: self._settle(row, column, text.strip(), used))

    def _settle(self, row: int, column: int, text: str, used: str) -> None:
        if self.cells.grid.cell(row, column) == text and (mark := self._ask_mark(text)):
            self._typed_marks[used] = mark
            self._study.undo()
            self._write(row, column, to_cells([[text]], mark))

    def _ask_mark(self, text: str) -> Mark | None:
        marks: tuple[Mark, Mark] = (",", ".") if "," in text else (".", ",")
        whole = abs(int(text.partition(marks[0])[0]))
        readings = (_DECIMALS(whole=whole, next=whole + 1), _THOUSANDS(number=text.replace(marks[0], "")))
        answer = ask(self, _WHICH_MARK(text=text), *readings)
        return None if answer is None else marks[answer]

    def _write(self, top: int, left: int, block: list[list[Cell]]) -> None:
        if self._study.assessment and self.sheet:
            cells = {(row, at): cell for row, line in enumerate(block, top) for at, cell in enumerate(line, left)}
            self._study.edit(self._study.assessment.with_sheet(self.sheet, self.cells.grid.with_cells(cells)))

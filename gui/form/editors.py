"""One editor for each kind of setting. They hold text, which the engine alone parses."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QComboBox, QLineEdit, QMenu, QSizePolicy, QToolButton, QWidget

from engine.core import Cell, InputError, Message, Method, Setting, Text, cell_text, fold, is_blank
from engine.core.presentation import setting_text
from engine.core.quantity import NO, YES
from engine.core.settings import as_cell
from engine.files.setting_values import parse_setting
from gui.dialogs.questions import choose_file
from gui.form.list_dialog import ListDialog
from gui.language import language, tr
from gui.widgets import restyle, row

REQUIRED = Message("obligatorio", "required")
_CHOOSE = Message("Elegir", "Choose")
_AS_TABLE = Message("Editar como tabla…", "Edit as a table…")
_CLEAR = Message("Dejar en blanco", "Leave blank")


class Editor(QWidget):
    edited = Signal(str)

    def __init__(self, method: Method, setting: Setting, field: QWidget) -> None:
        super().__init__()
        self.method, self.setting, self.field = method, setting, field
        field.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        field.setAccessibleName(tr(setting.label))
        self.setFocusProxy(field)
        self.line = row((field, 1), spacing=1)
        self.setLayout(self.line)

    def present(self, cell: Cell, implied: Text, options: list[str]) -> None:
        """Show what is given; `implied` is what applies when nothing is."""
        raise NotImplementedError

    def mark(self, faulty: bool) -> None:
        restyle(self.field, "faulty", faulty)


class StillCombo(QComboBox):
    """Scrolling the form past it must not change a setting."""

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()


class ChoiceEditor(Editor):
    def __init__(self, method: Method, setting: Setting) -> None:
        self.combo = StillCombo()
        super().__init__(method, setting, self.combo)
        self.combo.activated.connect(self._chosen)

    def present(self, cell: Cell, implied: Text, options: list[str]) -> None:
        choices = {"sí": YES, "no": NO} if self.setting.kind == "yes_no" else self.setting.choices
        entries = {word: _capitalised(tr(name)) for word, name in choices.items()}
        if self.setting.default is None:
            entries = {"": _capitalised(tr(implied)), **entries}
        try:
            current = str(as_cell(self.setting.default if is_blank(cell) else parse_setting(self.setting, cell)))
        except InputError:
            current = cell_text(cell)
            entries[current] = current
        if list(entries.values()) != [self.combo.itemText(at) for at in range(self.combo.count())]:
            self.combo.clear()
            for word, name in entries.items():
                self.combo.addItem(name, word)
            self.combo.view().setMinimumWidth(self.combo.view().sizeHintForColumn(0) + 24)
        self.combo.setCurrentIndex(self.combo.findData(current))

    def _chosen(self) -> None:
        self.edited.emit(self.combo.currentData())


class TextEditor(Editor):
    """With a button for what can be picked instead of typed: columns, words, a file, a table of values."""

    def __init__(self, method: Method, setting: Setting) -> None:
        self.entry = QLineEdit()
        super().__init__(method, setting, self.entry)
        self._options: list[str] = []
        self._typed: str | None = None
        self.entry.textEdited.connect(self._type)
        if setting.options or setting.choices or setting.many or setting.kind == "file":
            self.picker = QToolButton(autoRaise=True)
            self.picker.setText("▾" if setting.options or setting.choices else "…")
            self.picker.setToolTip(tr(_AS_TABLE if setting.many and not setting.options else _CHOOSE))
            self.picker.setFixedWidth(20)
            self.picker.setFocusPolicy(Qt.FocusPolicy.TabFocus)
            self.picker.clicked.connect(self._pick)
            self.line.addWidget(self.picker)

    def present(self, cell: Cell, implied: Text, options: list[str]) -> None:
        self._options = options
        self.entry.setPlaceholderText(tr(implied))
        # What is being typed stays as typed.
        if cell_text(cell) != self._typed and self.entry.text() != (text := self._written(cell)):
            self._typed = None
            self.entry.setText(text)
            self.entry.setCursorPosition(0)

    def _written(self, cell: Cell) -> str:
        text = f"{cell:.10g}" if isinstance(cell, float) else cell_text(cell)
        if self.setting.kind in ("number", "integer"):
            text = text.replace(".", ",") if language() == "es" else text.replace(",", ".")
        return "; ".join(item.strip() for item in text.split(";")) if self.setting.many else text

    def _type(self, text: str) -> None:
        self._typed = text.strip()
        self.edited.emit(text)

    def _give(self, text: str) -> None:
        self._typed = None
        self.edited.emit(text)

    def _pick(self) -> None:
        if self.setting.kind == "file":
            if path := choose_file(self, self.setting.label):
                self._give(str(path))
        elif self.setting.options or self.setting.choices:
            menu = self.options_menu()
            menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
            menu.popup(self.picker.mapToGlobal(self.picker.rect().bottomLeft()))
        else:
            self._edit_as_table()

    def options_menu(self) -> QMenu:
        menu = QMenu(self)
        given = [item.strip() for item in self.entry.text().split(";") if item.strip()]
        for option in self._options:
            ticked = fold(option) in map(fold, given)
            others = [item for item in given if fold(item) != fold(option)]
            text = "; ".join(others if ticked else [*others, option]) if self.setting.many else option
            action = menu.addAction(option.replace("&", "&&"), lambda text=text: self._give(text))
            action.setCheckable(True)
            action.setChecked(ticked)
        for word, name in self.setting.choices.items():
            if self.setting.kind == "choice":
                text = "; ".join([item for item in given if item != word] if word in given else [*given, word])
                action = menu.addAction(tr(name), lambda text=text: self._give(text))
            else:
                action = menu.addAction(tr(name), lambda word=word: self._give(word))
            action.setCheckable(True)
            action.setChecked(word in given)
        menu.addSeparator()
        if self.setting.many and self.setting.kind in ("number", "integer", "period"):
            menu.addAction(tr(_AS_TABLE), self._edit_as_table)
        menu.addAction(tr(_CLEAR), lambda: self._give(""))
        return menu

    def _edit_as_table(self) -> None:
        default = tr(setting_text(self.setting, self.setting.default))
        dialog = ListDialog(self, self.method, self.setting, self.entry.text() or default)
        if dialog.exec():
            self._give(dialog.text())
        dialog.deleteLater()


def _capitalised(text: str) -> str:
    """Units such as kg and mn² stay as they are."""
    is_unit = len(text) < 5 and text not in ("sí", "no", "yes")
    return text if is_unit else text[:1].upper() + text[1:]


def editor_for(method: Method, setting: Setting) -> Editor:
    is_choice = setting.kind in ("choice", "yes_no") and not setting.many
    return (ChoiceEditor if is_choice else TextEditor)(method, setting)

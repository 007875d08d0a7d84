"""Uses the window as a person does: by its buttons, keys and dialogs."""

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QApplication, QFileDialog, QLabel, QMessageBox

from engine.files.ranges import column_number
from gui.steps import Stepper
from gui.worker import Runner
from resources import example

PATIENCE_MS = 180_000


class Analyst:
    def __init__(self, window, qtbot, monkeypatch):
        self.window, self.qtbot = window, qtbot
        self.files = []  # what the next file choosers answer
        self.answers = []  # the start of the button to press in each next question; otherwise it is dismissed
        self.told = []
        self.in_dialog = None  # called with the next other modal dialog
        self._failure = None
        monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: (str(self.files.pop(0)), ""))
        monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(self.files.pop(0)), ""))
        monkeypatch.setattr(QFileDialog, "getOpenFileNames", lambda *_: (list(map(str, self.files.pop(0))), ""))
        self._watch = QTimer(window, interval=10)
        self._watch.timeout.connect(self._attend)
        self._watch.start()
        window.resize(1366, 768)
        window.show()

    def _attend(self):
        dialog = QApplication.activeModalWidget()
        if isinstance(dialog, QMessageBox):
            self.told.append(dialog.text())
            wanted = self.answers.pop(0) if self.answers else dialog.escapeButton().text()
            next(one for one in dialog.buttons() if one.text().startswith(wanted)).click()
        elif dialog and self.in_dialog:
            act, self.in_dialog = self.in_dialog, None
            QTimer.singleShot(0, lambda: self._use(dialog, act))

    def _use(self, dialog, act):
        try:
            act(dialog)
        except BaseException as failure:
            self._failure = failure
            dialog.reject()

    @property
    def tab(self):
        return self.window.current_tab

    @property
    def study(self):
        return self.tab.study

    def wait(self):
        def idle():
            busy = any(runner.busy for runner in self.window.findChildren(Runner))
            drawing = any(stepper.working for stepper in self.window.findChildren(Stepper))
            return not (busy or drawing or any(study.reviewing for study in self.window.studies.values()))

        for _ in range(2):
            QApplication.processEvents()
            self.qtbot.waitUntil(idle, timeout=PATIENCE_MS)
        if self._failure:
            raise self._failure

    def click(self, widget, wait=True):
        assert widget.isVisible() and widget.isEnabled()
        self.qtbot.mouseClick(widget, Qt.MouseButton.LeftButton)
        if wait:
            self.wait()

    def menu(self, text, file=None):
        if file:
            self.files.append(file)
        action = next(one for one in self.window.menus.actions.values() if one.text().startswith(text))
        assert action.isEnabled()
        action.trigger()
        self.wait()

    def open_example(self, method, file, **settings):
        self.menu("Abrir", example(method, file))
        for key, value in settings.items():
            self.set(key, value)

    def set(self, key, text):
        editor = self.tab.side.form.editor(key)
        if hasattr(editor, "combo"):
            editor.combo.setCurrentIndex(editor.combo.findData(text))
            editor.combo.activated.emit(editor.combo.currentIndex())
        else:
            self.retype(editor.entry, text)

    def retype(self, entry, text):
        entry.selectAll()
        self.qtbot.keyClick(entry, Qt.Key.Key_Delete)
        for letter in str(text):
            self.qtbot.keyClicks(entry, letter) if letter.isascii() else entry.insert(letter)

    def run(self):
        self.click(self.tab.side.run_button)
        return self.study.shown

    def select(self, sheet, address):
        data = self.tab.pages.data
        self.tab.pages.tabs.setCurrentIndex(0)
        data.tabs.setCurrentIndex(list(self.study.assessment.sheets).index(sheet))
        letters = address.rstrip("0123456789")
        data.grid.select_cell(int(address[len(letters) :]) - 1, column_number(letters))
        return data.grid

    def type_in_cell(self, sheet, address, text):
        grid = self.select(sheet, address)
        self.qtbot.keyClicks(grid, text[0])
        editor = grid.indexWidget(grid.currentIndex())
        self.qtbot.keyClicks(editor, text[1:])
        self.qtbot.keyClick(editor, Qt.Key.Key_Return)
        self.wait()

    def paste(self, sheet, address, text):
        QApplication.clipboard().setText(text)
        self.qtbot.keyClick(self.select(sheet, address), Qt.Key.Key_V, Qt.KeyboardModifier.ControlModifier)
        self.wait()

    def turn_to(self, title):
        pages = self.tab.pages
        pages.tabs.setCurrentIndex([pages.tabs.tabText(at) for at in range(pages.tabs.count())].index(title))
        self.wait()
        return pages.page(pages.current)

    def visible_text(self):
        return "\n".join(label.text() for label in self.window.findChildren(QLabel) if label.isVisible())

    def leave(self):
        self.answers = ["Descartar", "Discard"][self.window.tabs.tabText(0) == "Start" :][:1] * 10
        assert self.window.close()
        QApplication.clipboard().clear()
        self.window.deleteLater()

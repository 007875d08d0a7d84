"""The main window: the start tab, and a tab for each method."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QEvent, QLibraryInfo, Qt, QTranslator
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QApplication, QDialog, QMainWindow, QTabWidget

from engine.core import Handover, Language, Message, Method, Result
from engine.methods import all_methods
from gui.dialogs.guide import FIRST_PAGE, Guide
from gui.dialogs.questions import choose_files
from gui.dialogs.stocks import STOCKS, StocksDialog
from gui.language import language, set_language, tr
from gui.menus import Menus
from gui.method_tab import MethodTab
from gui.opening import Opener
from gui.preferences import remember
from gui.start_tab import StartTab
from gui.study import Study
from gui.widgets import with_role
from gui.worker import Runner

_START = Message("Inicio", "Start")


class _Tabs(QTabWidget):
    def event(self, event: QEvent) -> bool:
        """Qt would repaint the whole window whenever any label in it changes, as the progress does."""
        return event.type() == QEvent.Type.LayoutRequest or super().event(event)


class MainWindow(QMainWindow):
    """The studies outlive the widgets, which are made anew when the language changes."""

    def __init__(self) -> None:
        super().__init__()
        self.methods = all_methods()
        self.studies = {method.id: Study(method, self) for method in self.methods}
        self.opener = Opener(self, self.show_tab)
        self.guide: Guide | None = None
        self._qt_texts = QTranslator(self)
        self.setAcceptDrops(True)
        self.setMinimumSize(1000, 560)
        for study in self.studies.values():
            for signal in (study.opened, study.edited, study.saved, study.shown_changed, study.runner.changed):
                signal.connect(self._refresh)
            study.changed_on_disk.connect(partial(self.opener.offer_reload, study))
        self._build()

    @property
    def current_tab(self) -> MethodTab | None:
        tab = self.tabs.currentWidget()
        return tab if isinstance(tab, MethodTab) else None

    def show_tab(self, method: Method) -> MethodTab:
        self.tabs.setCurrentWidget(self.method_tabs[method.id])
        return self.method_tabs[method.id]

    def open(self, path: Path | None, method: Method | None = None) -> None:
        tab = self.current_tab
        self.opener.open(path, method, tab.study.runner if tab else None)

    def run_stocks(self, method: Method) -> None:
        if paths := choose_files(self, STOCKS):
            StocksDialog(self, self.studies[method.id], paths).show()

    def show_guide(self) -> None:
        self.guide = self.guide or Guide(self)
        self.guide.turn_to(self.current_tab.study.method.id if self.current_tab else FIRST_PAGE)
        self.guide.show()
        self.guide.raise_()

    def speak(self, chosen: Language) -> None:
        if self.current_tab:
            self.current_tab.commit_typing()
        set_language(chosen)
        remember("language", chosen)
        position = self.tabs.currentIndex()
        self.menus.remove()
        self._build()
        self.tabs.setCurrentIndex(position)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        if paths := [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]:
            self.opener.open_all(paths)

    def closeEvent(self, event: QCloseEvent) -> None:
        for tab in self.method_tabs.values():
            tab.commit_typing()
            if tab.study.unsaved and not self.show_tab(tab.study.method).may_discard():
                event.ignore()
                return
        for dialog in self.findChildren(QDialog):
            dialog.close()
        for study in self.studies.values():
            study.open(None)
        for runner in self.findChildren(Runner):
            runner.stop()
        event.accept()

    def _build(self) -> None:
        QApplication.removeTranslator(self._qt_texts)
        if self._qt_texts.load(f"qtbase_{language()}", QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath)):
            QApplication.installTranslator(self._qt_texts)
        self.tabs = with_role(_Tabs(documentMode=True), "methods")
        self.tabs.setAttribute(Qt.WidgetAttribute.WA_StyledBackground)
        with_role(self.tabs.tabBar(), "methods").setExpanding(False)
        self.start_tab = StartTab(self.methods, self.opener.runner)
        self.start_tab.open_asked.connect(self.open)
        self.start_tab.method_asked.connect(self.show_tab)
        self.start_tab.guide_asked.connect(self.show_guide)
        self.tabs.addTab(self.start_tab, tr(_START))
        self.method_tabs = {method_id: MethodTab(study) for method_id, study in self.studies.items()}
        for tab in self.method_tabs.values():
            tab.open_asked.connect(self.open)
            tab.assistant_asked.connect(partial(self.opener.assist, tab.study))
            tab.handover_asked.connect(self._hand_over)
            self.tabs.setTabToolTip(self.tabs.addTab(tab, tr(tab.study.method.name)), tr(tab.study.method.title))
        self.setCentralWidget(self.tabs)
        self.menus = Menus(self)
        self.tabs.currentChanged.connect(self._refresh)
        self._refresh()

    def _hand_over(self, handover: Handover, result: Result) -> None:
        self.opener.hand_over(handover, result, self.studies[handover.target])

    def _refresh(self) -> None:
        self.menus.refresh()
        for position, study in enumerate(self.studies.values(), 1):
            # Setting a tab's text repaints the whole window, even if the text is the same.
            if (title := tr(study.method.name) + " •" * study.unsaved) != self.tabs.tabText(position):
                self.tabs.setTabText(position, title)
        shown = self.current_tab.study if self.current_tab else None
        self.setWindowTitle(
            f"{shown.name}{' •' * shown.unsaved} · Cardumen" if shown and shown.assessment else "Cardumen"
        )

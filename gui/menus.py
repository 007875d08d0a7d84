"""The menu bar. Each entry says what it does and when it can."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QApplication, QMenu

from engine.core import Message, Text
from engine.core.text import LANGUAGES
from gui.assistant.dialog import ASSISTANT
from gui.data.sheet_editor import ADD_YEAR, COPY, CUT, PASTE
from gui.dialogs.about import ABOUT, About
from gui.dialogs.guide import GUIDE
from gui.dialogs.selftest import SELFTEST, SelftestDialog
from gui.dialogs.stocks import STOCKS
from gui.empty_tab import EXAMPLES, OPEN
from gui.language import language, tr
from gui.method_tab import MethodTab
from gui.preferences import recent_files
from gui.progress_strip import CANCEL
from gui.results.pages import DATA
from gui.saving import EXPORT, REPORT, SAVE, SAVE_AS, TEMPLATE
from gui.side_panel import RUN
from gui.start_tab import RECENT
from gui.study import Study
from resources import example

if TYPE_CHECKING:
    from gui.window import MainWindow

Condition = Callable[[Study], Any]


def _idle(study: Study) -> bool:
    return not study.runner.busy


def _has_data(study: Study) -> bool:
    return study.assessment is not None and _idle(study)


def _has_result(study: Study) -> bool:
    return study.shown is not None and _idle(study)


class Menus(QObject):
    def __init__(self, window: "MainWindow") -> None:
        super().__init__(window)
        self._window = window
        self._conditions: dict[QAction, Condition] = {}
        self.actions: dict[Text, QAction] = {}
        self._languages: list[QAction] = []
        self._menus: list[QMenu] = []
        for title, fill in (
            (Message("&Archivo", "&File"), self._file),
            (Message("&Editar", "&Edit"), self._edit),
            (Message("A&nálisis", "&Analysis"), self._analysis),
            (Message("&Ver", "&View"), self._view),
            (Message("A&yuda", "&Help"), self._help),
        ):
            self._menus.append(window.menuBar().addMenu(tr(title)))
            fill(self._menus[-1])

    def remove(self) -> None:
        self._window.menuBar().clear()
        for part in (*self._menus, self):
            part.deleteLater()

    def refresh(self) -> None:
        tab = self._window.current_tab
        for action, condition in self._conditions.items():
            action.setEnabled(bool(tab and condition(tab.study)))
        # A running export belongs to the widgets that a change of language replaces.
        for action in self._languages:
            action.setEnabled(all(map(_idle, self._window.studies.values())))

    def _add(self, menu: QMenu, text: Text, act: Callable[[], Any], keys: str = "", ending: str = "") -> QAction:
        self.actions[text] = action = menu.addAction(tr(text) + ending)
        action.triggered.connect(lambda: act())
        action.setShortcuts([QKeySequence(key) for key in keys.split()])
        return action

    def _add_for_tab(
        self,
        menu: QMenu,
        text: Text,
        act: Callable[[MethodTab], Any],
        when: Condition,
        keys: str = "",
        ending: str = "",
    ) -> None:
        def on_current_tab() -> None:
            if tab := self._window.current_tab:
                tab.commit_typing()
                act(tab)

        self._conditions[self._add(menu, text, on_current_tab, keys, ending)] = when

    def _file(self, menu: QMenu) -> None:
        window = self._window
        self._add_for_tab(menu, Message("Nueva evaluación", "New assessment"), MethodTab.start_blank, _idle, "Ctrl+N")
        self._add(menu, OPEN, partial(window.open, None), "Ctrl+O")
        self._recent = menu.addMenu(tr(RECENT))
        menu.aboutToShow.connect(self._list_recent)
        examples = menu.addMenu(tr(EXAMPLES))
        for method in window.methods:
            own = examples.addMenu(tr(method.name))
            for one in method.examples:
                self._add(own, one.label, partial(window.opener.open, example(method.id, one.file)))
        self._add_for_tab(menu, ASSISTANT, lambda tab: window.opener.assist(tab.study), _has_data, "Ctrl+I", "…")
        self._add_for_tab(menu, TEMPLATE, lambda tab: tab.saver.template(), _idle, ending="…")
        menu.addSeparator()
        self._add_for_tab(menu, SAVE, lambda tab: tab.saver.save(), _has_data, "Ctrl+S")
        self._add_for_tab(menu, SAVE_AS, lambda tab: tab.saver.save_as(), _has_data, "Ctrl+Shift+S", "…")
        self._add_for_tab(menu, EXPORT, lambda tab: tab.saver.export(), _has_result, "Ctrl+E", "…")
        self._add_for_tab(menu, REPORT, lambda tab: tab.saver.report(), _has_result, "Ctrl+R", "…")
        menu.addSeparator()
        self._add_for_tab(
            menu,
            Message("Cerrar el archivo", "Close the file"),
            MethodTab.close_file,
            lambda study: study.assessment,
            "Ctrl+W",
        )
        self._add(menu, Message("Salir", "Quit"), window.close, "Ctrl+Q")

    def _list_recent(self) -> None:
        self._recent.clear()
        for path in recent_files():
            self._recent.addAction(str(path).replace("&", "&&"), partial(self._window.open, path))
        self._recent.setEnabled(not self._recent.isEmpty())

    def _edit(self, menu: QMenu) -> None:
        self._add_for_tab(
            menu, Message("Deshacer", "Undo"), lambda tab: tab.study.undo(), lambda study: study.can_undo, "Ctrl+Z"
        )
        self._add_for_tab(
            menu,
            Message("Rehacer", "Redo"),
            lambda tab: tab.study.redo(),
            lambda study: study.can_redo,
            "Ctrl+Y Ctrl+Shift+Z",
        )
        menu.addSeparator()
        # The grids and fields take these keys themselves; the entries only show them.
        for text, name, key in ((CUT, "cut", "X"), (COPY, "copy", "C"), (PASTE, "paste", "V")):
            self._add(menu, text, partial(_on_focused, name), ending=f"\tCtrl+{key}")
        menu.addSeparator()
        self._add_for_tab(menu, ADD_YEAR, _add_year, _has_data)

    def _analysis(self, menu: QMenu) -> None:
        self._add_for_tab(menu, RUN, MethodTab.run, _has_data, "F5 Ctrl+Return")
        extras = {
            key: one.label for method in self._window.methods for key, one in method.own_settings.items() if one.button
        }
        for key, text in extras.items():
            self._add_for_tab(menu, text, partial(MethodTab.run, switched_on=key), partial(_offers, key))
        self._add_for_tab(menu, CANCEL, lambda tab: tab.study.runner.cancel(), lambda study: study.runner.busy, "Esc")
        menu.addSeparator()
        for method in self._window.methods:
            if method.combine:
                self._add(menu, STOCKS, partial(self._window.run_stocks, method), ending=f" ({tr(method.name)})…")

    def _view(self, menu: QMenu) -> None:
        window = self._window
        for position in range(window.tabs.count()):
            self._add(
                menu,
                window.tabs.tabText(position),
                partial(window.tabs.setCurrentIndex, position),
                f"Ctrl+{position + 1}" * (position < 9),
            )
        menu.addSeparator()
        for text, step, keys in (
            (Message("Página siguiente", "Next page"), 1, "F6"),
            (Message("Página anterior", "Previous page"), -1, "Shift+F6"),
        ):
            self._add_for_tab(menu, text, partial(_turn_page, step), lambda study: study.assessment, keys)
        menu.addSeparator()
        for code, name in zip(LANGUAGES, ("Español", "English"), strict=True):
            action = self._add(menu, name, partial(window.speak, code))
            action.setCheckable(True)
            action.setChecked(code == language())
            self._languages.append(action)

    def _help(self, menu: QMenu) -> None:
        self._add(menu, GUIDE, self._window.show_guide, "F1")
        self._add(menu, SELFTEST, lambda: SelftestDialog(self._window).show(), ending="…")
        self._add(menu, ABOUT, lambda: About(self._window).exec())


def _on_focused(name: str) -> None:
    getattr(QApplication.focusWidget(), name, lambda: None)()


def _offers(key: str, study: Study) -> bool:
    return _has_data(study) and key in study.method.own_settings


def _add_year(tab: MethodTab) -> None:
    if tab.pages:
        tab.pages.turn_to(DATA)
        tab.pages.data.grid.add_year()


def _turn_page(step: int, tab: MethodTab) -> None:
    if tab.pages:
        tab.pages.tabs.setCurrentIndex((tab.pages.tabs.currentIndex() + step) % tab.pages.tabs.count())

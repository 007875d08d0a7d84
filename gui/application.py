"""Starts the window."""

import gc
import sys
from pathlib import Path

from PySide6.QtCore import QObject, QTimer
from PySide6.QtWidgets import QApplication

from engine.core import Language
from engine.core.text import LANGUAGES
from gui.dialogs.crash import CrashReporter
from gui.language import set_language
from gui.preferences import recall
from gui.theme import create_application
from gui.window import MainWindow


def start(file: Path | None, chosen: Language | None) -> int:
    application = create_application()
    window = open_window(chosen)
    CrashReporter(window)
    window.showMaximized()

    def begin() -> None:
        window.opener.offer_recovery()
        if file:
            window.open(file)

    QTimer.singleShot(0, window, begin)
    return application.exec()


def open_window(chosen: Language | None = None) -> MainWindow:
    kept = recall("language")
    set_language(chosen or (kept if kept in LANGUAGES else "es"))
    # Qt calls back into Python for every cell and axis, and each call waits this long for a busy worker.
    sys.setswitchinterval(0.0002)
    window = MainWindow()
    window.resize(QApplication.primaryScreen().availableSize().boundedTo(window.minimumSize() * 1.37))
    _Collector(window)
    return window


class _Collector(QObject):
    """Collects garbage in the window's thread alone: a widget that a worker's collection frees crashes Qt."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        gc.disable()
        # What start-up made stays for good, and need not be walked again.
        gc.freeze()
        timer = QTimer(self, interval=400)
        timer.timeout.connect(self._collect)
        timer.start()

    def _collect(self) -> None:
        young, middle, old = gc.get_count()
        if young > 700:
            gc.collect(2 if old > 4 else 1 if middle > 4 else 0)

"""Starts the window."""

import sys
from pathlib import Path

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication

from engine.core import Language
from engine.core.text import LANGUAGES
from gui.collector import Collector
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
    Collector(window)
    return window

"""Collects garbage in the window's thread alone: a widget that a worker's collection frees crashes Qt."""

import gc
import sys

from PySide6.QtCore import QObject, QTimer

from gui.steps import rest, resting

_A_LIBRARY = 15  # modules


class Collector(QObject):
    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        gc.disable()
        self._modules = 0
        timer = QTimer(self, interval=100)
        timer.timeout.connect(self._collect)
        timer.start()

    def _collect(self) -> None:
        if resting():
            QTimer.singleShot(1, self, self._collect)
            return
        young, middle, old = gc.get_count()
        if len(sys.modules) > self._modules + _A_LIBRARY:
            # What a library's import made stays for good, and walking it again would stall the window.
            self._modules = len(sys.modules)
            gc.freeze()
        elif young > 700:
            gc.collect(2 if old > 4 else 1 if middle > 1 else 0)
            rest()

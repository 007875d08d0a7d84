"""An unexpected exception: a plain dialog and a line in the log, while the analyst's work stays open."""

import contextlib
import logging
import platform
import sys
import traceback
from logging.handlers import RotatingFileHandler
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QWidget

from engine.core import Message
from engine.core.version import VERSION
from gui.dialogs.questions import tell
from gui.preferences import home

_UNEXPECTED = Message(
    "Ocurrió un error inesperado y la última acción no se completó. Sus datos y cambios siguen abiertos: puede "
    "guardarlos y continuar.\n\nLos detalles quedaron en {log}",
    "An unexpected error stopped the last action. Your data and edits are still open: you can save them and go on."
    "\n\nThe details are in {log}",
)


def log_file() -> Path:
    return home() / "cardumen.log"


class CrashReporter(QObject):
    _failed = Signal(str)

    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        self._window, self._telling = window, False
        # Queued, since the exception may come from a paint event or from another thread.
        self._failed.connect(self._tell, Qt.ConnectionType.QueuedConnection)
        self.log = logging.getLogger("gui")
        with contextlib.suppress(OSError):
            handler = RotatingFileHandler(log_file(), maxBytes=2**20, backupCount=1, encoding="utf-8", delay=True)
            handler.setFormatter(logging.Formatter(f"%(asctime)s Cardumen {VERSION} {platform.system()} %(message)s"))
            self.log.addHandler(handler)
        sys.excepthook = self._report

    def _report(self, kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        self.log.error("Unexpected error", exc_info=(kind, error, trace))
        if not self._telling:
            self._telling = True
            self._failed.emit("".join(traceback.format_exception(kind, error, trace)))

    def _tell(self, details: str) -> None:
        tell(self._window, _UNEXPECTED(log=str(log_file())), details)
        self._telling = False

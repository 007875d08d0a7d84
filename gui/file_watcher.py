"""Notices that another program saved the open file."""

from pathlib import Path

from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtWidgets import QApplication

from gui.worker import Runner


class FileWatcher(QObject):
    """It polls: Excel saves by replacing the file, which ends a system watch, and a watch would pin a USB stick."""

    changed = Signal()

    def __init__(self, parent: QObject, runner: Runner) -> None:
        super().__init__(parent)
        self._runner = runner
        self._path: Path | None = None
        self._seen: tuple[int, int] | None = None
        self._timer = QTimer(self, interval=1000)
        self._timer.timeout.connect(self._look)

    def watch(self, path: Path | None) -> None:
        self._path = path
        self._seen = self._stamp()
        self._timer.start() if path else self._timer.stop()

    def _stamp(self) -> tuple[int, int] | None:
        try:
            status = self._path.stat() if self._path else None
        except OSError:
            return None
        return (status.st_mtime_ns, status.st_size) if status else None

    def _look(self) -> None:
        # The news waits for a moment when it can be acted on; and a job may be our own save.
        if self._runner.busy or QApplication.activeModalWidget():
            return
        if (stamp := self._stamp()) not in (None, self._seen):
            self._seen = stamp
            self.changed.emit()

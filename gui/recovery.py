"""Unsaved edits on disk, so that a crash loses none."""

import contextlib
import logging
import uuid
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, QTimer

from engine.core import Assessment
from engine.files.atomic import write_atomically
from engine.files.snapshot import snapshot
from gui.preferences import home
from gui.worker import Runner

_DELAY_MS = 700


def _folder() -> Path:
    folder = home() / "recovery"
    with contextlib.suppress(OSError):
        folder.mkdir(exist_ok=True)
    return folder


def _lock_of(path: Path) -> QLockFile:
    """Held while its process lives, which tells a crash from another open window."""
    lock = QLockFile(str(path.with_suffix(".lock")))
    lock.setStaleLockTime(0)
    return lock


def abandoned_drafts() -> list[Path]:
    found = []
    for path in sorted(_folder().glob("*.draft")):
        if (lock := _lock_of(path)).tryLock(0):
            lock.unlock()
            found.append(path)
    return found


class Draft(QObject):
    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._path: Path | None = None
        self._lock: QLockFile | None = None
        self._pending: Assessment | None = None
        self._runner = Runner(self)
        self._timer = QTimer(self, interval=_DELAY_MS, singleShot=True)
        self._timer.timeout.connect(self._write)

    def adopt(self, path: Path) -> None:
        """Go on with a recovered draft, so that the edits are on disk at every moment."""
        self.discard()
        self._path, self._lock = path, _lock_of(path)
        self._lock.tryLock(0)

    def keep(self, assessment: Assessment) -> None:
        self._pending = assessment
        if not self._timer.isActive():
            self._timer.start()

    def discard(self) -> None:
        self._timer.stop()
        self._runner.stop()
        if self._path and self._lock:
            with contextlib.suppress(OSError):
                self._path.unlink()
            self._lock.unlock()
        self._path = self._lock = self._pending = None

    def _write(self) -> None:
        if self._runner.busy:
            self._timer.start()
            return
        assessment = self._pending
        if self._path is None:
            self.adopt(_folder() / f"{uuid.uuid4().hex}.draft")
        if assessment and (path := self._path):
            self._runner.start(
                "",
                lambda _: write_atomically(path, snapshot(assessment)),
                lambda _: None,
                logging.getLogger(__name__).warning,
            )

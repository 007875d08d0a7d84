"""One runner for all long work: a plain function in a `QThread`, with progress and Cancel."""

import time
from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QObject, QThread, Signal

from engine.core import Cancelled, InputError, Progress, Text

Work = Callable[[Progress], Any]


class Job(QThread):
    """The window reads `stage` and `share` on a timer, so a fast loop cannot flood it with signals."""

    def __init__(
        self, label: Text, work: Work, done: Callable[[Any], Any], refused: Callable[[InputError], Any]
    ) -> None:
        super().__init__()
        self.label, self.done, self.refused = label, done, refused
        self.stage: Text = ""
        self.share = 0.0
        self.started_at = time.monotonic()
        self.cancelled = False
        self.outcome: Any = None
        self.failure: BaseException | None = None
        self._work: Work | None = work
        self._progress = Progress(self._hear)
        # CasADi walks its graphs by recursion, and a thread's default stack is small on Windows.
        self.setStackSize(16 * 2**20)

    def _hear(self, stage: Text, share: float) -> None:
        self.stage, self.share = stage, share

    def cancel(self) -> None:
        self.cancelled = True
        self._progress.cancel()

    def run(self) -> None:
        work, self._work = self._work, None
        try:
            self.outcome = work(self._progress) if work else None
        except BaseException as failure:
            self.failure = failure


class Runner(QObject):
    """A new job supersedes the one before, whose outcome is dropped. Callbacks run in the window's thread."""

    changed = Signal()
    cancelled = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.job: Job | None = None
        self._alive: list[Job] = []

    @property
    def busy(self) -> bool:
        return self.job is not None

    def start(self, label: Text, work: Work, done: Callable[[Any], Any], refused: Callable[[InputError], Any]) -> None:
        self.cancel()
        self.job = Job(label, work, done, refused)
        self._alive.append(self.job)
        self.job.finished.connect(self._collect)
        self.job.start()
        self.changed.emit()

    def cancel(self) -> None:
        if self.job:
            self.job.cancel()
            self.changed.emit()

    def stop(self) -> None:
        """Cancel and wait: a thread that outlives its object aborts the process."""
        self.job = None
        for job in self._alive:
            job.cancel()
        while self._alive:
            self._alive.pop().wait()
        self.changed.emit()

    def _collect(self) -> None:
        job = self.sender()
        if not isinstance(job, Job) or job not in self._alive:
            return
        job.wait()
        self._alive.remove(job)
        job.deleteLater()
        outcome, failure, job.outcome, job.failure = job.outcome, job.failure, None, None
        if job is not self.job:
            return
        self.job = None
        self.changed.emit()
        if isinstance(failure, Cancelled):
            self.cancelled.emit()
        elif isinstance(failure, InputError):
            job.refused(failure)
        elif failure:
            raise failure
        else:
            job.done(outcome)

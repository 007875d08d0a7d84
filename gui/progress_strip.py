"""The strip at the foot: the stage, its share, the time left and Cancel; when idle, what last happened."""

import math
import time
from pathlib import Path

from PySide6.QtCore import QTimer, QUrl
from PySide6.QtGui import QDesktopServices
from PySide6.QtWidgets import QFrame, QProgressBar, QSizePolicy

from engine.core import Message, Text
from gui.language import tr
from gui.widgets import button, label, row, tooltip, with_role
from gui.worker import Job, Runner

CANCEL = Message("Cancelar", "Cancel")
_CANCELLING = Message("Cancelando…", "Cancelling…")
_CANCELLED = Message("Cancelado.", "Cancelled.")
_WRITTEN = Message("Se guardó {path}", "Saved {path}")
_OPEN_IT = Message("Abrir el archivo", "Open the file")
_SHARE = Message("{share:.0%}", "{share:.0%}")
_SECONDS_LEFT = Message("{share:.0%} · faltan {left} s", "{share:.0%} · {left} s left")
_MINUTES_LEFT = Message("{share:.0%} · faltan {left} min", "{share:.0%} · {left} min left")


class ProgressStrip(QFrame):
    def __init__(self, runner: Runner) -> None:
        super().__init__()
        with_role(self, "strip")
        self._runner = runner
        self.stage = label(role="quiet", wrap=False)
        self.stage.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.bar = QProgressBar(maximum=1000, textVisible=False)
        self.bar.setFixedWidth(280)
        self.left = label(role="quiet", wrap=False)
        self.left.setMinimumWidth(130)
        self.cancel_button = button(CANCEL, runner.cancel, tip="Esc")
        self._written = Path()
        self.open_link = button(_OPEN_IT, self._open_written, "link")
        layout = row((self.stage, 1), self.open_link, self.bar, self.left, self.cancel_button, spacing=12)
        layout.setContentsMargins(12, 2, 8, 1)
        self.setLayout(layout)
        self.setFixedHeight(self.cancel_button.sizeHint().height() + 6)
        self._timer = QTimer(self, interval=80)
        self._timer.timeout.connect(self._refresh)
        runner.changed.connect(self._refresh)
        runner.cancelled.connect(self._say_cancelled)
        self._refresh()

    def say(self, text: Text) -> None:
        self.stage.setText(tr(text))
        self.stage.setToolTip(tooltip(tr(text)))
        self.open_link.hide()

    def say_written(self, path: Path) -> None:
        self.say(_WRITTEN(path=str(path)))
        self._written = path
        self.open_link.show()

    def _open_written(self) -> None:
        QDesktopServices.openUrl(QUrl.fromLocalFile(self._written))

    def _say_cancelled(self) -> None:
        self.say(_CANCELLED)

    def _refresh(self) -> None:
        job = self._runner.job
        for widget in (self.bar, self.left, self.cancel_button):
            widget.setVisible(job is not None)
        if job is None:
            self._timer.stop()
            self.say("")
            return
        self._timer.start()
        self.say(_CANCELLING if job.cancelled else job.stage or job.label)
        self.bar.setMaximum(1000 if job.share else 0)
        self.bar.setValue(round(1000 * job.share))
        self.left.setText(tr(_time_left(job)))


def _time_left(job: Job) -> Text:
    elapsed = time.monotonic() - job.started_at
    if job.share < 0.03 or elapsed < 0.3:
        return _SHARE(share=job.share) if job.share else ""
    seconds = math.ceil(elapsed * (1 - job.share) / job.share)
    return (
        _SECONDS_LEFT(share=job.share, left=seconds)
        if seconds < 100
        else _MINUTES_LEFT(share=job.share, left=round(seconds / 60))
    )

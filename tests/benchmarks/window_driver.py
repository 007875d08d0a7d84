"""The real window under a real event loop, with a heartbeat that measures how long it ever stops answering."""

import os
import time
from itertools import pairwise
from unittest import mock

from PySide6.QtCore import QEventLoop, Qt, QTimer
from PySide6.QtWidgets import QFileDialog

from gui.application import open_window
from gui.steps import Stepper
from gui.theme import create_application
from gui.worker import Runner
from resources import example


class Driver:
    def __init__(self, folder):
        os.environ["CARDUMEN_HOME"] = str(folder / "home")
        self.folder, self.application = folder, create_application()
        self.window = open_window()
        self.window.resize(1366, 768)
        self.window.show()
        self.examples = [(method, one.file) for method in self.window.methods for one in method.examples]
        self.stalls = {}
        self.do("start", lambda: None)
        self.stalls.clear()

    def do(self, name, action):
        """Runs the action and all that follows from it. Gives the seconds taken; the longest stall goes in `stalls`."""
        loop, beats = QEventLoop(), [time.perf_counter()]
        heart, watch = QTimer(interval=2, timerType=Qt.TimerType.PreciseTimer), QTimer(interval=25)
        heart.timeout.connect(lambda: beats.append(time.perf_counter()))
        watch.timeout.connect(lambda: self._busy() or loop.quit())
        QTimer.singleShot(0, action)
        heart.start()
        watch.start()
        loop.exec()
        heart.stop()
        watch.stop()
        beats.append(time.perf_counter())
        self.stalls[name] = max(self.stalls.get(name, 0), *(later - earlier for earlier, later in pairwise(beats)))
        return beats[-1] - beats[0]

    def _busy(self):
        return (
            any(study.reviewing or study.runner.busy for study in self.window.studies.values())
            or any(runner.busy for runner in self.window.opener.findChildren(Runner))
            or any(stepper.working for stepper in self.window.findChildren(Stepper))
        )

    def open(self, method, file):
        self.do(f"{file}: open", lambda: self.window.open(example(method.id, file)))
        return self.window.current_tab

    def look_at_every_page(self, tab, file):
        for title in tab.pages.titles:
            self.do(f"{file}: {title.en}", lambda title=title: tab.pages.turn_to(title))

    def export(self, tab, file):
        for action, name in ((tab.saver.export, "out.xlsx"), (tab.saver.report, "out.docx")):
            with mock.patch.object(QFileDialog, "getSaveFileName", return_value=(str(self.folder / name), "")):
                self.do(f"{file}: {name}", action)

    def run_and_cancel(self, tab, after_seconds, switched_on=""):
        """Seconds from Cancel to idle; 0 if the run ended first."""
        runner, moments = tab.study.runner, []

        def cancel():
            if runner.busy:
                moments.append(time.perf_counter())
                runner.cancel()

        def note_idle():
            if moments and not runner.busy:
                moments.append(time.perf_counter())

        timer = QTimer(singleShot=True, interval=round(1000 * after_seconds))
        timer.timeout.connect(cancel)
        runner.changed.connect(note_idle)
        self.do("cancel", lambda: (tab.run(switched_on), timer.start()))
        timer.stop()
        runner.changed.disconnect(note_idle)
        return moments[1] - moments[0] if moments else 0

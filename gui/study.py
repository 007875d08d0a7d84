"""What one tab holds, apart from any widget: the assessment with its edits, its review and its runs."""

import time
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, QTimer, Signal

from engine import api
from engine.core import Assessment, InputError, Message, Method, Progress
from engine.core.comparison import Run
from engine.review import Review, review
from gui.file_watcher import FileWatcher
from gui.language import tr
from gui.recovery import Draft
from gui.worker import Runner

_UNDO_STEPS = 200
_RUNNING = Message("Ejecutando", "Running")
_RUN_NAME = Message("Corrida {number}", "Run {number}")
UNTITLED = Message("Sin título", "Untitled")


class Study(QObject):
    opened = Signal()  # another assessment, or none
    edited = Signal()
    reviewed = Signal()
    runs_changed = Signal()
    shown_changed = Signal()
    ran = Signal(object, str, float)  # the run, the key switched on for it, and its seconds
    saved = Signal()
    refused = Signal()
    changed_on_disk = Signal()

    def __init__(self, method: Method, parent: QObject, *, recoverable: bool = True) -> None:
        super().__init__(parent)
        self.method = method
        self.assessment: Assessment | None = None
        self.path: Path | None = None
        self.review = Review()
        self.runs: list[Run] = []
        self.shown: Run | None = None
        self.runner = Runner(self)
        self.draft = Draft(self) if recoverable else None
        self._on_disk: Assessment | None = None
        self._undo: list[Assessment] = []
        self._redo: list[Assessment] = []
        self._last_edit = ""
        self._run_count = 0
        self._reviewer = Runner(self)
        self._review_timer = QTimer(self, interval=150, singleShot=True)
        self._review_timer.timeout.connect(self._start_review)
        self._watcher = FileWatcher(self, self.runner)
        self._watcher.changed.connect(self.changed_on_disk)

    @property
    def name(self) -> str:
        return self.path.name if self.path else tr(UNTITLED)

    @property
    def unsaved(self) -> bool:
        return self.assessment is not self._on_disk

    @property
    def stale(self) -> bool:
        return self.shown is not None and self.shown.basis is not self.assessment

    @property
    def reviewing(self) -> bool:
        return self._review_timer.isActive() or self._reviewer.busy

    @property
    def can_undo(self) -> bool:
        return bool(self._undo)

    @property
    def can_redo(self) -> bool:
        return bool(self._redo)

    def open(self, assessment: Assessment | None, *, unsaved: bool = False) -> None:
        """Earlier runs stay, to be compared with the new file's; closing (None) drops them."""
        self.stop()
        self.assessment, self._on_disk = assessment, None if unsaved else assessment
        self.path = assessment.path if assessment else None
        self.review, self.shown, self._last_edit = Review(), None, ""
        self._undo.clear()
        self._redo.clear()
        if assessment is None:
            self.runs.clear()
            self._run_count = 0
        self._watcher.watch(self.path)
        self._keep_draft()
        self.opened.emit()
        if assessment:
            self._review_timer.start()

    def edit(self, assessment: Assessment, continuing: str = "") -> None:
        """Edits in a row with the same `continuing`, as the keystrokes in one field, are undone together."""
        if self.assessment is not None and not (continuing and continuing == self._last_edit):
            self._undo = [*self._undo[1 - _UNDO_STEPS :], self.assessment]
        self._redo.clear()
        self._become(assessment, continuing)

    def undo(self) -> None:
        self._step(self._undo, self._redo)

    def redo(self) -> None:
        self._step(self._redo, self._undo)

    def mark_saved(self, assessment: Assessment, path: Path) -> None:
        self._on_disk, self.path, self._last_edit = assessment, path, ""
        self._watcher.watch(path)
        self._keep_draft()
        self.saved.emit()

    def run(self, switched_on: str = "") -> None:
        """`switched_on` is a yes-or-no key to turn on for this run alone."""
        if (assessment := self.assessment) is None or self.runner.busy:
            return
        self._last_edit = ""

        def work(progress: Progress) -> Run:
            result = api.run(assessment.with_settings({switched_on: True}) if switched_on else assessment, progress)
            return Run.of(self.method, result, basis=assessment)

        def done(run: Run) -> None:
            self.add_run(run)
            self.show(run)
            self.ran.emit(run, switched_on, time.monotonic() - started)

        started = time.monotonic()
        self.runner.start(_RUNNING, work, done, self._refuse)

    def add_run(self, run: Run) -> None:
        self._run_count += 1
        self.rename(run, run.name or tr(_RUN_NAME(number=self._run_count)))
        self.runs.append(run)
        self.runs_changed.emit()

    def rename(self, run: Run, name: str) -> None:
        taken = {other.name for other in self.runs if other is not run}
        run.name = next(
            one for n in range(1, len(taken) + 2) if (one := name if n == 1 else f"{name} ({n})") not in taken
        )

    def remove_run(self, run: Run) -> None:
        self.runs = [other for other in self.runs if other is not run]
        self.runs_changed.emit()
        if self.shown is run:
            self.show(self.runs[-1] if self.runs else None)

    def show(self, run: Run | None) -> None:
        self.shown = run
        self.shown_changed.emit()

    def stop(self) -> None:
        self._review_timer.stop()
        self.runner.stop()
        self._reviewer.stop()

    def _refuse(self, refusal: InputError) -> None:
        """Some faults show only once the model is fitted, so the review cannot have found them."""
        self._review_timer.stop()
        self._reviewer.cancel()
        self._take_review(replace(self.review, faults=refusal.faults))
        self.refused.emit()

    def _step(self, source: list[Assessment], destination: list[Assessment]) -> None:
        if source and self.assessment:
            destination.append(self.assessment)
            self._become(source.pop(), "")

    def _become(self, assessment: Assessment, continuing: str) -> None:
        self.assessment, self._last_edit = assessment, continuing
        self._review_timer.start()
        self._keep_draft()
        self.edited.emit()

    def _keep_draft(self) -> None:
        if self.draft and self.assessment and self.unsaved:
            self.draft.keep(self.assessment)
        elif self.draft:
            self.draft.discard()

    def _start_review(self) -> None:
        if assessment := self.assessment:
            work = partial(review, assessment, self.method)
            self._reviewer.start("", work, self._take_review, lambda refusal: self._take_review(Review(refusal.faults)))

    def _take_review(self, found: Review) -> None:
        self.review = found
        self.reviewed.emit()

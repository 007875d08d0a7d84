"""One method's tab, made from its declaration."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QTimer, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QSplitter, QWidget

from engine import api
from engine.core import Exhibit, Fault, Grid, InputError, Message, Page, Place, Progress
from engine.core.comparison import Run
from engine.core.presentation import SIMULATED_NOTE, is_simulated
from engine.files.attachments import with_table
from engine.files.blank import blank_assessment
from engine.files.source import read_source
from gui.data.data_page import IMPORT
from gui.dialogs.questions import choose_file, refusal_text, tell
from gui.empty_tab import EmptyTab
from gui.progress_strip import ProgressStrip
from gui.results.pages import DATA, Pages
from gui.saving import Saver
from gui.side_panel import SidePanel
from gui.steps import rest
from gui.study import Study
from gui.widgets import clear, column

READING = Message("Leyendo {name}", "Reading {name}")
_REFUSED = Message("No se ejecutó: corrija lo marcado en rojo.", "Not run: mend what is marked in red.")
_FINISHED = Message("«{name}» terminó en {seconds:.1f} s.", "“{name}” finished in {seconds:.1f} s.")
_COMPARISON = Message("Comparación", "Comparison")
_OTHER_RUN = Message("Agregar una corrida", "Add a run")


class MethodTab(QWidget):
    open_asked = Signal(object, object)  # a path or None, and this tab's method
    assistant_asked = Signal()
    handover_asked = Signal(object, object)  # the handover, and the result

    def __init__(self, study: Study) -> None:
        super().__init__()
        self.study = study
        self.saver = Saver(self, study)
        self.side: SidePanel | None = None
        self.pages: Pages | None = None
        self.empty: EmptyTab | None = None
        self._body = column()
        self.strip = ProgressStrip(study.runner)
        self.setLayout(column((self._body, 1), self.strip, spacing=0))
        self.saver.written.connect(self.strip.say_written)
        study.opened.connect(self._rebuild)
        study.refused.connect(self._show_refusal)
        study.ran.connect(self._show_outcome)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        if not self._body.count():
            self._rebuild()

    def commit_typing(self) -> None:
        if self.pages:
            self.pages.data.grid.commit_typing()

    def run(self, switched_on: str = "") -> None:
        self.commit_typing()
        self.study.run(switched_on)

    def may_discard(self) -> bool:
        self.commit_typing()
        return self.saver.may_discard()

    def start_blank(self) -> None:
        if self.may_discard():
            self.study.open(blank_assessment(self.study.method))

    def close_file(self) -> None:
        if self.may_discard():
            self.study.open(None)

    def go_to(self, fault: Fault) -> None:
        """Select the cell at fault, or else its setting."""
        if self.pages is None or self.side is None:
            return
        self.pages.turn_to(DATA)
        if not (fault.place and self.pages.data.go_to(fault.place)) and (editor := self.side.form.editor(fault.key)):
            editor.setFocus()

    def _rebuild(self) -> None:
        if self.pages:
            self.pages.retire()
        clear(self._body)
        self.side = self.pages = self.empty = None
        self.strip.say("")
        if not self.isVisible():
            return
        if self.study.assessment is None:
            self.empty = EmptyTab(self.study.method)
            self.empty.open_asked.connect(self._ask_to_open)
            self.empty.blank_asked.connect(self.start_blank)
            self.empty.template_asked.connect(self.saver.template)
            self._body.addWidget(self.empty)
            return
        self.side, self.pages = SidePanel(self.study, self.saver), Pages(self.study)
        self.side.run_asked.connect(self.run)
        self.side.handover_asked.connect(self._hand_over)
        self.pages.data.faults.chosen.connect(self._fault_chosen)
        self.pages.data.import_asked.connect(self.import_table)
        self.pages.compare.file_asked.connect(self.add_run_from_file)
        self.pages.compare.export_asked.connect(self._export_comparison)
        splitter = QSplitter(childrenCollapsible=False, handleWidth=3)
        splitter.addWidget(self.side)
        splitter.addWidget(self.pages)
        splitter.setStretchFactor(1, 1)
        splitter.setSizes([335, 1000])
        self._body.addWidget(splitter)
        # Building and first painting together would stop the window for too long.
        self.pages.data.grid.setUpdatesEnabled(False)
        QTimer.singleShot(20, self.pages, partial(self.pages.data.grid.setUpdatesEnabled, True))
        rest()

    def _ask_to_open(self, path: Path | None) -> None:
        self.open_asked.emit(path, self.study.method)

    def _hand_over(self, handover: object) -> None:
        if self.study.shown:
            self.handover_asked.emit(handover, self.study.shown.result)

    def _fault_chosen(self, fault: Fault) -> None:
        if fault.missing_table:
            self.assistant_asked.emit()
        else:
            self.go_to(fault)

    def _show_refusal(self) -> None:
        self.strip.say(_REFUSED)
        self.go_to(self.study.review.faults[0])

    def _show_outcome(self, run: Run, key: str, seconds: float) -> None:
        """After a button's extra run, the page of its name."""
        self.strip.say(_FINISHED(name=run.name, seconds=seconds))
        if key and (page := self.study.method.settings[key].button) and self.pages:
            self.pages.turn_to(page if page in self.pages.titles else Page.SUMMARY.value)

    def import_table(self, name: str) -> None:
        if not self.study.runner.busy and (path := choose_file(self, IMPORT)):

            def take(grid: Grid) -> None:
                if self.study.assessment and self.pages:
                    self.study.edit(with_table(self.study.assessment, name, grid))
                    self.pages.data.go_to(Place(name))

            self.study.runner.start(
                READING(name=path.name),
                lambda progress: read_source(path, progress).first_sheet(name),
                take,
                self._tell_refusal,
            )

    def add_run_from_file(self) -> None:
        method = self.study.method
        if not self.study.runner.busy and (path := choose_file(self, _OTHER_RUN)):

            def work(progress: Progress) -> Run:
                return Run.of(method, api.run(api.open(path, method.id), progress), path.stem)

            self.study.runner.start(READING(name=path.name), work, self.study.add_run, self._tell_refusal)

    def _export_comparison(self, exhibits: list[Exhibit]) -> None:
        simulated = any(is_simulated(run.result.assessment) for run in self.study.runs)
        self.saver.write_exhibits(_COMPARISON, exhibits, self.study.method, SIMULATED_NOTE if simulated else "")

    def _tell_refusal(self, refusal: InputError) -> None:
        tell(self, refusal_text(refusal, self.study.method))

"""Several stocks of one method in one go."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtWidgets import QWidget

from engine.batch import Batch, run_many
from engine.core import Display, Exhibit, Message, Page, Quantity, Text, joined
from engine.core.comparison import Run
from engine.core.presentation import SIMULATED_NOTE, is_simulated
from gui.dialogs.job_dialog import JobDialog
from gui.language import tr
from gui.saving import EXPORT, FileWriter
from gui.study import Study
from gui.widgets import button

STOCKS = Message("Varios stocks", "Several stocks")
_DONE = Message("Stocks evaluados: {done} de {count}.", "Stocks assessed: {done} of {count}.")
_REFUSED = Message("Archivos rechazados", "Refused files")
_COLUMNS = (Quantity(Message("Archivo", "File")), Quantity(Message("Causa", "Cause")))


class StocksDialog(JobDialog):
    """Each stock also becomes a run of the method's tab, where it can be read and exported whole."""

    def __init__(self, parent: QWidget, study: Study, paths: Sequence[Path]) -> None:
        super().__init__(parent, STOCKS)
        self._study, self._count = study, len(paths)
        self.exhibits: list[Exhibit] = []
        self._writer = FileWriter(self, self.runner)
        self._writer.written.connect(self.strip.say_written)
        self.runner.start(
            STOCKS, lambda progress: run_many(paths, study.method.id, None, progress), self._show, self.show_refusal
        )

    def _show(self, batch: Batch) -> None:
        study, method = self._study, self._study.method
        note: Text = SIMULATED_NOTE if any(is_simulated(one.assessment) for one in batch.results.values()) else ""
        self.verdict.setText(f"{tr(_DONE(done=len(batch.results), count=self._count))} {tr(note)}")
        if batch.refusals:
            rows = [
                [name, joined([fault.message for fault in refusal.faults[:3]])]
                for name, refusal in batch.refusals.items()
            ]
            self.exhibits.append(Display("refused", Page.SUMMARY, _REFUSED, _COLUMNS, rows, tones=["bad"] * len(rows)))
        if method.combine and batch.results:
            self.exhibits += method.combine(batch.results)
        if study.assessment is None and batch.results:
            study.open(next(iter(batch.results.values())).assessment)
        for name, result in batch.results.items():
            study.add_run(Run.of(method, result, name, result.assessment))
        self.export_button = button(EXPORT, lambda: self._writer.write_exhibits(STOCKS, self.exhibits, method, note))
        self.top.insertWidget(1, self.export_button)
        self.show_exhibits(self.exhibits, method, note)

"""The left of a method's tab: the file, the settings form, the runs and the buttons."""

from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QFrame, QPushButton, QSizePolicy

from engine.core import Handover, Message
from engine.methods import method_ids
from gui.form.editors import StillCombo
from gui.form.settings_form import SettingsForm
from gui.language import tr
from gui.saving import EXPORT, REPORT, Saver
from gui.study import Study
from gui.widgets import button, column, label, row, tooltip, with_role

RUN = Message("Ejecutar", "Run")
_UNSAVED = Message("sin guardar", "unsaved")
_SHOWN = Message("Corrida a la vista", "Run on show")


class SidePanel(QFrame):
    run_asked = Signal(str)
    handover_asked = Signal(object)

    def __init__(self, study: Study, saver: Saver) -> None:
        super().__init__()
        with_role(self, "side")
        self._study, method = study, study.method
        self._name, self.unsaved = label(role="heading", wrap=False), label(_UNSAVED, "caution", wrap=False)
        self._name.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self._name.setMinimumHeight(self.unsaved.sizeHint().height() + 8)
        self.form = SettingsForm(study)
        self.runs = StillCombo()
        self.runs.setToolTip(tr(_SHOWN))
        self.runs.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.runs.activated.connect(self._show_run)
        self.run_button = button(f"▶  {tr(RUN)}", partial(self.run_asked.emit, ""), "primary", "F5")
        self.extra_runs = {
            key: button(setting.button, partial(self.run_asked.emit, key), tip=tr(setting.help, method))
            for key, setting in method.own_settings.items()
            if setting.button
        }
        self.export_button, self.report_button = (
            button(EXPORT, saver.export, tip="Ctrl+E"),
            button(REPORT, saver.report, tip="Ctrl+R"),
        )
        self.handovers = [self._handover_button(one) for one in method.handovers if one.target in method_ids()]
        buttons = column(
            row((self.run_button, 1), (self.runs, 1), spacing=5),
            row(*self.extra_runs.values(), spacing=5),
            row(self.export_button, self.report_button, spacing=5),
            *self.handovers,
            spacing=5,
        )
        top = row((self._name, 1), self.unsaved)
        for part in (top, buttons):
            part.setContentsMargins(0, 0, 8, 0)
        layout = column(top, (self.form, 1), buttons, spacing=6)
        layout.setContentsMargins(12, 6, 3, 8)
        self.setLayout(layout)
        self.setMinimumWidth(290)
        for signal in (study.edited, study.saved, study.runs_changed, study.shown_changed, study.runner.changed):
            signal.connect(self._refresh)
        self._refresh()

    def _handover_button(self, handover: Handover) -> QPushButton:
        made = button(f"{tr(handover.label)}  →", partial(self.handover_asked.emit, handover))
        made.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        return made

    def _show_run(self, position: int) -> None:
        self._study.show(self._study.runs[position])

    def _refresh(self) -> None:
        study = self._study
        self._name.setText(self._name.fontMetrics().elidedText(study.name, Qt.TextElideMode.ElideMiddle, 260))
        self._name.setToolTip(tooltip(str(study.path or "")))
        self.unsaved.setVisible(study.unsaved)
        idle = not study.runner.busy
        for one in (self.run_button, *self.extra_runs.values()):
            one.setEnabled(idle)
        for one in (self.export_button, self.report_button):
            one.setEnabled(idle and study.shown is not None)
        for one in self.handovers:
            one.setEnabled(idle and study.shown is not None and not study.stale)
        if (names := [run.name for run in study.runs]) != [self.runs.itemText(at) for at in range(self.runs.count())]:
            self.runs.clear()
            self.runs.addItems(names)
        self.runs.setCurrentIndex(study.runs.index(study.shown) if study.shown in study.runs else -1)
        self.runs.setVisible(bool(names))

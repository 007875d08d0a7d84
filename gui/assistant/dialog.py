"""The assistant's frame: tables, then picked series, then settings."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QStackedWidget, QWidget

from engine.core import Assessment, Fault, InputError, Message, Row, Sheet, Text
from engine.files import Inputs
from engine.files.attachments import with_table
from gui.assistant.guess import Guess, keep_choices
from gui.assistant.rows_step import RowsStep
from gui.assistant.tables_step import TablesStep
from gui.data.fault_list import FaultList
from gui.form.settings_form import SettingsForm
from gui.language import tr
from gui.progress_strip import CANCEL
from gui.study import Study
from gui.widgets import button, column, framed, label, row

ASSISTANT = Message("Asistente de importación", "Import assistant")
_STEP = Message("Paso {number}: {title}", "Step {number}: {title}")
_TABLES = Message("dónde está cada tabla", "where each table is")
_SETTINGS = Message("parámetros", "settings")
_BACK, _NEXT, _FINISH = Message("Atrás", "Back"), Message("Siguiente", "Next"), Message("Terminar", "Finish")
_REMEMBERED = Message(
    "Estos valores son los que dio para otro archivo de la misma forma. Compruebe que valen para este stock y año.",
    "These values are those given for another file of the same shape. Check that they hold for this stock and year.",
)
_FILL = Message(
    "Complete lo marcado en rojo, y revise las unidades y los demás valores: todos influyen en el resultado. Podrá "
    "cambiarlos después. Su archivo no se modifica.",
    "Fill in what is marked in red, and check the units and the other values: all of them bear on the result. You can "
    "change them later. Your file is not changed.",
)


class SettingsStep(QWidget):
    def __init__(self, study: Study, remembered: bool) -> None:
        super().__init__()
        self.study = study
        self.form, faults = SettingsForm(study), FaultList(study, most_lines=16)
        faults.chosen.connect(self._go_to)
        notices = [label(_REMEMBERED, "caution")] if remembered else []
        side = framed(column(self.form, margin=10), "card")
        self.setLayout(row((side, 1), (column(*notices, label(_FILL), faults, None), 1), spacing=14))

    def _go_to(self, fault: Fault) -> None:
        if editor := self.form.editor(fault.key):
            editor.setFocus()


class Assistant(QDialog):
    def __init__(self, parent: QWidget, start: Guess) -> None:
        super().__init__(parent)
        path = start.assessment.path
        self.setWindowTitle(f"{tr(ASSISTANT)}{f' · {path.name}' if path else ''}")
        self.setWindowFlag(Qt.WindowType.WindowMaximizeButtonHint)
        self._start = start
        self.assessment: Assessment = start.assessment
        self._picked: dict[str, list[Row]] = dict(start.rows)
        self._typed: Assessment | None = None
        self._titles: list[Text] = []
        self.tables, self.steps, self._heading = TablesStep(start), QStackedWidget(), label(role="sentence")
        self.back_button, self.next_button = button(_BACK, self.go_back), button(_NEXT, self.go_on, "primary")
        buttons = row(button(CANCEL, self.reject), None, self.back_button, self.next_button)
        self.setLayout(column(self._heading, (self.steps, 1), buttons, margin=12))
        self.resize(1180, 640)
        self._push(self.tables, _TABLES)
        self.next_button.setFocus()

    def go_on(self) -> None:
        step = self.steps.currentWidget()
        self._harvest(step)
        if isinstance(step, SettingsStep):
            self.assessment = step.study.assessment or self.assessment
            keep_choices(self._start, self.assessment, self.tables.references, self._picked)
            self.accept()
            return
        method, assessment = self.tables.method, self._built()
        done = [one.sheet for one in self.steps.findChildren(RowsStep) if self.steps.indexOf(one) >= 0]
        for sheet in method.sheets:
            if (
                sheet not in done
                and not self.tables.references[sheet.name]
                and (rows := self._suggestions(sheet, assessment))
            ):
                self._push(RowsStep(method, sheet, rows, self._picked.get(sheet.name, [])), sheet.label)
                return
        study = Study(method, self, recoverable=False)
        study.open(assessment)
        self._push(SettingsStep(study, self._start.remembered), _SETTINGS)

    def go_back(self) -> None:
        step = self.steps.currentWidget()
        self._harvest(step)
        self.steps.removeWidget(step)
        step.deleteLater()
        self._titles.pop()
        self._show_last()

    def done(self, outcome: int) -> None:
        for study in self.findChildren(Study):
            study.open(None)
        super().done(outcome)

    def _harvest(self, step: QWidget) -> None:
        """What was entered in a step survives going back."""
        if isinstance(step, RowsStep):
            self._picked[step.sheet.name] = step.rows()
        elif isinstance(step, SettingsStep):
            self._typed = step.study.assessment

    def _built(self) -> Assessment:
        assessment = self.tables.assessment
        if self._typed and self._typed.method == assessment.method:
            assessment = assessment.with_settings(
                {
                    key: self._typed.setting(key)
                    for key in self.tables.method.settings
                    if self._typed.setting(key) != assessment.setting(key)
                }
            )
        for step in map(self.steps.widget, range(self.steps.count())):
            if isinstance(step, RowsStep) and (grid := step.grid()):
                assessment = with_table(assessment, step.sheet.name, grid)
        return assessment

    def _suggestions(self, sheet: Sheet, assessment: Assessment) -> list[Row]:
        try:
            return sheet.suggest_rows(Inputs(assessment, self.tables.method)) if sheet.suggest_rows else []
        except InputError:
            return []

    def _push(self, step: QWidget, title: Text) -> None:
        self._titles.append(title)
        self.steps.addWidget(step)
        self._show_last()

    def _show_last(self) -> None:
        count = self.steps.count()
        self.steps.setCurrentIndex(count - 1)
        self._heading.setText(tr(_STEP(number=count, title=self._titles[-1])))
        self.back_button.setEnabled(count > 1)
        self.next_button.setText(tr(_FINISH if isinstance(self.steps.currentWidget(), SettingsStep) else _NEXT))

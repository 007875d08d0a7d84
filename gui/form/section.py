"""One foldable group of the form. Its editors are made when it is first unfolded."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QGridLayout, QLabel, QWidget

from engine.core import Group, Message, Method, Setting, Text, joined, template
from engine.core.presentation import setting_text
from gui.form.editors import REQUIRED, Editor, editor_for
from gui.language import tr
from gui.study import Study
from gui.widgets import button, column, label, tooltip

_KEY = Message("En la hoja Parametros: {key}", "In the sheet Parametros: {key}")
_BLANK = Message("En blanco: {value}", "Left blank: {value}")


class Section(QWidget):
    edited = Signal(str, str)

    def __init__(self, study: Study, group: Group, title: Text) -> None:
        super().__init__()
        self._study, self.group, self._title = study, group, title
        self.editors: dict[str, Editor] = {}
        self._labels: dict[str, QLabel] = {}
        self._complaints: dict[str, QLabel] = {}
        self.unfolded = False
        self.header = button("", lambda: self.unfold(not self.unfolded), "group")
        self._body = QWidget()
        self.setLayout(column(self.header, self._body, spacing=2))
        self.unfold(False)

    def holds(self, key: str) -> bool:
        return any(setting.key == key for setting in self.group.settings)

    def unfold(self, unfolded: bool = True) -> None:
        self.unfolded = unfolded
        self.header.setText(f"{'▾' if unfolded else '▸'}  {tr(self._title)}")
        if unfolded and not self.editors:
            self._build()
        self._body.setVisible(unfolded)
        self.refresh()

    def refresh(self) -> None:
        study, review = self._study, self._study.review
        if not self.unfolded or study.assessment is None:
            return
        complaints: dict[QLabel, list[str]] = {one: [] for one in self._complaints.values()}
        for key, editor in self.editors.items():
            setting, implied = editor.setting, self._implied(editor.setting)
            editor.present(study.assessment.setting(key), implied, review.options.get(key, []))
            faults = [tr(fault.reason, study.method) for fault in review.faults if fault.key == key]
            complaints[self._complaints[key]] += faults
            editor.mark(bool(faults))
            applies = not (setting.applies and review.settings) or setting.applies(review.settings)
            for widget in (editor, self._labels.get(key, editor)):
                widget.setEnabled(bool(applies or faults))
                widget.setToolTip(_help(study.method, setting, implied))
        for complaint, lines in complaints.items():
            complaint.setText("\n".join(line[:1].upper() + line[1:] for line in lines))
            complaint.setVisible(bool(lines))

    def _implied(self, setting: Setting) -> Text:
        study = self._study
        if setting.key in study.review.implied and study.review.settings:
            return setting_text(setting, study.review.settings[setting.key])
        if setting.default is not None:
            return setting_text(setting, setting.default)
        taken = study.shown.result.derived.get(setting.key) if study.shown and not study.stale else None
        if taken is not None and setting.kind != "choice":
            return setting_text(setting, taken)
        return REQUIRED if setting.required else setting.automatic or ""

    def _build(self) -> None:
        grid = QGridLayout(self._body)
        grid.setContentsMargins(0, 0, 0, 6)
        grid.setHorizontalSpacing(4)
        grid.setVerticalSpacing(3)
        width = len(self.group.columns) or 1
        for at, heading in enumerate(self.group.columns, 1):
            grid.addWidget(label(heading, "caption"), 0, at)
        for number, setting in enumerate(self.group.settings):
            line, at = 1 + 2 * (number // width), number % width
            if at == 0:
                self._labels[setting.key] = label(_with_unit(setting))
                self._labels[setting.key].setMinimumWidth(40)
                grid.addWidget(self._labels[setting.key], line, 0)
                grid.addWidget(complaint := label(role="fault"), line + 1, 0, 1, width + 1)
            self._complaints[setting.key] = complaint
            self.editors[setting.key] = editor = editor_for(self._study.method, setting)
            editor.edited.connect(lambda text, key=setting.key: self.edited.emit(key, text))
            grid.addWidget(editor, line, at + 1)
            grid.setColumnStretch(at + 1, 10)
        grid.setColumnStretch(0, 11 if width == 1 else 19)
        previous: QWidget = self.header
        for editor in self.editors.values():
            for widget in (editor.field, *([editor.picker] if hasattr(editor, "picker") else [])):
                QWidget.setTabOrder(previous, widget)
                previous = widget


def _with_unit(setting: Setting) -> Text:
    return template("{label} ({unit})", label=setting.label, unit=setting.unit) if setting.unit else setting.label


def _help(method: Method, setting: Setting, implied: Text) -> str:
    blank = setting.automatic or implied
    lines: list[Text] = [setting.help, *([_BLANK(value=blank)] if blank and not setting.required else [])]
    return tooltip(tr(joined([*lines, _KEY(key=setting.key)], "\n"), method))

"""The whole form, made from a method's declaration."""

from collections.abc import Iterator
from dataclasses import replace

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QScrollArea

from engine.core import Group, Message, Method, Setting, fold, joined
from engine.core.common_settings import DECIMAL_MARK
from engine.files.attachments import file_key, table_key
from gui.form.editors import Editor
from gui.form.section import Section
from gui.steps import Stepper
from gui.study import Study
from gui.widgets import column, framed, scrolled

_READING = Message("Lectura del archivo", "Reading the file")
_UNKNOWN = Message("Otros parámetros del archivo", "Other settings of the file")
_WHERE = Message("Tabla {name}", "Table {name}")
_WHERE_HELP = Message(
    "Hoja o rango donde está la tabla, como 'Hoja 1'!B4:N16.",
    "The sheet or range of the table, as in 'Sheet 1'!B4:N16.",
)
_FILE = Message("Archivo de {name}", "File of {name}")
_FILE_HELP = Message("Archivo CSV que reemplaza a la hoja.", "A CSV file that stands for the sheet.")
_UNKNOWN_HELP = Message("Borre el valor para quitar este parámetro.", "Clear the value to remove this setting.")


class SettingsForm(QScrollArea):
    def __init__(self, study: Study) -> None:
        super().__init__()
        self._study = study
        self._column = column(None, spacing=0)
        self._column.setContentsMargins(0, 0, 8, 0)
        scrolled(framed(self._column), self)
        method = study.method
        self._inherited = [
            self._add(group, joined([method.builds_on.name, group.label], " · "))
            for group in _inherited(method)
            if method.builds_on
        ]
        own = [self._add(group, group.label, position) for position, group in enumerate(method.groups)]
        self.sections = [*own, *self._inherited, self._add(_reading_group(study), _READING)]
        if unknown := _unknown_group(study, self.sections):
            self.sections.append(self._add(unknown, _UNKNOWN))
        self._faulty: set[str] = set()
        for signal in (study.edited, study.reviewed, study.shown_changed):
            signal.connect(self._refresh)
        self._refresh()
        Stepper(self, self._unfold_usual(own))

    def editor(self, key: str) -> Editor | None:
        """Unfolded and in view."""
        section = next((section for section in self.sections if section.holds(key)), None)
        if section is None:
            return None
        section.show()
        section.unfold()
        editor = section.editors[key]
        QTimer.singleShot(50, editor, lambda: self.ensureWidgetVisible(editor, 0, 90))
        return editor

    def _add(self, group: Group, title: Message, position: int | None = None) -> Section:
        section = Section(self._study, group, title)
        section.edited.connect(self._edit)
        self._column.insertWidget(self._column.count() - 1 if position is None else position, section)
        return section

    def _unfold_usual(self, sections: list[Section]) -> Iterator[None]:
        for section in sections:
            if not section.group.folded:
                section.unfold()
                yield

    def _edit(self, key: str, text: str) -> None:
        if self._study.assessment:
            self._study.edit(self._study.assessment.with_settings({key: text}), continuing=key)

    def _refresh(self) -> None:
        review = self._study.review
        faulty = {fault.key for fault in review.faults}
        for section in self._inherited:
            section.setVisible(review.base_used or any(map(section.holds, faulty)))
        for section in self.sections:
            if not section.unfolded and any(map(section.holds, faulty - self._faulty)):
                section.unfold()
            else:
                section.refresh()
        self._faulty = faulty


def _inherited(method: Method) -> Iterator[Group]:
    for group in method.builds_on.groups if method.builds_on else ():
        if kept := tuple(setting for setting in group.settings if setting.key not in method.own_settings):
            yield replace(group, settings=kept)


def _reading_group(study: Study) -> Group:
    settings = [DECIMAL_MARK]
    for name in study.method.all_sheets:
        settings.append(Setting(table_key(name), "text", _WHERE(name=name), _WHERE_HELP))
        if study.assessment and study.assessment.setting(file_key(name)):
            settings.append(Setting(file_key(name), "file", _FILE(name=name), _FILE_HELP))
    return Group(_READING, tuple(settings))


def _unknown_group(study: Study, sections: list[Section]) -> Group | None:
    known = {fold(setting.key) for section in sections for setting in section.group.settings}
    keys = [key for key in (study.assessment.settings if study.assessment else ()) if fold(key) not in known]
    settings = tuple(Setting(key, "text", joined([key]), _UNKNOWN_HELP) for key in keys)
    return Group(_UNKNOWN, settings) if settings else None

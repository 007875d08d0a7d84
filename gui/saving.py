"""Everything that a tab writes: its workbook, the export, the report and the template."""

import re
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from PySide6.QtCore import QEventLoop, QObject, Signal
from PySide6.QtWidgets import QWidget

from engine import api
from engine.core import Assessment, Exhibit, InputError, Message, Method, Progress, Text, Tone
from engine.files.overwriting import holds_results, may_overwrite
from gui.dialogs.questions import ask, choose_target, refusal_text, unused_path
from gui.language import language, tr
from gui.plots.window_drawer import WindowDrawer
from gui.preferences import last_folder, note_recent
from gui.study import Study
from gui.worker import Runner
from resources import is_bundled

SAVE = Message("Guardar", "Save")
SAVE_AS = Message("Guardar como", "Save as")
EXPORT = Message("Exportar a Excel", "Export to Excel")
REPORT = Message("Informe en Word", "Word report")
TEMPLATE = Message("Plantilla en blanco", "Blank template")
_WRITING = Message("Escribiendo {name}", "Writing {name}")
_OTHER_NAME = Message("Elegir otro nombre…", "Choose another name…")
_RETRY = Message("Reintentar", "Try again")
_UNSAVED = Message("«{name}» tiene cambios sin guardar.", "“{name}” has unsaved changes.")
_DISCARD = Message("Descartar los cambios", "Discard the changes")
_STALE = Message(
    "«{name}» no corresponde a los datos y parámetros actuales. Se exportará con los que tenía al ejecutarse.",
    "“{name}” is not of the present data and settings. It will be exported with those that it was run with.",
)
_EXPORT_ANYWAY = Message("Exportar esa corrida", "Export that run")
_ENDINGS = {
    SAVE_AS: Message("{stem}-cardumen", "{stem}-cardumen"),
    EXPORT: Message("{stem}-resultados", "{stem}-results"),
    REPORT: Message("{stem}-informe", "{stem}-report"),
    TEMPLATE: Message("plantilla-{stem}", "template-{stem}"),
}
_OUR_ENDING = re.compile(r"-(cardumen|resultados|results)(-\d+)?$")
Writer = Callable[[Path, Progress], Any]


class FileWriter(QObject):
    """Writes in the background. A target that is locked or not ours gets a message and the chance to pick another."""

    written = Signal(object)  # the path

    def __init__(self, owner: QWidget, runner: Runner) -> None:
        super().__init__(owner)
        self.owner, self._runner = owner, runner

    def write(
        self, title: Text, path: Path, writer: Writer, then: Callable[[Path], Any] | None = None, *, asking: bool = True
    ) -> None:
        target = None if self._runner.busy else choose_target(self.owner, title, path) if asking else path
        if target is None:
            return

        def done(_: Any) -> None:
            if then:
                then(target)
            self.written.emit(target)

        def refused(refusal: InputError) -> None:
            answer = ask(self.owner, refusal_text(refusal), _OTHER_NAME, _RETRY)
            if answer is not None:
                again = target if answer else unused_path(target.parent, target.stem, target.suffix)
                self.write(title, again, writer, then, asking=not answer)

        self._runner.start(_WRITING(name=target.name), lambda progress: writer(target, progress), done, refused)

    def write_exhibits(self, title: Text, exhibits: Sequence[Exhibit], method: Method, note: Text = "") -> None:
        def writer(path: Path, progress: Progress) -> None:
            from engine.files.workbook import write_exhibits

            notices: list[tuple[Text, Tone]] = [(note, "warning")] if note else []
            write_exhibits(path, title, exhibits, language(), progress, method=method, notices=notices)

        self.write(EXPORT, unused_path(last_folder(), f"{method.id}-{tr(title).lower()}", ".xlsx"), writer)


class Saver(FileWriter):
    def __init__(self, owner: QWidget, study: Study) -> None:
        super().__init__(owner, study.runner)
        self._study = study
        self._drawer = WindowDrawer(self)

    def save(self) -> None:
        """In place only over our own workbook, and never over an export, which would lose its results."""
        path = self._study.path
        in_place = path and path.suffix.lower() == ".xlsx" and not is_bundled(path) and may_overwrite(path)
        if path and in_place and not holds_results(path):
            self._save_to(path, asking=False)
        else:
            self.save_as()

    def save_as(self) -> None:
        self._save_to(self._suggested(SAVE_AS), asking=True)

    def export(self) -> None:
        if (run := self._study.shown) and self._confirm_stale():
            basis = None if self._study.stale else run.basis
            self.write(
                EXPORT,
                self._suggested(EXPORT),
                lambda path, progress: api.export(run.result, path, language(), progress),
                lambda path: self._saved(basis, path),
            )

    def report(self) -> None:
        if (run := self._study.shown) and self._confirm_stale():

            def writer(path: Path, progress: Progress) -> None:
                draw = self._drawer.drawer(self._study.method, language(), progress)
                api.export(run.result, path, language(), progress, draw=draw)

            self.write(REPORT, self._suggested(REPORT, ".docx"), writer)

    def template(self) -> None:
        def writer(path: Path, progress: Progress) -> None:
            from engine.files.workbook import write_template

            write_template(path, self._study.method, language())

        stem = tr(_ENDINGS[TEMPLATE](stem=self._study.method.id))
        self.write(TEMPLATE, unused_path(last_folder(), stem, ".xlsx"), writer, note_recent)

    def may_discard(self) -> bool:
        """Asks about unsaved changes, and waits for the save if that is the answer."""
        study = self._study
        if not study.unsaved:
            return True
        answer = ask(self.owner, _UNSAVED(name=study.name), SAVE, _DISCARD)
        if answer == 0:
            study.runner.stop()
            self.save()
            while study.runner.busy:
                waiting = QEventLoop()
                study.runner.changed.connect(waiting.quit)
                waiting.exec(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
        return answer == 1 or not study.unsaved

    def _save_to(self, path: Path, *, asking: bool) -> None:
        if assessment := self._study.assessment:
            self.write(
                SAVE_AS,
                path,
                lambda target, progress: api.save(assessment, target, language(), progress),
                lambda target: self._saved(assessment, target),
                asking=asking,
            )

    def _saved(self, assessment: Assessment | None, path: Path) -> None:
        note_recent(path)
        if assessment:
            self._study.mark_saved(assessment, path)

    def _confirm_stale(self) -> bool:
        run = self._study.shown
        return not (run and self._study.stale) or ask(self.owner, _STALE(name=run.name), _EXPORT_ANYWAY) == 0

    def _suggested(self, purpose: Message, suffix: str = ".xlsx") -> Path:
        path = self._study.path
        stem = _OUR_ENDING.sub("", path.stem) if path else self._study.method.id
        folder = path.parent if path and not is_bundled(path) else last_folder()
        return unused_path(folder, tr(_ENDINGS[purpose](stem=stem)), suffix)

"""Bringing an assessment into its tab: from a file, the assistant, another tab's result or a crash."""

import contextlib
import logging
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from engine import api
from engine.core import Assessment, Handover, InputError, Message, Method, Progress, Result
from engine.files.attachments import attach_files
from engine.files.snapshot import restore
from engine.methods import get_method, method_ids
from engine.review import lacks_tables
from gui.assistant.dialog import Assistant
from gui.assistant.guess import Guess, guess
from gui.dialogs.handover import confirm_handover
from gui.dialogs.questions import ask, choose_file, refusal_text, tell
from gui.language import tr
from gui.method_tab import READING, MethodTab
from gui.preferences import note_recent
from gui.recovery import abandoned_drafts
from gui.study import UNTITLED, Study
from gui.worker import Runner
from resources import is_bundled

_OPEN = Message("Abrir", "Open")
_CHANGED = Message("«{name}» cambió en el disco. ¿Quiere cargarlo de nuevo?", "“{name}” changed on disk. Reload it?")
_RELOAD = Message("Cargar de nuevo", "Reload")
_KEEP = Message("Seguir con lo que tengo", "Keep what I have")
_RECOVER = Message(
    "Cardumen se cerró con cambios sin guardar en «{name}» ({method}). ¿Quiere recuperarlos?",
    "Cardumen closed with unsaved changes in “{name}” ({method}). Recover them?",
)
_RECOVER_ANSWERS = (Message("Recuperar", "Recover"), Message("Descartar", "Discard"))
_LATER = Message("Más tarde", "Later")


class Opener(QObject):
    """`show_tab` brings a method's tab to the front and gives it."""

    def __init__(self, window: QWidget, show_tab: Callable[[Method], MethodTab]) -> None:
        super().__init__(window)
        self._window, self._show_tab = window, show_tab
        self.runner = Runner(self)
        self._waiting: list[Path] = []

    def open(self, path: Path | None, method: Method | None = None, runner: Runner | None = None) -> None:
        """`method` is the tab that asked: it is proposed for a file that names none. `runner` shows the progress."""
        if (chosen := path or choose_file(self._window, _OPEN)) is None:
            return

        def work(progress: Progress) -> Assessment | Guess:
            assessment = api.load(chosen, progress=progress)
            if assessment.method not in method_ids():
                return guess(assessment, method)
            own = get_method(assessment.method)
            # A base method's file opens in the tab that builds on it, when that tab asked.
            own = method if method and method.builds_on is own else own
            assessment = replace(assessment, method=own.id)
            with contextlib.suppress(InputError):
                assessment = attach_files(assessment, own, progress)
            return guess(assessment, own) if lacks_tables(assessment, own) else assessment

        (runner if runner and not runner.busy else self.runner).start(
            READING(name=chosen.name), work, self._place, self._refuse
        )

    def open_all(self, paths: list[Path]) -> None:
        self._waiting = paths[1:]
        self.open(paths[0])

    def assist(self, study: Study) -> None:
        """For the tables of what is already open. The answer is an edit, which can be undone."""

        def show(found: Guess) -> None:
            if assessment := self._ask_assistant(found):
                if assessment.method == study.method.id:
                    study.edit(assessment)
                else:
                    self._put(assessment, unsaved=True)

        if (assessment := study.assessment) and not study.runner.busy:
            study.runner.start(READING(name=study.name), lambda _: guess(assessment, study.method), show, self._refuse)

    def offer_reload(self, study: Study) -> None:
        if study.path:
            self._show_tab(study.method)
            if ask(self._window, _CHANGED(name=study.name), _RELOAD, otherwise=_KEEP) == 0:
                self.open(study.path, study.method, study.runner)

    def hand_over(self, handover: Handover, result: Result, target: Study) -> None:
        try:
            proposal = confirm_handover(self._window, handover, result, target)
        except InputError as refusal:
            tell(self._window, refusal_text(refusal, target.method))
            return
        if proposal is None:
            return
        tab = self._show_tab(target.method)
        if target.assessment and target.assessment.path == proposal.assessment.path:
            target.edit(proposal.assessment)
        elif tab.may_discard():
            target.open(replace(proposal.assessment, path=None), unsaved=True)
        else:
            return
        if handover.run_at_once:
            tab.run()
        elif tab.pages:
            tab.pages.announce(proposal.note)

    def offer_recovery(self) -> None:
        for path in abandoned_drafts():
            try:
                assessment = restore(path.read_bytes())
                method = get_method(assessment.method)
            except (OSError, ValueError, LookupError, TypeError, InputError):
                logging.getLogger(__name__).exception("Cannot read the draft %s", path)
                continue
            name = assessment.path.name if assessment.path else tr(UNTITLED)
            answer = ask(self._window, _RECOVER(name=name, method=method.name), *_RECOVER_ANSWERS, otherwise=_LATER)
            if answer == 0 and (tab := self._show_tab(method)).may_discard() and tab.study.draft:
                tab.study.draft.adopt(path)
                tab.study.open(assessment, unsaved=True)
            elif answer == 1:
                path.unlink(missing_ok=True)

    def _place(self, opened: Assessment | Guess) -> None:
        as_read = opened.as_read if isinstance(opened, Guess) else opened
        # Without the assistant's help, a file that names its method still opens, with its faults marked.
        assessment = (self._ask_assistant(opened) if isinstance(opened, Guess) else None) or as_read
        if assessment.method in method_ids():
            self._put(assessment, unsaved=assessment is not as_read)
            if assessment.path and not is_bundled(assessment.path):
                note_recent(assessment.path)
        if self._waiting:
            self.open_all(self._waiting)

    def _put(self, assessment: Assessment, *, unsaved: bool) -> None:
        tab = self._show_tab(get_method(assessment.method))
        if tab.may_discard():
            tab.study.open(assessment, unsaved=unsaved)

    def _ask_assistant(self, found: Guess) -> Assessment | None:
        assistant = Assistant(self._window, found)
        accepted = assistant.exec()
        assistant.deleteLater()
        return assistant.assessment if accepted else None

    def _refuse(self, refusal: InputError) -> None:
        tell(self._window, refusal_text(refusal))
        if self._waiting:
            self.open_all(self._waiting)

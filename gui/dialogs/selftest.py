"""Help > Verify the installation."""

from dataclasses import replace
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from PySide6.QtWidgets import QWidget

from engine.core import Check, Message, Progress, Result
from engine.core.presentation import checks_display
from gui.dialogs.job_dialog import JobDialog
from gui.language import tr
from gui.plots.window_drawer import WindowDrawer

SELFTEST = Message("Verificar la instalación", "Verify the installation")
_SOUND = Message(
    "La instalación funciona: pasaron las {count} pruebas.", "The installation works: all {count} tests passed."
)
_UNSOUND = Message(
    "Fallaron {failed} de {count} pruebas. No use estos resultados, e instale Cardumen de nuevo.",
    "{failed} of {count} tests failed. Do not use its results, and install Cardumen again.",
)


class SelftestDialog(JobDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, SELFTEST)
        drawer = WindowDrawer(self)

        def work(progress: Progress) -> list[Check]:
            from engine.selftest import run_selftest

            with TemporaryDirectory() as folder:
                return run_selftest(Path(folder), partial(drawer.drawer, progress=progress), progress)

        self.runner.start(SELFTEST, work, self._show, self.show_refusal)

    def _show(self, checks: list[Check]) -> None:
        failed = sum(check.status != "passed" for check in checks)
        self.verdict.setText(tr((_UNSOUND if failed else _SOUND)(failed=failed, count=len(checks))))
        self.show_exhibits([replace(checks_display(Result({}, {}, checks=checks)), title=SELFTEST)], None)

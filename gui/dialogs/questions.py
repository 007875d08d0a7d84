"""Plain questions, notices and file choosers."""

from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFileDialog, QMessageBox, QWidget

from engine.core import InputError, Message, Method, Text
from gui.language import tr
from gui.preferences import last_folder
from gui.progress_strip import CANCEL

CLOSE = Message("Cerrar", "Close")
INPUT_FILES = Message(
    "Planillas y archivos de datos (*.xlsx *.xlsm *.xls *.xlsb *.ods *.csv *.txt *.dat *.idx);;Todos los archivos (*)",
    "Spreadsheets and data files (*.xlsx *.xlsm *.xls *.xlsb *.ods *.csv *.txt *.dat *.idx);;All files (*)",
)
_KINDS = {
    ".xlsx": Message("Libro de Excel (*.xlsx)", "Excel workbook (*.xlsx)"),
    ".docx": Message("Documento de Word (*.docx)", "Word document (*.docx)"),
    ".png": Message("Imagen PNG de 300 ppp (*.png)", "PNG image at 300 dpi (*.png)"),
    ".svg": Message("Dibujo vectorial SVG (*.svg)", "SVG vector drawing (*.svg)"),
}
_FAULTS_SHOWN = 8


def ask(parent: QWidget, question: Text, *answers: Text, otherwise: Text = CANCEL, detail: str = "") -> int | None:
    """The position of the answer chosen, the first being the default; None for `otherwise` or Esc."""
    box = QMessageBox(parent)
    box.setWindowTitle("Cardumen")
    box.setIcon(QMessageBox.Icon.Question if answers else QMessageBox.Icon.Warning)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(tr(question))
    box.setDetailedText(detail)
    buttons = [box.addButton(tr(answer), QMessageBox.ButtonRole.AcceptRole) for answer in answers]
    box.setEscapeButton(box.addButton(tr(otherwise), QMessageBox.ButtonRole.RejectRole))
    if buttons:
        box.setDefaultButton(buttons[0])
    box.exec()
    chosen = next((position for position, one in enumerate(buttons) if one is box.clickedButton()), None)
    box.deleteLater()
    return chosen


def tell(parent: QWidget, notice: Text, detail: str = "") -> None:
    ask(parent, notice, otherwise=CLOSE, detail=detail)


def refusal_text(refusal: InputError, method: Method | None = None) -> str:
    lines = [tr(fault.message, method) for fault in refusal.faults[:_FAULTS_SHOWN]]
    return "\n\n".join(lines + (["…"] if refusal.faults[_FAULTS_SHOWN:] else []))


def choose_file(parent: QWidget, title: Text) -> Path | None:
    chosen, _ = QFileDialog.getOpenFileName(parent, tr(title), str(last_folder()), tr(INPUT_FILES))
    return Path(chosen) if chosen else None


def choose_files(parent: QWidget, title: Text) -> list[Path]:
    chosen, _ = QFileDialog.getOpenFileNames(parent, tr(title), str(last_folder()), tr(INPUT_FILES))
    return [Path(path) for path in chosen]


def choose_target(parent: QWidget, title: Text, suggested: Path) -> Path | None:
    """A file to write, of the kind of `suggested`."""
    chosen, _ = QFileDialog.getSaveFileName(parent, tr(title), str(suggested), tr(_KINDS[suggested.suffix]))
    if not chosen or Path(chosen).suffix.lower() == suggested.suffix:
        return Path(chosen) if chosen else None
    completed = Path(chosen + suggested.suffix)
    # The chooser asked about overwriting the name as typed, not this one.
    return choose_target(parent, title, completed) if completed.exists() else completed


def unused_path(folder: Path, stem: str, suffix: str) -> Path:
    candidates = (folder / f"{stem}{f'-{number}' if number > 1 else ''}{suffix}" for number in range(1, 10_000))
    return next(path for path in candidates if not path.exists())

"""The version, and the libraries inside with their licences."""

from PySide6.QtWidgets import QDialog, QListWidget, QPlainTextEdit, QWidget

from engine.core import Message
from engine.core.version import VERSION
from gui.dialogs.crash import log_file
from gui.dialogs.questions import CLOSE
from gui.language import tr
from gui.widgets import button, column, label, row

ABOUT = Message("Acerca de Cardumen", "About Cardumen")
_WHAT = Message(
    "Evaluación de stocks pesqueros. Funciona sin conexión y nunca usa la red. La línea de costa es de Natural Earth "
    "(dominio público).\nRegistro de errores: {log}",
    "Fish stock assessment. It works offline and never uses the network. The coastline is Natural Earth's (public "
    "domain).\nError log: {log}",
)
_LIBRARIES = Message("Bibliotecas incluidas y sus licencias", "Bundled libraries and their licences")


class About(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr(ABOUT))
        # Imported late: reading package metadata would slow every start.
        from resources.licences import bundled_libraries

        self._libraries = bundled_libraries()
        self.names, self.licence = QListWidget(), QPlainTextEdit(readOnly=True)
        self.names.addItems([f"{one.name} {one.version}" for one in self._libraries])
        self.names.currentRowChanged.connect(self._show)
        self.names.setCurrentRow(0)
        heading = (
            label(f"Cardumen {VERSION}", "title"),
            label(_WHAT(log=str(log_file())), selectable=True),
            label(_LIBRARIES, "heading"),
        )
        self.setLayout(
            column(
                *heading, (row((self.names, 1), (self.licence, 3)), 1), row(None, button(CLOSE, self.accept)), margin=14
            )
        )
        self.resize(820, 560)

    def _show(self, position: int) -> None:
        library = self._libraries[position]
        self.licence.setPlainText(f"{library.licence}\n\n{library.text}")

"""The user's guide, offline. A method's page ends with its settings, taken from its declaration."""

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QTextBlockFormat, QTextCursor, QTextTable
from PySide6.QtWidgets import QDialog, QListWidget, QTextBrowser, QWidget

from engine.core import Message, Method
from engine.core.presentation import setting_text, with_labels
from engine.methods import all_methods
from gui.language import tr
from gui.widgets import row
from resources import resource

GUIDE = Message("Guía del usuario", "User's guide (in Spanish)")
FIRST_PAGE = "primeros-pasos"
_GENERAL = {FIRST_PAGE: "Primeros pasos", "datos": "Sus datos", "resultados": "Juzgar y exportar"}


class Guide(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr(GUIDE))
        self.setWindowFlag(Qt.WindowType.WindowMaximizeButtonHint)
        self._methods = {method.id: method for method in all_methods()}
        self._pages = _GENERAL | {method.id: method.name.text("es") for method in self._methods.values()}
        self.names, self.text = QListWidget(), QTextBrowser(openLinks=False)
        self.names.addItems(list(self._pages.values()))
        self.names.setFixedWidth(170)
        self.names.currentRowChanged.connect(self._show)
        self.text.anchorClicked.connect(self._follow)
        self.text.document().setDocumentMargin(18)
        self.text.zoomIn(1)
        self.setLayout(row(self.names, (self.text, 1), margin=8))
        self.resize(940, 620)

    def turn_to(self, page: str) -> None:
        if page in self._pages:
            self.names.setCurrentRow(list(self._pages).index(page))

    def _follow(self, link: QUrl) -> None:
        self.turn_to(link.fileName().removesuffix(".md"))

    def _show(self, position: int) -> None:
        page = list(self._pages)[position]
        text = resource("guide", f"{page}.md").read_text(encoding="utf-8")
        self.text.setMarkdown(text + (_settings_section(self._methods[page]) if page in self._methods else ""))
        self._add_air()

    def _add_air(self) -> None:
        """Qt sets Markdown tight, and no style sheet reaches it."""
        document = self.text.document()
        cursor, block = QTextCursor(document), document.begin()
        cursor.beginEditBlock()
        while block.isValid():
            if block.blockFormat().headingLevel() > 1:
                spaced = QTextBlockFormat()
                spaced.setTopMargin(18)
                spaced.setBottomMargin(4)
                QTextCursor(block).mergeBlockFormat(spaced)
            block = block.next()
        for table in (frame for frame in document.rootFrame().childFrames() if isinstance(frame, QTextTable)):
            look = table.format()
            look.setCellPadding(4)
            look.setBorderCollapse(True)
            table.setFormat(look)
        cursor.endEditBlock()


def _settings_section(method: Method) -> str:
    lines = ["\n\n## Parámetros\n"]
    for group in method.groups:
        lines.append(f"\n### {group.label.text('es')}\n")
        for setting in group.settings:
            blank = setting.automatic or setting_text(setting, setting.default)
            ending = (
                " Obligatorio."
                if setting.required
                else f" En blanco: {with_labels(blank, method, 'es')}."
                if blank
                else ""
            )
            lines.append(
                f"- **{setting.label.text('es')}** (`{setting.key}`). {with_labels(setting.help, method, 'es')}{ending}"
            )
    return "\n".join(lines)

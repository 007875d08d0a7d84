"""A figure on a page, with its title and caption. It can be enlarged, copied and saved."""

from collections.abc import Callable, Iterator

from PySide6.QtCore import Qt
from PySide6.QtGui import QContextMenuEvent
from PySide6.QtWidgets import QApplication, QDialog, QFrame, QMenu, QWidget

from engine.core import Figure, Message, Method, OutputError, Text
from engine.files.atomic import write_atomically
from gui.data.sheet_editor import COPY
from gui.dialogs.questions import CLOSE, choose_target, refusal_text, tell
from gui.language import language, tr
from gui.plots.canvas import FigureCanvas, natural_height
from gui.plots.images import draw_image, png_bytes, svg_bytes
from gui.plots.style import Style
from gui.preferences import last_folder
from gui.steps import Stepper, finish
from gui.widgets import button, column, label, row, with_role

_ENLARGE = Message("Ampliar", "Enlarge")
_SAVE = Message("Guardar", "Save")
_SAVE_FIGURE = Message("Guardar la figura", "Save the figure")
_SAVE_AS = {
    ".png": Message("Guardar como PNG (300 ppp)…", "Save as PNG (300 dpi)…"),
    ".svg": Message("Guardar como SVG…", "Save as SVG…"),
}
_SHOW_ALL = Message("Ver todo", "Show all")
_ZOOM = Message("Rueda del ratón: acercar. Arrastrar: mover.", "Mouse wheel: zoom. Drag: move.")


class FigureCard(QFrame):
    """`note` goes under every image made of it, as that its data are simulated."""

    def __init__(self, figure: Figure, method: Method | None, note: Text = "", *, enlarged: bool = False) -> None:
        super().__init__()
        with_role(self, "card")
        self.figure, self._method, self._note = figure, method, note
        self.canvas = FigureCanvas(
            figure,
            Style(method, language(), self.devicePixelRatioF(), text_pixels=14 if enlarged else 12),
            zoomable=enlarged,
        )
        self.canvas.setMinimumSize(200, 200 if enlarged else natural_height(figure))
        self.canvas.double_clicked.connect(self.canvas.show_all if enlarged else self.enlarge)
        first = (
            button(_SHOW_ALL, self.canvas.show_all, "link", _ZOOM)
            if enlarged
            else button(_ENLARGE, self.enlarge, "link")
        )
        self._save_button = button(_SAVE, self._offer_formats, "link")
        title = label(tr(figure.title, method), "heading")
        top = row((title, 1), first, button(COPY, self.copy, "link"), self._save_button, spacing=2)
        caption = label(tr(figure.caption, method), "caption", selectable=True)
        self.setLayout(column(top, (self.canvas, 1), caption, spacing=2, margin=8))

    def draw(self) -> Iterator[None]:
        return self.canvas.draw()

    def enlarge(self) -> None:
        EnlargedFigure(self, FigureCard(self.figure, self._method, self._note, enlarged=True)).show()

    def copy(self) -> None:
        QApplication.clipboard().setImage(finish(draw_image(self.figure, self._method, language(), self._note)))

    def save(self, suffix: str) -> None:
        drawn = (self.figure, self._method, language(), self._note)
        while path := choose_target(self, _SAVE_FIGURE, last_folder() / f"{self.figure.name}{suffix}"):
            try:
                write_atomically(path, svg_bytes(*drawn) if suffix == ".svg" else png_bytes(finish(draw_image(*drawn))))
                return
            except OutputError as refusal:
                tell(self, refusal_text(refusal))

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        self._menu({_ENLARGE: self.enlarge, COPY: self.copy}).popup(event.globalPos())

    def _offer_formats(self) -> None:
        self._menu({}).popup(self._save_button.mapToGlobal(self._save_button.rect().bottomLeft()))

    def _menu(self, first: dict[Message, Callable[[], None]]) -> QMenu:
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        for text, action in first.items():
            menu.addAction(tr(text), action)
        for suffix, text in _SAVE_AS.items():
            menu.addAction(tr(text), lambda suffix=suffix: self.save(suffix))
        return menu


class EnlargedFigure(QDialog):
    def __init__(self, parent: QWidget, card: FigureCard) -> None:
        super().__init__(parent.window())
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowFlag(Qt.WindowType.WindowMaximizeButtonHint)
        self.setWindowTitle(tr(card.figure.title))
        self.setLayout(column((card, 1), row((label(_ZOOM, "quiet"), 1), button(CLOSE, self.close)), margin=8))
        self.resize(parent.screen().availableSize() * 0.9)
        Stepper(self, card.draw())

"""What stays the same across one drawing of a figure."""

from dataclasses import dataclass

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QFont, QPen

from engine.core import Language, Method, Text
from engine.core.figure import Colour, colour_code
from engine.core.presentation import with_labels


@dataclass(frozen=True)
class Style:
    """`resolution` is image pixels per screen pixel: pyqtgraph's pens do not scale with the image by themselves."""

    method: Method | None
    language: Language
    resolution: float = 1.0
    text_pixels: int = 12

    def say(self, text: Text) -> str:
        return with_labels(text, self.method, self.language)

    def font(self, *, bold: bool = False, smaller: int = 0) -> QFont:
        font = QFont()
        font.setPixelSize(self.text_pixels - smaller)
        font.setBold(bold)
        return font

    def pen(self, colour: Colour, width: float = 1.0, *, dashed: bool = False, opacity: float = 1.0) -> QPen:
        pen = QPen(tint(colour, opacity), width * self.resolution)
        pen.setCosmetic(True)
        pen.setJoinStyle(Qt.PenJoinStyle.RoundJoin)
        pen.setCapStyle(Qt.PenCapStyle.FlatCap)
        if dashed:
            pen.setDashPattern([4, 3])
        return pen


def tint(colour: Colour, opacity: float = 1.0) -> QColor:
    tinted = QColor(colour_code(colour))
    tinted.setAlphaF(opacity)
    return tinted

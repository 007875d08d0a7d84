"""Figures as PNG (300 dpi) and SVG, 16 cm wide as in a report, whatever the size of the window."""

import os
import sys
from collections.abc import Callable, Generator
from typing import Any

from PySide6.QtCore import QBuffer, QEvent, QIODevice, QRectF, QSize, Qt
from PySide6.QtGui import QImage, QPainter
from PySide6.QtSvg import QSvgGenerator
from PySide6.QtWidgets import QApplication, QGraphicsItem, QStyleOptionGraphicsItem

from engine.core import Figure, Language, Method, Text
from gui.plots.canvas import FigureCanvas, natural_height
from gui.plots.panel import PanelView
from gui.plots.style import Style, tint
from gui.steps import finish
from gui.theme import create_application

DPI = 300
_WIDTH = 700
_PIXELS = round(16 / 2.54 * DPI)
_TALLEST = 940
_NOTE_HEIGHT = 18


def draw_image(
    figure: Figure, method: Method | None, language: Language, note: Text = ""
) -> Generator[None, None, QImage]:
    """In steps. `note` is written under the figure, as that its data are simulated."""
    style = Style(method, language, _PIXELS / _WIDTH)
    canvas = yield from _laid_out(figure, style)
    height = canvas.height() + (_NOTE_HEIGHT if note else 0)
    image = QImage(_PIXELS, round(height * style.resolution), QImage.Format.Format_RGB32)
    image.setDevicePixelRatio(style.resolution)
    image.fill(Qt.GlobalColor.white)
    yield from _render(canvas, image, style, note)
    image.setDevicePixelRatio(1)
    image.setDotsPerMeterX(round(DPI / 0.0254))
    image.setDotsPerMeterY(round(DPI / 0.0254))
    return image


def png_bytes(image: QImage) -> bytes:
    """Safe in any thread."""
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    image.save(buffer, "PNG")  # type: ignore[call-overload]
    return bytes(buffer.data().data())


def svg_bytes(figure: Figure, method: Method | None, language: Language, note: Text = "") -> bytes:
    style = Style(method, language)
    canvas = finish(_laid_out(figure, style))
    size, buffer, generator = (
        QSize(_WIDTH, canvas.height() + (_NOTE_HEIGHT if note else 0)),
        QBuffer(),
        QSvgGenerator(QSvgGenerator.SvgVersion.Svg11),
    )
    generator.setOutputDevice(buffer)
    generator.setSize(size)
    generator.setViewBox(QRectF(0, 0, size.width(), size.height()))
    generator.setResolution(canvas.logicalDpiX())
    generator.setTitle(style.say(figure.title))
    generator.setDescription(style.say(figure.caption))
    finish(_render(canvas, generator, style, note))
    return bytes(buffer.data().data())


def report_drawer(method: Method | None, language: Language) -> Callable[[Figure], bytes]:
    """For commands with no window: it needs no display."""
    if QApplication.instance() is None:
        # On Windows the native platform needs no desktop either, and only it finds the system's fonts.
        if sys.platform != "win32":
            os.environ["QT_QPA_PLATFORM"] = "offscreen"
        create_application()

    def draw(figure: Figure) -> bytes:
        image = finish(draw_image(figure, method, language))
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        return png_bytes(image)

    return draw


def _laid_out(figure: Figure, style: Style) -> Generator[None, None, FigureCanvas]:
    canvas = FigureCanvas(figure, style)
    canvas.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
    canvas.setAttribute(Qt.WidgetAttribute.WA_QuitOnClose, False)
    canvas.setUpdatesEnabled(False)
    canvas.resize(_WIDTH, min(natural_height(figure) + 70, _TALLEST))
    canvas.show()
    yield from canvas.draw()
    return canvas


def _render(canvas: FigureCanvas, device: Any, style: Style, note: Text) -> Generator[None, None, None]:
    """Item by item, so that it can be done in steps, and each with its own clip: Qt's SVG writer never lifts one."""
    page = QRectF(0, 0, _WIDTH, canvas.height() + _NOTE_HEIGHT)
    painter = QPainter(device)
    try:
        painter.setRenderHints(QPainter.RenderHint.Antialiasing | QPainter.RenderHint.TextAntialiasing)
        painter.fillRect(page, Qt.GlobalColor.white)
        painter.setFont(style.font(smaller=2))
        painter.setPen(tint("ink", 0.7))
        painter.drawText(page.adjusted(0, canvas.height(), -6, 0), Qt.AlignmentFlag.AlignRight, style.say(note))
        canvas.scene().prepareForPaint()
        for item in canvas.scene().items(Qt.SortOrder.AscendingOrder):
            if item.isVisible() and not item.flags() & QGraphicsItem.GraphicsItemFlag.ItemHasNoContents:
                _paint(item, painter, page)
                yield
    finally:
        painter.end()
    yield from canvas.dismantle()
    canvas.deleteLater()


def _paint(item: Any, painter: QPainter, page: QRectF) -> None:
    if hasattr(item, "setExportMode"):
        item.setExportMode(True, {"antialias": True, "painter": painter, "resolutionScale": 1.0})
    view = item.parentItem()
    while view is not None and not isinstance(view, PanelView):
        view = view.parentItem()
    painter.save()
    painter.setClipRect(view.mapRectToScene(view.rect()) if view else page)
    painter.setWorldTransform(item.sceneTransform())
    item.paint(painter, QStyleOptionGraphicsItem(), None)
    painter.restore()

"""A whole figure: its panels in a grid, under one legend."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import pyqtgraph as pg
import shiboken6
from PySide6.QtCore import QEvent, QSize, Qt, Signal
from PySide6.QtGui import QMouseEvent, QWheelEvent
from PySide6.QtWidgets import QToolTip

from engine.core import Figure
from gui.plots.lettering import Legend, Lettering
from gui.plots.panel import PanelBox
from gui.plots.style import Style

_SMALL_MULTIPLES = 9


def grid_shape(figure: Figure) -> tuple[int, int]:
    """Rows and columns of panels."""
    count = max(len(figure.panels), 1)
    usual = 2 if count == 4 else min(count, 3) if count <= _SMALL_MULTIPLES else 4 if count <= 20 else 5
    columns = min(figure.columns or usual, count)
    return math.ceil(count / columns), columns


def natural_height(figure: Figure) -> int:
    """In screen pixels."""
    rows, columns = grid_shape(figure)
    categories = max((len(panel.y.categories) for panel in figure.panels), default=0)
    if len(figure.panels) > _SMALL_MULTIPLES:
        return 60 + 112 * rows
    panel_height = max(410 if figure.tall and not categories else 215 if rows == 1 else 180, min(categories, 30) * 30)
    return round(50 + panel_height * sum(max(panel.height, 0.6) for panel in figure.panels[::columns]))


class FigureCanvas(pg.GraphicsLayoutWidget):
    """Empty until `draw` has been run through; it yields after each panel, so that the window can breathe."""

    double_clicked = Signal()

    def __init__(self, figure: Figure, style: Style, *, zoomable: bool = False) -> None:
        self._boxes: list[PanelBox] = []
        self._texts: list[Any] = []
        super().__init__()
        small = len(figure.panels) > _SMALL_MULTIPLES
        self._figure, self._zoomable = figure, zoomable
        self._look = replace(style, text_pixels=style.text_pixels - 1) if small else style
        self.setBackground("w")
        self.setAntialiasing(True)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.ci.setContentsMargins(4, 2, 6, 2)
        self.ci.setSpacing(0)

    def draw(self) -> Iterator[None]:
        panels, style = self._figure.panels, self._look
        rows, columns = grid_shape(self._figure)
        self.viewport().setUpdatesEnabled(False)
        labels = {side: {style.say(getattr(panel, side).label) for panel in panels} for side in ("x", "y")}
        shared = {side for side, texts in labels.items() if len(texts) == 1 and len(panels) > 1}
        grid = pg.GraphicsLayout()
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setSpacing(4)
        for number, panel in enumerate(panels):
            self._boxes.append(PanelBox(panel, style, shared, zoomable=self._zoomable))
            grid.layout.addItem(self._boxes[-1], *divmod(number, columns))
            self._texts += self._boxes[-1].letterings
            yield
        self._align(grid, rows, columns)
        self.ci.addItem(grid, 1, 1)
        self._texts.append(Legend(self._figure, style))
        self.ci.addItem(self._texts[-1], 0, 0, colspan=2)
        for side, at in (("x", (2, 1)), ("y", (1, 0))):
            self._texts.append(
                Lettering(min(labels[side]) if side in shared else "", style.font(), upright=side == "y")
            )
            self.ci.addItem(self._texts[-1], *at)
        self.ci.layout.setRowStretchFactor(1, 100)
        self.ci.layout.setColumnStretchFactor(1, 100)
        yield
        self.settle()
        yield
        self.viewport().setUpdatesEnabled(True)
        yield

    def dismantle(self) -> Iterator[None]:
        """Destroying dozens of panels at once would stop the window."""
        self.hide()
        self._texts = []
        while self._boxes:
            items = [self._boxes.pop()]
            for item in items:
                items += item.childItems()
            shiboken6.delete(items[0])
            # pyqtgraph's items refer to each other; emptied, they go now and not in one long collection.
            for item in items:
                item.__dict__.clear()
            yield

    def _align(self, grid: Any, rows: int, columns: int) -> None:
        for row in range(rows):
            grid.layout.setRowPreferredHeight(row, 60)
            grid.layout.setRowStretchFactor(row, round(100 * self._figure.panels[row * columns].height))
        for column in range(columns):
            grid.layout.setColumnPreferredWidth(column, 1000)
            axes = [box.view.axes_by_side["y"] for box in self._boxes[column::columns]]
            for axis in axes:
                axis.setWidth(max(other.widest for other in axes) + 12)

    def settle(self) -> None:
        """Lay out now; twice, since wrapped text changes the room that is left."""
        for fitted in (False, True):
            for _ in range(3):
                pg.QtCore.QCoreApplication.sendPostedEvents(None, QEvent.Type.LayoutRequest)
            for text in () if fitted else self._texts:
                text.fit()

    def resizeEvent(self, event: Any) -> None:
        super().resizeEvent(event)
        if self._texts and self.isVisible():
            pg.QtCore.QTimer.singleShot(0, self, self.settle)

    def sizeHint(self) -> QSize:
        return self.minimumSize()

    def show_all(self) -> None:
        for box in self._boxes:
            box.view.show_all()

    def wheelEvent(self, event: QWheelEvent) -> None:
        if self._zoomable:
            super().wheelEvent(event)
        else:
            event.ignore()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.double_clicked.emit()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        super().mouseMoveEvent(event)
        QToolTip.showText(event.globalPosition().toPoint(), self.describe(event.position().toPoint()), self)

    def describe(self, pointer: Any) -> str:
        spot = self.mapToScene(pointer)
        for view in (box.view for box in self._boxes):
            if view.scene() and view.sceneBoundingRect().contains(spot):
                return view.describe(view.mapFromScene(spot))
        return ""

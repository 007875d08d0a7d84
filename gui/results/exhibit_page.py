"""A scrolling page of figures and tables, built a piece at a time when it is first shown."""

from collections.abc import Callable, Iterator, Sequence

import shiboken6
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QBoxLayout, QScrollArea, QWidget

from engine.core import Display, Exhibit, Figure, Method, Text, Tradeoff
from gui.plots.canvas import FigureCanvas
from gui.results.display_card import DisplayCard
from gui.results.figure_card import FigureCard
from gui.results.tradeoff_card import TradeoffCard
from gui.steps import Stepper
from gui.widgets import column, framed, row, scrolled


class ExhibitPage(QScrollArea):
    def __init__(
        self,
        exhibits: Sequence[Exhibit],
        method: Method | None,
        note: Text = "",
        top: Callable[[], QWidget] | None = None,
    ) -> None:
        super().__init__()
        self._exhibits, self._method, self._note, self._top = exhibits, method, note, top
        self._column = column(None, spacing=10, margin=10)
        self._started = False
        scrolled(framed(self._column), self)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        if not self._started:
            self._started = True
            Stepper(self, self._build())

    def retire(self) -> None:
        """Leave the screen now, and be destroyed a piece at a time."""
        for stepper in self.findChildren(Stepper):
            stepper.stop()
        self.setParent(self.window())
        self.hide()
        Stepper(self, self._dismantle())

    def _dismantle(self) -> Iterator[None]:
        for canvas in self.findChildren(FigureCanvas):
            yield from canvas.dismantle()
        for kind in (FigureCard, DisplayCard):
            for card in self.findChildren(kind):
                shiboken6.delete(card)
                yield
        self.deleteLater()

    def _build(self) -> Iterator[None]:
        if self._top:
            self._add(self._top())
            yield
        # Under a headline, a table is kept short enough for its marked row to be in view.
        most_rows = 9 if self._top else 16
        figures: list[FigureCard] = []
        half_filled: QBoxLayout | None = None
        for group in _grouped(self._exhibits):
            first = group[0]
            if isinstance(first, Figure):
                card = FigureCard(first, self._method, self._note)
                if len(first.panels) > 1 or any(len(panel.y.categories) > 8 for panel in first.panels):
                    self._add(card)
                elif half_filled:
                    half_filled.addWidget(card, 1)
                    half_filled = None
                else:
                    self._column.insertLayout(self._column.count() - 1, half_filled := row((card, 1), spacing=10))
                figures.append(card)
            elif isinstance(first, Display):
                self._add(DisplayCard([one for one in group if isinstance(one, Display)], self._method, most_rows))
            else:
                self._add(TradeoffCard([one for one in group if isinstance(one, Tradeoff)], self._method))
            yield
        self._link_pickers()
        # Drawn only once every card has its place, so that no plot is laid out and painted twice.
        for card in figures:
            yield from card.draw()

    def _add(self, widget: QWidget) -> None:
        self._column.insertWidget(self._column.count() - 1, widget)

    def _link_pickers(self) -> None:
        """Choosing a scenario in one card chooses it in the others."""
        pickers = [card.picker for kind in (DisplayCard, TradeoffCard) for card in self.findChildren(kind)]  # type: ignore[attr-defined]
        for one in pickers:
            for other in pickers:
                if other is not one:
                    one.textActivated.connect(other.setCurrentText)


def _grouped(exhibits: Sequence[Exhibit]) -> list[list[Exhibit]]:
    """Variants of one thing together, in the order of their first."""
    groups: dict[tuple[type, str], list[Exhibit]] = {}
    for exhibit in exhibits:
        groups.setdefault((type(exhibit), getattr(exhibit, "name", "")), []).append(exhibit)
    return list(groups.values())

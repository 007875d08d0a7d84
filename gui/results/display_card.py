"""A printed table on a page, with its title, its caption and a picker of its variants."""

from collections.abc import Sequence

from PySide6.QtWidgets import QFrame

from engine.core import Display, Message, Method
from gui.data.sheet_editor import COPY
from gui.form.editors import StillCombo
from gui.language import tr
from gui.results.display_view import DisplayView
from gui.widgets import button, column, label, row, with_role

_COPY_TIP = Message("Copia toda la tabla, para pegarla en Excel.", "Copies the whole table, to paste into Excel.")


class DisplayCard(QFrame):
    def __init__(self, variants: Sequence[Display], method: Method | None, most_rows: int | None = 16) -> None:
        super().__init__()
        with_role(self, "card")
        self._method = method
        self.view, self.picker = DisplayView(most_rows), StillCombo()
        self._title, self._caption = label(role="heading"), label(role="caption", selectable=True)
        top = row((self._title, 1), self.picker, button(COPY, self.view.copy_all, "link", _COPY_TIP))
        self.setLayout(column(top, (self.view, 1), self._caption, spacing=4, margin=8))
        self.picker.setSizeAdjustPolicy(StillCombo.SizeAdjustPolicy.AdjustToContents)
        self.picker.currentIndexChanged.connect(self._show)
        self.show_variants(variants)

    def show_variants(self, variants: Sequence[Display]) -> None:
        self._variants = variants
        self.picker.clear()
        self.picker.addItems([tr(display.variant) for display in variants])
        self.picker.setHidden(len(variants) < 2)

    def _show(self, position: int) -> None:
        if position >= 0:
            display = self._variants[position]
            self._title.setText(tr(display.title, self._method))
            self._caption.setText(tr(display.caption, self._method))
            self._caption.setHidden(not display.caption)
            self.view.show_display(display, self._method)

"""Blocks of cells to and from Excel."""

import csv
import io
from collections.abc import Iterable, Sequence
from typing import Any

from PySide6.QtCore import QLocale, QMimeData
from PySide6.QtWidgets import QApplication

from engine.files.numbers import Mark

_OWN_MARK = "application/x-cardumen-decimal-mark"


def copy_block(rows: Iterable[Sequence[Any]]) -> None:
    """Numbers keep every digit, and take the system's decimal mark because Excel reads by that one."""
    mark, text = QLocale.system().decimalPoint(), io.StringIO()
    csv.writer(text, delimiter="\t", lineterminator="\n").writerows(
        [_field(cell, mark) for cell in row] for row in rows
    )
    data = QMimeData()
    data.setText(text.getvalue())
    data.setData(_OWN_MARK, mark.encode())
    QApplication.clipboard().setMimeData(data)


def _field(cell: Any, mark: str) -> str:
    if cell is None or cell != cell:
        return ""
    return f"{cell:.15g}".replace(".", mark) if isinstance(cell, float) else str(cell)


def copied_mark() -> Mark | None:
    """The decimal mark of the clipboard's text, known only if Cardumen put it there."""
    data = QApplication.clipboard().mimeData()
    marks: dict[bytes, Mark] = {b",": ",", b".": "."}
    return marks.get(bytes(data.data(_OWN_MARK).data())) if data else None

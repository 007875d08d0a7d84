"""The answer first and, beside it, whether it can be trusted."""

from collections.abc import Iterator
from html import escape

from PySide6.QtCore import Qt, QUrl
from PySide6.QtWidgets import QFrame, QSizePolicy, QTextBrowser, QWidget

from engine.core import Card, Message, Method, Result, Text
from engine.core.comparison import Run
from engine.core.figure import TONES
from engine.core.presentation import STATUS_TONES
from gui.language import tr
from gui.theme import QUIET_INK
from gui.widgets import column, framed, grid, label, row

SIGNS = {"failed": "✖", "doubtful": "▲", "passed": "✔", "not_run": "○"}
_TRUST = Message("¿Se puede confiar?", "Can it be trusted?")
_WARNINGS = Message("Avisos: {count}", "Warnings: {count}")
_COUNTS = {
    "failed": Message("fallan: {count}", "failed: {count}"),
    "doubtful": Message("dudosas: {count}", "doubtful: {count}"),
    "passed": Message("aprobadas: {count}", "passed: {count}"),
    "not_run": Message("sin evaluar: {count}", "not run: {count}"),
}


class HeadlinePanel(QWidget):
    def __init__(self, run: Run, method: Method) -> None:
        super().__init__()
        headline = run.headline
        cards = grid(8)
        across = 2 if len(headline.cards) == 4 else 3
        for number, card in enumerate(headline.cards):
            cards.addWidget(_card(card, method), *divmod(number, across))
            cards.setColumnStretch(number % across, 1)
        self.sentence = label(tr(headline.sentence, method), "sentence", selectable=True)
        notes = label(" ".join(tr(note, method) for note in headline.notes), "caption", selectable=True)
        answer = column(self.sentence, cards, notes, None, spacing=7)
        self.setLayout(row((answer, 13), (TrustPanel(run.result, method), 8), spacing=10))


def _card(card: Card, method: Method) -> QFrame:
    shown = tr(card.value, method)
    value = label(shown, "figure" if len(shown) < 20 else "heading", selectable=True)
    if card.tone != "ink":
        value.setStyleSheet(f"color: {TONES['warning' if card.tone == 'caution' else card.tone]}")
    layout = column(
        label(tr(card.label, method), "quiet"), value, label(tr(card.detail, method), "caption"), None, spacing=0
    )
    layout.setContentsMargins(10, 6, 8, 6)
    return framed(layout, "card")


class TrustPanel(QFrame):
    """The worst comes first. A line that passed opens its sentence on a click."""

    def __init__(self, result: Result, method: Method) -> None:
        super().__init__()
        self.setProperty("role", "card")
        self._result, self._method = result, method
        self._opened: set[int] = set()
        self.lines = QTextBrowser(openLinks=False)
        self.lines.setProperty("role", "bare")
        self.lines.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.lines.setMinimumHeight(160)
        self.lines.document().setDocumentMargin(0)
        self.lines.anchorClicked.connect(self._toggle)
        statuses = [check.status for check in result.checks]
        counts = [
            _signed(status, _COUNTS[status](count=statuses.count(status))) for status in SIGNS if status in statuses
        ]
        if result.warnings:
            counts.append(_signed("doubtful", tr(_WARNINGS(count=len(result.warnings))).lower()))
        tally = label(role="caption")
        tally.setTextFormat(Qt.TextFormat.RichText)
        tally.setText(" &nbsp;".join(count.replace("> ", ">&nbsp;").replace(": ", ":&nbsp;") for count in counts))
        self.setLayout(column(label(_TRUST, "heading"), tally, (self.lines, 1), spacing=3, margin=8))
        self._write()

    def _toggle(self, link: QUrl) -> None:
        self._opened ^= {int(link.toString())}
        position = self.lines.verticalScrollBar().value()
        self._write()
        self.lines.verticalScrollBar().setValue(position)

    def _write(self) -> None:
        warnings = [_signed("doubtful", tr(warning, self._method)) for warning in self._result.warnings]
        if warnings:
            warnings.insert(0, f"<b>{escape(tr(_WARNINGS(count=len(warnings))))}</b>")
        lines = [
            *self._checks("failed"),
            *self._checks("doubtful"),
            *warnings,
            *self._checks("passed"),
            *self._checks("not_run"),
        ]
        self.lines.setHtml("".join(f'<p style="margin: 0 0 4px 0">{line}</p>' for line in lines))

    def _checks(self, status: str) -> Iterator[str]:
        for number, check in enumerate(self._result.checks):
            if check.status == status:
                serious = status in ("failed", "doubtful")
                style = f"color:{TONES['ink']};text-decoration:none;font-weight:{600 if serious else 400}"
                name = escape(tr(check.label, self._method))
                line = f'{_signed(status, "")}<a href="{number}" style="{style}">{name}</a>'
                detail = f'<span style="color:{QUIET_INK}">. {escape(tr(check.detail, self._method))}</span>'
                yield line + (detail if serious != (number in self._opened) else "")


def _signed(status: str, text: Text) -> str:
    return f'<span style="color:{TONES[STATUS_TONES[status]]}">{SIGNS[status]}</span> {escape(tr(text))}'

"""Move the accepted risk, or type a catch, and read the other."""

import re
from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QLineEdit, QSlider

from engine.core import Choice, Message, Method, Tradeoff
from engine.core.text import format_number
from engine.files.numbers import parse_simple
from gui.form.editors import StillCombo
from gui.language import language, tr
from gui.widgets import button, column, label, row, with_role

_TITLE = Message("Explorar captura y riesgo", "Explore catch and risk")
_RISK = Message("Riesgo (%)", "Risk (%)")
_CATCH = Message("Captura (t)", "Catch (t)")
_RESET = Message("Restablecer", "Reset")
_READING = Message(
    "{catch:,.0f} t tiene un riesgo de {risk:.1%}, con F = {f:.3f}. Es una interpolación: la recomendación no cambia.",
    "{catch:,.0f} t has a risk of {risk:.1%}, at F = {f:.3f}. This is an interpolation: the advice does not change.",
)
_OFF_CURVE = Message(
    "Fuera de la curva calculada, que va de {least:.1%} a {most:.1%} de riesgo y llega a {catch:,.0f} t.",
    "Outside the computed curve, which runs from {least:.1%} to {most:.1%} risk and reaches {catch:,.0f} t.",
)
_NOT_NUMBER = Message("Escriba un número, sin separador de miles.", "Type a number, with no thousands marks.")
_STEPS = 200
_THOUSANDS = re.compile(r"[1-9]\d{0,2}([.,]\d{3})+")


class TradeoffCard(QFrame):
    def __init__(self, variants: Sequence[Tradeoff], method: Method | None) -> None:
        super().__init__()
        with_role(self, "card")
        self._variants, self._method = variants, method
        self.picker = StillCombo()
        self.picker.addItems([tr(one.variant) for one in variants])
        self.picker.setHidden(len(variants) < 2)
        self.slider = QSlider(Qt.Orientation.Horizontal)
        self.slider.setMaximum(_STEPS)
        self.risk, self.catch = QLineEdit(), QLineEdit()
        self.risk.setFixedWidth(56)
        self.catch.setFixedWidth(96)
        self.reading = label(role="quiet", selectable=True)
        controls = row(
            label(_TITLE, "heading", wrap=False),
            self.picker,
            (self.slider, 1),
            *(label(_RISK, wrap=False), self.risk, label(_CATCH, wrap=False), self.catch),
            button(_RESET, self._reset, "link"),
        )
        self.setLayout(column(controls, self.reading, spacing=3, margin=8))
        self.picker.currentIndexChanged.connect(self._reset)
        self.slider.valueChanged.connect(self._slide)
        self.risk.textEdited.connect(self._type_risk)
        self.catch.textEdited.connect(self._type_catch)
        self._reset()

    @property
    def _tradeoff(self) -> Tradeoff:
        return self._variants[self.picker.currentIndex()]

    def _reset(self) -> None:
        self._show(self._tradeoff.advised or self._tradeoff.at_risk(self._tradeoff.accepted), None)

    def _slide(self, position: int) -> None:
        self.risk.setText(format_number(100 * position / _STEPS, language(), 1))
        self._show(self._tradeoff.at_risk(position / _STEPS), self.risk)

    def _type_risk(self, text: str) -> None:
        if (percent := parse_simple(text.rstrip("% "))) is None:
            self._refuse(self.catch)
        else:
            self._show(self._tradeoff.at_risk(percent / 100), self.risk)

    def _type_catch(self, text: str) -> None:
        # Nobody sets a catch to the kilogram, so 150.000 is refused rather than read as 150 t.
        if _THOUSANDS.fullmatch(text.strip()) or (tonnes := parse_simple("".join(text.split()))) is None:
            self._refuse(self.risk)
        else:
            self._show(self._tradeoff.at_catch(tonnes), self.catch)

    def _refuse(self, other: QLineEdit) -> None:
        other.clear()
        self.reading.setText(tr(_NOT_NUMBER))

    def _show(self, choice: Choice | None, typed: QLineEdit | None) -> None:
        curve = self._tradeoff
        if typed is not self.risk:
            self.risk.setText(format_number(100 * choice.risk, language(), 1) if choice else "")
        if typed is not self.catch:
            self.catch.setText(format_number(choice.catch, language(), 0) if choice else "")
        if choice:
            self.slider.blockSignals(True)
            self.slider.setValue(round(_STEPS * choice.risk))
            self.slider.blockSignals(False)
            reading = _READING(catch=choice.catch, risk=choice.risk, f=choice.f)
        else:
            reading = _OFF_CURVE(least=min(curve.risk), most=max(curve.risk), catch=max(curve.catch))
        self.reading.setText(f"{tr(reading)} {tr(curve.note, self._method)}".strip())

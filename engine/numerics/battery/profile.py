"""Fits with the stock's scale held at other values: do the data determine it, and do the sources agree?"""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from engine.core.figure import Axis, Figure, Layer, Line, Page, Panel, Rule
from engine.core.quantity import Quantity
from engine.core.result import Check, Columns
from engine.core.text import Message, Text, template
from engine.numerics import checks
from engine.numerics.battery.estimate import Estimate, with_failures
from engine.numerics.battery.jitter import BETTER_OPTIMUM
from engine.numerics.refits import Refits

SIGNIFICANT_RISE = 1.92  # half the 95th percentile of chi-square with one degree of freedom
TOTAL = "total"


@dataclass(frozen=True)
class Profile:
    """Every estimate has its `objective` and `sources`. Put `quantities` in `Result.quantities`."""

    base: Estimate
    refits: Refits[float, Estimate]  # by the value at which the scale was held
    estimate: float  # the scale in the base fit
    scale: Quantity
    labels: Mapping[str, Text] = field(default_factory=dict)  # of the sources
    advice: Text = ""

    @cached_property
    def _fits(self) -> dict[float, Estimate]:
        others = {at: fit for at, fit in self.refits.done.items() if abs(at - self.estimate) > 1e-9 * abs(at)}
        return dict(sorted({**others, self.estimate: self.base}.items()))

    @cached_property
    def _curves(self) -> dict[str, NDArray[np.float64]]:
        fits = self._fits.values()
        sources = {name: np.array([fit.sources[name] for fit in fits]) for name in self.base.sources}
        return {TOTAL: np.array([fit.objective for fit in fits])} | sources

    def _label(self, source: str) -> Text:
        return "Total" if source == TOTAL else self.labels.get(source, source)

    @property
    def tables(self) -> dict[str, Columns]:
        return {
            "profile_sources": {
                "scale": np.tile(list(self._fits), len(self._curves)),
                "source": [name for name in self._curves for _ in self._fits],
                "nll": np.concatenate(list(self._curves.values())),
                "difference": np.concatenate([curve - curve.min() for curve in self._curves.values()]),
            }
        }

    @property
    def quantities(self) -> dict[str, Quantity]:
        source = Quantity(Message("Fuente de datos", "Data source"))
        return {
            "profile_sources.scale": self.scale,
            "profile_sources.source": replace(source, codes={name: self._label(name) for name in self._curves}),
        }

    @property
    def checks(self) -> list[Check]:
        failed = [template("{value}", value=value) for value in self.refits.failed]
        return [with_failures(self._judge(), failed, self.refits.count, tolerated=0.25)]

    def _judge(self) -> Check:
        scales, at = list(self._fits), list(self._fits).index(self.estimate)
        rise = self._curves[TOTAL] - self.base.objective
        if rise.min() < -BETTER_OPTIMUM:
            detail = Message(
                "Con «{what}» en {value} el ajuste mejora en {gain:,.2f}: el informado es un óptimo local. Pruebe "
                "otros valores iniciales.",
                "With “{what}” at {value} the fit is better by {gain:,.2f}: the reported one is a local optimum. Try "
                "other starting values.",
            )(what=self.scale.label, value=scales[rise.argmin()], gain=-rise.min())
            return checks.line("profile", "failed", detail)
        if at in (0, len(scales) - 1):
            reason = Message(
                "El perfil necesita valores a ambos lados de la estimación.",
                "The profile needs values on both sides of the estimate.",
            )
            return checks.not_run("profile", reason)
        open_sides = [side.max() < SIGNIFICANT_RISE for side in (rise[:at], rise[at + 1 :])]
        if any(open_sides):
            detail = Message(
                "Los datos no descartan valores de «{what}» entre {low} y {high}: la escala está poco determinada.",
                "The data do not rule out values of “{what}” from {low} to {high}: the scale is poorly determined.",
            )
            inside = np.array(scales)[rise < SIGNIFICANT_RISE]
            advice = self.advice or Message(
                "Hace falta un índice absoluto o más contraste.", "It needs an absolute index, or more contrast."
            )
            detail = detail(what=self.scale.label, low=inside[0], high=inside[-1])
            return checks.line("profile", "failed" if all(open_sides) else "doubtful", detail, advice)
        pulling = {
            name: curve.argmin() > at
            for name, curve in self._curves.items()
            if name != TOTAL and curve[at] - curve.min() > SIGNIFICANT_RISE
        }
        if not pulling:
            agreed = Message(
                "Los datos acotan la escala por ambos lados, y ninguna fuente pide otra.",
                "The data bound the scale on both sides, and no source asks for another.",
            )
            return checks.line("profile", "passed", agreed)
        larger, smaller = Message("{name} (mayor)", "{name} (larger)"), Message("{name} (menor)", "{name} (smaller)")
        names = [(larger if up else smaller)(name=self._label(name)) for name, up in pulling.items()]
        conflict = Message(
            "Hay fuentes que ajustan claramente mejor con otra escala: {names}. El resultado depende de sus "
            "ponderaciones: revíselas.",
            "Some sources fit clearly better at another scale: {names}. The result depends on their weights: "
            "review them.",
        )
        return checks.line("profile", "doubtful", conflict(names=checks.listed(names)))

    @property
    def figures(self) -> list[Figure]:
        if len(self._fits) < 2:
            return []
        scales, rises = list(self._fits), {name: curve - curve.min() for name, curve in self._curves.items()}
        layers: list[Layer] = [Line(scales, rises.pop(TOTAL), self._label(TOTAL), colour="ink", markers=True)]
        # The palette has eight colours; the flattest sources say least.
        steepest = sorted(rises, key=lambda name: -rises[name].max())[:8]
        for colour, name in enumerate(name for name in rises if name in steepest and rises[name].max() > 1e-6):
            layers.append(Line(scales, rises[name], self._label(name), colour=colour, thin=True))
        layers += [Rule(y=SIGNIFICANT_RISE, colour="muted"), Rule(Message("Estimación", "Estimate"), x=self.estimate)]
        highest = max(float(np.ptp(curve)) for curve in self._curves.values())
        y = Axis(Message("Diferencia con el mínimo", "Above the minimum"), low=0, high=30 if highest > 30 else None)
        caption = Message(
            "Log-verosimilitud negativa, total y por fuente de datos, al fijar «{what}» y reajustar lo demás. Cada "
            "curva tiene su mínimo en la escala que esa fuente prefiere; una diferencia mayor que 1,92 (línea "
            "horizontal) es significativa al 95 %.",
            "Negative log-likelihood, in total and by data source, with “{what}” held and the rest refitted. Each "
            "curve is lowest at the scale that its source prefers; a difference above 1.92 (horizontal line) is "
            "significant at 95 %.",
        )(what=self.scale.label)
        panel = Panel(Axis(self.scale.heading), y, layers)
        return [Figure("profile_sources", Page.DIAGNOSTICS, checks.LABELS["profile"], caption, [panel])]

"""Fits without the last years: does each new year revise the estimates the same way?"""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from engine.core.figure import Figure, Layer, Line, Page, Panel, Points
from engine.core.quantity import Quantity
from engine.core.result import Check, Columns, Status
from engine.core.text import Message, Text, template
from engine.numerics import checks
from engine.numerics.battery.estimate import FULL_FIT, Estimate, long_table, series_panel, with_failures
from engine.numerics.refits import Refits, mohns_rho

# Hurtado-Ferro et al. (2015), for spawning biomass.
LONG_LIVED = (-0.15, 0.20)
SHORT_LIVED = (-0.22, 0.30)


@dataclass(frozen=True)
class Retrospective:
    base: Estimate
    refits: Refits[int, Estimate]  # by number of years removed
    quantities: Mapping[str, Quantity]  # of the series
    table_name: str = "retrospective"  # the method gives its title
    advice: Text = ""

    def rho(self, name: str) -> float:
        peels = self.refits.done.values()
        return mohns_rho([peel.last(name) for peel in peels], [self.base.at(peel.years[-1], name) for peel in peels])

    @property
    def values(self) -> dict[str, float]:
        return {f"mohn_{name}": self.rho(name) for name in self.base.series}

    @property
    def tables(self) -> dict[str, Columns]:
        return {self.table_name: long_table("peel", self.refits.done, list(self.base.series))}

    @property
    def checks(self) -> list[Check]:
        rho = self.rho(self.base.main)
        failed = [template("−{peel}", peel=peel) for peel in self.refits.failed]
        if math.isnan(rho):
            unknown = Message("No se pudo calcular el ρ de Mohn.", "Mohn's ρ could not be computed.")
            return [with_failures(checks.not_run("retrospective", unknown), failed, self.refits.count)]
        status: Status = "failed"
        meaning = Message(
            "fuera del rango aceptable aun para especies de vida corta (−0,22 a 0,30). El último año tiende a {bias}.",
            "outside the acceptable range even for short-lived species (−0.22 to 0.30). The last year tends to be "
            "{bias}.",
        )
        if LONG_LIVED[0] <= rho <= LONG_LIVED[1]:
            status = "passed"
            meaning = Message(
                "dentro del rango aceptable (−0,15 a 0,20).", "within the acceptable range (−0.15 to 0.20)."
            )
        elif SHORT_LIVED[0] <= rho <= SHORT_LIVED[1]:
            status = "doubtful"
            meaning = Message(
                "aceptable sólo para especies de vida corta (−0,22 a 0,30). El último año tiende a {bias}.",
                "acceptable only for short-lived species (−0.22 to 0.30). The last year tends to be {bias}.",
            )
        bias = Message("sobrestimarse", "overestimated") if rho > 0 else Message("subestimarse", "underestimated")
        detail = Message(
            "ρ de Mohn de «{what}» = {rho:z.2f}, {meaning}", "Mohn's ρ of “{what}” = {rho:z.2f}, {meaning}"
        )(what=self.quantities[self.base.main].label, rho=rho, meaning=meaning(bias=bias))
        advice = self.advice or Message(
            "Busque cambios en M, la selectividad, la capturabilidad o el registro de las capturas.",
            "Look for changes in M, selectivity, catchability or the recording of catches.",
        )
        return [with_failures(checks.line("retrospective", status, detail, advice), failed, self.refits.count)]

    @property
    def figures(self) -> list[Figure]:
        if not self.refits.done:
            return []
        caption = Message(
            "Estimaciones al quitar los últimos años de datos, uno por vez. ρ de Mohn es la diferencia relativa media "
            "entre el último año de cada recorte (puntos) y el ajuste con todos los datos.",
            "Estimates as the last years of data are removed, one at a time. Mohn's ρ is the mean relative difference "
            "between each peel's last year (points) and the fit to all the data.",
        )
        title = Message("Análisis retrospectivo", "Retrospective analysis")
        return [Figure("retrospective", Page.DIAGNOSTICS, title, caption, [self._fan(one) for one in self.base.series])]

    def _fan(self, name: str) -> Panel:
        layers: list[Layer] = [Line(self.base.years, self.base.series[name], FULL_FIT, colour="ink")]
        for colour, peel in enumerate(self.refits.done.values()):
            label = Message("Hasta {year}", "To {year}")(year=int(peel.years[-1]))
            layers.append(Line(peel.years, peel.series[name], label, colour=colour, thin=True))
            layers.append(Points([peel.years[-1]], [peel.last(name)], colour=colour))
        return series_panel(self.quantities[name], layers, template("ρ = {rho:z.2f}", rho=self.rho(name)))

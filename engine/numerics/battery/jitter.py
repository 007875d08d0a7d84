"""Fits from scattered starting values: is the reported optimum the best, and the only good one?"""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from engine.core.figure import Axis, Figure, Layer, Line, Page, Panel, Points, Rule
from engine.core.quantity import Quantity
from engine.core.result import Check, Columns
from engine.core.text import Message, Text
from engine.numerics import checks
from engine.numerics.battery.estimate import Estimate, series_panel, with_failures
from engine.numerics.refits import Refits

BETTER_OPTIMUM = 0.1  # a gain in the objective that is more than the optimiser's tolerance
FAILURES_TOLERATED = 0.5


@dataclass(frozen=True)
class Jitter:
    base: Estimate
    refits: Refits[int, Estimate]  # by number of the start, from 1
    quantities: Mapping[str, Quantity]  # of the series
    advice: Text = ""

    @property
    def tables(self) -> dict[str, Columns]:
        starts = sorted([*self.refits.done, *self.refits.failed])
        fits = [self.refits.done.get(start) for start in starts]
        objective = np.array([fit.objective if fit else math.nan for fit in fits])
        last = {name: np.array([fit.last(name) if fit else math.nan for fit in fits]) for name in self.base.series}
        return {
            "jitter": {"start": starts, "objective": objective, "difference": objective - self.base.objective, **last}
        }

    @property
    def checks(self) -> list[Check]:
        table, main = self.tables["jitter"], self.base.main
        what = self.quantities[main].label
        best = min(self.refits.done.values(), key=lambda fit: fit.objective, default=self.base)
        if (gain := self.base.objective - best.objective) > BETTER_OPTIMUM:
            change = best.last() / self.base.last() - 1
            detail = Message(
                "Un arranque halló un ajuste mejor por {gain:,.2f}, en el que «{what}» cambia {change:+,.0%}: el "
                "informado es un óptimo local.",
                "One start found a fit better by {gain:,.2f}, in which “{what}” changes by {change:+,.0%}: the "
                "reported one is a local optimum.",
            )(gain=gain, what=what, change=change)
            advice = self.advice or Message("Pruebe otros valores iniciales.", "Try other starting values.")
            slight = gain <= checks.EQUALLY_GOOD and abs(change) <= checks.STARTS_SPREAD[1]
            check = checks.line("jitter", "doubtful" if slight else "failed", detail, advice)
        else:
            objectives, outcomes = [self.base.objective, *table["objective"]], [self.base.last(), *table[main]]
            check = checks.starts(objectives, outcomes, what, self.advice, kind="jitter")
        failed = [str(start) for start in self.refits.failed]
        return [with_failures(check, failed, self.refits.count, FAILURES_TOLERATED)]

    @property
    def figures(self) -> list[Figure]:
        table, main = self.tables["jitter"], self.base.main
        reported, start = Message("Ajuste informado", "Reported fit"), Message("Arranque", "Start")
        objectives = Panel(
            Axis(start, "whole"),
            Axis(Message("Diferencia en la función objetivo", "Difference in the objective")),
            # Rounded, or starts that all agree would be drawn on an axis of rounding errors.
            [Rule(y=0), Points(table["start"], table["difference"].round(2), colour=1)],
        )
        rivals = [
            fit for fit in self.refits.done.values() if fit.objective <= self.base.objective + checks.EQUALLY_GOOD
        ]
        lines: list[Layer] = [Line(fit.years, fit.series[main], start, colour=1, thin=True) for fit in rivals]
        lines.append(Line(self.base.years, self.base.series[main], reported, colour="ink"))
        caption = Message(
            "Resultado de {count} ajustes desde valores iniciales al azar. Un punto bajo cero es un ajuste mejor que "
            "el informado. Las trayectorias son las de los arranques que no lo empeoran en más de 2 unidades.",
            "Outcome of {count} fits from random starting values. A point below zero is a better fit than the reported "
            "one. The trajectories are those of the starts that are no more than 2 units worse.",
        )(count=self.refits.count)
        panels = [objectives, series_panel(self.quantities[main], lines)]
        return [Figure("jitter", Page.DIAGNOSTICS, checks.LABELS["jitter"], caption, panels)]

"""Fits without each index in turn: does the result hang on one of them?"""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

from engine.core.figure import Figure, Layer, Line, Page
from engine.core.quantity import Quantity
from engine.core.result import Check, Columns
from engine.core.text import Message, Text
from engine.numerics import checks
from engine.numerics.battery.estimate import FULL_FIT, Estimate, long_table, series_panel, with_failures
from engine.numerics.refits import Refits

FACTOR_LIMITS = (1.25, 2.0)  # doubtful and failed when the last year moves by more, up or down
_OFF_THE_CHART = 10


@dataclass(frozen=True)
class LeaveOneOut:
    base: Estimate
    refits: Refits[str, Estimate]  # by the index left out
    quantities: Mapping[str, Quantity]  # of the series
    labels: Mapping[str, Text] = field(default_factory=dict)  # of the indices, where their names will not do

    @property
    def tables(self) -> dict[str, Columns]:
        return {"leave_one_out": long_table("index", self.refits.done, list(self.base.series))}

    @property
    def checks(self) -> list[Check]:
        failed = [self.labels.get(name, name) for name in self.refits.failed]
        if not self.refits.done:
            reason = Message(
                "No hay ajustes sin un índice que comparar.", "There is no fit without an index to compare."
            )
            return [with_failures(checks.not_run("leave_one_out", reason), failed, self.refits.count)]
        name = max(self.refits.done, key=self._factor)
        detail = Message(
            "El mayor cambio de «{what}» en el último año es {change:+,.0%}, al excluir «{index}».",
            "The largest change in the last year's “{what}” is {change:+,.0%}, on leaving out “{index}”.",
        )(
            what=self.quantities[self.base.main].label,
            change=self.refits.done[name].last() / self.base.last() - 1,
            index=self.labels.get(name, name),
        )
        advice = Message(
            "El resultado depende de ese índice: revise su calidad y su ponderación.",
            "The result hangs on that index: review its quality and its weight.",
        )
        check = checks.line("leave_one_out", checks.graded(self._factor(name), FACTOR_LIMITS), detail, advice)
        return [with_failures(check, failed, self.refits.count)]

    @property
    def figures(self) -> list[Figure]:
        if not self.refits.done:
            return []
        main, without = self.base.main, Message("Sin {index}", "Without {index}")
        # With more indices than colours, those that matter most are named.
        drawn = [name for name in self.refits.done if self._factor(name) <= _OFF_THE_CHART]
        named = sorted(drawn, key=self._factor, reverse=True)[:8]
        layers: list[Layer] = [Line(self.base.years, self.base.series[main], FULL_FIT, colour="ink")]
        for name in drawn:
            fit = self.refits.done[name]
            label = without(index=self.labels.get(name, name)) if name in named else Message("Otros", "Others")
            colour = named.index(name) if name in named else None
            layers.append(
                Line(fit.years, fit.series[main], label, colour="muted" if colour is None else colour, thin=True)
            )
        omitted = [self.labels.get(name, name) for name in self.refits.done if name not in drawn]
        off = Message(
            " No se dibujan, por cambiar más de diez veces, los ajustes sin: {names}.",
            " Not drawn, since they change it over tenfold, are the fits without: {names}.",
        )
        caption = Message(
            "{what} al reajustar el modelo sin cada índice, uno por vez.{off}",
            "{what} when the model is refitted without each index in turn.{off}",
        )(what=self.quantities[main].label, off=off(names=checks.listed(omitted)) if omitted else "")
        title = Message("Ajustes sin un índice", "Fits without one index")
        return [
            Figure("leave_one_out", Page.DIAGNOSTICS, title, caption, [series_panel(self.quantities[main], layers)])
        ]

    def _factor(self, name: str) -> float:
        ratio = self.refits.done[name].last() / self.base.last()
        return max(ratio, 1 / ratio) if ratio > 0 else math.inf

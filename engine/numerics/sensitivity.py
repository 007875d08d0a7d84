"""What the answer rests on: assumptions varied one at a time, as a table and a tornado chart."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from engine.core.figure import Axis, Bars, Figure, Layer, Page, Panel, Points, Rule
from engine.core.progress import Progress
from engine.core.quantity import Quantity
from engine.core.result import Columns
from engine.core.text import Message, Text, joined, template
from engine.numerics.checks import listed
from engine.numerics.refits import run_refits

TABLES = {"sensitivity": Message("Sensibilidad a los supuestos", "Sensitivity to the assumptions")}
_SAME_MARK = 0.02  # of the chart's width


@dataclass(frozen=True)
class Variation:
    """One other value of one assumption. Variations with the same `assumption` share a row of the chart."""

    assumption: str  # English snake_case, for the JSON
    label: Text  # of the assumption
    case: Text  # the value tried, in a few characters: "+20 %"
    outcome: Callable[[Progress], float | None]  # the answer under it; None or NaN if there is none


@dataclass(frozen=True)
class Sensitivity:
    """Put `table` in `Result.tables["sensitivity"]` and `quantities` in `Result.quantities`."""

    quantity: Quantity
    base: float
    variations: Sequence[Variation]
    values: Sequence[float]

    @property
    def table(self) -> Columns:
        values = np.array(self.values, float)
        return {
            "assumption": [one.assumption for one in self.variations],
            "case": [one.case for one in self.variations],
            "value": values,
            "base": np.full(len(values), self.base),
            "change": values / self.base - 1 if self.base else values * np.nan,
        }

    @property
    def quantities(self) -> dict[str, Quantity]:
        base = Message("{label}, caso base", "{label}, base case")(label=self.quantity.label)
        codes = {one.assumption: one.label for one in self.variations}
        return {
            "sensitivity.assumption": Quantity(Message("Supuesto", "Assumption"), codes=codes),
            "sensitivity.case": Quantity(Message("Variante", "Variant")),
            "sensitivity.value": self.quantity,
            "sensitivity.base": Quantity(
                base, self.quantity.unit, decimals=self.quantity.decimals, percent=self.quantity.percent
            ),
            "sensitivity.change": Quantity(Message("Cambio", "Change"), percent=True),
        }

    @property
    def warnings(self) -> list[Message]:
        failed = [
            template("{label} ({case})", label=one.label, case=one.case)
            for one, value in zip(self.variations, self.values, strict=True)
            if math.isnan(value)
        ]
        message = Message(
            "Variantes de la sensibilidad sin resultado ({count} de {total}): {names}.",
            "Sensitivity variants with no result ({count} of {total}): {names}.",
        )
        return [message(count=len(failed), total=len(self.values), names=listed(failed))] if failed else []

    def figure(self, note: Text = "") -> Figure:
        """The tornado: the assumption that moves the answer most is on top."""
        rows: dict[str, list[tuple[Variation, float]]] = {}
        for one, value in zip(self.variations, self.values, strict=True):
            if not math.isnan(value):
                rows.setdefault(one.assumption, []).append((one, value))
        ordered = sorted(rows.values(), key=lambda row: -np.ptp([self.base, *(value for _, value in row)]))
        reached = [[self.base, *(value for _, value in row)] for row in ordered]
        at = np.arange(len(ordered))
        lower, higher = Message("Baja", "Lower"), Message("Sube", "Higher")
        layers: list[Layer] = [
            Bars(at, [min(row) for row in reached], lower, colour=4, base=self.base, width=0.3, horizontal=True),
            Bars(at, [max(row) for row in reached], higher, colour=5, base=self.base, width=0.3, horizontal=True),
            Rule(Message("Caso base", "Base case"), x=self.base),
            _marks(ordered, float(np.ptp([self.base, *(value for row in reached for value in row)]))),
        ]
        x = Axis(self.quantity.heading, "percent" if self.quantity.percent else "number")
        panel = Panel(x, Axis("", categories=[row[0][0].label for row in ordered]), layers)
        caption = Message(
            "{what} al cambiar un supuesto por vez, con los demás como en el caso base. Las barras no son intervalos "
            "de confianza: su largo depende de las variantes probadas.",
            "{what} when one assumption is changed at a time, the others as in the base case. The bars are not "
            "confidence intervals: their length depends on the variants tried.",
        )(what=self.quantity.label)
        caption = joined([part for part in (caption, note, *self.warnings) if part])
        return Figure("sensitivity", Page.SENSITIVITY, TABLES["sensitivity"], caption, [panel], tall=len(ordered) > 6)


def _marks(rows: Sequence[Sequence[tuple[Variation, float]]], span: float) -> Points:
    """A named point for each variation. Those of a row that nearly coincide share one, so that names do not collide."""
    marks: list[tuple[float, int, list[Text]]] = []
    for position, row in enumerate(rows):
        for one, value in sorted(row, key=lambda pair: pair[1]):
            if marks and marks[-1][1] == position and value - marks[-1][0] <= _SAME_MARK * span:
                marks[-1][2].append(one.case)
            else:
                marks.append((value, position, [one.case]))
    names = [joined(cases, "; ") for _, _, cases in marks]
    return Points([mark[0] for mark in marks], [mark[1] for mark in marks], colour="ink", size=5, names=names)


def vary(quantity: Quantity, base: float, variations: Sequence[Variation], progress: Progress) -> Sensitivity:
    """Run each variation. One that fails is left empty and named in `warnings`."""
    refits = run_refits(range(len(variations)), lambda at, part: variations[at].outcome(part), progress)
    values = [float(refits.done.get(at, math.nan)) for at in range(len(variations))]
    return Sensitivity(quantity, base, variations, [value if math.isfinite(value) else math.nan for value in values])

"""The tables that a technical report prints."""

import math
from dataclasses import replace

from engine.core import Display, Message, Page, Quantity, Result, Text
from engine.methods.lbpa.labels import QUANTITIES, TABLES

_ESTIMATES = (
    *("spr", "f", "f_target", "f_over_target", "l50", "slope", "lr", "a0", "cv"),
    *("bpr0", "bpr", "bpr_target", "ypr", "ypr_target"),
)


def displays(result: Result) -> list[Display]:
    shown = [_estimates(result)]
    if len(result.details.minima) > 1:
        caption = Message(
            "Dónde terminaron los arranques. Se informa el primero; los que están a menos de 2 unidades de su función "
            "objetivo ajustan casi igual.",
            "Where the starts ended. The first is reported; those within 2 units of its objective fit about as well.",
        )
        shown.append(
            replace(_whole(result, "optima", Page.DIAGNOSTICS, caption), marked=0 if result.converged else None)
        )
    if grid := result.tables.get("sensitivity"):
        caption = Message(
            "Un ajuste completo por cada par de factores; el caso base va resaltado.",
            "A whole fit for each pair of factors; the base case is marked.",
        )
        factors = list(zip(grid["mk_factor"], grid["linf_factor"], strict=True))
        base = factors.index((1, 1)) if (1, 1) in factors else None
        shown.append(replace(_whole(result, "sensitivity", Page.SENSITIVITY, caption, skip=2), marked=base))
    return shown


def _quantity(result: Result, name: str) -> Quantity:
    return result.quantities.get(name) or QUANTITIES[name]


def _estimates(result: Result) -> Display:
    columns = [Quantity(Message("Resultado", "Result")), Quantity(Message("Valor", "Value"))]
    rows = [[_quantity(result, name).heading, result.values[name]] for name in _ESTIMATES]
    caption = Message(
        "Los parámetros sin error estándar son fijos. Biomasa y rendimiento son por recluta virginal, en la unidad de "
        "la relación talla-peso.",
        "Parameters without a standard error are fixed. Biomass and yield are for each unfished recruit, in the unit "
        "of the length-weight relation.",
    )
    if result.details.fits:
        columns.append(Quantity(Message("Error estándar", "Standard error")))
        for row, name in zip(rows, _ESTIMATES, strict=True):
            row.append(result.values.get(f"{name}_se", math.nan))
    if table := result.tables.get("bootstrap"):
        limits = dict(zip(table["name"], zip(table["low"], table["high"], strict=True), strict=True))
        columns += [
            Quantity(Message("Bootstrap 2,5 %", "Bootstrap 2.5 %")),
            Quantity(Message("Bootstrap 97,5 %", "Bootstrap 97.5 %")),
        ]
        for row, name in zip(rows, _ESTIMATES, strict=True):
            row += limits.get(name, (math.nan, math.nan))
    title = Message("Parámetros y puntos de referencia", "Parameters and reference points")
    formats = [_quantity(result, name) for name in _ESTIMATES]
    return Display("estimates", Page.ESTIMATES, title, columns, rows, caption, row_formats=formats)


def _whole(result: Result, name: str, page: Page, caption: Text, skip: int = 0) -> Display:
    """A result table without its first `skip` columns."""
    table = dict(list(result.tables[name].items())[skip:])
    columns = [_quantity(result, column) for column in table]
    return Display(f"{name}_summary", page, TABLES[name], columns, list(zip(*table.values(), strict=True)), caption)

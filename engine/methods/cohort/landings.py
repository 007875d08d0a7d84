"""The reported tonnes, against which the catch in numbers and its weights are checked."""

import numpy as np

from engine.core import NOT_NEGATIVE, InputError, Message, fold_header
from engine.files import Inputs, Table, optional
from engine.files.year_tables import YearSeries, YearTable, in_runs
from engine.methods.cohort.data import Array, Stock

SOP_RANGE = (0.85, 1.15)
_NAMES = (
    "total",
    "captura",
    "capturatotal",
    "capturas",
    "catch",
    "landings",
    "desembarque",
    "desembarques",
    "toneladas",
    "tonnes",
)

_NO_COLUMN = Message("no se encontró la columna Total o Captura.", "the column Total or Captura was not found.")
_SOP = Message(
    "La suma de capturas por pesos no coincide con los desembarques en {years}: su razón va de {low} a {high}. Revise "
    "`unidad_numeros`, `unidad_pesos` y los datos de esos años.",
    "The sum of catches times weights does not match the landings in {years}: their ratio runs from {low} to {high}. "
    "Check `unidad_numeros`, `unidad_pesos` and the data of those years.",
)


def landings_series(table: Table) -> YearSeries:
    series = YearTable(table).series
    for name in _NAMES:
        for one in series:
            if fold_header(one.label) == name or (fold_header(one.group) == name and not fold_header(one.label)):
                return one
    raise InputError(_NO_COLUMN, table.place())


def read_landings(inputs: Inputs, years: range) -> Array:
    table = inputs.optional_table("Desembarques")
    return landings_series(table).values(years, optional(NOT_NEGATIVE)) if table else np.full(len(years), np.nan)


def sop_ratio(stock: Stock) -> Array:
    return stock.catch_tonnes / np.where(stock.landings > 0, stock.landings, np.nan)


def sop_warning(stock: Stock) -> Message | None:
    ratio = sop_ratio(stock)
    off = (ratio < SOP_RANGE[0]) | (ratio > SOP_RANGE[1])
    if not off.any():
        return None
    return _SOP(years=in_runs(np.array(stock.years)[off].tolist()), low=ratio[off].min(), high=ratio[off].max())

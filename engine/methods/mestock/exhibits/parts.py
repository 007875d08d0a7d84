"""Axes, bands and printed tables that several exhibits use."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from engine.core import YEAR, Axis, Band, Columns, Display, Message, Page, Result, Text
from engine.core.figure import Colour
from engine.core.presentation import printed_columns
from engine.methods.mestock.labels import QUANTITIES, TABLES
from engine.methods.mestock.uncertainty import BAND

YEARS = Axis(YEAR.label, "whole")
LENGTHS = Axis(QUANTITIES["length"].label)
INTERVAL = Message("IC 95 %", "95 % CI")
TARGET, LIMIT = Message("Objetivo", "Target"), Message("Límite", "Limit")


def axis_of(name: str) -> Axis:
    quantity = QUANTITIES[name]
    return Axis(quantity.heading, "percent" if quantity.percent else "number", low=0)


def rows_where(table: Columns, column: str, value: Any) -> dict[str, np.ndarray]:
    kept = np.asarray(table[column]) == value
    return {name: np.asarray(cells)[kept] for name, cells in table.items()}


def error_band(table: Columns, name: str, colour: Colour = 0, label: Text = INTERVAL) -> list[Band]:
    """None when there are no errors."""
    values, reach = np.asarray(table[name]), BAND * np.asarray(table[f"{name}_se"])
    if not np.isfinite(reach).all():
        return []
    return [Band(table["year"], np.maximum(values - reach, 0), label, high=values + reach, colour=colour)]


def printed(result: Result, table: str, page: Page, columns: Sequence[str], caption: Text, title: Text = "") -> Display:
    """Some columns of a result table, as a report prints them."""
    shown = printed_columns(result, QUANTITIES, table, columns)
    return Display(f"{table}_printed", page, title or TABLES[table], *shown, caption)

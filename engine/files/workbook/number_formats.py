"""Excel's number format for a quantity. The cell keeps every digit, and Excel supplies the reader's own marks."""

import math
from collections.abc import Sequence
from statistics import median
from typing import Any

from engine.core import Quantity

_SCIENTIFIC = "0.00E+00"
_SMALLEST_PLAIN, _LARGEST_PLAIN = 1e-4, 1e13
_WIDE_SPREAD = 1e3


def number_format(quantity: Quantity, values: Sequence[Any]) -> str:
    """One format for all of `values`, so that their decimals line up: three digits of the typical one."""
    sizes = _sizes(values)
    if quantity.percent:
        return with_decimals("0", 1 if quantity.decimals is None else quantity.decimals) + "%"
    if quantity.plain:
        return "General"
    if max(sizes, default=0) >= _LARGEST_PLAIN:
        return _SCIENTIFIC
    if quantity.decimals is not None:
        return with_decimals("#,##0", quantity.decimals)
    if all(size == round(size) for size in sizes):
        return "#,##0"
    if max(sizes) < _SMALLEST_PLAIN:
        return _SCIENTIFIC
    typical = max(median(sizes), max(sizes) / _WIDE_SPREAD, _SMALLEST_PLAIN)
    return with_decimals("#,##0", 2 - math.floor(math.log10(typical)))


def with_decimals(whole: str, decimals: int) -> str:
    return f"{whole}.{'0' * decimals}" if decimals > 0 else whole


def is_number(value: Any) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool) and math.isfinite(value)


def _sizes(values: Sequence[Any]) -> list[float]:
    return [abs(value) for value in values if is_number(value) and value]

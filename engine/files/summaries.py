"""One-line previews of a table for the import assistant. They need no settings and note no faults."""

import re
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from engine.core import InputError, Message, Text, fold, joined
from engine.files.length_tables import find_length_layout, uneven_class
from engine.files.records import Records
from engine.files.table import Table

_MOST_LISTED = 6
_FEWEST_CLASSES = 4
# Other things that are numbered in even steps.
_NOT_LENGTHS = re.compile(r"(edad|age|lance|haul|estacion|station|estrato|stratum|semana|week)(e?s)?\b")

_NO_ROWS = Message("la tabla no tiene filas de datos.", "the table has no rows of data.")
_NO_NUMBERS = Message("la columna «{name}» no tiene números.", "the column “{name}” holds no numbers.")
_OTHER_KIND = Message("no parece una tabla de tallas.", "it does not look like a table of lengths.")
_ONE_ROW = Message("1 fila", "1 row")
_ROWS = Message("{count:,} filas", "{count:,} rows")
_YEARS = Message("años {first}-{last}", "years {first}-{last}")
_ONE_YEAR = Message("año {first}", "year {first}")
_MISSING_YEARS = Message("{years} (sin {missing})", "{years} (without {missing})")
_TOTAL = Message("{name}: total {total}", "{name}: total {total}")
_RANGE = Message("{name}: de {low} a {high}", "{name}: {low} to {high}")
_DISTINCT = Message("{name}: {count:,} distintos", "{name}: {count:,} distinct")
_GAPS = Message("{name}: {count:,} sin dato", "{name}: {count:,} missing")
_CLASSES = Message("{count} clases, de {first:.6g} a {last:.6g}", "{count} classes, {first:.6g} to {last:.6g}")
_SAMPLES = Message("muestras: {count}", "samples: {count}")
_FISH = Message("suma de frecuencias {total}", "frequencies sum to {total}")
_EMPTY = Message("sin peces: {names}", "no fish: {names}")


def summarise_records(
    records: Records,
    *,
    year: str = "",
    totals: Sequence[str] = (),
    ranges: Sequence[str] = (),
    distinct: Sequence[str] = (),
    gaps: Sequence[str] = (),
) -> Message:
    """Rows, then what is asked of each named column that the table has.

    Refuses a table without rows, or without numbers in `year` or in every one of `totals` and `ranges`.
    """
    if not len(records):
        raise InputError(_NO_ROWS, records.table.place())
    numbers = {name: _numbers(records, name) for name in (year, *totals, *ranges, *gaps) if records.has(name)}
    for names in ([year], [*totals, *ranges]):
        present = [name for name in names if name in numbers]
        if present and not any(len(numbers[name]) for name in present):
            raise InputError(_NO_NUMBERS(name=records.heading(present[0])), records.table.place())
    filled = {name: values for name, values in numbers.items() if len(values)}
    parts: list[Text] = [_ONE_ROW if len(records) == 1 else _ROWS(count=len(records))]
    if year in filled:
        parts.append(summarise_years(filled[year]))
    for name in filter(records.has, distinct):
        cells = records.table.column(records.rows, records.columns[name])
        parts.append(_DISTINCT(name=records.heading(name), count=len(set(cells) - {""})))
    parts += [_TOTAL(name=records.heading(name), total=filled[name].sum()) for name in totals if name in filled]
    parts += [
        _RANGE(name=records.heading(name), low=filled[name].min(), high=filled[name].max())
        for name in ranges
        if name in filled
    ]
    parts += [
        _GAPS(name=records.heading(name), count=len(records) - len(values))
        for name, values in numbers.items()
        if len(values) < len(records)
    ]
    return joined(parts, " · ")


def summarise_lengths(table: Table, *, by_year: bool = False) -> Message:
    """Classes, samples or years, the sum of the frequencies and the samples without fish."""
    layout = find_length_layout(table, by_year=by_year)
    midpoints, steps = layout.midpoints, np.diff(layout.midpoints)
    # One missing class is a fault to mend later; with most steps uneven these are not classes at all.
    regular = (steps > 0) & np.isclose(steps, np.median(steps))
    if len(midpoints) < _FEWEST_CLASSES or (steps < 0).any() or _NOT_LENGTHS.match(fold(layout.heading)):
        raise InputError(_OTHER_KIND, table.place())
    if regular.mean() < 0.75 and (broken := uneven_class(midpoints)):
        raise InputError(broken[1], layout.class_place(broken[0]))
    peek = layout.table.peek
    sums = [sum(peek(row, column) or 0 for row in layout.rows) for column in layout.columns]
    years = [year for column in layout.columns if (year := peek(layout.header, column)) is not None]
    parts: list[Text] = [_CLASSES(count=len(midpoints), first=midpoints[0], last=midpoints[-1])]
    parts.append(_SAMPLES(count=len(sums)))
    if years and (by_year or min(years) >= 1800):
        parts.append(summarise_years(np.array(years)))
    parts.append(_FISH(total=float(sum(sums))))
    if empty := [name for name, total in zip(layout.names, sums, strict=True) if total == 0]:
        parts.append(_EMPTY(names=_first_few(empty)))
    return joined(parts, " · ")


def summarise_years(years: NDArray[np.float64]) -> Message:
    """The range of years, and those missing from it."""
    present = {int(year) for year in years}
    first, last = min(present), max(present)
    span = (_YEARS if last > first else _ONE_YEAR)(first=first, last=last)
    candidates = range(first, min(last, first + len(present) + _MOST_LISTED + 1))
    missing = [str(year) for year in candidates if year not in present]
    return _MISSING_YEARS(years=span, missing=_first_few(missing)) if missing else span


def _numbers(records: Records, name: str) -> NDArray[np.float64]:
    values = np.array([records.table.peek(row, records.columns[name]) for row in records.rows], dtype=float)
    return values[np.isfinite(values)]


def _first_few(names: list[str]) -> list[str]:
    return names[:_MOST_LISTED] + (["…"] if names[_MOST_LISTED:] else [])

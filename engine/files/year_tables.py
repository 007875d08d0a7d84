"""Tables by year, as the reports print them: series of values, or values by age."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import groupby

import numpy as np
from numpy.typing import NDArray

from engine.core import Fault, InputError, Message, Place, Text, fold
from engine.core.limits import MAX_AGES, MAX_YEARS
from engine.files.table import Expect, Table
from engine.files.year_tables_layout import find_blocks, is_summary, parse_ages

_NO_TABLE = Message(
    "no se encontró una tabla por año con datos. Debe empezar en una celda que diga «Año», con los años debajo o a su "
    "derecha.",
    "no table by year with data was found. It must start at a cell that reads “Año”, with the years below it or to its "
    "right.",
)
_YEAR_TWICE = Message(
    "el año {year} está dos veces para «{name}»; la otra está en {other}. Deje una sola.",
    "the year {year} is there twice for “{name}”; the other is at {other}. Keep only one.",
)
_TOO_MANY = Message(
    "la tabla supera el límite de {years} años o {ages} edades.",
    "the table is past the limit of {years} years or {ages} ages.",
)
_NOT_AN_AGE = Message(
    "«{text}» no es una edad. Escríbala como 3, Edad 3, 12+ o 7-12+, en una celda con formato de texto.",
    "“{text}” is not an age. Write it as 3, Age 3, 12+ or 7-12+, in a cell formatted as text.",
)
_NO_LABEL = Message("hay datos, pero falta su edad.", "there are data, but their age is missing.")
_NOT_READ = Message(
    "{place}: «{text}» no es una edad, y no se leyó.", "{place}: “{text}” is not an age, and was not read."
)
_NO_AGES = Message("la tabla no tiene edades en su encabezado.", "the table has no ages in its header.")
_LACKS_YEARS = Message("faltan los datos de {years}{group}.", "the data of {years} are missing{group}.")
_LACKS_AGES = Message("falta la edad {ages}{group}.", "age {ages} is missing{group}.")
_LACKS_CELLS = Message("falta la edad {age} de {years}{group}.", "age {age} of {years} is missing{group}.")
_IN_GROUP = Message(" en «{group}»", " in “{group}”")
_OF_AGE = Message("{year}, edad {age}", "{year}, age {age}")
_OF_SERIES = Message("{name}, {year}", "{name}, {year}")


@dataclass
class YearSeries:
    """The cells under one header, gathered from every block."""

    group: str
    label: str
    place: Place
    cells: dict[int, tuple[Table, int, int]] = field(default_factory=dict)  # by year

    @property
    def name(self) -> str:
        return f"{self.group}, {self.label}" if self.group else self.label

    @property
    def years(self) -> list[int]:
        return sorted(self.cells)

    def place_of(self, year: int) -> Place:
        table, row, column = self.cells[year]
        return table.place(row, column)

    def peek(self, year: int) -> float | None:
        """The year's number if it is one, with no fault if it is not."""
        table, row, column = self.cells[year]
        return table.peek(row, column)

    def add(self, year: int, table: Table, row: int, column: int) -> None:
        if year in self.cells:
            table.fault(_YEAR_TWICE(year=year, name=self.name, other=self.place_of(year).cell), row, column)
        else:
            self.cells[year] = (table, row, column)

    def values(self, years: Sequence[int], expect: Expect, age: int | None = None) -> NDArray[np.float64]:
        """NaN for a year that the series lacks."""
        what = _OF_SERIES(name=self.name) if age is None else _OF_AGE(age=age)
        found: dict[int, float] = {}
        present = [year for year in years if year in self.cells]
        for (table, column), run in groupby(present, key=lambda year: self.cells[year][::2]):
            span = list(run)
            names = [what(year=year) for year in span]
            rows = [self.cells[year][1] for year in span]
            found.update(zip(span, table.numbers(rows, column, expect, names.__getitem__), strict=True))
        return np.array([found.get(year, np.nan) for year in years], dtype=float)


class YearTable:
    """Every series of a sheet or range. Blocks that continue below or to the right are joined by their headers."""

    def __init__(self, table: Table) -> None:
        self.table = table
        found: dict[tuple[str, str], YearSeries] = {}
        empty: dict[tuple[str, str], YearSeries] = {}
        self._unnamed: list[Place] = []
        blocks = find_blocks(table)
        with_numbers = {heading.key for block in blocks for heading in block.headings}
        for block in blocks:
            if sum(len(span) for _, span in block.years) > MAX_YEARS:
                raise InputError(_TOO_MANY(years=MAX_YEARS, ages=MAX_AGES), table.place())
            for heading in (*block.headings, *block.empty):
                series = YearSeries(heading.group, heading.label, block.table.place(heading.row, heading.column))
                cells = [(year, (block.table, row, heading.column)) for row, span in block.years for year in span]
                if not heading.label:
                    self._unnamed.append(series.place)
                elif heading.key in with_numbers:
                    series = found.setdefault(heading.key, series)
                    for year, cell in cells:
                        series.add(year, *cell)
                else:
                    empty.setdefault(heading.key, series).cells.update(cells)
        if not found:
            raise InputError(_NO_TABLE, table.place())
        self.series, self._empty = list(found.values()), list(empty.values())

    def matching(self, label: str, group: str = "") -> list[YearSeries]:
        """By its label, else as an age (`Edad 3` is `3`), else by an upper header with only a unit below."""
        among = [one for one in self.series if not group or fold(one.group) == fold(group)]
        empty = [one for one in self._empty if not group or fold(one.group) == fold(group)]
        named = [one for one in among if fold(one.label) == fold(label)]
        ages = parse_ages(label)
        return (
            [one for one in named if not one.group]
            or named
            or [one for one in among if ages and parse_ages(one.label) == ages]
            or [one for one in among if fold(one.group) == fold(label)]
            or [one for one in empty if fold(one.label) == fold(label)]
        )

    def by_age(self, *, ages_above: bool = False) -> "AgeTable":
        """With `ages_above`, two header rows hold ages over periods; otherwise named blocks over ages."""
        ages_above = ages_above and any(parse_ages(one.group) for one in self.series)
        for place in self._unnamed:
            self.table.findings.add(Fault(_NO_LABEL, place))
        layers: dict[str, tuple[str, dict[int, YearSeries]]] = {}
        for one in self.series:
            layer, age_text = (one.label, one.group) if ages_above and one.group else (one.group, one.label)
            if is_summary(age_text) or (ages_above and is_summary(layer)) or not self._is_age(age_text, one.place):
                continue
            _, columns = layers.setdefault(fold(layer), (layer, {}))
            for age in parse_ages(age_text):
                joined = columns.setdefault(age, YearSeries(one.group, one.label, one.place))
                for year, cell in one.cells.items():
                    joined.add(year, *cell)
        if not layers:
            raise InputError(_NO_AGES, self.table.place())
        ages = AgeTable(self.table, dict(layers.values()), has_periods=ages_above)
        if len(ages.ages) > MAX_AGES or len(ages.years) > MAX_YEARS:
            raise InputError(_TOO_MANY(years=MAX_YEARS, ages=MAX_AGES), self.table.place())
        return ages

    def _is_age(self, text: str, place: Place) -> bool:
        if parse_ages(text):
            return True
        if any(letter.isdigit() for letter in text):
            self.table.findings.add(Fault(_NOT_AN_AGE(text=text[:60]), place))
        else:
            self.table.findings.warn(_NOT_READ(place=place.label, text=text[:60]))
        return False


class AgeTable:
    """Values by year and age, in one or more layers: named blocks, or the periods of the year."""

    def __init__(self, table: Table, layers: dict[str, dict[int, YearSeries]], has_periods: bool) -> None:
        self.table, self.layers, self.has_periods = table, layers, has_periods
        ages = {age for layer in layers.values() for age in layer}
        years = {year for layer in layers.values() for one in layer.values() for year in one.cells}
        self.ages, self.years = range(min(ages), max(ages) + 1), range(min(years), max(years) + 1)
        self.lacks_whole_lines = len(ages) < len(self.ages) or len(years) < len(self.years)

    def matrix(self, layer: str, years: range, ages: range, expect: Expect) -> NDArray[np.float64]:
        """Shaped (year, age). Whatever the table lacks of those is a fault."""
        columns = self.layers[layer]
        group: Text = _IN_GROUP(group=layer) if layer else ""
        if lacking_ages := [age for age in ages if age not in columns]:
            self.table.fault(_LACKS_AGES(ages=in_runs(lacking_ages), group=group))
        lacking_years = {year for year in years if not any(year in one.cells for one in columns.values())}
        if lacking_years:
            self.table.fault(_LACKS_YEARS(years=in_runs(lacking_years), group=group))
        values = np.full((len(years), len(ages)), np.nan)
        for at, age in enumerate(ages):
            if age in columns:
                values[:, at] = columns[age].values(years, expect, age)
                if lacking := set(years) - lacking_years - columns[age].cells.keys():
                    self.table.fault(_LACKS_CELLS(age=age, years=in_runs(lacking), group=group))
        return values


def in_runs(numbers: Iterable[int]) -> list[str]:
    """Years or ages as people list them: 1985–1990, 1993."""
    runs = groupby(enumerate(sorted(numbers)), key=lambda pair: pair[1] - pair[0])
    spans = [[number for _, number in run] for _, run in runs]
    return [f"{span[0]}–{span[-1]}" if span[1:] else str(span[0]) for span in spans]

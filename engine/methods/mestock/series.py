"""The sheet Series: landings and indices by year. The effort rule reads it too, and a new CPUE goes into it."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from engine.core import NOT_NEGATIVE, Assessment, Bounds, Cell, Grid, InputError, Message, Place, Sheet
from engine.core.limits import MAX_YEARS
from engine.files import Column, Expect, Inputs, Records, Table, find_records, optional
from engine.files.attachments import table_key

YEAR, LANDINGS, CPUE, SURVEY = "Año", "Desembarques", "CPUErel", "B.Acustica"
WEIGHT_KEYS = ("cv_desembarques", "cv_cpue", "cv_acustica", "nm_flota", "nm_crucero")
_ENGLISH_WEIGHTS = ("cv_landings", "cv_index", "cv_survey", "nm_fleet", "nm_survey")
COLUMNS = (
    Column(YEAR, ("Años", "Year", "Years", "Trimestre", "Quarter")),
    Column(LANDINGS, ("Desembarque", "Landings", "Capturas", "Captura", "Catch")),
    Column(CPUE, ("CPUE", "CPUE relativa", "Relative CPUE"), required=False),
    Column(
        SURVEY,
        ("Biomasa acústica", "Acústica", "Crucero", "Acoustic biomass", "Survey biomass", "Survey"),
        required=False,
    ),
    *(Column(key, (english,), required=False) for key, english in zip(WEIGHT_KEYS, _ENGLISH_WEIGHTS, strict=True)),
)

_NAMES = {
    LANDINGS: Message("desembarque de {year}", "landings of {year}"),
    CPUE: Message("CPUE de {year}", "CPUE of {year}"),
    SURVEY: Message("biomasa acústica de {year}", "acoustic biomass of {year}"),
}
_OF_YEAR = Message("{name} de {year}", "{name} of {year}")
_NO_YEARS = Message("la tabla no tiene ningún año.", "the table has no years.")
_TOO_MANY = Message(
    "hay {count:,} años, y el límite es {limit:,}.", "there are {count:,} years; the limit is {limit:,}."
)
_REPEATED = Message("el año {year} está dos veces.", "the year {year} is there twice.")
_GAP = Message(
    "falta el año {missing}: la serie salta de {before} a {after}, y los años deben ser consecutivos.",
    "the year {missing} is missing: the series jumps from {before} to {after}, and years must be consecutive.",
)
_NOT_IN_SERIES = Message("la serie no tiene el año {year}.", "the series does not have the year {year}.")
_SUMMARY = Message(
    "{count} años ({first}-{last}); desembarque total de {landings:,.0f} t; {cpue} años con CPUE y {survey} con "
    "biomasa acústica; {gaps} sin desembarque.",
    "{count} years ({first}-{last}); total landings of {landings:,.0f} t; {cpue} years with CPUE and {survey} with "
    "acoustic biomass; {gaps} without landings.",
)


@dataclass(frozen=True)
class YearlySeries:
    """The sheet's records in the order of their years, which are consecutive."""

    years: NDArray[np.int64]
    records: Records

    def numbers(self, column: str, bounds: Bounds = NOT_NEGATIVE) -> NDArray[np.float64]:
        """A column by year. A blank, `S/d` or an absent column reads as NaN."""
        if not self.records.has(column):
            return np.full(len(self.years), np.nan)
        name = _NAMES.get(column, _OF_YEAR(name=f"«{self.records.heading(column)}»"))
        rows, position = self.records.rows, self.records.columns[column]
        return self.records.table.numbers(rows, position, optional(bounds), lambda at: name(year=self.years[at]))

    def index(self, column: str) -> NDArray[np.float64]:
        """CPUE or SURVEY, where 0 is a gap too."""
        values = self.numbers(column)
        return np.where(values > 0, values, np.nan)

    def place(self, at: int, column: str) -> Place:
        """The cell of the year at position `at`; the year's own cell if the column is absent."""
        return self.records.place(at, column if self.records.has(column) else YEAR)


def read_series(table: Table) -> YearlySeries:
    """Finds the columns and checks the years. What a gap in a column means is for the caller to say."""
    records = find_records(table, COLUMNS)
    if not len(records):
        raise InputError(_NO_YEARS, table.place())
    if len(records) > MAX_YEARS:
        raise InputError(_TOO_MANY(count=len(records), limit=MAX_YEARS), table.place())
    written = records.numbers(YEAR, Expect(Bounds(minimum=-1e6, maximum=1e6), whole=True))
    order = [at for at in np.argsort(written, kind="stable") if math.isfinite(written[at])]
    if not order:
        raise InputError(_NO_YEARS, table.place())
    years = written[order].astype(np.int64)
    series = YearlySeries(
        years, Records(records.table, records.header, records.columns, [records.rows[at] for at in order])
    )
    for at in np.flatnonzero(np.diff(years) != 1) + 1:
        before, after = years[at - 1], years[at]
        if before == after:
            series.records.fault(_REPEATED(year=after), int(at), YEAR)
        elif len(order) == len(records):  # else the gap is a year that was refused already
            series.records.fault(_GAP(missing=before + 1, before=before, after=after), int(at), YEAR)
    return series


def summarise_series(table: Table) -> Message:
    series = read_series(table)
    landings, cpue, survey = series.numbers(LANDINGS), series.index(CPUE), series.index(SURVEY)
    table.findings.stop_if_faulty()
    return _SUMMARY(
        count=len(series.years),
        first=series.years[0],
        last=series.years[-1],
        landings=np.nansum(landings),
        cpue=np.isfinite(cpue).sum(),
        survey=np.isfinite(survey).sum(),
        gaps=np.isnan(landings).sum(),
    )


SERIES = Sheet(
    "Series",
    Message("Series anuales", "Yearly series"),
    Message(
        "Una fila por año, sin saltos: desembarques (t), CPUE relativa y biomasa acústica (t). En los dos índices, 0, "
        "vacío y S/d son años sin dato. Otras columnas pueden dar el CV o el tamaño de muestra de cada año.",
        "A row a year, with none skipped: landings (t), relative CPUE and acoustic biomass (t). In the two indices 0, "
        "blank and S/d are years without data. Further columns may give each year's CV or sample size.",
    ),
    required=True,
    aliases=("Serie", "Series anuales", "Time series", "Yearly series"),
    template=(("Desembarques (t), CPUE relativa y biomasa acústica (t) por año",), (YEAR, LANDINGS, CPUE, SURVEY)),
    hints=("desembarques", "landings", "cpuerel", "cpue", "acustica", "acoustic"),
    summarise=summarise_series,
)


def with_yearly_values(inputs: Inputs, columns: Mapping[str, Mapping[int, Cell]]) -> Assessment:
    """The assessment with these cells of Series replaced, by column and year, wherever that table lies.

    A column that the table lacks is added beside it. A year that it lacks is refused.
    """
    series = read_series(inputs.table(SERIES.name))
    records, table = series.records, series.records.table
    rows = dict(zip(series.years.tolist(), records.rows, strict=True))
    cells: dict[tuple[int, int], Cell] = {}
    added = [column for column in columns if not records.has(column)]
    for column, values in columns.items():
        position = records.columns[column] if records.has(column) else table.width + added.index(column)
        if column in added:
            cells[records.header, position] = column
        for year, value in values.items():
            if year not in rows:
                raise InputError(_NOT_IN_SERIES(year=year), table.place())
            cells[rows[year], position] = value
    if added and table.area:
        # Another table may lie beside the range, so the widened one gets a sheet of its own.
        name = inputs.assessment.unused_sheet_name(SERIES.name)
        moved = inputs.assessment.with_sheet(name, Grid(table.rows).with_cells(cells))
        return moved.with_settings({table_key(SERIES.name): name})
    grid = table.grid.with_cells({table.position(*at): value for at, value in cells.items()})
    return inputs.assessment.with_sheet(table.sheet, grid)


def with_cpue(inputs: Inputs, cpue: Mapping[int, float], cv: Mapping[int, float] | None = None) -> Assessment:
    """`with_yearly_values` for a new CPUE and, if given, its yearly CV. NaN leaves the cell blank."""
    columns = {CPUE: cpue} | ({"cv_cpue": cv} if cv else {})
    cells: dict[str, Mapping[int, Cell]] = {
        column: {int(year): float(value) if math.isfinite(value) else "" for year, value in values.items()}
        for column, values in columns.items()
    }
    assessment = with_yearly_values(inputs, cells)
    # A CV typed in the form would hide the new column.
    return replace(assessment, overridden=assessment.overridden - {"cv_cpue"}) if cv else assessment

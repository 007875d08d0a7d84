"""The columns of the sheet `Indices`, and rows proposed for it from the series that a workbook holds."""

import re
from collections import Counter

from engine.core import Cell, InputError, Row, fold
from engine.core.assessment import PARAMETERS_SHEET, RESULT_PREFIX, SOURCE_SHEET
from engine.files import Column, Inputs, Table
from engine.files.ranges import Area, write_reference
from engine.files.year_tables import YearSeries, YearTable
from engine.files.year_tables_layout import Block, find_blocks, parse_ages
from engine.methods.cohort.data import FEWEST_INDEX_VALUES, IndexKind

COLUMNS = (
    Column("Nombre", ("Name",)),
    Column("Hoja", ("Sheet",)),
    Column("Grupo", ("Group",), required=False),
    Column("Serie", ("Series",)),
    Column("Tipo", ("Type", "Kind")),
    Column("Edad desde", ("Age from", "From age", "First age"), required=False),
    Column("Edad hasta", ("Age to", "To age", "Last age"), required=False),
    Column("Base desde", ("Base from",), required=False),
    Column("Momento", ("Moment", "Timing", "Time")),
    Column("Pesos", ("Weights",), required=False),
    Column("Ponderación", ("Weighting", "Weight"), required=False),
    Column("q", ("Capturabilidad", "Catchability"), required=False),
)
KINDS: dict[str, IndexKind] = {"biomasa": "biomass", "número": "number", "proporción": "proportion"}

_AGE = re.compile(r"\b(?:edad(?:es)?|ages?) ?(\d{1,2})(?: ?(?:-|–|a|to) ?(\d{1,2}))?")
_MONTHS = ["ene|jan", "feb", "mar", "abr|apr", "may", "jun", "jul", "ago|aug", "se[pt]", "oct", "nov", "dic|dec"]
_DAY = re.compile(r"\b(\d{1,2}) ?(?:°|o|st|nd|rd|th)? (?:de )?([a-z]{3})")


def suggest_indices(inputs: Inputs) -> list[Row]:
    """A row for each series by year outside the declared tables. What its label does not tell is left blank."""
    taken = _declared_tables(inputs)
    found: list[tuple[str, YearSeries]] = []
    for name, grid in inputs.assessment.sheets.items():
        if fold(name) not in (fold(PARAMETERS_SHEET), fold(SOURCE_SHEET)) and not name.startswith(RESULT_PREFIX):
            found += _series_on(Table(grid, name), [table.area for table in taken if table.sheet == name])
    rows: list[Row] = []
    used = Counter[str]()
    for reference, series in found:
        if sum(series.peek(year) is not None for year in series.cells) >= FEWEST_INDEX_VALUES:
            used[fold(series.name)] += 1
            name = series.name if used[fold(series.name)] == 1 else f"{series.name} ({used[fold(series.name)]})"
            rows.append((name, reference, series.group, series.label, *_guess(series), "", "", ""))
    return rows


def _declared_tables(inputs: Inputs) -> list[Table]:
    tables = []
    for name in inputs.method.all_sheets:
        try:
            tables.append(inputs.optional_table(name))
        except InputError:
            continue
    return [table for table in tables if table]


def _series_on(sheet: Table, taken: list[Area | None]) -> list[tuple[str, YearSeries]]:
    """By the sheet's name where that finds them, so that next year's row is read too; else each block by its range."""
    if None in taken:
        return []
    areas = [_area(block) for block in find_blocks(sheet) if block.headings]
    free = [area for area in areas if not any(other and _overlap(area, other) for other in taken)]
    apart = [(area, _series(Table(sheet.grid, sheet.sheet, area=area))) for area in free]
    keys = {(one.group, one.label) for _, series in apart for one in series}
    whole = Table(sheet.grid, sheet.sheet)
    together = _series(whole)
    if not whole.findings.faults and len(free) == len(areas):
        return [(sheet.sheet, one) for one in together if (one.group, one.label) in keys]
    return [(write_reference(sheet.sheet, area), one) for area, series in apart for one in series]


def _series(table: Table) -> list[YearSeries]:
    try:
        return YearTable(table).series
    except InputError:
        return []


def _area(block: Block) -> Area:
    top = min(block.corner[0], *(heading.row - bool(heading.group) for heading in block.headings))
    first = block.table.position(top, block.corner[1])
    last = block.table.position(block.years[-1][0], block.headings[-1].column)
    return Area(*first, last[0] + 1, last[1] + 1)


def _overlap(one: Area, other: Area) -> bool:
    return one.top < other.bottom and other.top < one.bottom and one.left < other.right and other.left < one.right


def _guess(series: YearSeries) -> tuple[Cell, ...]:
    """Type, first and last age, base and moment."""
    text, bare = fold(series.name), parse_ages(series.label)
    named = [(int(first), int(last or first)) for first, last in _AGE.findall(text)]
    ages = named or ([(bare[0], bare[-1])] if bare else [])
    if re.search(r"\b(proporcion|proportion|fraccion)", text) or (len(ages) > 1 and "/" in text):
        kind = "proporción"
    elif re.search(r"\b(biomas|tonelada|tonne|t\b|kg\b)", text):
        kind = "biomasa"
    else:
        kind = "número" if ages or re.search(r"\b(numero|number|ejemplares|individuos|n\b)", text) else "biomasa"
    first, last = ages[0] if ages else ("", "")
    base = ages[1][0] if kind == "proporción" and ages[1:] else ""
    return kind, first, "" if last == first else last, base, _moment(text)


def _moment(text: str) -> Cell:
    """From a date such as `15 de octubre`."""
    for day, month in _DAY.findall(_AGE.sub("", text)):
        for months_past, names in enumerate(_MONTHS):
            if re.fullmatch(names, month) and 1 <= int(day) <= 31:
                return round((months_past + (int(day) - 1) / 31) / 12, 2)
    return ""

"""The input tables: their layout, blank templates and previews."""

from functools import partial

import numpy as np

from engine.core import InputError, Message, Sheet, Text, joined
from engine.files import Inputs, Table, find_records
from engine.files.summaries import summarise_records, summarise_years
from engine.files.year_tables import YearTable
from engine.methods.cohort.index_sheet import COLUMNS, KINDS, suggest_indices
from engine.methods.cohort.landings import landings_series

_AGES = Message("edades {first}-{last}", "ages {first}-{last}")
_PERIODS = Message("{count} períodos por año", "{count} periods a year")
_BLOCKS = Message("bloques: {names}", "blocks: {names}")
_TOTAL = Message("total {total}", "total {total}")
_RANGE = Message("de {low} a {high}", "{low} to {high}")
_GAPS = Message("celdas sin dato: {count:,}", "cells with no value: {count:,}")
_NO_NUMBERS = Message("la tabla no tiene números.", "the table holds no numbers.")
_NOT_FRACTIONS = Message("la tabla no es de proporciones entre 0 y 1.", "the table is not of proportions from 0 to 1.")
_BY_AGE = Message(
    "Empieza en una celda «Año», con los años hacia abajo o hacia la derecha.",
    "It starts at a cell “Año”, with the years down or across.",
)
_AGE_HEADER = ("Año", *(f"Edad {age}" for age in range(1, 6)), "Edad 6+")
_RENAME_AGES = "Cambie las edades del encabezado por las de su stock."


def _unchecked(table: Table) -> Table:
    """A copy whose faults nobody hears of: a preview must not mark cells."""
    return Table(table.grid, table.sheet, area=table.area, role=table.role)


def _summarise_ages(table: Table, *, is_catch: bool = False, is_fraction: bool = False) -> Message:
    found = YearTable(_unchecked(table)).by_age(ages_above=is_catch)
    columns = [series for layer in found.layers.values() for series in layer.values()]
    faults = found.table.findings.faults
    # One year given twice is a slip to mend later; more faults than that mean another table on the same sheet.
    if len(faults) > len(columns):
        raise InputError(faults[:1])
    values = np.array([series.peek(year) for series in columns for year in series.cells], dtype=float)
    numbers = values[np.isfinite(values)]
    if not len(numbers):
        raise InputError(_NO_NUMBERS, table.place())
    if is_fraction and np.mean(numbers > 1) > 0.1:
        raise InputError(_NOT_FRACTIONS, table.place())
    years = np.array(list({year for series in columns for year in series.cells}))
    parts: list[Text] = [summarise_years(years), _AGES(first=found.ages[0], last=found.ages[-1])]
    if len(found.layers) > 1:
        parts.append(_PERIODS(count=len(found.layers)) if is_catch else _BLOCKS(names=list(found.layers)))
    parts.append(_TOTAL(total=numbers.sum()) if is_catch else _RANGE(low=numbers.min(), high=numbers.max()))
    if gaps := len(found.layers) * len(years) * len(found.ages) - len(numbers):
        parts.append(_GAPS(count=gaps))
    return joined([*parts, *(fault.message for fault in faults[:1])], " · ")


def _summarise_landings(table: Table) -> Message:
    series = landings_series(_unchecked(table))
    tonnes = {year: value for year in series.years if (value := series.peek(year)) is not None}
    if not tonnes:
        raise InputError(_NO_NUMBERS, table.place())
    return joined([summarise_years(np.array(list(tonnes))), _TOTAL(total=sum(tonnes.values()))], " · ")


def weight_blocks(inputs: Inputs) -> list[str]:
    try:
        return [name for name in YearTable(_unchecked(inputs.table("Pesos"))).by_age().layers if name]
    except InputError:
        return []


def _before_spawning(rate: str) -> Sheet:
    return Sheet(
        f"{rate}_antes_desove",
        Message(f"{rate} antes del desove", f"{rate} before spawning"),
        Message(
            "Fracción de {rate} anterior al desove, por año y edad. Se lee sólo si falta `momento_desove`.",
            "Fraction of {rate} before spawning, by year and age. Read only when `momento_desove` is absent.",
        )(rate=rate),
        aliases=(
            f"{rate}_before_spawning",
            f"{rate} before spawning",
            f"{rate} antes del desove",
            f"{rate} antes desove",
        ),
        hints=(f"{rate} antes del desove", f"{rate} before spawning"),
        summarise=partial(_summarise_ages, is_fraction=True),
    )


SHEETS = (
    Sheet(
        "Capturas",
        Message("Captura por edad", "Catch at age"),
        Message(
            "Captura en número por año y edad; la última edad es un grupo plus. {layout} Con dos filas de encabezado: "
            "arriba la edad, abajo los períodos 1, 2, 3… del año.",
            "Catch in numbers by year and age; the last age is a plus group. {layout} With two header rows: the age "
            "above, the periods 1, 2, 3… of the year below.",
        )(layout=_BY_AGE),
        required=True,
        aliases=("Catches", "Catch", "Captura", "Catch at age", "Captura por edad"),
        template=((f"Captura en número por año y edad. {_RENAME_AGES}",), _AGE_HEADER),
        hints=("captura", "capturados", "ejemplares", "número", "catch", "numbers", "caa"),
        summarise=partial(_summarise_ages, is_catch=True),
    ),
    Sheet(
        "Pesos",
        Message("Pesos medios", "Mean weights"),
        Message(
            "Peso medio por año y edad, en kg o g. {layout} Con dos filas de encabezado: arriba el nombre de cada "
            "bloque (como «15 de octubre»), abajo las edades.",
            "Mean weight by year and age, in kg or g. {layout} With two header rows: each block's name (as “15 "
            "October”) above, the ages below.",
        )(layout=_BY_AGE),
        required=True,
        aliases=("Weights", "Weight", "Peso", "Pesos medios", "Mean weights", "Weight at age"),
        template=((f"Peso medio por año y edad. {_RENAME_AGES}",), _AGE_HEADER),
        hints=("peso", "pesos", "kg", "gramos", "weight", "weights", "waa"),
        summarise=_summarise_ages,
    ),
    Sheet(
        "Madurez",
        Message("Madurez", "Maturity"),
        Message(
            "Proporción de maduros por año y edad; vale «1999 - 2002» o «7-12+». Se lee sólo si falta `madurez`.",
            "Proportion mature by year and age; “1999 - 2002” or “7-12+” will do. Read only when `madurez` is absent.",
        ),
        aliases=("Maturity", "Ojiva"),
        template=(
            (f"Proporción de maduros por año (o período, como 1990 - 2009) y edad. {_RENAME_AGES}",),
            _AGE_HEADER,
        ),
        hints=("madurez", "maduros", "ojiva", "maturity", "mature"),
        summarise=partial(_summarise_ages, is_fraction=True),
    ),
    Sheet(
        "Mortalidad",
        Message("Mortalidad natural", "Natural mortality"),
        Message(
            "Mortalidad natural anual, por año y edad. Se lee sólo si falta `m`.",
            "Yearly natural mortality, by year and age. Read only when `m` is absent.",
        ),
        aliases=("Mortality", "Natural mortality", "Mortalidad natural"),
        template=((f"Mortalidad natural por año (o período, como 1990 - 2009) y edad. {_RENAME_AGES}",), _AGE_HEADER),
        hints=("mortalidad natural", "natural mortality"),
        summarise=_summarise_ages,
    ),
    Sheet(
        "Indices",
        Message("Índices de calibración", "Tuning indices"),
        Message(
            "Un índice por fila: la hoja y la serie con sus valores por año, su tipo, sus edades y su momento "
            "(fracción del año). Con q = 1 el índice es absoluto. Sin esta hoja no hay ajuste.",
            "One index a row: the sheet and series with its values by year, its type, its ages and its moment "
            "(fraction of the year). With q = 1 the index is absolute. Without this sheet there is no fit.",
        ),
        aliases=("Indexes", "Index", "Indice", "Tuning"),
        template=(
            ("Índices de calibración. Sus valores van en otra hoja, con una columna Año y una columna por serie.",),
            tuple(column.name for column in COLUMNS),
        ),
        choices={"Tipo": tuple(KINDS)},
        hints=("índices de calibración", "momento", "ponderación", "tuning"),
        summarise=lambda table: summarise_records(find_records(table, COLUMNS), distinct=("Hoja",), gaps=("Momento",)),
        suggest_rows=suggest_indices,
        locating=("Hoja", "Grupo", "Serie"),
    ),
    Sheet(
        "Desembarques",
        Message("Desembarques", "Landings"),
        Message(
            "Toneladas por año, en la columna Total o Captura. Sólo sirve para controlar la suma de productos.",
            "Tonnes by year, in the column Total or Captura. Only for the sum-of-products check.",
        ),
        aliases=("Landings", "Desembarque"),
        template=(("Captura total en toneladas (opcional).",), ("Año", "Total")),
        hints=("desembarques", "capturas totales", "landings"),
        summarise=_summarise_landings,
    ),
    _before_spawning("F"),
    _before_spawning("M"),
)

"""Where the sheet Estaciones has its stations, and its eggs by daily cohort or by stage."""

import re
from dataclasses import dataclass

from engine.core import Cell, InputError, Message, cell_text, fold_header, is_blank
from engine.files import Column, Records, Table, find_records
from engine.methods.depm.columns import STRATUM_NAMES, repeats
from engine.methods.depm.survey import MAX_DAYS

_COLUMNS = (
    Column("Estación", ("Estaciones", "Station")),
    Column("Estrato", STRATUM_NAMES),
    Column("Latitud", ("Lat", "Latitude"), required=False),
    Column("Longitud", ("Lon", "Long", "Longitude"), required=False),
    Column("Área", required=False),
    Column("Profundidad", ("Prof", "Depth"), required=False),
    Column("Volumen", ("Vol", "Volume"), required=False),
    Column("Temperatura", ("Temp", "Temperature"), required=False),
    Column("Hora", ("Hour", "Time"), required=False),
)
_UNITS = ("", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix")
_STAGES = {spelling: n for n in range(1, 40) for spelling in (str(n), "x" * (n // 10) + _UNITS[n % 10])}
_DAY = re.compile(r"(?:dia|day)(\d{1,3})")
_PARTS = {"huevos": "eggs", "eggs": "eggs", "edad": "age", "age": "age"}

_NO_EGGS = Message(
    "no se encontraron los huevos: hacen falta columnas «Huevos día 1», «Edad día 1»…, o una por estadio (I, II…).",
    "the eggs were not found: it needs columns “Huevos día 1”, “Edad día 1”…, or one for each stage (I, II…).",
)
_HALF_A_DAY = Message(
    "el día {day} necesita una columna de huevos y una de edad.", "day {day} needs one column of eggs and one of age."
)
_TOO_LATE = Message("el día {day} supera el límite de {limit} días.", "day {day} is past the limit of {limit} days.")
_STAGE_TWICE = Message("el estadio {stage} está dos veces.", "stage {stage} is there twice.")


@dataclass(frozen=True)
class StationLayout:
    records: Records
    egg_header: int  # the row that names the columns of eggs
    days: dict[int, tuple[int, int]]  # the columns of eggs and of age, by rising day
    stages: dict[int, int]  # the column, by rising stage

    @property
    def egg_columns(self) -> list[int]:
        return [eggs for eggs, _ in self.days.values()] or list(self.stages.values())


def stage_number(cell: Cell) -> int | None:
    """`IV`, `4` or `Estadio IV`."""
    return _STAGES.get(re.sub("^(estadio|stage)", "", fold_header(cell_text(cell))))


def find_stations(table: Table) -> StationLayout:
    records = find_records(table, _COLUMNS)
    table, header = records.table, records.header
    # Under a header of two rows, the names of the stations' own columns may be in either row, or in both.
    below = [table.cell(header + 1, records.columns[name]) for name in ("Estación", "Estrato")]
    above = [table.cell(header, records.columns[name]) for name in ("Estación", "Estrato")]
    second_row = all(map(is_blank, below)) or below == above
    for row in (header, header + 1) if second_row else (header,):
        days, stages = _days(table, row), _stages(table, row)
        if days or stages:
            return StationLayout(records.only([one > row for one in records.rows]), row, days, stages)
    raise InputError(_NO_EGGS, table.place())


def _days(table: Table, row: int) -> dict[int, tuple[int, int]]:
    """`Huevos día 1` in this row, or `Huevos` under a `Día 1` that spans it."""
    found: dict[int, list[tuple[str, int]]] = {}
    spanning = None
    for column in range(table.width):
        if not is_blank(upper := table.cell(row - 1, column)):
            spanning = _DAY.fullmatch(fold_header(cell_text(upper)))
        name = fold_header(cell_text(table.cell(row, column)))
        own = _DAY.search(name)
        if (day := own or spanning) and (part := _PARTS.get(_DAY.sub("", name).removesuffix("del"))):
            found.setdefault(int(day[1]), []).append((part, column))
    for number, parts in found.items():
        if sorted(part for part, _ in parts) != ["age", "eggs"]:
            raise InputError(_HALF_A_DAY(day=number), table.place(row, parts[-1][1]))
        if number > MAX_DAYS:
            raise InputError(_TOO_LATE(day=number, limit=MAX_DAYS), table.place(row, parts[0][1]))
    return {number: (dict(parts)["eggs"], dict(parts)["age"]) for number, parts in sorted(found.items())}


def _stages(table: Table, row: int) -> dict[int, int]:
    found = [(stage, at) for at in range(table.width) if (stage := stage_number(table.cell(row, at)))]
    for repeated in repeats([stage for stage, _ in found]):
        column = found[repeated][1]
        raise InputError(_STAGE_TWICE(stage=cell_text(table.cell(row, column))), table.place(row, column))
    # One such heading alone is more likely a coordinate X or a volume V.
    return dict(sorted(found)) if len(found) > 1 else {}

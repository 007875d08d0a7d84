"""The input files of the authors' two programs, as the standard sheet and settings."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from engine.core import Assessment, Cell, Grid, InputError, Message, Place, Row, cell_text, fold, is_blank
from engine.core.assessment import PARAMETERS_SHEET, SOURCE_SHEET
from engine.core.limits import MAX_CLASSES, MAX_YEARS
from engine.files import Source, Table
from engine.files.attachments import table_key
from engine.files.number_stream import number_stream
from engine.methods.lbpa.model import Array
from engine.methods.lbpa.settings import BIOLOGY_KEYS, PARAMETER_KEYS, SD_KEYS
from engine.methods.lbpa.sheets import LENGTHS

_HEAD_CHARACTERS = 60_000
_DAT_LAST_KEYS = ("objetivo", "h", "n_efectivo")
# Sheet, row and keys. The R workbook has steepness before the target; the .dat has them the other way round.
_R_ROWS = ((1, 1, (*BIOLOGY_KEYS, "h", "objetivo")), (2, 1, PARAMETER_KEYS), (2, 2, SD_KEYS))

_BIOLOGY = Message("los parámetros biológicos y las edades de LBPA", "LBPA's biological parameters and ages")
_SAMPLE_COUNT = Message("el número de muestras de LBPA", "LBPA's number of samples")
_WEIGHTS = Message("los ponderadores de LBPA", "LBPA's sample weights")
_CLASS_COUNT = Message("el número de clases de talla de LBPA", "LBPA's number of length classes")
_BODY = Message(
    "los datos de LBPA ({samples} muestras de {classes} clases de talla)",
    "LBPA's data ({samples} samples of {classes} length classes)",
)
_LEFT_OVER = Message(
    "sobran {count} números desde aquí, y no se leyeron. Si hay uno de más antes, los parámetros quedaron corridos: "
    "revíselos.",
    "{count} numbers are left over from here on, and were not read. If there is one too many earlier, the settings "
    "are shifted: check them.",
)
_BLANK = Message("falta el valor.", "the value is missing.")
_NO_WEIGHTS = Message(
    "El libro no tiene ponderadores en la fila 2 de su cuarta hoja: todas las muestras pesan 1.",
    "The workbook has no weights in row 2 of its fourth sheet: every sample weighs 1.",
)


def read_admb_file(source: Source) -> Assessment | None:
    head = number_stream(replace(source, text=(source.text or "")[:_HEAD_CHARACTERS]))
    if head is None or not (_is_lbpa(head.values) or _is_lbpa(head.values[np.isfinite(head.values)])):
        return None
    stream = number_stream(source)
    assert stream is not None
    stream.stop_if_damaged()
    settings: dict[str, Any] = dict(zip((*BIOLOGY_KEYS, "edades"), stream.take(9, _BIOLOGY), strict=True))
    samples = stream.take_count(_SAMPLE_COUNT, 1, MAX_YEARS)
    settings["ponderadores"] = stream.take(samples, _WEIGHTS)
    classes = stream.take_count(_CLASS_COUNT, 1, MAX_CLASSES)
    body = stream.take(classes + samples * classes + 21, _BODY(samples=samples, classes=classes))
    table, (values, sds, phases), last = body[:-21].reshape(-1, classes).T, body[-21:-3].reshape(3, 6), body[-3:]
    settings |= zip((*PARAMETER_KEYS, *SD_KEYS, *_DAT_LAST_KEYS), (*values, *sds, *last), strict=True)
    estimated = [key for key, phase in zip(PARAMETER_KEYS, phases, strict=True) if phase > 0]
    settings |= {"estimar": estimated} if estimated else {"ajustar": False}
    rows: list[Row] = [["Talla", *range(1, samples + 1)], *table.tolist()]
    warnings = [stream.at_line(_LEFT_OVER(count=stream.left), stream.position)] if stream.left else []
    assessment = Assessment("lbpa", sheets={LENGTHS.name: Grid(rows)}, warnings=(*source.warnings, *warnings))
    return _with_source(assessment.with_settings(settings | {"peso_madurez": "clave"}), source, "ADMB")


def _is_lbpa(numbers: Array) -> bool:
    """A whole head is told by its counts; one that is cut short or damaged, by biology that makes sense."""
    if len(numbers) < 7 or (numbers[0] == numbers[5] and numbers[0] <= numbers[1]):  # MESTOCK's first year, twice
        return False
    linf, k, m, ln_a, b, l50, l95, moment = np.append(numbers, 0)[:8]
    sense = [linf > 4 * k, 0 < k < 5, 0 < m < 5, ln_a < 0, 1 < b < 5, 0 < l50 < linf, l95 > l50, 0 <= moment <= 1]
    return sum(map(bool, sense)) >= (5 if _has_counts(numbers) else 7) and bool(ln_a < 0 or ln_a % 1 or k % 1)


def _has_counts(numbers: Array) -> bool:
    def count_at(position: int) -> int:
        return int(numbers[position]) if position < len(numbers) and numbers[position] % 1 == 0 else 0

    samples = count_at(9)
    classes = count_at(10 + samples) if samples > 0 else 0
    if min(count_at(8), classes) <= 0:
        return False
    return bool((np.diff(numbers[11 + samples :][:classes]) > 0).all())


def read_r_workbook(source: Source) -> Assessment | None:
    names = list(source.workbook or ())
    if len(names) < 3 or fold(PARAMETERS_SHEET) in map(fold, [names[0], *names[3:]]):
        return None
    tables = [Table(source.sheets[name], name) for name in names[:4]]
    if not all(_holds_only(tables[sheet], row, len(keys)) for sheet, row, keys in _R_ROWS):
        return None
    settings: dict[str, Cell] = {"estimar": ";".join(PARAMETER_KEYS), "peso_madurez": "talla_media"}
    places: dict[str, Place] = {}
    for sheet, row, keys in _R_ROWS:
        for column, key in enumerate(keys):
            settings[key], places[key] = tables[sheet].cell(row, column), tables[sheet].place(row, column)
            if is_blank(settings[key]):
                raise InputError(_BLANK, places[key], key)
    weights = _without_trailing_blanks(tables[3].rows[1]) if tables[3:] and tables[3].height > 1 else []
    if weights:
        settings["ponderadores"], places["ponderadores"] = ";".join(map(cell_text, weights)), tables[3].place(1, 0)
    # The sheet keeps its name, so that a fault names the cell where the analyst will find it.
    settings[table_key(LENGTHS.name)] = names[0]
    sheets = {names[0]: _without_empty_columns(tables[0].grid, 1 + len(weights))}
    sheets |= {name: source.sheets[name] for name in names[4:]}
    warnings = (*source.warnings, *([] if weights else [_NO_WEIGHTS]))
    return _with_source(Assessment("lbpa", settings, sheets, places=places, warnings=warnings), source, "R")


def _holds_only(table: Table, row: int, count: int) -> bool:
    """`count` numbers, or all but a damaged one, under a header of words and with no more beside them."""
    numeric = [column for column in range(min(table.width, 2 * count)) if table.peek(row, column) is not None]
    numbered_header = sum(table.peek(0, column) is not None for column in range(count)) > count / 2
    return len(numeric) >= count - 1 and numeric[-1] < count and not numbered_header


def _without_trailing_blanks(cells: Sequence[Cell]) -> list[Cell]:
    return list(cells[: max((at + 1 for at, cell in enumerate(cells) if not is_blank(cell)), default=0)])


def _without_empty_columns(grid: Grid, least: int) -> Grid:
    width = max([least, *(len(_without_trailing_blanks(row)) for row in grid.rows[1:])])
    return replace(grid, rows=[row[:width] for row in grid.rows])


def _with_source(assessment: Assessment, source: Source, program: str) -> Assessment:
    lines = [f"Leído de {source.path.name}, archivo de entrada del programa LBPA en {program}.", *assessment.source]
    return assessment.with_sheet(SOURCE_SHEET, Grid([[line] for line in lines]))

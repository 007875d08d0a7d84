"""The sheet `Parametros`, and the assessment that a workbook with one holds."""

from dataclasses import replace

from engine.core import Assessment, Cell, Fault, InputError, Message, Place, cell_text, fold, is_blank
from engine.core.assessment import PARAMETERS_SHEET
from engine.core.version import FORMAT_VERSION, VERSION
from engine.files.numbers import parse_simple
from engine.files.records import Column, find_records, is_remark
from engine.files.source import Source
from engine.files.table import Table

METHOD_KEY = "metodo"
FORMAT_KEY = "version_formato"
COLUMNS = (
    Column("Parámetro", ("Parámetros", "Parameter", "Setting", "Clave", "Key")),
    Column("Valor", ("Value",)),
    Column("Nota", ("Notas", "Note", "Notes"), required=False),
)

_TWICE = Message("ya figura en {cell}. Deje una sola fila.", "it is already in {cell}. Keep one row.")
_NO_KEY = Message("hay un valor sin el nombre de su parámetro.", "there is a value without the name of its setting.")
_NEWER = Message(
    "el libro tiene el formato {found}, y Cardumen {version} sólo conoce hasta el {known}. Instale una "
    "versión más nueva.",
    "the workbook has format {found}, and Cardumen {version} knows only up to {known}. Install a newer version.",
)


def read_assessment(source: Source) -> Assessment:
    """Settings apart from sheets. `method` is as written, or ""."""
    sheets = source.sheets
    assessment = Assessment(sheets=sheets, path=source.path, warnings=source.warnings)
    name = assessment.sheet_name(PARAMETERS_SHEET, "Parameters", "Settings")
    if name is None:
        return assessment
    try:
        records = find_records(Table(sheets[name], name), COLUMNS, transposable=False)
    except InputError:
        # Another program's workbook may have a sheet of this name.
        if not any(fold(cell_text(cell)) == METHOD_KEY for row in sheets[name].rows for cell in row):
            return assessment
        raise
    table = records.table
    settings: dict[str, Cell] = {}
    notes, places, faults = {}, dict[str, Place](), []
    for row, key, note in zip(records.rows, records.texts("Parámetro"), records.texts("Nota"), strict=True):
        value, place = table.cell(row, records.columns["Valor"]), table.place(row, records.columns["Valor"])
        if is_blank(value) and (not key or is_remark(table.rows[row])):
            continue
        if not key:
            faults.append(Fault(_NO_KEY, place))
        elif fold(key) in map(fold, settings) and not is_blank(value):
            faults.append(Fault(_TWICE(cell=places[fold(key)].cell), place, key))
        else:
            notes[fold(key)] = note
            if not is_blank(value):
                settings[key], places[fold(key)] = value, place
    assessment = replace(assessment, settings=settings, notes=notes, places=places).with_sheet(name, None)
    _refuse_newer_format(assessment)
    if faults:
        raise InputError(faults)
    method = fold(cell_text(assessment.setting(METHOD_KEY) or assessment.setting("method")))
    return replace(assessment.with_settings({METHOD_KEY: None, "method": None, FORMAT_KEY: None}), method=method)


def _refuse_newer_format(assessment: Assessment) -> None:
    written = cell_text(assessment.setting(FORMAT_KEY))
    if written and not 1 <= (parse_simple(written) or 0) <= FORMAT_VERSION:
        reason = _NEWER(found=written, version=VERSION, known=FORMAT_VERSION)
        raise InputError(reason, assessment.places.get(FORMAT_KEY), FORMAT_KEY)

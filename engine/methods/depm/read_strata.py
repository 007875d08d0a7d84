"""The sheet Estratos: areas, and the means that are given rather than estimated."""

import re

import numpy as np

from engine.core import NOT_NEGATIVE, POSITIVE, Bounds, Cell, InputError, Message, Row, cell_text, fold, is_blank
from engine.core.names import fold_header
from engine.files import Expect, Inputs, Records, Table, optional
from engine.files.records import HEADER_ROWS, data_rows, is_remark, is_total, refuse_split_fields
from engine.methods.depm.columns import STRATUM_NAMES, check_size, is_filled, repeats
from engine.methods.depm.settings import AREA_UNITS
from engine.methods.depm.survey import MAX_STRATA, PARAMETERS, Array, Given, GivenProduction

_SHARE = Bounds(above=0, maximum=1)
_LABELS = {fold(name): name for name in ("Área", "P0", *PARAMETERS.values())} | {"po": "P0"}
_LABELS |= dict.fromkeys(map(fold, STRATUM_NAMES), "Estrato")
_CV = re.compile(r"cv(?:de|of)?[(\[]?(p[0o]\*?|fr|[wfrs])[)\]]?(?:[(\[].*[)\]])?")
_UNIT_WORDS = {"km2": re.compile(r"km\W?2"), "mn2": re.compile(r"(mn|nm|nmi)\W?2")}

_NO_HEADER = Message(
    "no se encontró el encabezado: hace falta «Estrato», y «Área» en su misma fila o columna.",
    "the header was not found: it needs “Estrato”, and “Área” in the same row or column.",
)
_TWICE = Message("«{name}» está dos veces.", "“{name}” is there twice.")
_CV_BELOW = Message(
    "CV (P0*), que incluye el error de Z, no puede ser menor que CV (P0): {random:.2%} frente a {fixed:.2%}.",
    "CV (P0*), which includes the error of Z, cannot be below CV (P0): {random:.2%} against {fixed:.2%}.",
)
_OTHER_UNIT = Message(
    "Estratos dice «{heading}», pero las áreas se tomaron en {unit}. Revise `unidad_area`: el error sería de 3,4 "
    "veces.",
    "Estratos says “{heading}”, but the areas were taken in {unit}. Check `unidad_area`: the error would be 3.4-fold.",
)
_UNREAD_CV = Message(
    "Estratos: no se usó «{heading}». Los CV se llaman CV (P0), CV (P0*), CV (W), CV (F), CV (Fr), CV (R) y CV (S).",
    "Estratos: “{heading}” was not used. CVs are named CV (P0), CV (P0*), CV (W), CV (F), CV (Fr), CV (R) and CV (S).",
)
_LOOKS_LIKE_TOTAL = Message(
    "Estratos: el área de «{name}» es la suma de las demás, y se tomó como un estrato. Si es un total, llámelo Total.",
    "Estratos: the area of “{name}” is the sum of the others, and it was taken as a stratum. If it is a total, call "
    "it Total.",
)


def find_strata(table: Table) -> Records:
    """Strata across or down. Its own search, since the bracket in `CV (W)` is part of the name and not a unit."""
    for row, line in enumerate(table.rows[:HEADER_ROWS]):
        for column in (at for at, cell in enumerate(line) if _label(cell) == "Estrato"):
            if "Área" in map(_label, line):
                return _records(table, row, line)
            if "Área" in map(_label, down := table.column(range(table.height), column)):
                return _records(table.transposed(), column, down)
    raise InputError(_NO_HEADER, table.place())


def read_names(records: Records) -> list[str]:
    check_size(records, MAX_STRATA)
    names = records.texts("Estrato", required=True)
    for at in repeats([fold(name) for name in names]):
        records.fault(_TWICE(name=names[at]), at, "Estrato")
    return names


def read_area(inputs: Inputs, records: Records) -> Array:
    area, unit = records.numbers("Área", Expect(POSITIVE)), inputs.settings["unidad_area"]
    heading = records.heading("Área")
    if any(words.search(fold(heading)) for other, words in _UNIT_WORDS.items() if other != unit):
        inputs.warn(_OTHER_UNIT(heading=heading, unit=AREA_UNITS[unit]))
    if len(area) > 2 and np.isclose(area[-1], area[:-1].sum(), rtol=1e-4):
        inputs.warn(_LOOKS_LIKE_TOTAL(name=records.texts("Estrato")[-1]))
    return area


def warn_of_unread_cvs(inputs: Inputs, records: Records) -> None:
    """A CV that is left out is 0, so one whose label is not understood must not pass in silence."""
    for at in records.others():
        heading = cell_text(records.table.cell(records.header, at))
        if fold_header(heading).startswith("cv"):
            inputs.warn(_UNREAD_CV(heading=heading))


def read_given_means(records: Records, sampled: list[str]) -> dict[str, Given]:
    """A parameter that the hauls sample may be given for some strata only."""
    given = {}
    for name, label in PARAMETERS.items():
        if is_filled(records, label):
            bounds = _SHARE if name in ("r", "s") else POSITIVE
            mean = records.numbers(label, optional(bounds) if name in sampled else Expect(bounds))
            given[name] = Given(mean, np.nan_to_num(_cv(records, label)))
    return given


def read_given_production(records: Records) -> GivenProduction:
    fixed, random = np.nan_to_num(_cv(records, "P0")), _cv(records, "P0*")
    for at in np.flatnonzero(random < fixed * (1 - 1e-12)).tolist():
        records.fault(_CV_BELOW(random=random[at], fixed=fixed[at]), at, "CV (P0*)")
    return GivenProduction(records.numbers("P0", Expect(POSITIVE)), fixed, np.fmax(random, fixed))


def _cv(records: Records, label: str) -> Array:
    """As fractions; NaN where left out."""
    name = f"CV ({label})"
    cv = records.numbers(name, optional(NOT_NEGATIVE))
    return cv / 100 if (cv > 2).any() or (records.has(name) and "%" in records.heading(name)) else cv


def _label(cell: Cell) -> str:
    if not isinstance(cell, str) or not cell:
        return ""
    if cv := _CV.fullmatch(re.sub(r"\(\s*%\s*\)|[\s._,%]", "", fold(cell))):
        return f"CV ({_LABELS[cv[1].rstrip('*')]}{'*' * cv[1].endswith('*')})"
    return _LABELS.get(fold_header(cell), "")


def _records(table: Table, header: int, line: Row) -> Records:
    columns: dict[str, int] = {}
    for at, label in enumerate(map(_label, line)):
        if label in columns:
            raise InputError(_TWICE(name=cell_text(line[at])), table.place(header, at))
        if label:
            columns[label] = at
    values = [at for label, at in columns.items() if label != "Estrato"]

    def is_stratum(row: int) -> bool:
        name = table.cell(row, columns["Estrato"])
        if is_total(name) and fold(cell_text(name)) != "media":  # `data_rows` tells a name from a mean
            return False
        if is_blank(name):
            return any(table.peek(row, at) is not None for at in values)
        return not is_remark(table.rows[row])

    rows = list(filter(is_stratum, data_rows(table, header + 1)))
    refuse_split_fields(table, header, rows)
    return Records(table, header, columns, rows)

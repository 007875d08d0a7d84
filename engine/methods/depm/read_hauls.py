"""The sheet Lances: the adults of each haul, and the weight of each haul in the means."""

import re
from collections.abc import Mapping, Sequence
from datetime import date

import numpy as np

from engine.core import FRACTION, NOT_NEGATIVE, POSITIVE, InputError, Message, fold
from engine.files import Column, Expect, Inputs, Records, Table, find_records, optional
from engine.methods.depm.columns import STRATUM_NAMES, check_size, is_filled, repeats, require_values, stratum_positions
from engine.methods.depm.survey import MAX_HAULS, PARAMETERS, Array, Hauls, Positions

BOTH = "Estrato-Lance"
_COLUMNS = (
    Column("Estrato", STRATUM_NAMES, required=False),
    Column("Lance", ("Lances", "Haul"), required=False),
    Column(BOTH, ("Estrato–Lance", "Estrato/Lance", "Stratum-Haul"), required=False),
    *(Column(label, required=False) for label in (*PARAMETERS.values(), "SA", "Lc", "Pm")),
    Column("Ponderador", ("Weighting",), required=False),
    Column("Hembras", ("Females",), required=False),
)
_WEIGHT_BOUNDS = dict.fromkeys(("SA", "Lc", "Ponderador", "Hembras"), NOT_NEGATIVE) | {"Pm": FRACTION}
_BY_FISH_WEIGHT = ("fr", "r", "s")  # shares of the biomass, whose weights are in grams rather than in fish

_NO_HEADER = Message(
    "no se encontró el encabezado: hacen falta «Estrato» y «Lance» (o «Estrato - Lance»), y alguna de W, F, Fr, R o S.",
    "the header was not found: it needs “Estrato” and “Lance” (or “Estrato - Lance”), and any of W, F, Fr, R or S.",
)
_NOT_A_PAIR = Message(
    "«{text}» no tiene la forma «estrato - lance», como 2 - 10.", "“{text}” is not “stratum - haul”, as in 2 - 10."
)
_BECAME_DATE = Message(
    "Excel convirtió el estrato y el lance en una fecha. Dé a la columna formato de texto y escríbalos de nuevo.",
    "Excel turned the stratum and haul into a date. Format the column as text and type them again.",
)
_REPEATED = Message("el lance {haul} está dos veces en su estrato.", "haul {haul} is in its stratum twice.")
_W_GAP = Message(
    "falta W, que la ponderación acústica necesita en todos los lances. Complételo o cambie `ponderacion`.",
    "W is missing, and acoustic weighting needs it in every haul. Fill it in, or change `ponderacion`.",
)
_NEEDS = {
    "acustica": Message(
        "la ponderación acústica necesita las columnas SA y W en la hoja Lances.",
        "acoustic weighting needs the columns SA and W in the sheet Lances.",
    ),
    "columna": Message(
        "la ponderación por columna necesita Ponderador o Hembras en la hoja Lances.",
        "weighting by column needs Ponderador or Hembras in the sheet Lances.",
    ),
}
_SA_UNUSED = Message(
    "Lances tiene SA pero no W: no se usó la ponderación acústica.",
    "Lances has SA but no W: acoustic weighting was not used.",
)


def find_hauls(table: Table) -> Records:
    records = find_records(table, _COLUMNS)
    named = records.has(BOTH) or (records.has("Estrato") and records.has("Lance"))
    if not named or not any(map(records.has, PARAMETERS.values())):
        raise InputError(_NO_HEADER, table.place())
    return records


def read_hauls(inputs: Inputs, strata: Sequence[str]) -> Hauls | None:
    if not inputs.has("Lances"):
        if inputs.settings["ponderacion"] in _NEEDS:
            inputs.fault(_NEEDS[inputs.settings["ponderacion"]], key="ponderacion")
        return None
    records = find_hauls(inputs.table("Lances"))
    check_size(records, MAX_HAULS)
    stratum = _read_strata(records, strata)
    values = {
        name: records.numbers(label, optional(FRACTION if name in ("r", "s") else POSITIVE))
        for name, label in PARAMETERS.items()
        if is_filled(records, label)
    }
    weighting = _choose_weighting(inputs, records, values)
    weights = _read_weights(records, weighting, values)
    return Hauls(
        stratum, values, {name: np.where(np.isnan(values[name]), 0, weights[name]) for name in values}, weighting
    )


def _read_strata(records: Records, strata: Sequence[str]) -> Positions:
    if records.has("Estrato") and records.has("Lance"):
        stratum_column, haul_column = "Estrato", "Lance"
        names, hauls = records.texts("Estrato", required=True), records.texts("Lance", required=True)
    else:
        stratum_column = haul_column = BOTH
        pairs = [_split(records, at, text, strata) for at, text in enumerate(records.texts(BOTH, required=True))]
        names, hauls = [name for name, _ in pairs], [haul for _, haul in pairs]
    for at in repeats([(fold(name), fold(haul)) for name, haul in zip(names, hauls, strict=True)]):
        if hauls[at]:
            records.fault(_REPEATED(haul=hauls[at]), at, haul_column)
    return stratum_positions(records, stratum_column, names, strata)


def _split(records: Records, record: int, text: str, strata: Sequence[str]) -> tuple[str, str]:
    """`2 - 10` as stratum and haul. Either name may itself hold a hyphen."""
    if isinstance(records.table.cell(records.rows[record], records.columns[BOTH]), date):
        records.fault(_BECAME_DATE, record, BOTH)
        return "", ""
    cuts = [(text[: dash.start()].strip(), text[dash.end() :].strip()) for dash in re.finditer("[-–—/]", text)]
    cuts = [cut for cut in cuts if all(cut)]
    if not cuts:
        if text:
            records.fault(_NOT_A_PAIR(text=text), record, BOTH)
        return "", ""
    return next((cut for cut in reversed(cuts) if fold(cut[0]) in map(fold, strata)), cuts[0])


def _choose_weighting(inputs: Inputs, records: Records, values: Mapping[str, Array]) -> str:
    allowed = {
        "acustica": is_filled(records, "SA") and ("w" in values or not values.keys() & _BY_FISH_WEIGHT),
        "columna": is_filled(records, "Ponderador") or is_filled(records, "Hembras"),
        "igual": True,
    }
    asked = inputs.settings["ponderacion"]
    if asked is None:
        if is_filled(records, "SA") and not allowed["acustica"]:
            inputs.warn(_SA_UNUSED)
        return next(weighting for weighting in allowed if allowed[weighting])
    if not allowed[asked]:
        inputs.fault(_NEEDS[asked], key="ponderacion")
        return "igual"
    return asked


def _read_weights(records: Records, weighting: str, values: Mapping[str, Array]) -> dict[str, Array]:
    filled = [column for column in _WEIGHT_BOUNDS if is_filled(records, column)]
    used = {
        "acustica": ("SA", "Lc", "Pm"),
        "columna": ("Ponderador",) if "Ponderador" in filled else ("Hembras",),
        "igual": (),
    }[weighting]
    weight = np.ones(len(records))
    for column in filled:
        bounds = _WEIGHT_BOUNDS[column]
        numbers = records.numbers(column, Expect(bounds) if column in used else optional(bounds))
        weight = weight * numbers if column in used else weight
    if weighting != "acustica" or "w" not in values:
        return dict.fromkeys(values, weight)
    require_values(records, records.columns["W"], np.isnan(values["w"]), _W_GAP)
    return {name: weight * values["w"] if name in _BY_FISH_WEIGHT else weight for name in values}

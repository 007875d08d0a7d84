"""What the survey's tables share: their columns under every name, and how names and positions are read."""

import re
from collections.abc import Sequence

import numpy as np

from engine.core import Message, fold, is_blank
from engine.files import Column, Records, optional
from engine.methods.acoustic.survey import Floats, Indices

STRATUM_NAMES = ("AIP", "code", "Stratum")
LATITUDE_NAMES = ("Lat_M", "Lat_S", "LATITUD_INICIAL", "lat", "Latitude")
LONGITUDE_NAMES = ("Lon_M", "Lon_S", "LONGITUD_INICIAL", "lon", "Longitude")
LENGTH_NAMES = ("LONGITUD_ESPECIE", "Length")

STRATUM = Column("Estrato", STRATUM_NAMES)
HAUL = Column("Lance", ("REO_NNUMLAN", "Haul"))
VESSEL = Column("Buque", ("EMBARCACION", "Vessel"), required=False)
WHERE = (
    Column("Estrato", STRATUM_NAMES, required=False),
    Column("Latitud", LATITUDE_NAMES, required=False),
    Column("Longitud", LONGITUDE_NAMES, required=False),
)

NO_ROWS = Message("la tabla no tiene datos bajo su encabezado.", "the table has no data under its header.")
_UNSIGNED = Message(
    "{sheet}: todas las longitudes son positivas, y las posiciones se tomaron como sur y oeste.",
    "{sheet}: all longitudes are positive, so the positions were taken as south and west.",
)
_WHOLE_WITH_DECIMALS = re.compile(r"(\d+)[.,]0{1,2}")


def name_key(name: str) -> str:
    """What two spellings of one stratum, haul or transect share. A CSV may write 1090 as 1090.0, or leave quotes."""
    name = name.strip('"')
    whole = _WHOLE_WITH_DECIMALS.fullmatch(name)
    return whole[1] if whole else fold(name)


def number_names(names: Sequence[str]) -> tuple[Indices, list[str]]:
    """A number for each name, in order of appearance, and the first spelling of each."""
    firsts: dict[str, tuple[int, str]] = {}
    numbers = {name: firsts.setdefault(name_key(name), (len(firsts), name))[0] for name in dict.fromkeys(names)}
    return np.array([numbers[name] for name in names], dtype=np.intp), [name for _, name in firsts.values()]


def look_up(names: Sequence[str], among: Sequence[str]) -> Indices:
    """The position of each name in `among`, or -1."""
    positions = {name_key(name): at for at, name in enumerate(among)}
    found = {name: positions.get(name_key(name), -1) for name in set(names)}
    return np.array([found[name] for name in names], dtype=np.intp)


def distinct(names: Sequence[str]) -> list[str]:
    return [name for name in number_names(names)[1] if name]


def some(names: Sequence[str], most: int = 12) -> list[str]:
    """Few enough for a message."""
    return [*names[:most], "…"] if len(names) > most else list(names)


def is_filled(records: Records, name: str) -> bool:
    """An optional column that was left empty, as in a template, counts as absent."""
    table = records.table
    return records.has(name) and not all(is_blank(table.cell(row, records.columns[name])) for row in records.rows)


def read_positions(records: Records) -> tuple[Floats, Floats]:
    """Latitude and longitude, both NaN where either is missing or off the globe."""
    latitude, longitude = records.numbers("Latitud", optional()), records.numbers("Longitud", optional())
    known = (np.abs(latitude) <= 90) & (np.abs(longitude) <= 180)
    if known.any() and (longitude[known] > 0).all():
        records.table.findings.warn(_UNSIGNED(sheet=records.table.role or records.table.sheet))
        latitude, longitude = -np.abs(latitude), -longitude
    return np.where(known, latitude, np.nan), np.where(known, longitude, np.nan)


def first_known(values: Floats, group: Indices, groups: int) -> Floats:
    """For each group of rows, its first value that is not NaN."""
    rows = np.flatnonzero(~np.isnan(values))
    present, first = np.unique(group[rows], return_index=True)
    firsts = np.full(groups, np.nan)
    firsts[present] = values[rows[first]]
    return firsts


def first_named(names: Sequence[str], group: Indices, groups: int) -> list[str]:
    """For each group of rows, its first name that is not blank."""
    firsts = [""] * groups
    for at, name in zip(group.tolist(), names, strict=True):
        firsts[at] = firsts[at] or name
    return firsts

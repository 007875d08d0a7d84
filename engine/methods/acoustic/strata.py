"""The sheets Estratos and Poligonos, and the stratum that holds a position."""

import re

import numpy as np

from engine.core import NOT_NEGATIVE, InputError, Message, fold
from engine.files import Column, Expect, Table, find_records
from engine.methods.acoustic.columns import (
    LATITUDE_NAMES,
    LONGITUDE_NAMES,
    NO_ROWS,
    STRATUM,
    number_names,
    read_positions,
)
from engine.methods.acoustic.survey import Floats, Mask

KM_IN_A_MILE = 1.852
Polygons = dict[str, Floats]  # by stratum, its vertices as (longitude, latitude)

_AREA_COLUMNS = (STRATUM, Column("Área", ("area_mn2", "area_nmi2", "area_mn")))
_VERTEX_COLUMNS = (STRATUM, Column("Longitud", LONGITUDE_NAMES), Column("Latitud", LATITUDE_NAMES))

_STATUTE_MILES = Message(
    "la columna area_mn no sirve como área: en los paquetes de R del IMARPE está en millas terrestres cuadradas de un "
    "mapa proyectado, de 33 a 47 % más que las mn² verdaderas. Use area_mn2, o una columna Área en mn² o km².",
    "the column area_mn will not do as an area: in IMARPE's R packages it is in square statute miles of a projected "
    "map, 33 to 47 % above the true nmi². Use area_mn2, or a column Área in nmi² or km².",
)
_OTHER_UNIT = Message(
    "el área debe estar en mn² o en km², y el encabezado dice «{heading}».",
    "the area must be in nmi² or km², and the header says “{heading}”.",
)
_TWICE = Message("el estrato {name} está dos veces.", "the stratum {name} is there twice.")
_NO_POSITION = Message("el vértice no tiene una posición válida.", "the vertex has no valid position.")
_FEW_VERTICES = Message(
    "el polígono del estrato {name} tiene menos de tres vértices.",
    "the polygon of stratum {name} has fewer than three vertices.",
)


def read_areas(table: Table) -> tuple[list[str], Floats]:
    """Each stratum's name and its area in nmi²."""
    records = find_records(table, _AREA_COLUMNS)
    heading, header_cell = records.heading("Área"), records.table.place(records.header, records.columns["Área"])
    if fold(heading) == "area_mn":
        raise InputError(_STATUTE_MILES, header_cell)
    if re.search(r"[(\[] ?(ha|hectar\w+|m\^?2) ?[)\]]", fold(heading)):
        raise InputError(_OTHER_UNIT(heading=heading), header_cell)
    if not len(records):
        raise InputError(NO_ROWS, table.place())
    names = records.texts("Estrato", required=True)
    seen: set[int] = set()
    for row, number in enumerate(number_names(names)[0].tolist()):
        if number in seen and names[row]:
            records.fault(_TWICE(name=names[row]), row, "Estrato")
        seen.add(number)
    area = records.numbers("Área", Expect(NOT_NEGATIVE))
    return names, area / KM_IN_A_MILE**2 if re.search(r"[(\[].*(km|kilomet)", fold(heading)) else area


def read_polygons(table: Table) -> Polygons:
    records = find_records(table, _VERTEX_COLUMNS)
    stratum, names = number_names(records.texts("Estrato", required=True))
    latitude, longitude = read_positions(records)
    for row in np.flatnonzero(np.isnan(latitude))[:20]:
        records.fault(_NO_POSITION, row, "Longitud")
    polygons = {}
    for number, name in enumerate(names):
        rows = np.flatnonzero(stratum == number)
        if len(rows) < 3:
            records.fault(_FEW_VERTICES(name=name), rows[0], "Estrato")
        polygons[name] = np.column_stack([longitude[rows], latitude[rows]])
    return polygons


def locate(polygons: Polygons, latitude: Floats, longitude: Floats) -> list[str]:
    """The first polygon that holds each position, or ""."""
    found = np.full(len(latitude), -1)
    for number, ring in enumerate(polygons.values()):
        (west, south), (east, north) = ring.min(axis=0), ring.max(axis=0)
        boxed = (latitude >= south) & (latitude <= north) & (longitude >= west) & (longitude <= east)
        near = np.flatnonzero(boxed & (found < 0))
        if len(near):
            found[near[_inside(ring, longitude[near], latitude[near])]] = number
    names = [*polygons, ""]
    return [names[number] for number in found.tolist()]


def _inside(ring: Floats, x: Floats, y: Floats) -> Mask:
    """The even-odd rule: a point is inside if a line from it to the east crosses an odd number of edges."""
    inside = np.zeros(len(x), dtype=bool)
    for (x1, y1), (x2, y2) in zip(ring.tolist(), np.roll(ring, 1, axis=0).tolist(), strict=True):
        if y1 != y2:
            inside ^= ((y1 > y) != (y2 > y)) & (x < x1 + (y - y1) * (x2 - x1) / (y2 - y1))
    return inside

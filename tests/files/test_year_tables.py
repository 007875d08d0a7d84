import numpy as np
import pytest

from engine.core import Grid, InputError
from engine.files import Expect, Table, optional
from engine.files.year_tables import YearTable
from engine.files.year_tables_layout import parse_ages, parse_years

VALUES = [[1, 2], [3, 4], [5, 6], [7, 8]]
DOWN = [[year, *row] for year, row in zip(range(2001, 2005), VALUES, strict=True)]


def turned(rows):
    width = max(map(len, rows))
    return [[row[at] if at < len(row) else "" for row in rows] for at in range(width)]


def matrix(rows):
    table = Table(Grid(rows), "Hoja")
    found = YearTable(table).by_age()
    (layer,) = found.layers
    values = found.matrix(layer, found.years, found.ages, Expect())
    table.findings.stop_if_faulty()
    return values.tolist()


@pytest.mark.parametrize("turn", [list, turned])
@pytest.mark.parametrize(
    "rows",
    [
        [["Año", 1, "2+"], *DOWN],
        [["Tabla 1"], [], ["AÑO / EDAD", "Edad 1", "Edad 2+"], [], *DOWN[::-1], ["Media 2001-2004", 4, 5], ["* Nota"]],
        [["Year", "Age 1", "Age 2", "Total"], *([*row, 9] for row in DOWN), ["Máximo", 7, 8]],
        [["Año (y)", "Edad"], ["", 1, 2], *DOWN],
        [["Año", 1, 2], *DOWN[:2], [], ["Continuación"], ["Año", 1, 2], *DOWN[2:]],
        [["Año", 1, 2, "", "Año", 1, 2], [*DOWN[0], "", *DOWN[2]], [*DOWN[1], "", *DOWN[3]]],
        [["Año", 1, "Año", 2], *([year, first, year, second] for year, first, second in DOWN)],
        [["Año", 1, 2], *DOWN[:3], ["2004*", 7, 8]],
        [["", 1, 2], *DOWN],
        [["Temporada", 1, 2], *DOWN],
        [["", "Edad", 1, 2], ["Año", *DOWN[0]], *(["", *row] for row in DOWN[1:])],
    ],
)
def test_layouts_give_the_same_matrix(rows, turn):
    assert matrix(turn(rows)) == VALUES


def test_ranges_stand_for_each_member():
    assert matrix([["Año", "1-2", "3+"], ["2001 - 2002", 1, 2], [2003, 3, 4]]) == [[1, 1, 2], [1, 1, 2], [3, 3, 4]]
    assert (parse_ages("7-12+"), parse_ages("3 años"), parse_ages("N edad 3")) == (range(7, 13), range(3, 4), range(0))
    assert (parse_years("1.999"), parse_years(1999.5), parse_years(12)) == (range(1999, 2000), range(0), range(0))


@pytest.mark.parametrize("turn", [list, turned])
@pytest.mark.parametrize("corner", [("Año", ""), ("", "Año"), ("Año", "Año")])
def test_an_upper_header_names_the_columns_under_it(corner, turn):
    header = [[corner[0], "junio", "", "octubre", ""], [corner[1], "Edad 1", "Edad 3", "Edad 1", "Edad 3"]]
    table = YearTable(Table(Grid(turn([*header, [2001, 1, 2, 3, 4], [2002, 5, 6, 7, "S/d"]])), "Hoja"))
    (series,) = table.matching("edad 3", "OCTUBRE")
    np.testing.assert_equal(series.values([2000, 2001, 2002], optional()), [np.nan, 4, np.nan])
    assert len(table.matching("Edad 3")) == 2


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ([["Año", 1, 2], *DOWN, DOWN[0]], "Hoja!B6: el año 2001 está dos veces"),
        ([["Año", 1, 2], ["2OO1", 1, 2], *DOWN[1:]], "Hoja!A2"),
        ([["Año", 1, 2], ["", 1.5, 2.5], *DOWN[1:]], "Hoja!A2"),
        ([["Año", 1, 2], *DOWN[:3], ["", 7, 8]], "Hoja!A5"),
        ([["Año", 1, 2], *DOWN[:3], [204, 7, 8]], "Hoja!A5"),
        ([["Año", 1, 2], *DOWN[:3], [], ["2OO4", 7, 8]], "Hoja!A6"),
        ([["Año", 1, ""], *DOWN], "Hoja!C1"),
        ([["Año", 1, 3], *DOWN], "falta la edad 2"),
        ([["Año", 1, 2], DOWN[0], DOWN[3]], "2002–2003"),
        ([["Año", 1, 2], *DOWN[:2], ["Año", 1], [2003, 5]], "falta la edad 2 de 2003"),
        ([["Año", "1-900"], [2001, 1]], "límite"),
        ([["Talla", "N"], [10, 1]], "no se encontró una tabla por año"),
    ],
)
def test_faults_name_their_place(rows, words):
    with pytest.raises(InputError) as caught:
        matrix(rows)
    assert words in caught.value.text("es")

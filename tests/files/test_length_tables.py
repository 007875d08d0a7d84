import pytest

from engine.core import BadCell, Grid, InputError
from engine.files import Column, Table, find_records
from engine.files.length_tables import read_length_table
from engine.files.summaries import summarise_lengths, summarise_records

CLASSES = [[10, 1, 0], [12, 4, 2], [14, 9, 7], [16, 3, ""]]
FREQUENCIES = [[1, 4, 9, 3], [0, 2, 7, 0]]


def turned(rows):
    width = max(map(len, rows))
    return [[row[at] if at < len(row) else "" for row in rows] for at in range(width)]


def read(rows, **options):
    table = Table(Grid(rows), "Tallas")
    lengths = read_length_table(table, **options)
    table.findings.stop_if_faulty()
    return lengths


PLAIN = [["Talla", 2020, 2021], *CLASSES]
PRINTED = [
    ["Frecuencias, 2020-2021"],
    [],
    ["Talla (cm)", "Número", "", "Total"],
    ["", 2020, 2021],
    [10, 1, "S/d", 1],
    [],
    ["12", "4", 2, 6],
    [14, 9, 7, 16],
    [16, 3, "", 3],
    ["Total", 17, 9, 26],
    ["Fuente: muestreo en puerto."],
]
LAYOUTS = {
    "plain": PLAIN,
    "printed": PRINTED,
    "printed, turned": turned(PRINTED),
    "years down": turned([["Año", 2020, 2021], *CLASSES]),
    "years down under Talla": turned(PLAIN),
    "quarters down": turned([["Año", 1, 2], *CLASSES]),
    "numbered samples across": [["Talla", 1, 2], *CLASSES],
    "named samples across": [["", "Norte", "Sur"], *CLASSES],
    "named samples down": turned([["Talla", "Norte", "Sur"], *CLASSES]),
    "no header": CLASSES,
    "away from the corner": [[], *(["", *row] for row in PLAIN)],
    "unlabelled totals": [PLAIN[0], *([*row, row[1] + (row[2] or 0)] for row in CLASSES), ["", 17, 9]],
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_gives_the_same_table(layout):
    lengths = read(LAYOUTS[layout])
    assert lengths.midpoints.tolist() == [10, 12, 14, 16]
    assert lengths.frequencies.tolist() == FREQUENCIES
    assert not lengths.layout.table.findings.warnings


def test_years_keep_the_order_of_the_table():
    assert read([["Talla", 2021, 2019], *CLASSES], by_year=True).years.tolist() == [2021, 2019]


def test_one_year_across():
    lengths = read([["Año", 10, 12, 14], [2020, 1, 4, 9]], by_year=True)
    assert (lengths.years.tolist(), lengths.frequencies.tolist()) == ([2020], [[1, 4, 9]])


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ([["Talla", 1, 2, 3], [10, 1, 1, 1], [12, 1, 1, 1], [16, 1, 1, 1]], "Tallas!A4: .*se esperaba 14"),
        (turned([*PLAIN, [16, 1, 1]]), "Tallas!F1: .*de menor a mayor"),
        ([*PLAIN, ["18+", 1, 1]], "Tallas!A6: .*no es un número"),
        ([PLAIN[0], ["<10", 1, 1], *CLASSES], "Tallas!A2: .*no es un número"),
        ([PLAIN[0], ["", 1, 1], *CLASSES], "Tallas!A2: .*falta el valor"),
        ([*PLAIN, [BadCell("#REF!"), 1, 1]], "Tallas!A6: .*#REF!"),
        ([*PLAIN, [18, -1, 1]], "Tallas!B6: frecuencia de 2020"),
        ([["Talla", 2020, 2020], *CLASSES], "Tallas!C1: el año 2020 ya está en B1"),
        ([["Talla", 2020, ""], *CLASSES], "Tallas!C1: .*sin el año"),
        ([["", 1, 2], *CLASSES], "si las filas son años o tallas"),
        ([["Talla"]], "no se encontraron las clases"),
    ],
)
def test_refusals_name_the_cell_and_the_cause(rows, cause):
    with pytest.raises(InputError, match=cause):
        read(rows, by_year=True)


def test_numbers_under_the_table_are_not_dropped_in_silence():
    warnings = read([*PLAIN, ["Lances", 5, 8]]).layout.table.findings.warnings
    assert "Tallas!A6" in str(warnings[0])


def test_a_logbook_is_refused_by_its_size():
    with pytest.raises(InputError, match="supera el límite"):
        read([["Lance", "Captura"], *([haul, 7] for haul in range(1, 20_000))])


def test_summary_of_lengths():
    rows = [["Talla", 2018, 2021, 2020], *CLASSES]
    assert summarise_lengths(Table(Grid(rows), "x")).text("en") == (
        "4 classes, 10 to 16 · samples: 3 · years 2018-2021 (without 2019) · frequencies sum to 26 · no fish: 2020"
    )


SERIES = [["Año", "Captura", "CPUE"], [2018, 1000, 0.5], [2019, 500, "S/d"], [2021, 250, 0.25]]


def test_summary_of_records():
    records = find_records(Table(Grid(SERIES), "x"), [Column(name) for name in SERIES[0]])
    assert summarise_records(records, year="Año", totals=["Captura"], ranges=["CPUE"]).text("en") == (
        "3 rows · years 2018-2021 (without 2020) · Captura: total 1,750 · CPUE: 0.250 to 0.500 · CPUE: 1 missing"
    )


@pytest.mark.parametrize("rows", [SERIES, [["Edad", 2020, 2021], *CLASSES], [*PLAIN, *CLASSES]])
def test_other_tables_are_not_taken_for_lengths(rows):
    with pytest.raises(InputError):
        summarise_lengths(Table(Grid(rows), "x"))

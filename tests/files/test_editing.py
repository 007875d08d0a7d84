from datetime import date, datetime, time, timedelta

import pytest
from hypothesis import given
from hypothesis import strategies as st

from engine.core import BadCell, InputError
from engine.files.editing import add_year, delete_lines, insert_lines
from engine.files.numbers import AmbiguousNumber
from engine.files.pasted import split_block, to_cells
from engine.files.snapshot import restore, snapshot
from tests.support import assessment_of, open_example


@pytest.mark.parametrize(
    "text",
    [
        "1990\t1.210\t0,8\r\n1991\tS/d\t12\r\n",
        "1990\t1,210\t0.8\n1991\tS/d\t12",
        "1990 1.210 0,8\n1991 S/d 12",
        "| 1990 | 1.210 | 0,8 |\n| 1991 | S/d | 12 |",
        "1990;1210;0,8\n1991;S/d;12",
    ],
)
def test_a_block_is_read_in_either_convention(text):
    assert to_cells(split_block(text)) == [[1990, 1210, 0.8], [1991, "S/d", 12]]


def test_a_block_that_shows_no_convention_is_not_guessed():
    with pytest.raises(AmbiguousNumber):
        to_cells(split_block("1.210\t3"))
    assert to_cells(split_block("1.210\t3"), ",") == [[1210, 3]]


def test_labels_of_a_printed_table_stay_whole():
    text = "Año Edad 1 Edad 2\nDensidad media 15,06 14,89\n"
    assert split_block(text) == [["Año", "Edad 1", "Edad 2"], ["Densidad media", "15,06", "14,89"]]
    assert split_block("15 de octubre") == [["15 de octubre"]]


@given(st.text(alphabet='0123456789.,;| \t\n"-eS/d', max_size=60))
def test_any_pasted_text_gives_cells_or_a_question(text):
    fields = split_block(text)
    assert [len(row) for row in to_cells(fields, ",")] == [len(row) for row in fields]


def test_a_year_is_added_to_every_block_that_ends_in_the_last_one():
    assessment, first = add_year(open_example("cohort", "anchoita.xlsx"), "Capturas")
    rows = assessment.sheets["Capturas"].rows
    added = [number for number, row in enumerate(rows) if row and row[0] == 2010]
    assert [rows[number - 1][0] for number in added] == [2009, 2009]
    assert (first.row, first.column) == (added[0], 1)


def test_a_year_across_widens_the_range_that_holds_it():
    rows = [["Año", 2001, 2002, 2003, "Total"], [1, 5, 6, 7, 18]]
    assessment, _ = add_year(assessment_of("cohort", {"tabla_capturas": "APV!A1:D2"}, APV=rows), "APV")
    assert assessment.sheets["APV"].rows == [["Año", 2001, 2002, 2003, 2004, "Total"], [1, 5, 6, 7, "", 18]]
    assert assessment.setting("tabla_capturas") == "APV!A1:E2"


def test_a_sheet_without_years_says_so():
    with pytest.raises(InputError, match="serie de años"):
        add_year(assessment_of("cohort", APV=[["a", 1]]), "APV")


def test_ranges_follow_inserted_and_deleted_rows():
    before = assessment_of("cohort", {"tabla_pesos": "APV!A5:B8"}, APV=[[1, 2]] * 9, Indices=[["x", "APV!A1:B3"]])
    after = insert_lines(before, "APV", "rows", 1, 2)
    assert (after.setting("tabla_pesos"), after.sheets["Indices"].cell(0, 1)) == ("APV!A7:B10", "APV!A1:B5")
    assert delete_lines(after, "APV", "rows", 1, 2).setting("tabla_pesos") == "APV!A5:B8"


def test_a_snapshot_keeps_every_kind_of_cell():
    cells = [
        0.1 + 0.2,
        3,
        "=ñ\n",
        True,
        BadCell("#N/A"),
        date(2020, 1, 2),
        datetime(2020, 1, 2, 3),
        time(4, 5),
        timedelta(hours=33),
    ]
    assessment = assessment_of("cpue", {"factores": "Zona"}, Viajes=[cells, []])
    assert restore(snapshot(assessment)) == assessment

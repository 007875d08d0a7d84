import math

import pytest

from engine.core import Display, Message, Page, Quantity, Tradeoff
from engine.core.exhibits import Choice
from engine.core.presentation import input_checksum, is_simulated, with_labels
from engine.core.text import format_number
from engine.methods import get_method
from tests.support import assessment_of


@pytest.mark.parametrize(
    ("value", "spanish", "english"),
    [
        (1234567.8, "1\u00a0234\u00a0568", "1,234,568"),
        (0.0041, "0,00410", "0.00410"),
        (1.42e-5, "1,42e-05", "1.42e-05"),
        (150.0, "150", "150"),
        (math.nan, "—", "—"),
    ],
)
def test_numbers_follow_the_language(value, spanish, english):
    assert (format_number(value, "es"), format_number(value, "en")) == (spanish, english)


def test_fields_are_localised_and_years_take_no_thousands_mark():
    message = Message("{year}: {risk:.0%} {ages} {inner}", "{year}: {risk:.0%} {ages} {inner}")
    filled = message(year=2010, risk=0.1, ages=[0.5, 1.5], inner=Message("sí", "yes"))
    assert filled.text("es") == "2010: 10\u00a0% 0,500; 1,50 sí"
    assert filled.text("en") == "2010: 10\u00a0% 0.500, 1.50 yes"


def test_keys_are_shown_by_their_labels():
    assert with_labels("Suba `replicas`.", get_method("cohort"), "es") == "Suba «Réplicas»."


def test_a_column_has_one_count_of_decimals():
    display = Display("f", Page.TABLES, "", [Quantity("F")], [[0.0], [0.05], [0.1], [1.0]])
    assert [display.quantity(at, 0).show(row[0], "en") for at, row in enumerate(display.rows)] == [
        "0.00",
        "0.05",
        "0.10",
        "1.00",
    ]


@pytest.mark.parametrize(
    ("source", "simulated"),
    [
        ("Las estaciones son SIMULADAS.", True),
        ("Ninguna tabla es simulada.", False),
        ("Nada es simulado. Ver el informe.", False),
        ("No es la evaluación oficial; las tallas son simuladas.", True),
        ("Tabla 2 del informe.", False),
    ],
)
def test_simulated_data_are_told_from_the_source(source, simulated):
    assert is_simulated(assessment_of("lbpa", Fuente=[[source]])) is simulated


def test_the_checksum_sees_a_changed_cell_but_not_trailing_blanks():
    one, padded, other = (assessment_of("lbpa", Tallas=rows) for rows in ([[1.0, 2.0]], [[1, 2, ""], []], [[1.0, 2.5]]))
    assert input_checksum(one) == input_checksum(padded) != input_checksum(other)


def test_a_tradeoff_reads_both_ways_and_not_past_its_ends():
    curve = Tradeoff(Page.SUMMARY, "", f=[0, 0.1, 0.2], catch=[0, 100, 180], risk=[0.02, 0.06, 0.26], accepted=0.1)
    assert vars(curve.at_risk(0.16)) == pytest.approx(vars(Choice(0.15, 140, 0.16)))
    assert vars(curve.at_catch(50)) == pytest.approx(vars(Choice(0.05, 50, 0.04)))
    assert curve.at_risk(0.01) is curve.at_risk(0.5) is curve.at_catch(200) is None

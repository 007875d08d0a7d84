from pathlib import Path

import pytest

from engine.core import InputError
from engine.files.number_stream import number_stream
from engine.files.source import Source


def stream_of(text):
    return number_stream(Source(Path("stock.dat"), text=text))


def test_comments_and_line_breaks_mean_nothing():
    stream = stream_of("# 1 2 año\n10. 2e-1#3\n\n\t-4\n")
    assert stream.values.tolist() == [10, 0.2, -4]
    assert stream.lines == [2, 2, 4]
    assert stream.take_count("ages") == 10
    assert stream.take(2, "rates").tolist() == [0.2, -4]
    assert stream.left == 0


def test_a_workbook_or_only_comments_is_no_stream():
    assert number_stream(Source(Path("a.xlsx"), workbook={})) is None
    assert stream_of("# nothing\n") is None


def test_an_early_end_gives_both_counts():
    with pytest.raises(InputError, match=r"stock.dat, línea 2: .*las tallas.* 5 números y hay 3"):
        stream_of("1 2\n3").take(5, "las tallas")


def test_a_count_must_be_whole():
    with pytest.raises(InputError, match=r"línea 1: edades debe ser un número entero.*2,5"):
        stream_of("2.5").take_count("edades")


@pytest.mark.parametrize(("word", "cause"), [("0,5", "coma"), ("1.2.3", "no es un número"), ("nan", "no es un número")])
def test_a_stray_word_keeps_its_place_and_is_refused_by_line(word, cause):
    stream = stream_of(f"1\n2 {word} 4")
    assert stream.values[3] == 4
    with pytest.raises(InputError, match=f"línea 2: «{word}».*{cause}"):
        stream.stop_if_damaged()

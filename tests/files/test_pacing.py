"""Reading can be cancelled."""

import threading

import pytest

from engine import api
from engine.core import Progress
from engine.core.progress import Cancelled
from engine.files import Inputs
from engine.files.pacing import awaited, paced
from engine.methods import get_method
from engine.review import review
from tests.files.workbooks import xlsx, xml_rows
from tests.methods.cpue.logbooks import logbook


@pytest.fixture
def cancelled():
    progress = Progress()
    progress.cancel()
    return progress


def test_paced_loop_gives_every_item_and_stops_soon_after_a_cancel():
    progress = Progress()
    assert list(paced(range(5000), progress)) == list(range(5000))
    items = paced(source := iter(range(100_000)), progress)
    next(items)
    progress.cancel()
    with pytest.raises(Cancelled):
        list(items)
    assert next(source) < 5000


def test_library_call_is_not_waited_for_once_cancelled(cancelled):
    release = threading.Event()
    with pytest.raises(Cancelled):
        awaited(lambda: release.wait(10), cancelled)
    release.set()


@pytest.mark.parametrize("content", [b"a;b\n1;2\n", xlsx(xml_rows([[1, 2]]))], ids=["csv", "xlsx"])
def test_loading_can_be_cancelled(content, cancelled, tmp_path):
    (tmp_path / "viajes").write_bytes(content)
    with pytest.raises(Cancelled):
        api.load(tmp_path / "viajes", "cpue", cancelled)


def test_reading_and_reviewing_can_be_cancelled(cancelled):
    with pytest.raises(Cancelled):
        Inputs(logbook(), get_method("cpue"), cancelled).read()
    with pytest.raises(Cancelled):
        review(logbook(), get_method("cpue"), cancelled)

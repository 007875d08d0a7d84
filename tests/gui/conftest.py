import gc

import pytest
from PySide6.QtCore import QEvent

from gui.language import set_language
from gui.theme import dress
from gui.window import MainWindow
from tests.gui.analyst import Analyst


@pytest.fixture(scope="session")
def dressed(qapp):
    dress(qapp)
    return qapp


@pytest.fixture
def analyst(dressed, qtbot, tmp_path, monkeypatch):
    monkeypatch.setenv("CARDUMEN_HOME", str(tmp_path / "home"))
    set_language("es")
    # As in the program: only the window's thread collects garbage.
    gc.disable()
    user = Analyst(MainWindow(), qtbot, monkeypatch)
    yield user
    user.leave()
    dressed.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    gc.collect()
    gc.enable()

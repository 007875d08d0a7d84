import pytest

from engine.core import Cancelled, Progress


def test_stages_share_the_bar_by_their_cost():
    heard = []
    fit, bootstrap = Progress(lambda stage, share: heard.append((str(stage), share))).split(
        ("Ajuste", 1), ("Bootstrap", 3)
    )
    fit.report(1)
    bootstrap.report(500, 1000)
    assert heard == [("Ajuste", 0.25), ("Bootstrap: 500 de 1\u00a0000", 0.625)]


def test_cancelling_reaches_every_part():
    whole = Progress()
    inner = whole.split(("a", 1))[0].silent()
    whole.cancel()
    with pytest.raises(Cancelled):
        inner.check()

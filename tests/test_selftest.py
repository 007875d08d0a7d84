import json
from dataclasses import replace

import pytest
from PySide6.QtCore import QBuffer, QIODevice
from PySide6.QtGui import QImage

from engine import selftest
from engine.core import Cancelled, Progress
from engine.methods import all_methods, get_method

REFERENCE = json.loads(selftest.REFERENCE_FILE.read_text(encoding="utf-8"))
METHOD = get_method("lbpa")
KEY = selftest.example_key(METHOD, METHOD.examples[0])


def blank_png(figure):
    image, buffer = QImage(40, 30, QImage.Format.Format_RGB32), QBuffer()
    image.fill(0)
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    image.save(buffer, "PNG")
    return bytes(buffer.data().data())


@pytest.fixture
def run(tmp_path, monkeypatch):
    """The self-test of one quick example, by the name of each line."""

    def run(reference=REFERENCE, draw=blank_png, example=METHOD.examples[0], progress=None):
        (tmp_path / "reference.json").write_text(json.dumps(reference))
        monkeypatch.setattr(selftest, "REFERENCE_FILE", tmp_path / "reference.json")
        monkeypatch.setattr(selftest, "all_methods", lambda: [replace(METHOD, examples=(example,))])
        checks = selftest.run_selftest(tmp_path / "out", lambda *_: draw, progress or Progress())
        return {check.name: check for check in checks}

    return run


def failed(checks):
    return [name for name, check in checks.items() if check.status != "passed"]


def test_every_example_has_reference_figures():
    examples = {selftest.example_key(method, one) for method in all_methods() for one in method.examples}
    assert {key for key, figures in REFERENCE.items() if figures} == examples, "run: python installer/dev.py reference"


def test_a_sound_installation_passes_and_leaves_its_exports(run, tmp_path):
    checks = run()
    assert list(checks) == [KEY, "workbook", "report", "figure"]
    assert not failed(checks)
    assert {path.suffix for path in (tmp_path / "out").iterdir()} == {".xlsx", ".docx", ".png"}


def test_a_figure_that_differs_is_named(run):
    checks = run({KEY: REFERENCE[KEY] | {"spr": REFERENCE[KEY]["spr"] * 1.003}})
    assert failed(checks) == [KEY]
    assert checks[KEY].detail.text("en").startswith("spr is ")


def test_an_example_without_reference_fails(run):
    assert failed(run({})) == [KEY]


def test_a_missing_example_fails_without_an_exception(run):
    checks = run(example=replace(METHOD.examples[0], file="absent.xlsx"))
    assert failed(checks) == list(checks)


def test_a_broken_library_fails_only_its_lines(run):
    def broken(figure):
        raise ImportError("no QtSvg")

    checks = run(draw=broken)
    assert failed(checks) == ["report", "figure"]
    assert "no QtSvg" in checks["figure"].detail.text("es")


def test_cancel_stops_it(run):
    progress = Progress()
    progress.cancel()
    with pytest.raises(Cancelled):
        run(progress=progress)

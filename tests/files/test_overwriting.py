"""No output replaces the input or another program's work."""

import openpyxl
import pytest

import engine
from engine.core import OutputError
from engine.files.overwriting import holds_results
from engine.files.workbook import may_overwrite, write_template
from tests.files.toy_method import TOY, install, toy


@pytest.fixture(autouse=True)
def _toy_is_a_method(monkeypatch):
    install(monkeypatch)


def test_our_workbook_may_be_replaced_until_another_program_saves_it(tmp_path):
    path = tmp_path / "a.xlsx"
    assert may_overwrite(path)
    engine.save(toy(), path)
    engine.save(engine.open(path).with_settings({"tasa": 2}), path)
    assert may_overwrite(path)
    assert engine.open(path).setting("tasa") == 2
    openpyxl.load_workbook(path).save(path)
    assert not may_overwrite(path)


@pytest.mark.parametrize("name", ["theirs.xlsx", "theirs.json"])
def test_a_foreign_workbook_is_never_replaced_whatever_its_name(tmp_path, name):
    openpyxl.Workbook().save(path := tmp_path / name)
    before = path.read_bytes()
    for write in (lambda: engine.export(engine.run(toy()), path), lambda: write_template(path, TOY, "es")):
        with pytest.raises(OutputError, match="no lo escribió Cardumen"):
            write()
    assert path.read_bytes() == before


@pytest.mark.parametrize("content", [b"PK\x03\x04 cut short", b"a;b\n1;2"])
def test_a_file_that_is_no_workbook_is_not_ours(tmp_path, content):
    (path := tmp_path / "a.xlsx").write_bytes(content)
    assert not may_overwrite(path)
    assert not may_overwrite(tmp_path)


def test_an_export_never_replaces_its_input_even_by_another_path(tmp_path):
    engine.save(toy(), path := tmp_path / "a.xlsx")
    (tmp_path / "folder").mkdir()
    with pytest.raises(OutputError, match="archivo de entrada"):
        engine.export(engine.run(engine.open(path)), tmp_path / "folder" / ".." / "a.xlsx")


def test_an_export_is_told_from_a_saved_input(tmp_path):
    engine.save(toy(), tmp_path / "input.xlsx")
    engine.export(engine.run(toy()), tmp_path / "export.xlsx")
    assert [holds_results(tmp_path / f"{name}.xlsx") for name in ("input", "export", "none")] == [False, True, False]


def test_a_read_only_file_or_a_missing_folder_gets_its_cause(tmp_path):
    engine.save(toy(), path := tmp_path / "a.xlsx")
    path.chmod(0o444)
    with pytest.raises(OutputError, match="sólo lectura"):
        engine.save(toy(), path)
    with pytest.raises(OutputError, match="la carpeta no existe"):
        engine.save(toy(), tmp_path / "none" / "a.xlsx")
    assert list(tmp_path.iterdir()) == [path]

"""Workbooks that users keep: those of format 1, and exports that another spreadsheet program has saved again."""

import json
import shutil
import subprocess
from dataclasses import replace
from pathlib import Path

import pytest

import engine
from engine.core import Figure, Progress
from engine.files.workbook import may_overwrite, write_template, write_workbook
from engine.methods import all_methods
from tests.support import assert_same_results, open_example

# Written by Cardumen 1.0.0. They stand for the files that users hold, so they are never written again.
FORMAT_1 = Path(__file__).parents[1] / "fixtures" / "format-1"
STORED = json.loads((FORMAT_1 / "expected.json").read_text(encoding="utf-8"))
EXAMPLES = {f"{method.id}-{Path(one.file).stem}": (method, one) for method in all_methods() for one in method.examples}
ENDINGS = ("xlsx", "xls", "ods")
SOFFICE = shutil.which("soffice")


@pytest.mark.parametrize("method_id", STORED)
def test_a_workbook_of_format_1_opens_whole_and_gives_its_figures(method_id):
    stored, path = STORED[method_id], FORMAT_1 / f"{method_id}.xlsx"
    assessment = engine.open(path)
    assert (assessment.method, list(assessment.sheets)) == (method_id, stored["sheets"])
    assert list(assessment.settings) == stored["settings"]
    assert may_overwrite(path)
    values = engine.run(assessment).values
    assert {name: values[name] for name in stored["values"]} == pytest.approx(stored["values"], rel=1e-3)


@pytest.mark.parametrize("method", all_methods(), ids=lambda method: method.id)
def test_every_template_opens_and_is_refused_only_for_being_blank(method, tmp_path):
    write_template(path := tmp_path / "template.xlsx", method, "en")
    assessment = engine.open(path)
    assert (assessment.method, dict(assessment.settings)) == (method.id, {})
    with pytest.raises(engine.InputError) as refusal:
        engine.run(assessment)
    assert "does not know" not in refusal.value.text("en")


@pytest.fixture(scope="module")
def resaved(tmp_path_factory):
    """Each example's result, and the folder with its export as LibreOffice saved it in each format."""
    folder = tmp_path_factory.mktemp("resaved")
    results = {}
    for name, (method, one) in EXAMPLES.items():
        assessment = open_example(method.id, one.file)
        replicates = method.own_settings.get("replicas")
        if replicates and (assessment.setting("replicas") or replicates.default):
            assessment = assessment.with_settings({"replicas": 100})
        results[name] = result = engine.run(assessment)
        # LibreOffice spends nearly all its time on charts, which are never read back, so only the first is kept.
        first = [next(exhibit for exhibit in method.exhibits(result) if isinstance(exhibit, Figure))]
        brief = replace(method, exhibits=lambda result, first=first: first)
        write_workbook(folder / f"{name}.xlsx", brief, assessment, result, "es", Progress())
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    for ending in ENDINGS:
        command = [SOFFICE, profile, "--headless", "--convert-to", ending, "--outdir", folder / ending]
        subprocess.run([*command, *sorted(folder.glob("*.xlsx"))], check=True, capture_output=True, timeout=1200)
    return results, folder


@pytest.mark.skipif(SOFFICE is None, reason="LibreOffice is not installed")
@pytest.mark.parametrize("ending", ENDINGS)
@pytest.mark.parametrize("name", EXAMPLES)
def test_an_export_saved_again_by_libreoffice_gives_the_same_results(resaved, name, ending):
    results, folder = resaved
    path = folder / ending / f"{name}.{ending}"
    assert_same_results(results[name], engine.run(engine.open(path)))
    assert not may_overwrite(path)

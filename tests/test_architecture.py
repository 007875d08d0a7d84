"""The rules of docs/architecture.md."""

import ast
import re
import subprocess
import sys
from pathlib import Path

import pytest

from engine.methods import all_methods, method_ids
from installer.settings_reference import PAGE, settings_page

ROOT = Path(__file__).resolve().parent.parent
QT = ("PySide6", "pyqtgraph", "gui")
NETWORK = ("socket", "ssl", "http", "urllib.request", "requests", "webbrowser", "PySide6.QtNetwork")
FORBIDDEN = {
    "engine": QT + NETWORK,
    "gui": NETWORK + tuple(f"engine.methods.{name}" for name in method_ids()) + ("engine.fishery", "engine.numerics"),
    "engine/core": ("engine.files", "engine.fishery", "engine.numerics", "engine.methods", "engine.api"),
    "engine/numerics": ("engine.files", "engine.fishery", "engine.methods", "engine.api"),
    "engine/fishery": ("engine.files", "engine.methods", "engine.api"),
    "engine/files": ("engine.fishery", "engine.numerics", "engine.methods", "engine.api"),
}


def nodes_of(folder):
    for path in sorted((ROOT / folder).rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            yield path.relative_to(ROOT), node


@pytest.mark.parametrize("folder", FORBIDDEN)
def test_imports_point_one_way(folder):
    imports = []
    for path, node in nodes_of(folder):
        if isinstance(node, ast.Import):
            imports += [(path, alias.name) for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            imports += [(path, f"{node.module}.{alias.name}") for alias in node.names]
    banned = tuple(f"{name}." for name in FORBIDDEN[folder])
    assert [(path, name) for path, name in imports if f"{name}.".startswith(banned)] == []


@pytest.mark.parametrize("folder", ["gui", "engine/files", "engine/core"])
def test_no_method_is_special_cased(folder):
    named = [
        (path, node.value)
        for path, node in nodes_of(folder)
        if isinstance(node, ast.Constant) and node.value in method_ids()
    ]
    assert named == []


def test_the_declarations_import_no_heavy_library():
    program = "import sys, engine.methods as m; m.all_methods(); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, cwd=ROOT, check=True)
    assert not {"PySide6", "scipy", "casadi", "openpyxl", "docx"} & set(loaded.stdout.split())


@pytest.mark.parametrize("method", all_methods(), ids=lambda method: method.id)
def test_every_method_has_the_same_parts(method):
    files = ("settings", "sheets", "read", "model", "run", "checks", "labels", "headline", "figures")
    parts = [f"engine/methods/{method.id}/{name}.py" for name in files]
    parts += [f"{folder}/{method.id}.md" for folder in ("docs/methods", "docs/validation", "resources/guide")]
    parts += [f"tests/methods/{method.id}", f"tests/benchmarks/bench_{method.id}.py"]
    assert [part for part in parts if not (ROOT / part).exists()] == []


def test_the_settings_page_is_that_of_the_declarations():
    assert PAGE.read_text(encoding="utf-8") == settings_page(), "run: python installer/dev.py docs"


def test_links_in_the_docs_lead_somewhere():
    pages = [ROOT / "README.md", *(ROOT / "docs").rglob("*.md"), *(ROOT / "resources" / "guide").glob("*.md")]
    links = [
        (page, link) for page in pages for link in re.findall(r"\]\(([^)#:\s]+)(?:#[^)]*)?\)", page.read_text("utf-8"))
    ]
    assert [(page.name, link) for page, link in links if not (page.parent / link).exists()] == []

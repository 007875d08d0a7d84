"""Verifies an installation: every example against stored figures, then each kind of export."""

import json
import math
import zipfile
from collections.abc import Callable, Mapping
from functools import partial
from numbers import Real
from pathlib import Path
from statistics import fmean

from engine import api
from engine.core import Check, Example, Figure, InputError, Language, Message, Method, Progress, Result, Text, joined
from engine.files.atomic import write_atomically
from engine.methods import all_methods, get_method
from resources import example, resource

Drawer = Callable[[Method, Language], Callable[[Figure], bytes]]
Figures = Mapping[str, float]

REFERENCE_FILE = resource("selftest.json")
# Another processor or system rounds differently, and a fit then stops at a slightly different point.
RELATIVE_TOLERANCE, ABSOLUTE_TOLERANCE = 1e-3, 1e-5
# These tell the path that the optimiser took, which rounding changes, and not the answer.
_OF_THE_SEARCH = ("gradient", "iterations", "evaluations", "condition")

_WORKBOOK = Message("Libro de Excel", "Excel workbook")
_REPORT = Message("Informe de Word", "Word report")
_FIGURE = Message("Figura PNG", "PNG figure")
_AGREES = Message("{count} cifras coinciden con las de referencia.", "{count} figures agree with the reference.")
_DIFFERS = Message("{name} da {found:.6g} en vez de {stored:.6g}.", "{name} is {found:.6g} instead of {stored:.6g}.")
_NO_REFERENCE = Message("Faltan las cifras de referencia.", "The reference figures are missing.")
_NOT_CONVERGED = Message("El ajuste no convergió.", "The fit did not converge.")
_REOPENED = Message(
    "Se escribió {name}, y al reabrirlo da las mismas cifras.", "Wrote {name}, which gives the same figures reopened."
)
_WRITTEN = Message("Se escribió {name}.", "Wrote {name}.")
_NO_PICTURES = Message("{name} no tiene figuras.", "{name} has no figures.")
_NO_RESULT = Message("Ningún ejemplo dio un resultado que exportar.", "No example gave a result to export.")
_BROKEN = Message("Error inesperado: {error}", "Unexpected error: {error}")


class _Failure(Exception):
    def __init__(self, detail: Message) -> None:
        self.detail = detail


def run_selftest(folder: Path, drawer: Drawer, progress: Progress) -> list[Check]:
    """One line for each example and each export, passed or failed. The exports are left in `folder`."""
    examples = [(method, one) for method in all_methods() for one in method.examples]
    exports = {"workbook": (_WORKBOOK, _workbook), "report": (_REPORT, _report), "figure": (_FIGURE, _figure)}
    labels = [joined([method.name, one.label], ": ") for method, one in examples]
    parts = progress.split(*((label, 1) for label in [*labels, *(label for label, _ in exports.values())]))
    results: list[Result] = []

    def run_example(method: Method, one: Example, part: Progress) -> Message:
        results.append(result := api.run(api.open(example(method.id, one.file)), part))
        stored = json.loads(REFERENCE_FILE.read_text(encoding="utf-8")).get(example_key(method, one), {})
        return _compare(result, stored)

    def export(write: Callable[[Result, Path, Drawer, Progress], Message], part: Progress) -> Message:
        if not results:
            raise _Failure(_NO_RESULT)
        folder.mkdir(parents=True, exist_ok=True)
        return write(results[0], folder, drawer, part)

    checks = [
        _check(example_key(method, one), label, partial(run_example, method, one, part))
        for (method, one), label, part in zip(examples, labels, parts, strict=False)
    ]
    for (name, (label, write)), part in zip(exports.items(), parts[len(examples) :], strict=True):
        checks.append(_check(name, label, partial(export, write, part)))
    progress.report(1)
    return checks


def example_key(method: Method, one: Example) -> str:
    return f"{method.id}/{one.file}"


def figures_of(result: Result) -> dict[str, float]:
    """What must come out the same on every machine: the values, and the mean size of each column of the main table."""
    figures = dict(result.values)
    table, columns = next(iter(result.tables.items()))
    for name, cells in columns.items():
        if sizes := [abs(float(cell)) for cell in cells if _is_number(cell)]:
            figures[f"{table}.{name}"] = fmean(sizes)
    return {
        name: float(value)
        for name, value in figures.items()
        if _is_number(value) and not any(word in name for word in _OF_THE_SEARCH)
    }


def _is_number(value: object) -> bool:
    return isinstance(value, Real) and math.isfinite(value)


def _check(name: str, label: Message, step: Callable[[], Message]) -> Check:
    try:
        return Check(name, label, "passed", step())
    except _Failure as failure:
        detail = failure.detail
    except InputError as refusal:
        detail = refusal.faults[0].message
    except Exception as error:  # a broken installation can raise anything, and the other lines are still wanted
        detail = _BROKEN(error=f"{type(error).__name__}: {error}")
    return Check(name, label, "failed", detail)


def _compare(result: Result, stored: Figures) -> Message:
    if not stored:
        raise _Failure(_NO_REFERENCE)
    faults: list[Text] = [] if result.converged else [_NOT_CONVERGED]
    figures = figures_of(result)
    for name, value in stored.items():
        found = figures.get(name, math.nan)
        if not math.isclose(found, value, rel_tol=RELATIVE_TOLERANCE, abs_tol=ABSOLUTE_TOLERANCE):
            faults.append(_DIFFERS(name=name, found=found, stored=value))
    if faults:
        raise _Failure(joined(faults))
    return _AGREES(count=len(stored))


def _workbook(result: Result, folder: Path, drawer: Drawer, progress: Progress) -> Message:
    path = folder / "cardumen.xlsx"
    writing, rerunning = progress.split(("", 1), ("", 1))
    api.export(result, path, progress=writing)
    _compare(api.run(api.open(path), rerunning), figures_of(result))
    return _REOPENED(name=path.name)


def _report(result: Result, folder: Path, drawer: Drawer, progress: Progress) -> Message:
    path = folder / "cardumen.docx"
    api.export(result, path, progress=progress, draw=drawer(get_method(result.method), "es"))
    with zipfile.ZipFile(path) as report:
        if not any(name.endswith(".png") for name in report.namelist()):
            raise _Failure(_NO_PICTURES(name=path.name))
    return _WRITTEN(name=path.name)


def _figure(result: Result, folder: Path, drawer: Drawer, progress: Progress) -> Message:
    progress.report()
    path, method = folder / "cardumen.png", get_method(result.method)
    image = drawer(method, "es")(next(one for one in method.exhibits(result) if isinstance(one, Figure)))
    if not image.startswith(b"\x89PNG"):
        raise _Failure(_NO_PICTURES(name=path.name))
    write_atomically(path, image)
    return _WRITTEN(name=path.name)

"""Open, run, export, save: all that a script needs."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np

from engine.core import Assessment, Figure, InputError, Language, Message, OutputError, Progress, Result, fold
from engine.core.presentation import CHECKS_TABLE
from engine.files import Inputs, Source
from engine.files.atomic import write_atomically
from engine.files.attachments import attach_files
from engine.files.overwriting import check_document_target, check_json_target
from engine.files.parameters import METHOD_KEY, read_assessment
from engine.files.results_json import results_json
from engine.files.source import read_source
from engine.methods import all_methods, get_method, method_ids

FilePath = str | PathLike[str]

_NOT_RECOGNISED = Message(
    "No se reconoce el método de {name}. Indíquelo en la fila «metodo» de la hoja Parametros, o con --method: {ids}.",
    "The method of {name} is not recognised. Give it in the row “metodo” of the sheet Parametros, "
    "or by --method: {ids}.",
)
_NO_DRAW = Message(
    "Para escribir {name} hace falta `draw`, que dibuja las figuras: vea gui.plots.images.report_drawer.",
    "Writing {name} needs `draw`, which draws the figures: see gui.plots.images.report_drawer.",
)
_UNKNOWN_FORMAT = Message(
    "No se sabe escribir {name}: el nombre debe terminar en {endings}.",
    "Cannot tell how to write {name}: the name must end in {endings}.",
)


def load(path: FilePath, method: str | None = None, progress: Progress | None = None) -> Assessment:
    """The file's content, unchecked. Its `method` is "" when neither the file nor the caller names one."""
    source = read_source(Path(path), progress)
    assessment = read_assessment(source) if source.workbook is not None else Assessment()
    if not assessment.method:
        assessment = _from_legacy(source, method) or read_assessment(source)
    return _as_method(assessment, fold(method)) if method else assessment


def open(path: FilePath, method: str | None = None, settings: Mapping[str, Any] | None = None) -> Assessment:
    """Read a workbook, a CSV or an institute's own file. `method` and `settings` override what it says."""
    changes = dict(settings or {})
    for key in [key for key in changes if fold(key) == METHOD_KEY]:
        named = changes.pop(key)
        method = method or named
    assessment = load(path, method).with_settings(changes)
    if not assessment.method:
        raise InputError(_NOT_RECOGNISED(name=Path(path).name, ids=method_ids()))
    return attach_files(assessment, get_method(assessment.method))


def run(assessment: Assessment, progress: Progress | None = None) -> Result:
    """Check the input and run its method. Raises `InputError` with every fault found."""
    from threadpoolctl import threadpool_limits

    method = get_method(assessment.method)
    progress = progress or Progress()
    progress.report()
    assessment = attach_files(assessment, method, progress)
    inputs = Inputs(assessment, method, progress)
    # The matrices are small: more BLAS threads only cost time, and would make sums depend on the number of cores.
    with threadpool_limits(1), np.errstate(all="ignore"):
        data = inputs.read()
        result = method.run(data, inputs.settings, progress)
    progress.report(1)
    result.assessment, result.settings = assessment, inputs.settings
    result.warnings = [*assessment.warnings, *inputs.findings.warnings, *result.warnings]
    result.tables[CHECKS_TABLE] = {
        name: [getattr(check, name) for check in result.checks] for name in ("name", "status", "detail")
    }
    return result


def export(
    result: Result,
    path: FilePath,
    language: Language = "es",
    progress: Progress | None = None,
    *,
    draw: Callable[[Figure], bytes] | None = None,
) -> None:
    """Write the workbook (.xlsx), the results (.json) or the report (.docx), whose figures `draw` makes as PNG.

    Raises `OutputError` if the file cannot be written, is the input, or holds another program's work.
    """
    path, method, progress = Path(path), get_method(result.method), progress or Progress()
    match ending_of(path, ".xlsx", ".json", ".docx"):
        case ".json":
            write_json(result, path, language)
        case ".xlsx":
            from engine.files.workbook import write_workbook

            check_document_target(path, result.assessment.path)
            write_workbook(path, method, result.assessment, result, language, progress)
        case _:
            if draw is None:
                raise OutputError(_NO_DRAW(name=path.name))
            from engine.files.report import write_report

            write_report(path, method, result, language, draw, progress)


def save(assessment: Assessment, path: FilePath, language: Language = "es", progress: Progress | None = None) -> None:
    """Write the assessment alone as a workbook, even if it has faults. It replaces only a workbook of ours."""
    from engine.files.workbook import write_workbook

    ending_of(Path(path), ".xlsx")
    write_workbook(Path(path), get_method(assessment.method), assessment, None, language, progress or Progress())


def write_json(result: Result, path: Path, language: Language) -> None:
    check_json_target(path, result.assessment.path)
    write_atomically(path, results_json(result, language).encode(errors="replace"))


def ending_of(path: Path, *endings: str) -> str:
    """Which of these the name ends in; else `OutputError`."""
    if path.suffix.lower() not in endings:
        raise OutputError(_UNKNOWN_FORMAT(name=path.name, endings=endings))
    return path.suffix.lower()


def _from_legacy(source: Source, method: str | None) -> Assessment | None:
    named = get_method(fold(method)) if method else None
    owners = [named, named.builds_on] if named else all_methods()
    for reader in (reader for owner in owners if owner for reader in owner.legacy):
        if assessment := reader(source):
            return replace(assessment, path=source.path, overridden=frozenset())
    return None


def _as_method(assessment: Assessment, method_id: str) -> Assessment:
    """Running only the first stage of a file (a season's survey) leaves the later stage's keys aside."""
    method = get_method(method_id)
    written = get_method(assessment.method) if assessment.method in method_ids() else None
    if written and written.builds_on is method:
        assessment = assessment.with_settings(dict.fromkeys(written.settings.keys() - method.settings.keys()))
    return replace(assessment, method=method_id)

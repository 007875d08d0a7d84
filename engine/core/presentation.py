"""A result in people's words: what the window, the workbook and the report all show."""

import hashlib
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from engine.core.assessment import Assessment
from engine.core.common_settings import DECIMAL_MARK
from engine.core.exhibits import Display
from engine.core.figure import Page, Tone
from engine.core.grid import cell_text, is_blank
from engine.core.method import Method
from engine.core.names import fold
from engine.core.progress import Progress
from engine.core.quantity import NO, YES, Quantity
from engine.core.result import STATUS_LABELS, Result
from engine.core.settings import Period, Setting
from engine.core.text import Language, Message, Text, joined, template, translate

CHECKS_TABLE = "checks"
STATUS_TONES: dict[str, Tone] = {"passed": "good", "doubtful": "warning", "failed": "bad", "not_run": "muted"}

SIMULATED = Message(
    "Estos datos son simulados, en todo o en parte (vea Fuente): el resultado no es una evaluación real.",
    "These data are simulated, wholly or in part (see Fuente): the result is not a real assessment.",
)
SIMULATED_NOTE = Message("Datos simulados, en todo o en parte", "Data simulated, wholly or in part")
NOT_CONVERGED = Message(
    "El ajuste no convergió: no use estos números para una recomendación.",
    "The fit did not converge: do not base advice on these numbers.",
)
CHECKLIST = Message("Lista de verificación", "Checklist")

_SUFFIXES = {
    "_low": Message("{label}, límite inferior", "{label}, lower limit"),
    "_high": Message("{label}, límite superior", "{label}, upper limit"),
    "_se": Message("{label}, error estándar", "{label}, standard error"),
    "_median": Message("{label}, mediana", "{label}, median"),
    "_fit": Message("{label}, ajuste", "{label}, fitted"),
}
_VALUE = Quantity(Message("Valor", "Value"))
_UNIT = Quantity(Message("Unidad", "Unit"))
_SAYS_SIMULATED = re.compile(r"simulad[oa]s?\b|simulated\b")
_DENIES = re.compile(r"\b(ningun[oa]?|nada|no (es|son|hay|fue|fueron)|sin|none|nothing|not|no table)\b[^,]*$")


def is_simulated(assessment: Assessment) -> bool:
    """Whether `Fuente` says so, in a clause that does not deny it."""
    clauses = re.split(r"[.;:]\s|\n", "\n".join(map(fold, assessment.source)))
    return any(
        not _DENIES.search(clause[: found.start()]) for clause in clauses for found in _SAYS_SIMULATED.finditer(clause)
    )


def input_checksum(assessment: Assessment, progress: Progress | None = None) -> str:
    """SHA-256 of the settings and cells as given, whatever file format held them."""
    digest = hashlib.sha256(assessment.method.encode())
    digest.update(repr(sorted((fold(key), cell_text(value)) for key, value in assessment.settings.items())).encode())
    for name in sorted(assessment.sheets, key=fold):
        digest.update(fold(name).encode())
        for number, row in enumerate(assessment.sheets[name].rows):
            if progress and number % 2000 == 0:
                progress.check()
            if cells := [(at, cell_text(cell)) for at, cell in enumerate(row) if not is_blank(cell)]:
                digest.update(repr((number, cells)).encode())
    return digest.hexdigest()


def with_labels(text: Text, method: Method | None, language: Language) -> str:
    """The text with each `key` or `choice` replaced by the label that the form shows."""
    settings = {**(method.settings if method else {}), DECIMAL_MARK.key: DECIMAL_MARK}
    choices = {word: label for one in reversed(settings.values()) for word, label in one.choices.items()}
    opening, closing = "«»" if language == "es" else "“”"

    def label(found: re.Match[str]) -> str:
        key, _, value = (part.strip() for part in found[1].partition("="))
        name = settings[key].label if key in settings else choices.get(key, key)
        if value:
            words = {"sí": YES, "no": NO, **(settings[key].choices if key in settings else {})}
            name = joined([name, words.get(value, value)], ": ")
        return opening + translate(name, language) + closing

    return re.sub(r"`([^`]+)`", label, translate(text, language))


def quantity_of(method: Method, result: Result, name: str, table: str = "") -> Quantity:
    """The declared quantity of a value or column. `ssb_low` and the like follow from `ssb`."""
    for key in (f"{table}.{name}", name):
        if quantity := result.quantities.get(key) or method.quantities.get(key):
            return quantity
    for suffix, label in _SUFFIXES.items():
        if name.endswith(suffix):
            base = quantity_of(method, result, name.removesuffix(suffix), table)
            return replace(base, label=label(label=base.label))
    raise KeyError(f"{method.id} declares no quantity for {table}.{name}")


def values_display(method: Method, result: Result) -> Display:
    quantities = [quantity_of(method, result, name) for name in result.values]
    rows = [[one.label, value, one.unit] for one, value in zip(quantities, result.values.values(), strict=True)]
    columns = [Quantity(Message("Resultado", "Result")), _VALUE, _UNIT]
    return Display("values", Page.TABLES, Message("Valores", "Values"), columns, rows, row_formats=quantities)


def table_display(method: Method, result: Result, name: str) -> Display:
    table = result.tables[name]
    columns = [quantity_of(method, result, column, name) for column in table]
    return Display(name, Page.TABLES, method.tables[name], columns, _rows(table.values()), in_report=False)


def printed_columns(
    result: Result, quantities: Mapping[str, Quantity], table: str, names: Sequence[str]
) -> tuple[list[Quantity], list[tuple[Any, ...]]]:
    """Some columns of a result table, as the columns and rows of a `Display`."""
    known = {**quantities, **result.quantities}
    columns = [known.get(f"{table}.{name}") or known[name] for name in names]
    return columns, _rows([result.tables[table][name] for name in names])


def _rows(columns: Iterable[Any]) -> list[tuple[Any, ...]]:
    return list(zip(*(column.tolist() if hasattr(column, "tolist") else column for column in columns), strict=True))


def table_displays(method: Method, result: Result) -> list[Display]:
    """Every result table but the checklist, in the order of the result."""
    return [table_display(method, result, name) for name in result.tables if name != CHECKS_TABLE]


def checks_display(result: Result) -> Display:
    columns = [
        Quantity(Message("Verificación", "Check")),
        Quantity(Message("Estado", "Status"), codes=STATUS_LABELS),
        Quantity(Message("Qué significa", "What it means")),
    ]
    rows = [[check.label, check.status, check.detail] for check in result.checks]
    tones = [STATUS_TONES[check.status] for check in result.checks]
    return Display(CHECKS_TABLE, Page.DIAGNOSTICS, CHECKLIST, columns, rows, tones=tones)


def setting_text(setting: Setting, value: Any) -> Text:
    """A setting's value as the form words it."""
    if value is None:
        return ""
    if isinstance(value, bool):
        return YES if value else NO
    if isinstance(value, str):
        return setting.choices.get(value, value)
    if isinstance(value, Period):
        return str(value)
    if hasattr(value, "__len__"):
        return joined([setting_text(setting, item) for item in value], "; ")
    return template("{value:.7g}" if abs(value) < 1e6 else "{value:.0f}", value=value)


def settings_display(method: Method, result: Result) -> Display:
    """The settings that bear on this run, and where each came from."""
    given, automatic = Message("dado", "given"), Message("según los datos", "from the data")
    rows = []
    for key, setting in method.settings.items():
        value = result.derived.get(key, result.settings[key])
        is_given = key in result.settings.given and key not in result.derived
        applies = setting.applies is None or setting.applies(result.settings)
        if value is not None and applies and (is_given or key in method.own_settings or key in result.derived):
            origin = given if is_given else automatic if key in result.derived else Message("por omisión", "default")
            rows.append([setting.label, setting_text(setting, value), setting.unit, origin])
    columns = [Quantity(Message("Parámetro", "Setting")), _VALUE, _UNIT, Quantity(Message("Origen", "Origin"))]
    return Display("settings", Page.TABLES, Message("Parámetros usados", "Settings used"), columns, rows)

"""The sheet `Parametros`."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from engine.core import Cell, Language, Message, Method, Setting, Text, cell_text, fold, is_blank, joined, translate
from engine.core.assessment import PARAMETERS_SHEET
from engine.core.common_settings import DECIMAL_MARK
from engine.core.settings import as_cell
from engine.core.version import FORMAT_VERSION
from engine.files.colours import ACCENT, GREY, PALE, tint
from engine.files.numbers import parse_simple
from engine.files.parameters import FORMAT_KEY, METHOD_KEY
from engine.files.standard_form import SavedForm
from engine.files.workbook.book import Book, Worksheet
from engine.files.workbook.styles import BODY, HEADER

# Our part of a note is marked, so that the next export replaces it and leaves the analyst's part.
_OUR_NOTE = re.compile(r"\s*\[Cardumen: .*\]", re.DOTALL)

_HEADERS = (
    Message("Parámetro", "Parameter"),
    Message("Valor", "Value"),
    Message("Nota", "Note"),
    Message("Descripción", "Description"),
)
_FORMAT = Message("Formato de este libro. No lo cambie.", "The format of this workbook. Do not change it.")
_OTHERS = Message("Otros", "Others")
_REQUIRED = Message("obligatorio", "required")
_DEFAULT = Message("en blanco vale {value}", "blank means {value}")
_AUTOMATIC = Message("en blanco: {rule}", "blank: {rule}")
_TOOK = Message("en esta corrida valió {value}", "in this run it was {value}")
_DROPPED = Message("se indicó {value}; no se guarda", "{value} was given; it is not saved")
_LIST = Message("Varios valores se separan con «;».", "Separate several values with “;”.")
_OPTIONS = Message("Opciones: {words}.", "Options: {words}.")


@dataclass(frozen=True)
class _Entry:
    key: str
    value: Cell = ""
    remark: Text = ""
    setting: Setting | None = None
    description: Text = ""


def add_parameters(
    book: Book, method: Method, form: SavedForm, derived: Mapping[str, Any], language: Language, *, blank: bool = False
) -> Worksheet:
    """With `blank`, every setting has a row to fill."""
    sheet = book.add_sheet(PARAMETERS_SHEET, gridlines=False)
    sheet.set_widths([27, 24, 40, 78])
    sheet.add_spans([(header.text(language), HEADER, 1) for header in _HEADERS], padding=7)
    sheet.freeze(1)
    sheet.native.print_title_rows = "1:1"
    for label, entries in _sections(method, form, derived, blank):
        if label and entries:
            # The colon marks the row as a remark for the reader.
            band = BODY.but(bold=True, colour=ACCENT, fill=PALE)
            sheet.add([[f"{translate(label, language)}:", "", "", ""]], [band] * len(_HEADERS), height=20)
        for entry in entries:
            _add_entry(sheet, entry, _own_note(form, entry.key), language)
    return sheet


def _sections(
    method: Method, form: SavedForm, derived: Mapping[str, Any], blank: bool
) -> Iterator[tuple[Text, list[_Entry]]]:
    yield "", [
        _Entry(METHOD_KEY, method.id, description=method.title),
        _Entry(FORMAT_KEY, FORMAT_VERSION, description=_FORMAT),
    ]  # fmt: skip
    listed = {METHOD_KEY, "method", FORMAT_KEY}
    for owner in filter(None, (method, method.builds_on)):
        in_use = owner is method or form.base_used
        for group in owner.groups:
            settings = [setting for setting in group.settings if fold(setting.key) not in listed]
            listed |= {fold(setting.key) for setting in settings}
            entries = [_entry(setting, form, derived, in_use) for setting in settings]
            label = group.label if owner is method else joined([owner.name, group.label], " · ")
            yield label, [entry for entry in entries if blank or _is_wanted(entry, form, in_use)]
    assessment = form.assessment
    keys = {fold(key): key for key in (*assessment.notes, *assessment.settings) if fold(key) not in listed}
    others = [
        _Entry(key, assessment.setting(key), setting=DECIMAL_MARK if folded == DECIMAL_MARK.key else None)
        for folded, key in keys.items()
    ]
    yield _OTHERS, [entry for entry in others if _is_wanted(entry, form, in_use=False)]


def _entry(setting: Setting, form: SavedForm, derived: Mapping[str, Any], in_use: bool) -> _Entry:
    key, given = setting.key, form.assessment.setting(setting.key)
    taken = cell_text(as_cell(_rounded(derived.get(key))))
    took: Text = _TOOK(value=taken) if taken else ""
    if not is_blank(given):
        if form.sound and not setting.saved:
            return _Entry(key, "", _DROPPED(value=cell_text(given)), setting)
        return _Entry(key, _typed(setting, given), took, setting)
    if key in form.implied:
        return _Entry(key, setting=setting)
    if setting.default is not None and setting.saved:
        # While the input has faults it is not known which keys its tables give, and a default would override them.
        if form.sound and in_use:
            return _Entry(key, as_cell(setting.default), took, setting)
        return _Entry(key, "", _DEFAULT(value=cell_text(as_cell(setting.default))), setting)
    if setting.required and in_use:
        return _Entry(key, "", _REQUIRED, setting)
    return _Entry(key, "", took or (_AUTOMATIC(rule=setting.automatic) if setting.automatic else ""), setting)


def _is_wanted(entry: _Entry, form: SavedForm, in_use: bool) -> bool:
    return not is_blank(entry.value) or bool(_own_note(form, entry.key)) or (in_use and bool(entry.remark))


def _own_note(form: SavedForm, key: str) -> str:
    return _OUR_NOTE.sub("", form.assessment.notes.get(fold(key), "")).strip()


def _rounded(value: Any) -> Any:
    if isinstance(value, float):
        return float(f"{value:.7g}")
    if hasattr(value, "tolist"):
        return _rounded(value.tolist())
    return [_rounded(item) for item in value] if type(value) in (list, tuple) else value


def _typed(setting: Setting, cell: Cell) -> Cell:
    """A number that was typed as text, on the command line or in the form, is saved as a number."""
    if isinstance(cell, str) and setting.kind in ("number", "integer") and (number := parse_simple(cell)) is not None:
        return number
    return cell


def _add_entry(sheet: Worksheet, entry: _Entry, own_note: str, language: Language) -> None:
    setting = entry.setting
    note = f"{own_note} [Cardumen: {translate(entry.remark, language)}]".strip() if entry.remark else own_note
    value_style = BODY.but(align="left", wrap=isinstance(entry.value, str))
    if setting and (setting.many or setting.kind in ("period", "text", "file")) and isinstance(entry.value, str):
        # Or Excel would turn 1-3 into a date. It shows a long text of this format as ###.
        value_style = value_style.but(number_format="@" if len(entry.value) < 256 else "General")
    if entry.remark is _REQUIRED:
        value_style = value_style.but(fill=tint("caution", 0.3))
    if setting and not setting.many:
        sheet.offer(["sí", "no"] if setting.kind == "yes_no" else list(setting.choices), sheet.height, 1)
    small = BODY.but(size=10, wrap=True)
    description = _description(setting, language) if setting else translate(entry.description, language)
    sheet.add_spans(
        [
            (entry.key, BODY.but(bold=bool(setting and setting.required)), 1),
            (entry.value, value_style, 1),
            (note, small, 1),
            (description, small.but(colour=GREY), 1),
        ]
    )


def _description(setting: Setting, language: Language) -> str:
    label, unit = setting.label.text(language), translate(setting.unit, language)
    words = f"{label} ({unit})" if unit else label.removesuffix(".")
    words += f". {setting.help.text(language)}"
    if setting.many and setting.choices:
        words += f" {_OPTIONS(words=list(setting.choices)).text(language)}"
    if setting.many and ";" not in words:
        words += f" {_LIST.text(language)}"
    return words.replace("`", "")

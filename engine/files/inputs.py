"""The door of every method: checked settings and located tables, with all faults gathered in one pass."""

import difflib
from functools import cached_property
from itertools import chain, islice
from pathlib import Path
from typing import Any

from engine.core import (
    Assessment,
    Cell,
    Fault,
    InputError,
    Message,
    Method,
    Place,
    Progress,
    Setting,
    Settings,
    Sheet,
    cell_text,
    fold,
    is_blank,
)
from engine.core.assessment import PARAMETERS_SHEET
from engine.core.common_settings import DECIMAL_MARK
from engine.files.attachments import file_key, linked_path, table_key
from engine.files.findings import Findings
from engine.files.numbers import Mark, marks_shown, parse_number
from engine.files.ranges import Area, resolve_reference
from engine.files.records import is_total
from engine.files.setting_values import parse_setting
from engine.files.table import Table

SHEET_KEY = "hoja"

_UNKNOWN_KEY = Message("el método no conoce este parámetro.{hint}", "the method does not know this setting.{hint}")
_DID_YOU_MEAN = Message(" ¿Quiso decir `{key}`?", " Did you mean `{key}`?")
_REQUIRED = Message("falta este dato, que es obligatorio. {help}", "this is required and is missing. {help}")
_NO_TABLE = Message(
    "Falta la hoja {name} ({label}). Agréguela, o indique con `{key}` dónde está la tabla. {help}",
    "The sheet {name} ({label}) is missing. Add it, or say with `{key}` where the table is. {help}",
)
_NO_SHEET = Message(
    "no existe la hoja «{name}». Las hojas son: {names}.", "there is no sheet “{name}”. The sheets are: {names}."
)
_NOT_RANGE = Message(
    "«{text}» no es una hoja ni un rango. Escriba la hoja y las dos esquinas, como 'Hoja 1'!B4:N16.",
    "“{text}” is neither a sheet nor a range. Give the sheet and both corners, as in 'Sheet 1'!B4:N16.",
)
_ADJOINING = Message(
    "{place}: hay números junto al rango {area} que parecen continuarlo y no se leyeron. Si son datos, "
    "amplíe el rango.",
    "{place}: numbers adjoin the range {area} and seem to continue it, but were not read. If they are data, widen it.",
)


class Inputs:
    """What a method's `read` receives. `fault` notes a fault and reads on; raising `InputError` stops."""

    def __init__(self, assessment: Assessment, method: Method, progress: Progress | None = None) -> None:
        self.assessment, self.method = assessment, method
        self.findings = Findings(progress)
        self.tables: dict[str, Table] = {}  # the tables that were asked for, by their standard sheet's name
        self.other_sheets: set[str] = set()  # sheets read through `table_at`
        self.implied: dict[str, Place] = {}  # keys whose value a table gave
        self.base_used = False
        self._declared = method.settings | {DECIMAL_MARK.key: DECIMAL_MARK}
        self._values = {key: setting.default for key, setting in self._declared.items()}
        self._given: set[str] = set()
        self._unclaimed: dict[str, Fault] = {}  # `tabla_…` keys that are unknown unless the data name such a sheet
        self._parse_settings()

    @property
    def settings(self) -> Settings:
        return Settings(self._values, frozenset(self._given))

    def overridden(self, key: str) -> bool:
        """Whether the key was set from the command line or the form, and not by the file."""
        return fold(key) in self.assessment.overridden

    def imply(self, key: str, value: float, place: Place) -> None:
        """A table gives this key, unless `Parametros` or `--set` does."""
        if is_blank(self.assessment.setting(key)):
            self.implied[key] = place
            self._parse(self._declared[key], value, place)

    def require(self, *keys: str) -> None:
        """For keys that only some inputs need."""
        for key in keys:
            if self._values[key] is None and not any(fault.key == key for fault in self.findings.faults):
                self.findings.add(Fault(_REQUIRED(help=self._declared[key].help), key=key))

    def fault(self, reason: Message, place: Place | None = None, key: str = "") -> None:
        self.findings.add(Fault(reason, place or self.implied.get(key), key))

    def warn(self, message: Message) -> None:
        self.findings.warn(message)

    def stop_if_faulty(self) -> None:
        self.findings.stop_if_faulty()

    def linked_path(self, key: str) -> Path:
        """The file that a setting names."""
        return linked_path(self.assessment, key)

    def has(self, name: str) -> bool:
        return self.optional_table(name) is not None

    def table(self, name: str) -> Table:
        table = self.optional_table(name)
        if table is None:
            raise InputError([self._missing(self.method.all_sheets[name])])
        return table

    def optional_table(self, name: str) -> Table | None:
        """A declared table. An optional sheet that is still as the template left it counts as absent."""
        if name not in self.tables:
            sheet = self.method.all_sheets[name]
            reference, key = self._reference(sheet)
            if not reference:
                return None
            table = self._locate(reference, name, key=key)
            if not (sheet.required and sheet in self.method.sheets) and _untouched(table, sheet):
                return None
            self.tables[name] = table
        return self.tables[name]

    def table_at(self, reference: str, named_at: Place | None = None) -> Table:
        """A sheet or range that the data name, as the column `Hoja` of `Indices` does."""
        for name in self.method.all_sheets:
            if fold(name) == fold(reference) and self.has(name):
                return self.tables[name]
        if (key := table_key(reference)) in self._unclaimed:
            name = next((name for name in self.tables if fold(name) == fold(reference)), reference)
            self.tables[name] = self._locate(cell_text(self.assessment.setting(key)), name, key=key)
            return self.tables[name]
        table = self._locate(reference, "", named_at=named_at)
        self.other_sheets.add(table.sheet)
        return table

    def read(self) -> Any:
        """The method's clean data, or an `InputError` with every fault found."""
        try:
            data = self._read(self.method)
        except InputError as refusal:
            for fault in refusal.faults:
                self.findings.add(fault)
        except (ArithmeticError, LookupError, TypeError, ValueError):
            # A refused cell reads as NaN and a refused key as its default, which later steps may trip on.
            if not self.findings.faults:
                raise
        for key in self._unclaimed.keys() - set(map(table_key, self.tables)):
            self.findings.add(self._unclaimed[key])
        self.stop_if_faulty()
        self.findings.warn_of_unchecked_blanks()
        return data

    def read_base(self) -> Any:
        """The clean data of the method that this one builds on."""
        assert self.method.builds_on is not None
        self.base_used = True
        return self._read(self.method.builds_on)

    def _read(self, method: Method) -> Any:
        if method.implied_settings:
            method.implied_settings(self)
        self.require(*(key for key, setting in method.own_settings.items() if setting.required))
        missing = [self._missing(sheet) for sheet in method.sheets if sheet.required and not self.has(sheet.name)]
        if missing:
            raise InputError(missing)
        return method.read(self)

    def _parse_settings(self) -> None:
        known = {fold(key): key for key in self._declared}
        locators = [key(name) for name in self.method.all_sheets for key in (table_key, file_key)]
        spellings = known | {fold(key): key for key in locators}
        for written, cell in self.assessment.settings.items():
            key, place = fold(written), self.assessment.places.get(fold(written))
            if key not in spellings:
                nearest = difflib.get_close_matches(key, spellings, n=1, cutoff=0.3)
                hint = _DID_YOU_MEAN(key=spellings[nearest[0]]) if nearest else ""
                fault = Fault(_UNKNOWN_KEY(hint=hint), place, written)
                if key.startswith(table_key("")):
                    self._unclaimed[key] = fault
                else:
                    self.findings.add(fault)
            elif key in known and not is_blank(cell):
                self._parse(self._declared[known[key]], cell, place)

    def _parse(self, setting: Setting, cell: Cell, place: Place | None) -> None:
        try:
            self._values[setting.key] = parse_setting(setting, cell)
            self._given.add(setting.key)
        except InputError as refusal:
            self.findings.add(Fault(refusal.faults[0].reason, place, setting.key))

    def _missing(self, sheet: Sheet) -> Fault:
        reason = _NO_TABLE(name=sheet.name, label=sheet.label, key=table_key(sheet.name), help=sheet.help)
        return Fault(reason, missing_table=sheet.name)

    def _reference(self, sheet: Sheet) -> tuple[str, str]:
        """Where a declared table is, and the key that says so."""
        is_main = sheet is self.method.sheets[0]
        names_its_sheet = is_main and SHEET_KEY in self._declared
        for key in (table_key(sheet.name), *([SHEET_KEY] if names_its_sheet else [])):
            if reference := cell_text(self.assessment.setting(key)):
                return reference, key
        if name := self.assessment.sheet_name(sheet.name, *sheet.aliases):
            return name, ""
        skipped = (self.assessment.source_sheet, self.assessment.sheet_name(PARAMETERS_SHEET))
        others = [name for name, grid in self.assessment.sheets.items() if grid.height and name not in skipped]
        opened = self.assessment.path.name if self.assessment.path else None
        if others and is_main and (names_its_sheet or self.assessment.sheets[others[0]].file == opened):
            return others[0], ""
        return "", ""

    def _locate(self, reference: str, role: str, key: str = "", named_at: Place | None = None) -> Table:
        name, area = resolve_reference(self.assessment, reference)
        sheet = self.assessment.sheet_name(name)
        if sheet is None:
            like_a_range = "!" in name or ":" in name
            reason = _NOT_RANGE(text=name) if like_a_range else _NO_SHEET(name=name, names=list(self.assessment.sheets))
            raise InputError([Fault(reason, named_at, key, missing_table=role)])
        grid = self.assessment.sheets[sheet]
        table = Table(
            grid,
            sheet,
            area=area,
            role="" if fold(role) == fold(sheet) else role,
            findings=self.findings,
            file_mark=lambda: self._given_mark or (None if grid.file else self._workbook_mark),
        )
        if area:
            self._warn_if_continued(table, area)
        return table

    @property
    def _given_mark(self) -> Mark | None:
        marks: dict[str, Mark] = {"coma": ",", "punto": "."}
        return marks.get(self._values[DECIMAL_MARK.key])

    @cached_property
    def _workbook_mark(self) -> Mark | None:
        """`Fuente` has no say: its 3.2 is a section of a report."""
        source = self.assessment.source_sheet
        grids = (grid for name, grid in self.assessment.sheets.items() if name != source and not grid.file)
        rows = chain.from_iterable(grid.rows for grid in grids)
        marks = marks_shown(chain.from_iterable(self.findings.paced(rows)))
        return next(iter(marks)) if len(marks) == 1 else None

    def _warn_if_continued(self, table: Table, area: Area) -> None:
        grid = table.grid
        rows, columns = range(area.top, min(area.bottom, grid.height)), range(area.left, min(area.right, grid.width))
        below = (((area.bottom, column), (area.bottom - 1, column)) for column in columns)
        beside = (((row, area.right), (row, area.right - 1)) for row in rows)
        for edge in (below, beside):
            filled = list(islice((pair for pair in self.findings.paced(edge) if not is_blank(grid.cell(*pair[0]))), 20))
            if _continues([grid.cell(*outer) for outer, _ in filled], [grid.cell(*inner) for _, inner in filled]):
                self.warn(_ADJOINING(place=Place(table.sheet, *filled[0][0], table.role).label, area=str(area)))


def _continues(line: list[Cell], last: list[Cell]) -> bool:
    """A new year starts with a digit. A new stratum has words and numbers where the range's last line has them."""
    if not line or is_total(line[0]):
        return False
    shape, last_shape = ([_is_numeric(cell) for cell in cells] for cells in (line, last))
    return shape[0] or (any(shape) and shape == last_shape)


def _is_numeric(cell: Cell) -> bool:
    """Also `12+`, `2009*` and `1999 - 2002`."""
    return parse_number(cell_text(cell), ".") is not None or cell_text(cell)[:1].isdigit()


def _untouched(table: Table, sheet: Sheet) -> bool:
    blank = [cell_text(cell) for row in sheet.template for cell in row if not is_blank(cell)]
    filled = [cell_text(cell) for _, (_, _, cell) in zip(range(len(blank) + 1), table.filled(), strict=False)]
    return filled in ([], blank)

"""Checking an assessment without running it: what the window shows while the analyst types."""

import contextlib
from dataclasses import dataclass, field

from engine.core import Assessment, Fault, InputError, Message, Method, Progress, Settings, Sheet
from engine.files import Inputs, Table
from engine.files.attachments import attach_files, file_key
from engine.files.ranges import Area


@dataclass(frozen=True)
class Located:
    """Where a declared table was found, and what it holds."""

    sheet: str
    area: Area | None
    summary: Message | None


@dataclass(frozen=True)
class Review:
    faults: list[Fault] = field(default_factory=list)
    warnings: list[Message] = field(default_factory=list)
    settings: Settings | None = None
    implied: frozenset[str] = frozenset()  # keys whose value a table gives
    options: dict[str, list[str]] = field(default_factory=dict)  # by key, what the form offers
    tables: dict[str, Located] = field(default_factory=dict)
    base_used: bool = False


def review(assessment: Assessment, method: Method, progress: Progress | None = None) -> Review:
    faults: list[Fault] = []
    try:
        assessment = attach_files(assessment, method, progress)
    except InputError as refusal:
        faults += refusal.faults
    inputs = Inputs(assessment, method, progress)
    try:
        inputs.read()
    except InputError as refusal:
        faults += refusal.faults
    warnings = [*assessment.warnings, *inputs.findings.warnings]
    options, tables = {}, {}
    for key, setting in method.settings.items():
        with contextlib.suppress(InputError):
            if setting.options:
                options[key] = setting.options(inputs)
    for name, sheet in method.all_sheets.items():
        with contextlib.suppress(InputError):
            if table := inputs.optional_table(name):
                tables[name] = Located(table.sheet, table.area, _summary(sheet, table))
    return Review(faults, warnings, inputs.settings, frozenset(inputs.implied), options, tables, inputs.base_used)


def lacks_tables(assessment: Assessment, method: Method) -> bool:
    """Whether a required table is nowhere to be found. It reads no table, so it is quick."""
    inputs = Inputs(assessment, method)
    try:
        return any(
            sheet.required and not inputs.has(sheet.name) and not assessment.setting(file_key(sheet.name))
            for sheet in method.sheets
        )
    except InputError:
        return True


def _summary(sheet: Sheet, table: Table) -> Message | None:
    try:
        return sheet.summarise(table) if sheet.summarise else None
    except InputError:
        return None

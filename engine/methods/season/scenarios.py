"""The sheet Escenarios: natural mortality and growth, with parameters down and scenarios across, or the other way."""

import re

from engine.core import POSITIVE, Bounds, InputError, Message, cell_text, fold, fold_header, is_blank
from engine.files import Expect, Inputs, Table
from engine.methods.season.season import PROTOCOL_SCENARIOS, Scenario

MOST_SCENARIOS = 50
_SEARCHED = 100  # rows and columns in which the parameters' names may lie
_MORTALITY = Expect(Bounds(above=0, maximum=100))
# In the order of the fields of `Scenario`.
PARAMETERS = {
    "M (adultos)": (re.compile(r"m[\W_]*adult.*"), _MORTALITY),
    "M (reclutas)": (re.compile(r"m[\W_]*(reclut|recruit).*"), _MORTALITY),
    "M (pre-reclutas)": (re.compile(r"m[\W_]*pre[\W_]*(reclut|recruit).*"), _MORTALITY),
    "k": (re.compile(r"k ?([(\[].*)?"), Expect(Bounds(minimum=0, maximum=100))),
    "L∞": (re.compile(r"l[ _.]?(∞|inf\w*|oo) ?([(\[].*)?"), Expect(POSITIVE)),
}
_CORNERS = {"parametro", "parametros", "parameter", "parameters", "escenario", "escenarios", "scenario", "scenarios"}
_NOT_SCENARIOS = {"unidad", "unidades", "unit", "units", "nota", "notas", "note", "notes", "fuente", "source"}

_MISSING = Message(
    "falta la fila {missing}. Cada escenario necesita: {needed}.",
    "the row {missing} is missing. Each scenario needs: {needed}.",
)
_PARAMETER_TWICE = Message("el parámetro {name} está dos veces.", "the parameter {name} is there twice.")
_NO_SCENARIO = Message("no hay ningún escenario con valores.", "no scenario has values.")
_UNNAMED = Message("al escenario le falta su nombre en el encabezado.", "the scenario has no name in the header.")
_NAME_TWICE = Message("el escenario «{name}» está dos veces.", "the scenario “{name}” is there twice.")
_TOO_MANY = Message("hay más de {limit} escenarios.", "there are more than {limit} scenarios.")


def scenarios_of(inputs: Inputs) -> tuple[Scenario, ...]:
    table = inputs.optional_table("Escenarios")
    return read_scenarios(table) if table else PROTOCOL_SCENARIOS


def scenario_names(inputs: Inputs) -> list[str]:
    return [scenario.name for scenario in scenarios_of(inputs)]


def read_scenarios(table: Table) -> tuple[Scenario, ...]:
    table, label_column, rows = _find_parameters(table)
    columns = [at for at in range(label_column + 1, table.width) if not _all_blank(table, list(rows.values()), at)]
    if not columns:
        raise InputError(_NO_SCENARIO, table.place())
    above = [row for row in range(min(rows.values())) if not all(is_blank(table.cell(row, at)) for at in columns)]
    while len(above) > 1 and _is_other_parameter(table, above, label_column, columns):
        above.pop()
    header = above[-1] if above else min(rows.values())
    # A named scenario without values is a gap, not something to pass over.
    named = [at for at in range(label_column + 1, table.width) if above and not is_blank(table.cell(header, at))]
    columns = [at for at in sorted({*columns, *named}) if fold_header(table.text(header, at)) not in _NOT_SCENARIOS]
    if not columns or len(columns) > MOST_SCENARIOS:
        raise InputError(_TOO_MANY(limit=MOST_SCENARIOS) if columns else _NO_SCENARIO, table.place())
    scenarios: list[Scenario] = []
    for column in columns:
        name = table.text(header, column).lower() if above else ""
        if not name:
            table.fault(_UNNAMED, header, column)
        elif fold(name) in (fold(earlier.name) for earlier in scenarios):
            table.fault(_NAME_TWICE(name=name), header, column)
        values = [table.number(rows[what], column, expect, what) for what, (_, expect) in PARAMETERS.items()]
        scenarios.append(Scenario(name, *values))
    return tuple(scenarios)


def _find_parameters(table: Table) -> tuple[Table, int, dict[str, int]]:
    """The table turned so that the parameters run down, the column of their names, and the row of each."""
    matches = [
        (name, row, column, len(re.sub(r"[\W_]", "", cell)))
        for row, line in enumerate(table.rows[:_SEARCHED])
        for column, cell in enumerate(line[:_SEARCHED])
        for name, (pattern, _) in PARAMETERS.items()
        if isinstance(cell, str) and pattern.fullmatch(fold(cell_text(cell)))
    ]
    # A title, or a row such as "M (adultos) CV", starts like the parameter's own name and goes on.
    shortest = {name: min(size for other, *_, size in matches if other == name) for name, *_ in matches}
    found = [(name, row, column) for name, row, column, size in matches if size == shortest[name]]
    if len({row for _, row, _ in found}) < len({column for _, _, column in found}):
        table, found = table.transposed(), [(name, column, row) for name, row, column in found]
    rows: dict[str, int] = {}
    for name, row, column in found:
        if rows.setdefault(name, row) != row:
            table.fault(_PARAMETER_TWICE(name=name), row, column)
    if missing := [name for name in PARAMETERS if name not in rows]:
        raise InputError(_MISSING(missing=missing, needed=list(PARAMETERS)), table.place())
    return table, max(column for _, _, column in found), rows


def _is_other_parameter(table: Table, above: list[int], label_column: int, columns: list[int]) -> bool:
    """Whether the last of the rows above the parameters is one to ignore, such as t0, and not the header."""
    *earlier, label = (fold_header(cell_text(table.cell(row, label_column))) for row in above)
    if not label or label in _CORNERS:
        return False
    return not _CORNERS.isdisjoint(earlier) or any((table.peek(above[-1], at) or 0) % 1 for at in columns)


def _all_blank(table: Table, rows: list[int], column: int) -> bool:
    return all(is_blank(table.cell(row, column)) for row in rows)

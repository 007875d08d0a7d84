"""The sheet Estimados: parameters to evaluate without a fit, as the authors' .par file lists them."""

import difflib

import numpy as np

from engine.core import Bounds, InputError, Message, Sheet, cell_text, fold_header, is_blank
from engine.files import Column, Expect, Inputs, Table, find_records
from engine.methods.mestock.parameters import LABELS, Parameters
from engine.methods.mestock.stock import Array

_NAME = Column("Parámetro", ("Parámetros", "Parameter"))
_NAMES = {fold_header(name): name for name in LABELS}
_A_LOGARITHM = Expect(Bounds(minimum=-100, maximum=100))

_UNKNOWN = Message("«{name}» no es un nombre del archivo .par.{hint}", "“{name}” is not a name of the .par file.{hint}")
_NEAREST = Message(" ¿Quiso decir «{name}»?", " Did you mean “{name}”?")
_TWICE = Message("«{name}» está dos veces. Deje una sola fila.", "“{name}” is there twice. Keep one row.")
_WRONG_LENGTH = Message(
    "«{name}» tiene {found} valores y necesita {needed}.", "“{name}” has {found} values and needs {needed}."
)
_NO_F = Message(
    "falta la fila «log_F», con el logaritmo de la F de cada año.",
    "the row “log_F” is missing, with the logarithm of each year's F.",
)
_NO_INITIAL = Message(
    "Los desvíos iniciales de Estimados no se usaron: sólo existen con `version` 2022 o 2024.",
    "The initial deviations of Estimados were not used: they exist only with `version` 2022 or 2024.",
)
_SUMMARY = Message("{count} vectores: {names}.", "{count} vectors: {names}.")


def read_estimates(inputs: Inputs, parameters: Parameters, whole: Parameters) -> dict[str, Array]:
    """Vectors for the `whole` series are cut to the years and blocks of `parameters`."""
    records = find_records(inputs.table(ESTIMATES.name), [_NAME])
    table, first, given = records.table, records.columns[_NAME.name] + 1, {}
    for at, (written, row) in enumerate(zip(records.texts(_NAME.name, required=True), records.rows, strict=True)):
        name = _NAMES.get(fold_header(written.strip("#: ")))
        end = max((column + 1 for column, cell in enumerate(table.rows[row]) if not is_blank(cell)), default=0)
        if name is None and written:
            nearest = difflib.get_close_matches(fold_header(written), _NAMES, n=1)
            records.fault(
                _UNKNOWN(name=written, hint=_NEAREST(name=_NAMES[nearest[0]]) if nearest else ""), at, _NAME.name
            )
        elif name in given:
            records.fault(_TWICE(name=written), at, _NAME.name)
        elif name:
            needed = parameters.parts[name].size
            if end - first not in (needed, whole.parts[name].size):
                records.fault(_WRONG_LENGTH(name=name, found=end - first, needed=needed), at, _NAME.name)
            columns = range(first, min(end, first + needed))
            given[name] = np.array([table.number(row, column, _A_LOGARITHM, name) for column in columns])
    if "log_F" not in given:
        table.fault(_NO_F)
    if inputs.settings["version"] == "2025" and given.pop("dev_log_No", np.zeros(1)).any():
        inputs.warn(_NO_INITIAL)
    return given


def _summarise(table: Table) -> Message:
    records = find_records(table, [_NAME])
    cells = records.table.column(records.rows, records.columns[_NAME.name])
    names = [name for cell in cells if (name := _NAMES.get(fold_header(cell_text(cell))))]
    if "log_F" not in names:
        raise InputError(_NO_F, table.place())
    return _SUMMARY(count=len(names), names=[LABELS[name] for name in names])


ESTIMATES = Sheet(
    "Estimados",
    Message("Parámetros ya estimados", "Parameters already estimated"),
    Message(
        "Sólo para evaluar el modelo sin ajustarlo. Una fila por vector, con su nombre del archivo .par y sus valores "
        "a la derecha. El logaritmo de F es obligatorio; lo demás, si falta, toma su valor a priori.",
        "Only for evaluating the model without fitting it. A row for each vector, with its name in the .par file and "
        "its values across. The logarithm of F is required; whatever else is left out takes its prior value.",
    ),
    aliases=("Estimates",),
    template=(("Sólo sin ajuste: parámetros con los nombres del archivo .par",), (_NAME.name, "Valores")),
    choices={_NAME.name: tuple(LABELS)},
    hints=("estimados", "estimates", "log_f", "log_ro"),
    summarise=_summarise,
)

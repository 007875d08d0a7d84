"""The tables of a MESTOCK workbook."""

from functools import partial

from engine.core import Assessment, Message, Sheet
from engine.files import Inputs
from engine.files.summaries import summarise_lengths
from engine.methods.mestock.estimates import ESTIMATES
from engine.methods.mestock.priors import PRIORS, with_priors_in_their_sheet
from engine.methods.mestock.series import SERIES, WEIGHT_KEYS, read_series, with_yearly_values

_LAYOUT = Message(
    "Una fila por año y una columna por marca de clase, o al revés si el encabezado empieza con «Talla». Números o "
    "proporciones; una celda vacía es 0. Las dos hojas de tallas deben tener las mismas clases.",
    "A row a year and a column for each class midpoint, or the other way if the header starts with “Talla”. Counts or "
    "proportions; a blank cell is 0. Both length sheets must have the same classes.",
)

LENGTH_SHEETS = {
    "fleet": Sheet(
        "Tallas_flota",
        Message("Tallas de la flota", "Fleet lengths"),
        _LAYOUT,
        aliases=("Tallas flota", "Fleet_lengths", "Fleet lengths", "Lengths_fleet"),
        template=(("Frecuencias de tallas de la flota: marcas de clase a la derecha de «Año»",), ("Año",)),
        hints=("flota", "fleet", "pesqueria", "fishery", "tallas", "lengths"),
        summarise=partial(summarise_lengths, by_year=True),
    ),
    "survey": Sheet(
        "Tallas_crucero",
        Message("Tallas del crucero", "Survey lengths"),
        _LAYOUT,
        aliases=("Tallas crucero", "Survey_lengths", "Survey lengths", "Lengths_survey"),
        template=(("Frecuencias de tallas del crucero: marcas de clase a la derecha de «Año»",), ("Año",)),
        hints=("crucero", "survey", "campaña", "tallas", "lengths"),
        summarise=partial(summarise_lengths, by_year=True),
    ),
}
SHEETS = (SERIES, *LENGTH_SHEETS.values(), PRIORS, ESTIMATES)


def consolidate(inputs: Inputs) -> Assessment:
    """Keys that override a column of Series or a row of Priors are written there instead."""
    series = read_series(inputs.table(SERIES.name))
    overriding = [key for key in WEIGHT_KEYS if series.records.has(key) and inputs.overridden(key)]
    columns = {key: dict.fromkeys(series.years.tolist(), inputs.settings[key]) for key in overriding}
    assessment = with_yearly_values(inputs, columns).with_settings(dict.fromkeys(overriding))
    return with_priors_in_their_sheet(assessment, inputs)

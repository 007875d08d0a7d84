"""The season's tables: their help, blank templates and previews."""

import numpy as np

from engine.core import InputError, Message, Sheet
from engine.files import Table
from engine.files.summaries import summarise_records
from engine.methods.acoustic.columns import NO_ROWS, some
from engine.methods.season.abundance import read_abundance_table
from engine.methods.season.read import find_week_records
from engine.methods.season.scenarios import PARAMETERS, read_scenarios


def _summarise_abundance(table: Table) -> Message:
    sheet = read_abundance_table(table)
    lengths = sheet.lengths[~np.isnan(sheet.lengths)]
    if not len(lengths):
        raise InputError(NO_ROWS, table.place())
    return Message(
        "Tallas de {first:g} a {last:g} cm · columnas: {columns:,} · total medio por columna: {total}",
        "Lengths from {first:g} to {last:g} cm · columns: {columns:,} · mean total of a column: {total}",
    )(
        first=lengths.min(),
        last=lengths.max(),
        columns=len(sheet.columns),
        total=np.nansum(sheet.numbers, axis=1).mean(),
    )


def _summarise_scenarios(table: Table) -> Message:
    names = some([scenario.name for scenario in read_scenarios(table)])
    return Message("Escenarios: {names}", "Scenarios: {names}")(names=names)


def _summarise_weeks(table: Table) -> Message:
    return summarise_records(find_week_records(table), ranges=("Semana", "F relativo"))


SHEETS = (
    Sheet(
        "Abundancia",
        Message("Abundancia por talla", "Abundance by length"),
        Message(
            "La marca de clase (cm) y una columna de abundancia, o una por réplica. Si no está, se calcula con las "
            "hojas del crucero acústico.",
            "The class mark (cm) and one column of numbers, or one for each replicate. Without it, they are computed "
            "from the acoustic survey's sheets.",
        ),
        aliases=("Abundance",),
        template=(["Abundancia por talla en la fecha del crucero"], [], ["Talla (cm)", "Abundancia"]),
        hints=("abundancia", "marca", "réplicas", "millones", "abundance"),
        summarise=_summarise_abundance,
    ),
    Sheet(
        "Escenarios",
        Message("Escenarios ambientales", "Environmental scenarios"),
        Message(
            "Una columna por escenario, con las tres mortalidades naturales y k (por año) y L∞ (cm). Si no está, se "
            "usan los tres del protocolo de la anchoveta: neutro, favorable y desfavorable.",
            "A column for each scenario, with the three natural mortalities and k (per year) and L∞ (cm). Without it, "
            "the three of the anchoveta protocol are used: neutro, favorable and desfavorable.",
        ),
        aliases=("Scenarios",),
        template=(
            ["Mortalidad natural y crecimiento: una columna por escenario"],
            [],
            ["Parámetro", "Neutro"],
            *([name] for name in PARAMETERS),
        ),
        hints=("escenario", "neutro", "favorable", "desfavorable", "reclutas", "scenario"),
        summarise=_summarise_scenarios,
    ),
    Sheet(
        "Semanas",
        Message("Pesca por semana", "Fishing by week"),
        Message(
            "Cómo se reparte la pesca entre las semanas, en cualquier escala. Una semana que falta, o con 0, está "
            "cerrada. Reemplaza a `semana_inicio` y `semanas_temporada`.",
            "How fishing is spread over the weeks, on any scale. A week left out, or with 0, is closed. It replaces "
            "`semana_inicio` and `semanas_temporada`.",
        ),
        aliases=("Weeks",),
        template=(["Reparto semanal de la pesca"], [], ["Semana", "F relativo"]),
        hints=("semana", "f relativo", "veda", "week"),
        summarise=_summarise_weeks,
    ),
)

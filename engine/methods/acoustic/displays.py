"""The survey's printed tables, and those laid out to be pasted back as input."""

import math
from typing import Any

import numpy as np

from engine.core import Display, Message, Page, Quantity, Result
from engine.methods.acoustic.details import SurveyDetails
from engine.methods.acoustic.labels import ABUNDANCE, BIOMASS, JUVENILE_WEIGHT, LENGTH, QUANTITIES
from engine.methods.acoustic.latitudes import latitude_bands
from engine.methods.acoustic.survey import Floats

MOST_REPLICATE_COLUMNS = 16_000  # a sheet of Excel ends at column 16,384
_TOTAL = Message("Total", "Total")


def displays(result: Result) -> list[Display]:
    details = result.details
    tables = (
        _by_length(result),
        _by_latitude(details),
        _by_stratum(details),
        _assignment(details),
        _replicates(details),
    )
    return [table for table in tables if table]


def abundance_layout(marks: Floats, replicates: Floats) -> tuple[list[str], list[list[float]]]:
    """The header and rows of the season's sheet Abundancia."""
    header = ["Talla (cm)", *(f"R{number + 1}" for number in range(len(replicates)))]
    return header, np.column_stack([marks, replicates.T]).tolist()


def _by_length(result: Result) -> Display:
    table, values = result.tables["lengths"], result.values
    present = np.flatnonzero(table["abundance"])
    names = ("length", "abundance", "abundance_low", "abundance_high", "biomass", "biomass_low", "biomass_high")
    rows: list[list[Any]] = [[table[name][at] for name in names] for at in range(present[0], present[-1] + 1)]
    low, high = np.quantile(result.tables["replicates"]["abundance"], [0.025, 0.975])
    rows.append([_TOTAL, values["abundance"], low, high, *(values[name] for name in names[4:])])
    headers = (Message("Estimación", "Estimate"), Message("2,5 %", "2.5 %"), Message("97,5 %", "97.5 %"))
    decimals = 0 if values["abundance"] > 5000 else None
    return Display(
        "report_lengths",
        Page.ESTIMATES,
        Message("Abundancia y biomasa por talla", "Abundance and biomass by length"),
        [
            LENGTH,
            *(Quantity(name, decimals=decimals) for name in headers),
            *(Quantity(name, decimals=0) for name in headers),
        ],
        rows,
        Message(
            "Estimación por marca de clase, con los percentiles de las réplicas.",
            "Estimate by class mark, with the percentiles of the replicates.",
        ),
        groups=["", *[ABUNDANCE.heading] * 3, *[BIOMASS.heading] * 3],
        marked=len(rows) - 1,
    )


def _by_latitude(details: SurveyDetails) -> Display | None:
    if (bands := latitude_bands(details)) is None:
        return None
    totals = np.column_stack([bands.area, bands.abundance, bands.biomass, bands.juvenile_biomass])[::-1]
    names = [*(_band_name(int(south)) for south in bands.south[::-1]), _TOTAL]
    rows = [
        [name, area, abundance, biomass, juveniles / biomass if biomass else math.nan]
        for name, (area, abundance, biomass, juveniles) in zip(names, [*totals, totals.sum(axis=0)], strict=True)
    ]
    return Display(
        "report_latitudes",
        Page.ESTIMATES,
        Message("Abundancia y biomasa por latitud", "Abundance and biomass by latitude"),
        [Quantity(Message("Latitud", "Latitude")), QUANTITIES["area"], ABUNDANCE, BIOMASS, JUVENILE_WEIGHT],
        rows,
        Message(
            "Cada estrato cuenta entero en el grado de su posición media.",
            "Each stratum counts whole in the degree of its mean position.",
        ),
        marked=len(rows) - 1,
    )


def _band_name(south: int) -> str:
    return f"{-south - 1}°–{-south}° S" if south < 0 else f"{south}°–{south + 1}° N"


def _by_stratum(details: SurveyDetails) -> Display:
    survey = details.survey
    return Display(
        "stratum_lengths",
        Page.TABLES,
        Message("Abundancia por estrato y talla", "Abundance by stratum and length"),
        [Quantity("Estrato"), *(Quantity(f"{mark:g}") for mark in survey.marks)],
        [[name, *row] for name, row in zip(survey.strata.names, details.estimate.abundance.tolist(), strict=True)],
        Message(
            "En millones. Cada columna es una marca de clase, en cm.",
            "In millions. Each column is a class mark, in cm.",
        ),
        in_report=False,
    )


def _assignment(details: SurveyDetails) -> Display:
    survey = details.survey
    strata = zip(survey.strata.names, survey.members, strict=True)
    return Display(
        "assignment",
        Page.TABLES,
        Message("Lances de cada estrato", "Hauls of each stratum"),
        [Quantity("Estrato"), Quantity("Lance")],
        [[stratum, survey.hauls.names[haul]] for stratum, hauls in strata for haul in hauls],
        Message(
            "Los propios, los prestados y los asignados. Para cambiarlos, pegue esta tabla en la hoja Asignacion.",
            "Own, borrowed and assigned. To change them, paste this table into the sheet Asignacion.",
        ),
        in_report=False,
    )


def _replicates(details: SurveyDetails) -> Display:
    header, rows = abundance_layout(details.survey.marks, details.replicates.abundance[:MOST_REPLICATE_COLUMNS])
    caption = Message(
        "En millones: {shown:,} de {count:,} réplicas. Sirve como hoja Abundancia de la temporada, con `peso_a` "
        "{a:.7g} y `peso_b` {b:.7g}.",
        "In millions: {shown:,} of {count:,} replicates. It serves as the season's sheet Abundancia, with `peso_a` "
        "{a:.7g} and `peso_b` {b:.7g}.",
    )
    return Display(
        "replicate_lengths",
        Page.TABLES,
        Message("Réplicas por talla", "Replicates by length"),
        [Quantity(name) for name in header],
        rows,
        caption(
            shown=len(header) - 1, count=len(details.replicates.a), a=details.estimate.mean_a, b=details.length_weight.b
        ),
        in_report=False,
    )

"""The tables that the technical report prints, in its layout."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from engine.core import Display, Message, Page, Quantity, Result, Text, joined, template
from engine.methods.depm.headline import WHY_SCHEMES_DIFFER, bootstrap_rows
from engine.methods.depm.labels import ADULT_QUANTITIES, BIOMASS, QUANTITIES, SCHEME_LABELS, STRATUM, Z_MODES
from engine.methods.depm.survey import PARAMETERS

_PERCENT = Quantity("CV", decimals=2, percent=True)
_LOW = Message("Lím. inf. IC {level:.4g} %", "Lower {level:.4g} % limit")
_HIGH = Message("Lím. sup. IC {level:.4g} %", "Upper {level:.4g} % limit")
_MOST_STRATA_SIDE_BY_SIDE = 4


def basic_data(result: Result) -> Display:
    """The report's Table 1, with the errors of the means in place of the spread among hauls."""
    strata, adults = result.tables["strata"], result.details.estimate.adults
    lines: list[tuple[Quantity, Sequence[Any]]] = [(result.quantities["area"], strata["area"])]
    counts = ("stations", "positive_stations", "hauls")
    lines += [(QUANTITIES[name], strata[name]) for name in counts if strata[name][0] is not None]
    lines += [(result.quantities["p0"], strata["p0"]), (Quantity("CV (P0)", percent=True), strata["p0_cv"])]
    for name, mean in adults.mean.items():
        lines += [(ADULT_QUANTITIES[name], mean), (Quantity(f"CV ({PARAMETERS[name]})", percent=True), adults.cv(name))]
    lines += [(QUANTITIES[name], strata[name]) for name in ("dsf", "biomass", "cv_delta")]
    caption = Message(
        "Datos y estimación por estrato (Parker, 1980). Los CV son errores de las medias, no la dispersión entre "
        "lances.",
        "Data and estimate by stratum (Parker, 1980). The CVs are errors of the means, not the spread among hauls.",
    )
    return Display(
        "basic_data",
        Page.ESTIMATES,
        Message("Datos básicos por estrato", "Basic data by stratum"),
        [Quantity(""), *(Quantity(STRATUM(name=name)) for name in strata["stratum"])],
        [[quantity.heading, *map(float, values)] for quantity, values in lines],
        caption,
        row_formats=[quantity for quantity, _ in lines],
    )


def production_table(result: Result) -> Display:
    """The report's Table 2."""
    table, p0, level = result.tables["production"], result.quantities["production.mean"], _level(result)
    lines = [
        (p0.heading, "mean", p0),
        ("CV", "cv", _PERCENT),
        (_LOW(level=level), "low", p0),
        (_HIGH(level=level), "high", p0),
    ]
    caption = Message(
        "Producción diaria de huevos por estrato en {count:,} réplicas, con Z fija (P0) y con Z aleatoria (P0*). CV: "
        "coeficiente de variación; IC: intervalo de confianza.",
        "Daily egg production by stratum in {count:,} replicates, with Z fixed (P0) and with Z random (P0*). CV: "
        "coefficient of variation.",
    )
    modes = [template("{p0} ({mode})", p0=_p0_name(mode), mode=Z_MODES[mode]) for mode in table["z_mode"]]
    return Display(
        "production_table",
        Page.ESTIMATES,
        Message("Producción diaria de huevos", "Daily egg production"),
        [Quantity(Message("Estratos", "Strata")), *(Quantity(name) for name in table["stratum"])],
        [[label, *table[column]] for label, column, _ in lines],
        caption(count=result.settings["replicas"]),
        groups=[Message("Producción de huevos", "Egg production"), *modes],
        row_formats=[quantity for _, _, quantity in lines],
    )


def biomass_tables(result: Result) -> list[Display]:
    """The report's Table 3 for both schemes: side by side or, with many strata, one under the other."""
    schemes = list(dict.fromkeys(result.tables["bootstrap"]["scheme"]))
    if len(schemes) == 1 or len(result.tables["strata"]["stratum"]) <= _MOST_STRATA_SIDE_BY_SIDE:
        return [_biomass_table(result, schemes)]
    return [replace(_biomass_table(result, [scheme]), name=f"biomass_{scheme}") for scheme in schemes]


def estimators_table(result: Result) -> Display:
    table = result.tables["estimators"]
    names = [name for name in table if name != "converged" or not all(table["converged"])]
    caption = Message(
        "Mortalidad, producción y biomasa con cada estimador. Los demás resultados usan el destacado.",
        "Mortality, production and biomass by each estimator. The marked one gives the other results.",
    )
    fit = result.details.estimate.production.fit
    rows = list(zip(*(table[name] for name in names), strict=True))
    chosen = list(fit.mortalities).index(fit.estimator)
    columns = [QUANTITIES[name] for name in names]
    title = Message("Los tres estimadores", "The three estimators")
    return Display("estimators_table", Page.FIT, title, columns, rows, caption, marked=chosen)


def _biomass_table(result: Result, schemes: Sequence[str]) -> Display:
    strata, level = result.tables["strata"]["stratum"], _level(result)
    lines: list[tuple[Text, str, Quantity]] = [
        (QUANTITIES["mean"].heading, "mean", BIOMASS),
        (QUANTITIES["sd"].label, "sd", BIOMASS),
        ("CV", "cv", _PERCENT),
        (_LOW(level=level), "low", BIOMASS),
        (_HIGH(level=level), "high", BIOMASS),
    ]
    headings = [Quantity("Total"), *(Quantity(STRATUM(name=name)) for name in strata)]
    rows: list[list[Any]] = []
    for mode in Z_MODES:
        subtitle = Message("BR ({p0}), {mode}", "SB ({p0}), {mode}")(p0=_p0_name(mode), mode=Z_MODES[mode])
        rows.append([subtitle, *[""] * (len(headings) * len(schemes))])
        found = [bootstrap_rows(result, scheme, mode) for scheme in schemes]
        for label, column, _ in lines:
            rows.append([label, *(value for one in found for value in (one[column][-1], *one[column][:-1]))])
    caption = Message(
        "Biomasa reproductiva (BR) total y por estrato en {count:,} réplicas, en toneladas. DE: desviación estándar; "
        "CV: coeficiente de variación; IC: intervalo de confianza.",
        "Spawning biomass (SB), in total and by stratum, in {count:,} replicates, in tonnes. SD: standard deviation; "
        "CV: coefficient of variation.",
    )(count=result.settings["replicas"])
    has_hauls = result.details.estimate.survey.hauls is not None
    return Display(
        "biomass_table",
        Page.ESTIMATES,
        Message("Biomasa por remuestreo", "Biomass by resampling"),
        [Quantity(""), *headings * len(schemes)],
        rows,
        joined([caption, WHY_SCHEMES_DIFFER]) if "single_haul" in schemes else caption,
        groups=["", *(SCHEME_LABELS[scheme] for scheme in schemes for _ in headings)] if has_hauls else (),
        row_formats=[None, *(quantity for _, _, quantity in lines)] * len(Z_MODES),
    )


def _p0_name(z_mode: str) -> str:
    return "P0*" if z_mode == "random" else "P0"


def _level(result: Result) -> float:
    return 100 * result.settings["confianza"]

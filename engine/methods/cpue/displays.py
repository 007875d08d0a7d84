"""The printed tables: the index, the rows used, and the fit in the order in which reports annex it."""

import math
from dataclasses import replace

from engine.core import Display, Message, Page, Quantity, Result, Text
from engine.methods.cpue.labels import QUANTITIES, TABLES
from engine.methods.cpue.run import RESIDUAL_QUANTILES
from engine.methods.cpue.trips import CpueData


def index_display(result: Result) -> Display:
    table, data = result.tables["index"], result.details.data
    names = [
        name for name in ("time", "n", "index", "scaled", "cv", "low", "high", "nominal", "p_positive") if name in table
    ]
    caption = Message(
        "El índice relativo vale 1 en {reference}. El escalado tiene media geométrica 1; el CV y los límites (95 %) "
        "son los suyos. La CPUE nominal es la captura total sobre el esfuerzo total, en las unidades de los datos.",
        "The relative index is 1 in {reference}. The scaled one has geometric mean 1; the CV and the limits (95 %) are "
        "its own. Nominal CPUE is total catch over total effort, in the units of the data.",
    )(reference=data.positive.time.levels[data.reference])
    columns = [(QUANTITIES | result.quantities)[name] for name in names]
    rows = list(zip(*(table[name] for name in names), strict=True))
    return Display("standardised_index", Page.SUMMARY, TABLES["index"], columns, rows, caption)


def annex_displays(result: Result) -> list[Display]:
    """Criterion, residual quantiles, variances, counts, coefficients."""
    return [
        _criterion(result),
        _residuals(result),
        _variances(result),
        _counts(result.details.data),
        _coefficients(result),
    ]


def _criterion(result: Result) -> Display:
    data: CpueData = result.details.data
    catch, effort = result.settings["respuesta"], result.settings["esfuerzo"]
    terms = [*(factor.name for factor in data.positive.fixed), *(f"(1 | {factor.name})" for factor in data.random)]
    formula = f"log({f'{catch} / {effort}' if effort else catch}) ~ {' + '.join(terms)}"
    names = [name for name in ("reml", "binomial_deviance") if name in result.values]
    return Display(
        "criterion",
        Page.FIT,
        Message("Modelo ajustado", "Fitted model"),
        [Quantity(Message("Fórmula", "Formula")), *(QUANTITIES[name] for name in names)],
        [[formula, *(result.values[name] for name in names)]],
        Message(
            "El criterio es −2 veces la log-verosimilitud restringida. Sólo compara modelos con los mismos factores "
            "fijos y los mismos viajes.",
            "The criterion is −2 times the restricted log-likelihood. It compares only models with the same fixed "
            "factors and the same trips.",
        ),
    )


def _residuals(result: Result) -> Display:
    labels = (
        Message("Mínimo", "Minimum"),
        Message("Cuartil 1", "Quartile 1"),
        Message("Mediana", "Median"),
        Message("Cuartil 3", "Quartile 3"),
        Message("Máximo", "Maximum"),
    )
    return Display(
        "residual_quantiles",
        Page.FIT,
        Message("Residuos escalados", "Scaled residuals"),
        [replace(QUANTITIES[name], label=label) for name, label in zip(RESIDUAL_QUANTILES, labels, strict=True)],
        [[result.values[name] for name in RESIDUAL_QUANTILES]],
        Message("Residuos divididos por su desviación estándar.", "Residuals divided by their standard deviation."),
    )


def _variances(result: Result) -> Display:
    table, residual = result.tables["variances"], result.values["residual_variance"]
    rows = [*zip(*table.values(), strict=True), (Message("Residual", "Residual"), "", residual, math.sqrt(residual))]
    return Display(
        "variance_components",
        Page.FIT,
        Message("Efectos aleatorios", "Random effects"),
        [QUANTITIES[name] for name in table],
        rows,
        Message("Componentes de la varianza del logaritmo de la CPUE.", "Components of the variance of log CPUE."),
    )


def _counts(data: CpueData) -> Display:
    zeros_in = len(data.with_zeros.catch) - data.n_used if data.with_zeros else 0
    groups: list[tuple[Text, int]] = [
        (Message("Descartadas: falta algún dato", "Dropped: a value is missing"), data.n_gaps),
        (Message("Descartadas: esfuerzo cero", "Dropped: zero effort"), data.n_no_effort),
        (Message("Descartadas: captura cero", "Dropped: zero catch"), data.n_zero - zeros_in),
        *([(Message("Usadas: captura cero", "Used: zero catch"), zeros_in)] if data.with_zeros else []),
        (Message("Usadas: con captura", "Used: with catch"), data.n_used),
        (Message("Total", "Total"), data.n_rows),
    ]
    return Display(
        "row_counts",
        Page.FIT,
        Message("Observaciones", "Observations"),
        [
            Quantity(Message("Filas", "Rows")),
            Quantity(Message("Número", "Number"), decimals=0),
            Quantity(Message("Proporción", "Share"), percent=True),
        ],
        [(label, count, count / data.n_rows) for label, count in groups],
        Message(
            "Cada fila de la tabla de viajes cae en un solo grupo.", "Each row of the table of trips is in one group."
        ),
        marked=len(groups) - 2,
    )


def _coefficients(result: Result) -> Display:
    table = result.tables["coefficients"]
    bases = [f"{factor.name} = {factor.levels[0]}" for factor in result.details.data.positive.fixed]
    return Display(
        "coefficient_table",
        Page.FIT,
        Message("Efectos fijos", "Fixed effects"),
        [QUANTITIES[name] for name in table],
        [(term, level or "", *numbers) for term, level, *numbers in zip(*table.values(), strict=True)],
        Message(
            "En escala logarítmica, respecto del primer nivel de cada factor ({bases}).",
            "On the log scale, against the first level of each factor ({bases}).",
        )(bases=bases),
    )

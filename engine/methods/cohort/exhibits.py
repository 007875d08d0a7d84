"""What is shown of a run, page by page, with the tables that a technical report prints."""

from dataclasses import replace

from engine.core import AGE, YEAR, Display, Exhibit, Message, Page, Quantity, Result, Text
from engine.core.presentation import printed_columns
from engine.methods.cohort import figures, risk_figures
from engine.methods.cohort.data import Array
from engine.methods.cohort.headline import risk_means
from engine.methods.cohort.labels import QUANTITIES, TABLES, age_label
from engine.methods.cohort.outcome import Outcome

_WIDENED = Message(
    "Primer escenario y primera BRL. Los valores dados no se reestiman al cambiar M o q. Donde hace falta, la serie de "
    "F se extiende hasta 5.",
    "First scenario and first limit. Given values are not estimated anew when M or q changes. Where needed, the series "
    "of F is extended up to 5.",
)


def exhibits(result: Result) -> list[Exhibit]:
    outcome: Outcome = result.details
    fit, outlook = outcome.fit, outcome.outlook
    shown: list[Exhibit] = [figures.biomass_figure(outcome)]
    shown += [risk_figures.risk_figure(outcome, outlook)] if outlook else []
    shown += [
        figures.fishing_figure(outcome, Page.ESTIMATES if outlook else Page.SUMMARY),
        figures.recruits_figure(result),
        figures.age_structure_figure(fit),
        risk_figures.selectivity_figure(outcome),
        _estimates(result),
        _at_age(
            outcome,
            "f_at_age",
            Message("Mortalidad por pesca por edad", "Fishing mortality at age"),
            fit.f,
            QUANTITIES["f"],
        ),
        _at_age(
            outcome,
            "n_at_age",
            Message("Número por edad al 1 de enero", "Numbers at age on 1 January"),
            fit.n,
            result.quantities["at_age.n"],
        ),
    ]
    shown += [figure for part in outcome.diagnostics for figure in part.figures]
    shown += figures.index_figures(fit)
    shown += [_indices(result)] if fit.stock.indices else []
    if outlook:
        shown += [
            *risk_figures.tradeoffs(outcome, outlook),
            _advice(result),
            *risk_figures.trajectory_figures(outcome, outlook),
            *risk_figures.stock_recruit_figures(result, outlook),
            risk_figures.risk_figure(outcome, outlook, along_f=True),
        ]
    if outcome.sensitivity:
        shown += [outcome.sensitivity.figure(_WIDENED), _sensitivity(result)]
    return shown


def _printed(result: Result, name: str, page: Page, table: str, columns: tuple[str, ...], caption: Text) -> Display:
    return Display(name, page, TABLES[table], *printed_columns(result, QUANTITIES, table, columns), caption)


def _estimates(result: Result) -> Display:
    caption = Message(
        "Biomasa total y reclutas al 1 de enero; biomasa reproductora en el desove.",
        "Total biomass and recruits on 1 January; spawning biomass at spawning time.",
    )
    return _printed(
        result, "estimates", Page.ESTIMATES, "years", ("year", "biomass", "ssb", "recruits", "fbar", "catch"), caption
    )


def _at_age(outcome: Outcome, name: str, title: Message, values: Array, quantity: Quantity) -> Display:
    stock = outcome.fit.stock
    columns = [YEAR, *(replace(quantity, label=age_label(age, stock.ages), unit="") for age in stock.ages)]
    rows = [[year, *row] for year, row in zip(stock.years, values.tolist(), strict=True)]
    caption = Message(
        "Unidad: {unit}. La última edad incluye a las mayores.", "Unit: {unit}. The last age includes the older ones."
    )(unit=quantity.unit)
    groups = ["", *(AGE.label for _ in stock.ages)]
    return Display(name, Page.ESTIMATES, title, columns, rows, caption, groups=groups)


def _indices(result: Result) -> Display:
    caption = Message(
        "σ es el desvío de los residuos. El aporte es la parte de cada índice en la función objetivo, en valor "
        "absoluto.",
        "σ is the residuals' standard deviation. The share is each index's part of the objective, in absolute value.",
    )
    return _printed(result, "index_statistics", Page.FIT, "indices", tuple(result.tables["indices"]), caption)


def _advice(result: Result) -> Display:
    outcome: Outcome = result.details
    caption = Message(
        "CBA de {year} con un riesgo del {risk} % de quedar bajo la BRL {when}. Los valores finales son medias de "
        "{last}, y el riesgo de juveniles es el de que superen ese año el {juveniles} % de la captura en número.",
        "ABC for {year} at a {risk} % risk of being below the limit {when}. Final values are means of {last}, and "
        "the juvenile risk is that of their passing {juveniles} % of that year's catch in numbers.",
    )(
        year=outcome.fit.stock.years[-1] + 1,
        risk=round(100 * outcome.settings["riesgo_max"], 6),
        when=risk_means(outcome),
        last=outcome.fit.stock.years[-1] + outcome.settings["horizonte"],
        juveniles=round(100 * outcome.settings["limite_juveniles"], 6),
    )
    columns = tuple(column for column in result.tables["advice"] if column != "limit_id")
    return replace(_printed(result, "acceptable_catch", Page.PROJECTION, "advice", columns, caption), marked=0)


def _sensitivity(result: Result) -> Display:
    caption = Message(
        "CBA con cada variante, y su cambio respecto del caso base. Con q estimada no hay resultado si los datos no "
        "determinan la escala.",
        "ABC under each variant, and its change from the base case. With q estimated there is no result if the data do "
        "not determine the scale.",
    )
    return _printed(
        result, "variants", Page.SENSITIVITY, "sensitivity", ("assumption", "case", "value", "change"), caption
    )

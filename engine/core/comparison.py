"""Several runs of one method side by side."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from engine.core.assessment import Assessment
from engine.core.exhibits import Display, Exhibit, Headline
from engine.core.figure import Axis, Bars, Figure, Layer, Line, Page, Panel, Points, Region, Rule, Series
from engine.core.method import Method
from engine.core.names import fold
from engine.core.presentation import setting_text
from engine.core.quantity import NO, YES, Quantity
from engine.core.result import Result
from engine.core.text import NO_NUMBER, Message, Text, joined, translate

_YEAR = re.compile(r"\b(19|20)\d\d\b")
_CAPTION = Message("Un color por corrida.", "One colour for each run.")
_SERIES = Message("Serie comparada: {labels}.", "Series compared: {labels}.")
_ABSENT = Message(
    "No tienen esta figura, o no en estas unidades: {names}.", "Without this figure, or not in these units: {names}."
)
_TABLE = Message("Tabla {name}", "Table {name}")
_VERSION = Message("versión {number}", "version {number}")


@dataclass(eq=False)
class Run:
    """A named result, with what its method shows of it."""

    name: str
    result: Result
    headline: Headline
    exhibits: Sequence[Exhibit]
    basis: Assessment | None = None  # what its tab held when it was run

    @classmethod
    def of(cls, method: Method, result: Result, name: str = "", basis: Assessment | None = None) -> "Run":
        return cls(name, result, method.headline(result), method.exhibits(result), basis)


def compare(method: Method, runs: Sequence[Run]) -> list[Exhibit]:
    figures = {
        one.name: one for run in reversed(runs) for one in run.exhibits if isinstance(one, Figure) and one.compare
    }
    return [_headlines(runs), _differences(method, runs), *(_overlaid(figure, runs) for figure in figures.values())]


def _headlines(runs: Sequence[Run]) -> Display:
    cards = [{translate(card.label, "es"): card for card in run.headline.cards} for run in runs]
    labels = {name: card.label for own in cards for name, card in own.items()}
    rows: list[list[object]] = [
        [label, *(own[name].value if name in own else NO_NUMBER for own in cards)] for name, label in labels.items()
    ]
    rows.append([Message("Convergió", "Converged"), *(YES if run.result.converged else NO for run in runs)])
    for status, label in (
        ("failed", Message("Verificaciones que fallan", "Failed checks")),
        ("doubtful", Message("Verificaciones dudosas", "Doubtful checks")),
    ):
        rows.append([label, *(str(sum(check.status == status for check in run.result.checks)) for run in runs)])
    columns = [Quantity(Message("Resultado", "Result")), *(Quantity(run.name) for run in runs)]
    return Display("headlines", Page.SUMMARY, Message("Resultados principales", "Headline figures"), columns, rows)


def _differences(method: Method, runs: Sequence[Run]) -> Display:
    rows: list[list[Text]] = []
    for key, setting in method.settings.items():
        if len({repr(run.result.settings[key]) for run in runs}) > 1:
            used = (setting_text(setting, run.result.settings[key]) or setting.automatic or NO_NUMBER for run in runs)
            rows.append([setting.label, *used])
    for name in {fold(name): name for run in runs for name in run.result.assessment.sheets}.values():
        grids = [(one := run.result.assessment).sheets.get(one.sheet_name(name) or "") for run in runs]
        versions = [
            grid
            for at, grid in enumerate(grids)
            if grid and not any(grid is other or grid == other for other in grids[:at])
        ]
        if len(versions) > 1 or None in grids:
            numbers = (_VERSION(number=versions.index(grid) + 1) if grid else NO_NUMBER for grid in grids)
            rows.append([_TABLE(name=name), *numbers])
    columns = [Quantity(Message("Parámetro o tabla", "Setting or table")), *(Quantity(run.name) for run in runs)]
    caption = (
        "" if rows else Message("Los parámetros y las tablas son iguales.", "The settings and tables are the same.")
    )
    return Display("differences", Page.SUMMARY, Message("Qué cambia", "What differs"), columns, rows, caption)


def _overlaid(figure: Figure, runs: Sequence[Run]) -> Figure:
    panels: list[Panel] = []
    shown: list[Text] = []
    absent: list[str] = []
    for panel in figure.panels:
        twins = {run: twin for run in runs if (twin := _twin(run, figure.name, panel))}
        leads = {run: lead for run, twin in twins.items() if (lead := _lead(twin))}
        one_series = len({str(lead.label) for lead in leads.values()}) == 1
        # A reference line or area belongs here only if it is the same in every run.
        layers: list[Layer] = [
            layer
            for layer in panel.layers
            if isinstance(layer, Rule | Region) and all(_has(twin, layer) for twin in twins.values())
        ]
        for run, lead in leads.items():
            name = run.name if one_series or not lead.label else joined([run.name, lead.label], ": ")
            layers.append(_as_run(lead, name, runs.index(run), bool(panel.x.categories)))
        x, y = (_shared_axis([getattr(twin, side) for twin in twins.values()]) for side in ("x", "y"))
        title = panel.title if all(twin.title == panel.title for twin in twins.values()) else ""
        panels.append(replace(panel, x=x, y=y, layers=layers, title=title, right=None))
        shown += [lead.label for lead in leads.values() if one_series and lead.label]
        absent += [run.name for run in runs if run not in leads]
    caption = [
        *([_SERIES(labels=_distinct(shown))] if shown else []),
        _CAPTION,
        *([_ABSENT(names=_distinct(absent))] if absent else []),
    ]
    return replace(figure, panels=panels, caption=joined([*caption]))


def _distinct(texts: Sequence[Text]) -> list[Text]:
    return list({str(text): text for text in texts}.values())


def _shared_axis(axes: list[Axis]) -> Axis:
    return replace(axes[0], label=joined(_distinct([axis.label for axis in axes]), " / "), high=None)


def _has(panel: Panel, mark: Rule | Region) -> bool:
    return any(type(other) is type(mark) and (other.x, other.y) == (mark.x, mark.y) for other in panel.layers)


def _twin(run: Run, name: str, wanted: Panel) -> Panel | None:
    """The run's panel that shows the same thing in the same units. The years in the labels may differ."""

    def axes(panel: Panel) -> list[str]:
        texts = (panel.x.label, panel.y.label, *panel.x.categories, *panel.y.categories)
        return [_YEAR.sub("", str(text)) if position < 2 else str(text) for position, text in enumerate(texts)]

    own = next((one.panels for one in run.exhibits if isinstance(one, Figure) and one.name == name), ())
    alike = [panel for panel in own if axes(panel) == axes(wanted)]
    return next((panel for panel in alike if panel.title == wanted.title), alike[0] if len(alike) == 1 else None)


def _lead(panel: Panel) -> Series | None:
    series = [one for one in panel.layers if isinstance(one, Line | Bars | Points) and not (one.backdrop or one.right)]
    return next((one for one in series if isinstance(one, Line)), series[0] if series else None)


def _as_run(lead: Series, name: Text, colour: int, by_category: bool) -> Series:
    if isinstance(lead, Bars) and lead.horizontal:
        return Points(lead.y, lead.x, name, colour=colour)
    if isinstance(lead, Points):
        beside = np.asarray(lead.x) + (0.1 * colour if by_category else 0)
        return replace(lead, x=beside, label=name, colour=colour, names=())
    return Line(lead.x, lead.y, name, colour=colour, dashed=colour % 2 == 1)

"""Several runs of one method side by side."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from engine.core.assessment import Assessment
from engine.core.exhibits import Display, Exhibit, Headline
from engine.core.figure import Bars, Figure, Layer, Line, Page, Panel, Points, Region, Rule, Series
from engine.core.method import Method
from engine.core.names import fold
from engine.core.presentation import setting_text
from engine.core.quantity import NO, YES, Quantity
from engine.core.result import Result
from engine.core.text import NO_NUMBER, Message, Text, translate

_CAPTION = Message("Una curva por corrida: {names}.", "One curve for each run: {names}.")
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
    panels = []
    for position, panel in enumerate(figure.panels):
        layers: list[Layer] = [layer for layer in panel.layers if isinstance(layer, Region)]
        twins = [_twin(run, figure, position) for run in runs]
        # A reference line belongs here only if it is the same in every run.
        layers += [
            one for one in panel.layers if isinstance(one, Rule) and all(twin and _has(twin, one) for twin in twins)
        ]
        for colour, (run, twin) in enumerate(zip(runs, twins, strict=True)):
            if twin and (lead := _lead(twin)):
                layers.append(_as_run(lead, run.name, colour))
        panels.append(
            replace(panel, layers=layers, x=replace(panel.x, high=None), y=replace(panel.y, high=None), right=None)
        )
    return replace(figure, panels=panels, caption=_CAPTION(names=[run.name for run in runs]))


def _has(panel: Panel, rule: Rule) -> bool:
    return any(isinstance(other, Rule) and (other.x, other.y) == (rule.x, rule.y) for other in panel.layers)


def _twin(run: Run, figure: Figure, position: int) -> Panel | None:
    """The run's panel that shows the same thing on the same axes."""
    wanted = figure.panels[position]
    own = next((one.panels for one in run.exhibits if isinstance(one, Figure) and one.name == figure.name), ())
    alike = [
        panel
        for panel in own
        if (panel.x.label, panel.y.label, list(panel.x.categories), list(panel.y.categories))
        == (wanted.x.label, wanted.y.label, list(wanted.x.categories), list(wanted.y.categories))
    ]
    return next(
        (panel for panel in alike if panel.title == wanted.title), alike[0] if len(own) == 1 and alike else None
    )


def _lead(panel: Panel) -> Series | None:
    series = [one for one in panel.layers if isinstance(one, Line | Bars | Points) and not (one.backdrop or one.right)]
    return next((one for one in series if isinstance(one, Line)), series[0] if series else None)


def _as_run(lead: Series, name: str, colour: int) -> Series:
    if isinstance(lead, Bars) and lead.horizontal:
        return Points(lead.y, lead.x, name, colour=colour)
    if isinstance(lead, Points):
        return replace(lead, label=name, colour=colour, names=())
    return Line(lead.x, lead.y, name, colour=colour, dashed=colour % 2 == 1)

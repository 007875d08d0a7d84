"""Several stocks side by side: the table of their status, and one Kobe plot."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from engine.core import Display, Exhibit, Figure, Message, Page, Points, Quantity, Result, Text, Tone, joined
from engine.fishery.kobe import STATUS_TONES
from engine.methods.mestock.exhibits.status import last_point, ratios_panel
from engine.methods.mestock.headline import is_usable
from engine.methods.mestock.labels import QUANTITIES

_RATIOS = ("b_over_btarget", "f_over_ftarget")
_COLUMNS = ("year", *_RATIOS, "p_overexploited", "p_overfishing", "status")
_MEAN = Message("Promedio", "Mean")
_NO_STATUS = Message("Sin resultado confiable", "No reliable result")
_LEFT_OUT = Message(
    "Quedan fuera del promedio y del diagrama, por no converger, tener una escala inverosímil o carecer de F "
    "objetivo: {names}.",
    "Left out of the mean and the plot, for not converging, having an implausible scale or lacking a target F: "
    "{names}.",
)
_TABLE_CAPTION = Message(
    "Biomasa desovante y F del último año de cada stock, sobre sus valores en el RMS. El promedio es simple.",
    "Each stock's spawning biomass and F in its last year, over their values at MSY. The mean is unweighted.",
)
_KOBE_CAPTION = Message(
    "Último año de cada stock, con sus intervalos del 95 %. A la izquierda de 1 hay sobreexplotación; por encima de 1, "
    "sobrepesca.",
    "Each stock's last year, with its 95 % intervals. Left of 1 it is overexploited; above 1 there is overfishing.",
)


def combine(results: Mapping[str, Result]) -> list[Exhibit]:
    sound = {name: one for name, one in results.items() if is_usable(one) and math.isfinite(one.values["f_target"])}
    left_out: list[Text] = [_LEFT_OUT(names=names)] if (names := [one for one in results if one not in sound]) else []
    rows: list[list[Any]] = [[name, *(one.values[column] for column in _COLUMNS)] for name, one in results.items()]
    tones: list[Tone | None] = [STATUS_TONES[row[-1]] if row[0] in sound else "muted" for row in rows]
    for row in rows:
        row[-1] = row[-1] if row[0] in sound else _NO_STATUS
    means = [float(np.mean([one.values[name] for one in sound.values()])) if sound else math.nan for name in _RATIOS]
    table = Display(
        "stocks",
        Page.SUMMARY,
        Message("Estado de los stocks", "Status of the stocks"),
        [Quantity("Stock"), *(QUANTITIES[column] for column in _COLUMNS)],
        [*rows, [_MEAN, "", *means, "", "", ""]],
        joined([_TABLE_CAPTION, *left_out]),
        tones=[*tones, None],
        marked=len(rows),
    )
    if not sound:
        return [table]
    points = [last_point(one, name, colour) for colour, (name, one) in enumerate(sound.items())]
    mean = Points(means[:1], means[1:], _MEAN, colour="ink", symbol="diamond", size=11)
    panel = ratios_panel([*points, mean])
    title = Message("Diagrama de Kobe", "Kobe plot")
    return [table, Figure("stocks_kobe", Page.SUMMARY, title, joined([_KOBE_CAPTION, *left_out]), [panel], tall=True)]

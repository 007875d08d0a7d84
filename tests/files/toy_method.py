"""A small method with every kind of setting and exhibit, for testing the exports apart from the real methods."""

import struct
import sys
import zlib
from dataclasses import replace

import numpy as np

import engine
from engine.core import (
    POSITIVE,
    YEAR,
    Assessment,
    Axis,
    Band,
    Bars,
    Card,
    Check,
    Display,
    Figure,
    Grid,
    Group,
    Headline,
    Line,
    Message,
    Method,
    Page,
    Panel,
    Points,
    Quantity,
    Region,
    Result,
    Rule,
    Setting,
    Sheet,
)
from engine.core.common_settings import SEED
from engine.files import Column, Expect, find_records

YEARS = np.arange(2001, 2011)
CATCHES = [
    ["Capturas (t)"],
    ["Año", "Captura", "Flota"],
    *([int(y), 1000 / 3 + 70 * (y % 4), "costera"] for y in YEARS.tolist()),
]


def both(es, en=None):
    return Message(es, en or es)


def setting(key, kind, label, **details):
    return Setting(key, kind, both(label), both("Ayuda.", "Help."), **details)


def imply_factor(inputs):
    if table := inputs.optional_table("Factor"):
        inputs.imply("factor", table.number(1, 0), table.place(1, 0))


def read(inputs):
    records = find_records(inputs.table("Capturas"), [Column("Año"), Column("Captura")])
    catch = records.numbers("Captura", Expect(POSITIVE))
    if table := inputs.optional_table("Series"):
        catch = catch + inputs.table_at(table.text(1, 0)).number(0, 0)
    if inputs.settings["con_base"]:
        inputs.read_base()
    return records.numbers("Año"), catch


def run(data, settings, progress):
    years, catch = data
    last = settings["año_final"] or int(years.max())
    return Result(
        {"quota": float(catch[years <= last].mean() * settings["tasa"] * settings["factor"]), "risk": 0.125},
        {"years": {"year": years, "catch": catch, "change": np.append(np.nan, np.diff(catch) / catch[:-1])}},
        converged=settings["tasa"] < 5,
        warnings=[both("Revise `tasa`.", "Look at `tasa`.")],
        checks=[Check("scale", both("Escala", "Scale"), "doubtful", both("Es alta.", "It is high."))],
        derived={} if settings["año_final"] else {"año_final": last},
    )


def headline(result):
    quota = Message("{x:,.0f} t", "{x:,.0f} t")(x=result.values["quota"])
    sentence = Message("La cuota es {quota}.", "The quota is {quota}.")(quota=quota)
    return Headline(
        sentence, [Card(both("Cuota", "Quota"), quota, "al 90 %")], [both("Es un juguete.", "It is a toy.")]
    )


def panels(x, y):
    year, tonnes, plain = Axis(YEAR.label, "whole"), Axis("Captura (t)", low=0), Axis("Valor")
    names, three = Axis("", categories=["Mortalidad natural", "Reclutamiento", "Límite"]), [0, 1, 2]
    cloud = np.random.default_rng(1).normal(1, 0.2, (2, 5000))
    band, line = Band(x, 0.8 * y, "IC 90 %", high=1.2 * y), Line(x, y, "Captura")
    counts, edges = np.histogram(cloud[0], 25)
    return {
        "band": Panel(
            year, tonnes, [band, line, Points(x, 1.1 * y, "Datos", y_range=(y, 1.2 * y)), Rule("Límite", y=300)]
        ),
        "band_and_upright_rule": Panel(year, tonnes, [band, line, Rule("Veda", x=2005.5)]),
        "second_axis": Panel(
            year,
            tonnes,
            [Bars(x, y, "Captura"), Line(x, y / 900, "F", colour=1, right=True)],
            right=Axis("F", "percent"),
        ),
        "stacked": Panel(year, tonnes, [Bars(x, y, "Norte"), Bars(x, 1.5 * y, "Sur", base=y, colour=1)]),
        "side_by_side": Panel(
            year, tonnes, [Bars(x - 0.2, y, "Norte", width=0.4), Bars(x + 0.2, y / 2, "Sur", width=0.4, colour=1)]
        ),
        "histogram": Panel(
            plain,
            plain,
            [
                Bars((edges[1:] + edges[:-1]) / 2, counts, "Réplicas", width=edges[1] - edges[0]),
                Rule("Estimación", x=1),
            ],
        ),
        "tornado": Panel(
            tonnes,
            names,
            [
                Bars(three, [90, 70, 20], "Bajo", base=100, horizontal=True),
                Bars(three, [105, 140, 190], "Alto", base=100, horizontal=True, colour=1),
                Rule(x=100),
            ],
        ),
        "forest": Panel(plain, names, [Points([1, 2, 3], three, x_range=([0, 1, 2], [3, 3, 5]))]),
        "quadrants": Panel(
            plain,
            plain,
            [
                Region((None, 1), (1, None), "bad", "Sobrepesca"),
                Region((1, None), (None, 1), "good", "Sano"),
                Points(*cloud, faint=True, size=3),
                Points([0.5, 1.5], [1.5, 0.5], names=["2001", "2010"], colour="ink"),
            ],
        ),
        "map": Panel(
            Axis("Longitud", "longitude"),
            Axis("Latitud", "latitude"),
            [
                Line([-90, -79, -77, -60], [0, -8, -12, -30], backdrop=True, thin=True, colour="muted"),
                Points([-81, -80, -78], [-7, -10, -13], size=[4, 12, 22]),
            ],
            aspect=0.98,
        ),
        "logarithmic": Panel(
            year,
            Axis("N", log=True),
            [Line(x, np.append(0, y[1:] ** 2), markers=True), Line(x, y, "F", right=True, colour=1)],
            right=plain,
        ),
    }


def exhibits(result):
    x, y = result.tables["years"]["year"], result.tables["years"]["catch"]
    drawn = panels(x, y)
    figures = [
        Figure(
            name,
            Page.SUMMARY if name == "band" else Page.FIT,
            name.replace("_", " "),
            both("Con `tasa`.", "With `tasa`."),
            [panel],
            tall=name == "map",
        )
        for name, panel in drawn.items()
    ]
    multiples = [replace(drawn["stacked"], title=str(year)) for year in range(2001, 2007)]
    table = Display(
        "decision",
        Page.PROJECTION,
        both("Decisión", "Decision"),
        [Quantity("Caso"), QUANTITIES["quota"], QUANTITIES["risk"]],
        [["=bajo", 1234.56, 0.05], ["alto", 2469.12, np.nan]],
        both("Dos casos.", "Two cases."),
        groups=["", "Resultado", "Resultado"],
        tones=["good", "bad"],
        marked=0,
        variant="Base",
    )
    hidden = replace(table, name="detail", title="Detalle", variant="", in_report=False)
    return [
        *figures,
        Figure("multiples", Page.FIT, "Por año", "Cada año.", multiples),
        table,
        replace(table, variant="Otra"),
        hidden,
    ]


QUANTITIES = {
    "quota": Quantity(both("Cuota", "Quota"), "t", decimals=0),
    "risk": Quantity(both("Riesgo", "Risk"), percent=True),
    "year": YEAR,
    "catch": Quantity(both("Captura", "Catch"), "t"),
    "change": Quantity(both("Cambio", "Change")),
}
_COMMON = {
    "order": 1,
    "name": both("Juguete", "Toy"),
    "title": both("Método de juguete", "Toy method"),
    "description": both("Promedia.", "It averages."),
    "procedure": both("Se promedian las capturas.", "Catches are averaged."),
    "examples": (),
    "run": run,
    "headline": headline,
    "exhibits": exhibits,
    "quantities": QUANTITIES,
    "tables": {"years": both("Por año", "By year")},
}
BASE = Method(
    id="base",
    groups=(Group(both("Base"), (setting("peso", "number", "Peso", default=2.5),)),),
    sheets=(),
    read=lambda inputs: None,
    **_COMMON,
)
TOY = Method(
    id="toy",
    groups=(
        Group(
            both("Modelo", "Model"),
            (
                setting("tasa", "number", "Tasa de explotación", required=True),
                setting("factor", "number", "Factor", default=1.0),
                setting("año_final", "integer", "Año final", automatic=both("el último", "the last")),
                setting("edades", "period", "Edades"),
                setting(
                    "regla", "choice", "Regla", default="media", choices={"media": both("Media"), "moda": both("Moda")}
                ),
                setting("con_base", "yes_no", "Con base", default=False),
                setting("comparar_con", "text", "Comparar con", saved=False),
                SEED,
            ),
        ),
    ),
    sheets=(
        Sheet(
            "Capturas",
            both("Capturas"),
            both("Un año por fila.", "One year a row."),
            required=True,
            template=CATCHES[:2],
            choices={"Flota": ("costera", "altura")},
        ),
        Sheet("Factor", both("Factor"), both("Un número."), template=[["Factor"]]),
        Sheet("Series", both("Series"), both("Dónde está lo que se suma.")),
    ),
    read=read,
    implied_settings=imply_factor,
    builds_on=BASE,
    combine=lambda results: exhibits(next(iter(results.values()))),
    **_COMMON,
)


def toy(settings=None, **sheets):
    grids = {name: Grid(rows) for name, rows in ({"Capturas": CATCHES} | sheets).items() if rows is not None}
    return Assessment("toy", sheets=grids).with_settings({"tasa": 0.1 + 0.2} | (settings or {}))


def blank_png(figure):
    def chunk(kind, content):
        return struct.pack(">I", len(content)) + kind + content + struct.pack(">I", zlib.crc32(kind + content))

    width, height = 16, 40 if figure.tall else 8
    header = chunk(b"IHDR", struct.pack(">IIBBBBB", width, height, 8, 0, 0, 0, 0))
    return (
        b"\x89PNG\r\n\x1a\n" + header + chunk(b"IDAT", zlib.compress(bytes((width + 1) * height))) + chunk(b"IEND", b"")
    )


def install(monkeypatch):
    """Make the engine find the toy as it finds a real method."""
    real = engine.methods.get_method
    for module in [module for name, module in sys.modules.items() if name.startswith("engine")]:
        if getattr(module, "get_method", None) is real:
            monkeypatch.setattr(module, "get_method", lambda name: TOY if name == "toy" else real(name))

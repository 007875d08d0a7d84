"""Cardumen beside the programs that it replaces, on the same input."""

from functools import partial

from resources import example
from tests.benchmarks import peers
from tests.benchmarks.workload import Workload, cardumen_command

TRIPS = example("cpue", "macarela.xlsx")


def stock():
    return peers.given_dat() or example("mestock", "macarela.xlsx")


def whole_command(path, folder):
    return cardumen_command("run", path, "--json", folder / "results.json")


def mestock_rerun(folder):
    import engine

    return partial(engine.run, engine.open(stock()))


def cpue_fit(folder):
    """From the trips as read to the index and its residuals, which is more than `lmer` is timed for."""
    import engine
    from engine.core import Progress
    from engine.files import Inputs
    from engine.methods.cpue import METHOD

    inputs = Inputs(engine.open(TRIPS), METHOD)
    return partial(METHOD.run, inputs.read(), inputs.settings, Progress())


def lme4(folder):
    return peers.lme4_script(TRIPS, "Viajes", 2, "log(Captura) ~ factor(Year) + factor(Zona) + (1 | buque)")


EXECUTABLE = Workload("the authors' executable", peers.mestock_executable, runs=3)
RSCRIPT = Workload("Rscript with readxl and lme4", lme4)
LMER = Workload("lmer", lme4, times_itself=True)

WORKLOADS = [
    Workload(
        "MESTOCK, macarela, whole command",
        lambda folder: whole_command(stock(), folder),
        beside=EXECUTABLE,
        goal_ratio=1 / 10,
    ),
    Workload("MESTOCK, macarela, in process", mestock_rerun, beside=EXECUTABLE, goal_ratio=1 / 30),
    Workload("CPUE, 42,396 trips, whole command", partial(whole_command, TRIPS), beside=RSCRIPT, goal_ratio=1 / 4),
    Workload("CPUE, 42,396 trips, the fit alone", cpue_fit, beside=LMER, goal_ratio=1 / 30),
]

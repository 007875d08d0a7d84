"""The programs that Cardumen replaces, as workloads. None of them is part of the project."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from tests.benchmarks.workload import Unavailable

# The runner's arguments reach each workload's process through these variables.
MESTOCK_EXE, MESTOCK_DAT = "CARDUMEN_BENCH_MESTOCK_EXE", "CARDUMEN_BENCH_MESTOCK_DAT"


def given_dat():
    return Path(os.environ[MESTOCK_DAT]) if MESTOCK_DAT in os.environ else None


def mestock_executable(folder):
    if MESTOCK_EXE not in os.environ or not given_dat():
        raise Unavailable("give --mestock-exe and --mestock-dat")
    # It writes its reports where it stands.
    program = shutil.copy(os.environ[MESTOCK_EXE], folder / "mestockt.exe")
    shutil.copy(given_dat(), folder / "stock.dat")
    call = [str(program), "-ind", "stock.dat", "-nox"]
    quiet = {"cwd": folder, "stdin": subprocess.DEVNULL, "stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    if sys.platform != "win32":
        if not shutil.which("wine"):
            raise Unavailable("wine is not installed")
        call.insert(0, "wine")
        wine = {"WINEPREFIX": str(folder / "wine"), "WINEDEBUG": "-all", "WINEDLLOVERRIDES": "mscoree,mshtml="}
        quiet["env"] = os.environ | wine
        # Making the prefix is not the peer's time. Its server outlives the short pause before each run.
        subprocess.run(["wine", "wineboot", "--init"], check=True, **quiet)

    def fit():
        errors = folder / "mestockt.std"
        errors.unlink(missing_ok=True)
        subprocess.run(call, check=False, **quiet)
        if not errors.exists():
            raise RuntimeError("MESTOCK's executable wrote no standard errors: it did not finish its fit.")

    return fit


def lme4_script(workbook, sheet, skip, formula):
    """Work that reads the trips and fits them in R. It returns the seconds that `lmer` alone took."""
    if not shutil.which("Rscript"):
        raise Unavailable("R is not installed")
    if subprocess.run(["Rscript", "-e", "library(readxl); library(lme4)"], capture_output=True).returncode:
        raise Unavailable("R lacks readxl or lme4")
    script = (
        "library(readxl); library(lme4); given <- commandArgs(TRUE);"
        "trips <- read_excel(given[1], sheet = given[2], skip = as.integer(given[3]));"
        "cat(system.time(lmer(as.formula(given[4]), trips), gcFirst = FALSE)[['elapsed']])"
    )
    call = ["Rscript", "-e", script, str(workbook), sheet, str(skip), formula]
    return lambda: float(subprocess.run(call, check=True, stdout=subprocess.PIPE).stdout)

"""Measures the workloads of every `bench_*.py` and prints a Markdown table."""

import argparse
import importlib
import os
import platform
import re
import sys
from pathlib import Path

from tests.benchmarks import peers, table
from tests.benchmarks.measure import measure


def parse_arguments():
    parser = argparse.ArgumentParser(prog="python installer/dev.py bench", description=__doc__)
    parser.add_argument("pattern", nargs="?", default="", help="a file (cohort, peers) or words of a workload's name")
    parser.add_argument("--runs", type=int, help="runs of each workload, in place of its own number")
    parser.add_argument("--threads", type=int, metavar="N", help="measure again with N BLAS threads")
    parser.add_argument(
        "--mestock-exe", type=Path, metavar="FILE", help="the authors' executable; wine runs it on Linux"
    )
    parser.add_argument("--mestock-dat", type=Path, metavar="FILE", help="the .dat that both programs fit")
    return parser.parse_args()


def chosen_workloads(pattern):
    """(module, position, workload): those of the file that `pattern` names, or else those with it in their name."""
    stems = sorted(path.stem for path in Path(__file__).parent.glob("bench_*.py"))
    if f"bench_{pattern}" in stems:
        stems, pattern = [f"bench_{pattern}"], ""
    for module in (f"{__package__}.{stem}" for stem in stems):
        for position, workload in enumerate(importlib.import_module(module).WORKLOADS):
            if pattern.casefold() in workload.name.casefold():
                yield module, position, workload


def hardware():
    details = Path("/proc/cpuinfo")
    named = re.search(r"model name\s*: (.+)", details.read_text()) if details.exists() else None
    processor = named[1] if named else platform.processor()
    return f"{processor}, {os.cpu_count()} cores, {platform.system()}, Python {platform.python_version()}"


def main():
    options = parse_arguments()
    for variable, path in ((peers.MESTOCK_EXE, options.mestock_exe), (peers.MESTOCK_DAT, options.mestock_dat)):
        if path:
            os.environ[variable] = str(path.resolve())
    chosen = list(chosen_workloads(options.pattern))
    if not chosen:
        return f"No workload matches {options.pattern!r}."

    sys.stdout.reconfigure(encoding="utf-8", line_buffering=True)
    print(f"{hardware()}. Times are medians.\n\n{table.header(options.threads)}")
    measured_peers, errors = {}, {}
    for module, position, workload in chosen:
        ours = measure(module, position, runs=options.runs)
        threaded = measure(module, position, runs=options.runs, threads=options.threads) if options.threads else None
        if workload.beside and workload.beside not in measured_peers:
            measured_peers[workload.beside] = measure(module, position, runs=options.runs, beside=True)
        peer = measured_peers.get(workload.beside)
        print(table.row(workload, ours, peer, threaded))
        errors |= {one.error: workload.name for one in (ours, threaded, peer) if one and one.error}
    return "\n".join(f"\n{name}:\n{error}" for error, name in errors.items()) or 0


if __name__ == "__main__":
    sys.exit(main())

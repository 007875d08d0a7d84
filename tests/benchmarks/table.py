"""Measurements as the rows of a Markdown table, each with its verdict."""

import math


def header(threads=None):
    names = ["work", "wall", "CPU", "peak memory", "beside", "goal", "verdict"]
    if threads:
        names.insert(3, f"wall, {threads} BLAS threads")
    return _line(names) + "\n" + _line(["---"] * len(names))


def row(workload, ours, peer=None, threaded=None):
    cells = ["", "", ""]
    if ours.taken:
        cells = [_seconds(ours.wall), "" if ours.cpu is None else _seconds(ours.cpu), f"{ours.megabytes:,.0f} MB"]
    if threaded:
        cells.insert(2, _seconds(threaded.wall) if threaded.taken else "failed")
    beside = _beside(workload, ours, peer) if peer else ""
    return _line([workload.name, *cells, beside, _goal(workload), verdict(workload, ours, peer)])


def verdict(workload, ours, peer=None):
    if not ours.taken:
        return _excuse(ours)
    missed = []
    if workload.goal_seconds is not None and ours.wall > workload.goal_seconds:
        missed.append("time")
    if ours.megabytes > workload.goal_megabytes:
        missed.append("memory")
    if workload.goal_ratio is not None and peer.taken and ours.wall > workload.goal_ratio * peer.wall:
        missed.append("ratio")
    if missed:
        return f"**missed** ({', '.join(missed)})"
    return "no peer" if workload.goal_ratio is not None and not peer.taken else "met"


def _beside(workload, ours, peer):
    if not peer.taken:
        return f"{workload.beside.name}: {_excuse(peer)}"
    ratio = f"; {_ratio(ours.wall / peer.wall)}" if ours.taken else ""
    return f"{workload.beside.name}: {_seconds(peer.wall)}{ratio}"


def _goal(workload):
    goals = [] if workload.goal_seconds is None else [f"{workload.goal_seconds:g} s"]
    if workload.goal_ratio is not None:
        goals.append(_ratio(workload.goal_ratio))
    return ", ".join([*goals, f"{workload.goal_megabytes:,.0f} MB"])


def _excuse(measurement):
    return "**failed**" if measurement.error else f"not measured, {measurement.unavailable}"


def _ratio(ratio):
    return f"{1 / ratio:.3g}× faster" if ratio < 1 else f"{ratio:.3g}× its time"


def _seconds(seconds):
    decimals = min(3, max(0, 2 - math.floor(math.log10(seconds)))) if seconds > 0 else 0
    return f"{seconds:.{decimals}f} s"


def _line(cells):
    return "| " + " | ".join(cells) + " |"

import os
import subprocess
import sys
import threading
import time
from functools import partial
from pathlib import Path

import pytest

import engine
from engine.core import Cancelled, Progress
from engine.files.results_json import results_json
from engine.methods.mestock import diagnostics
from engine.numerics import cores
from engine.numerics.refits import share_refits
from resources import example
from tests.methods.mestock.simulated import simulated
from tests.numerics import shared_work
from tests.numerics.shared_work import after_a_worker, wait_for

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture
def started(monkeypatch):
    """The workers started on three cores, with no wait. None may outlive the test's work."""
    workers, start = [], cores._start_worker
    monkeypatch.setenv(cores.VARIABLE, "3")
    monkeypatch.setattr(cores, "WORTHWHILE", 0)
    monkeypatch.setattr(cores, "_start_worker", lambda: workers.append(start()) or workers[-1])
    yield workers
    for worker in workers:
        worker.wait(30)


@pytest.fixture
def caller_does_only_the_first(started, monkeypatch):
    take, dead = cores._Job.take, []

    def reluctant(job):
        if threading.current_thread() is not threading.main_thread() or len(job.waiting) == len(job.items):
            return take(job)
        dead.extend(worker for worker in started if worker.poll() is not None)
        return take(job) if dead else None

    monkeypatch.setattr(cores._Job, "take", reluctant)
    yield
    assert started and not dead


def shared(work, items, progress=None):
    with cores.team(100):
        return cores.share(work, items, progress or Progress())


def test_outcomes_keep_their_order_and_progress_rises(started, tmp_path):
    shares = []
    work = partial(after_a_worker, tmp_path, os.getpid(), shared_work.noisy_square)
    outcomes = shared(work, range(8), Progress(lambda _, share: shares.append(share)))
    assert [square for square, _ in outcomes] == [n * n for n in range(8)]
    assert {process for _, process in outcomes} > {os.getpid()}
    assert shares == sorted(shares) and shares[-1] == 1


def test_failed_refits_are_named_wherever_they_ran(caller_does_only_the_first):
    with cores.team(100):
        refits = share_refits([2, 0, 4, -1], shared_work.inverse_if_not_negative, Progress())
    assert (refits.done, refits.failed) == ({2: 0.5, 4: 0.25}, [0, -1])


def test_the_caller_redoes_the_piece_of_a_worker_that_dies(started, tmp_path):
    work = partial(after_a_worker, tmp_path, os.getpid(), partial(shared_work.fatal_to_workers, os.getpid()))
    assert shared(work, range(5)) == list(range(5))


def test_an_error_of_the_work_reaches_the_caller(started, tmp_path):
    with pytest.raises(KeyError):
        shared(partial(after_a_worker, tmp_path, os.getpid(), shared_work.knows_only_zero), range(2))


@pytest.mark.parametrize("program", ["python-that-is-gone", "another-program"])
def test_without_workers_the_caller_does_it_all(program, started, monkeypatch, tmp_path):
    monkeypatch.setattr(sys, "executable", str(tmp_path / program))
    assert shared(lambda n, _: time.sleep(0.02) or n, range(4)) == [0, 1, 2, 3]
    assert not started


def test_short_work_starts_no_worker(started, monkeypatch):
    monkeypatch.setattr(cores, "WORTHWHILE", 600)
    assert shared(shared_work.inverse_if_not_negative, [1, 2, 4]) == [1, 0.5, 0.25]
    assert not started


def test_cancel_ends_workers_in_the_middle_of_a_piece(started, tmp_path):
    progress = Progress()
    threading.Thread(target=lambda: (wait_for(tmp_path / "working"), progress.cancel())).start()
    with pytest.raises(Cancelled):
        shared(partial(after_a_worker, tmp_path, os.getpid(), shared_work.endless_but_for_zero), range(3), progress)
    assert started


@pytest.mark.skipif(sys.platform != "linux", reason="looks for the worker in /proc")
def test_a_script_without_a_guard_runs_once_and_leaves_no_worker_when_killed(tmp_path):
    script = tmp_path / "script.py"
    script.write_text(
        "import functools, os, pathlib, engine\n"
        "from engine.numerics import cores\n"
        "from tests.numerics.shared_work import *\n"
        "open('runs', 'a').write('once')\n"
        "work = functools.partial(after_a_worker, pathlib.Path(), os.getpid(), endless_but_for_zero)\n"
        "with cores.team(100): cores.share(work, range(2), engine.Progress())\n"
    )
    variables = os.environ | {cores.VARIABLE: "2", "PYTHONPATH": str(ROOT)}
    with subprocess.Popen([sys.executable, script], cwd=tmp_path, env=variables) as caller:
        try:
            wait_for(tmp_path / "working")
        finally:
            caller.kill()
    wait_for(Path("/proc", (tmp_path / "working").read_text(), "cwd"), there=False)
    assert (tmp_path / "runs").read_text() == "once"


@pytest.mark.parametrize(("variable", "free", "count"), [("6", 0, 6), ("0", 1e6, 1), ("x", 1e6, 4), ("", 1100, 2)])
def test_the_count_follows_the_variable_or_else_the_free_memory(variable, free, count, monkeypatch):
    monkeypatch.setenv(cores.VARIABLE, variable)
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(16), raising=False)
    monkeypatch.setattr(cores, "free_megabytes", lambda: free)
    assert cores.core_count(500) == count


def test_the_frozen_build_s_way_of_starting_a_worker_serves():
    call = [sys.executable, "-c", "import sys; sys.path.insert(0, '.'); import main; sys.exit(main.main())", "--worker"]
    with subprocess.Popen(call, stdin=subprocess.PIPE, stdout=subprocess.PIPE, cwd=ROOT) as worker:
        cores._ask(worker, "learn", shared_work.inverse_if_not_negative)
        assert cores._ask(worker, "do", 4) == 0.25
    assert worker.returncode == 0


def test_mestock_gives_exactly_the_same_on_any_count_of_cores(request, monkeypatch):
    monkeypatch.setattr(diagnostics, "JITTERED_STARTS", 6)
    assessment = simulated(12, diagnosticos=True, sensibilidad=True)
    monkeypatch.setenv(cores.VARIABLE, "1")
    alone = results_json(engine.run(assessment), "es")
    request.getfixturevalue("caller_does_only_the_first")
    assert results_json(engine.run(assessment), "es") == alone


def test_several_files_give_exactly_the_same_on_any_count_of_cores(request, monkeypatch, tmp_path):
    files = (("effort", "esfuerzo"), ("lbpa", "auxis-rochei"), ("mestock", "botella"), ("cpue", "sardina"))
    paths = [*(example(method, f"{stem}.xlsx") for method, stem in files), tmp_path / "gone.xlsx"]

    def outcomes():
        batch = engine.run_many(paths)
        refusals = {name: refusal.text("en") for name, refusal in batch.refusals.items()}
        return [(name, results_json(result, "es")) for name, result in batch.results.items()], refusals

    monkeypatch.setenv(cores.VARIABLE, "1")
    alone = outcomes()
    request.getfixturevalue("caller_does_only_the_first")
    assert outcomes() == alone
    assert list(alone[1]) == ["gone"]

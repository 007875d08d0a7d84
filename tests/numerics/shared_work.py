"""Work for test_cores.py, in a module that a worker can import."""

import os
import time


def wait_for(path, there=True):
    for _ in range(6000):
        if path.exists() == there:
            return
        time.sleep(0.01)
    raise TimeoutError(path)


def after_a_worker(folder, caller, work, item, progress):
    """The caller holds back until a worker has taken a piece, and left its process id in the file `working`."""
    if os.getpid() == caller:
        wait_for(folder / "working")
    elif not (folder / "working").exists():
        (note := folder / str(os.getpid())).write_text(note.name)
        note.replace(folder / "working")
    return work(item, progress)


def noisy_square(number, progress):
    print("a stray line", flush=True)
    return number * number, os.getpid()


def inverse_if_not_negative(number, progress):
    return None if number < 0 else 1 / number


def fatal_to_workers(caller, number, progress):
    return number if os.getpid() == caller else os._exit(9)


def knows_only_zero(number, progress):
    return {0: 0}[number]


def endless_but_for_zero(number, progress):
    while number:
        progress.check()
        time.sleep(0.01)

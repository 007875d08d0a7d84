"""Passes over half a million rows that can still be cancelled."""

from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, wait
from itertools import chain, islice
from threading import Thread
from typing import TypeVar

from engine.core import Progress

T = TypeVar("T")

_ITEMS_A_CHECK = 2000
_SECONDS_A_CHECK = 0.05


def paced(items: Iterable[T], progress: Progress) -> Iterator[T]:
    """The same items, none read ahead, at almost no cost for each."""

    def runs(rest: Iterator[T]) -> Iterator[Iterable[T]]:
        for first in rest:
            progress.check()
            yield (first,)
            yield islice(rest, _ITEMS_A_CHECK)

    return chain.from_iterable(runs(iter(items)))


def awaited(call: Callable[[], T], progress: Progress) -> T:
    """For a long call into a library. Once cancelled, it is left to end on its own thread."""
    outcome: Future[T] = Future()

    def work() -> None:
        try:
            outcome.set_result(call())
        except BaseException as error:
            outcome.set_exception(error)

    Thread(target=work, daemon=True).start()
    while not wait([outcome], _SECONDS_A_CHECK).done:
        progress.check()
    return outcome.result()

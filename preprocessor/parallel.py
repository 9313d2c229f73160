"""Mapping a function over a stream in several processes, in order and with bounded memory."""

import os
import signal
from collections.abc import Callable, Iterable, Iterator
from typing import Any, TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")

_function: Callable[[Any], Any]  # in a worker: sent once, not with every item


def ordered_map(function: Callable[[Item], Result], items: Iterable[Item], jobs: int) -> Iterator[Result]:
    return map(function, items) if jobs == 1 else _in_processes(function, items, jobs)


def _in_processes(function: Callable[[Item], Result], items: Iterable[Item], jobs: int) -> Iterator[Result]:
    from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor
    from queue import Queue
    from threading import Thread

    pool = ProcessPoolExecutor(jobs, initializer=_start_worker, initargs=(function,))
    results: Queue[Future[Result] | BaseException | None] = Queue(2 * jobs)

    def submit_all() -> None:
        """In a thread, so that results come out while a pipe keeps the next item waiting."""
        try:
            for item in items:
                results.put(pool.submit(_call, item))
            results.put(None)
        except BaseException as error:
            results.put(error)

    try:
        pool.submit(int).result()  # forks the workers while there is one thread
        Thread(target=submit_all, daemon=True).start()
        while result := results.get():
            if isinstance(result, BaseException):
                raise result
            yield result.result()
    except BrokenExecutor:
        raise ChildProcessError("a worker process was killed") from None
    finally:
        pool.shutdown(cancel_futures=True)


def _start_worker(function: Callable[[Any], Any]) -> None:
    from multiprocessing import parent_process
    from threading import Thread

    def exit_with_parent() -> None:
        if process := parent_process():
            process.join()
            os._exit(1)

    global _function
    _function = function
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the parent to handle
    Thread(target=exit_with_parent, daemon=True).start()


def _call(item: object) -> Any:
    return _function(item)

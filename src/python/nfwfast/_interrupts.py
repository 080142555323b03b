"""Lets Ctrl-C stop a long call. Python runs signal handlers only in its main thread, and only between C calls."""

from __future__ import annotations

import _thread
import ctypes
import threading
from typing import Callable


def run_interruptibly(call: Callable[[], None], cancel_on: Callable[[object], None]) -> None:
    """Makes the call on another thread, while this one waits. If a handler raises, it cancels the call first.

    The call itself stays whole, so its results and its speed are the same.
    """
    if threading.current_thread() is not threading.main_thread():
        return call()

    cancelled, failures = ctypes.c_int(), list[BaseException]()
    in_call, unfinished = threading.Lock(), threading.Lock()

    def work() -> None:
        try:
            with in_call:
                cancel_on(ctypes.byref(cancelled))
                if not cancelled.value:
                    call()
        except BaseException as failure:
            failures.append(failure)
        finally:
            cancel_on(None)
            unfinished.release()

    unfinished.acquire()
    try:
        if not _start(work):
            return call()
        # The system may give the signal to another thread, which would not end a wait without a limit.
        while not unfinished.acquire(timeout=0.05):
            pass
    finally:
        cancelled.value = 1
        _wait_for(in_call)
    if failures:
        raise failures.pop()


def _start(work: Callable[[], None]) -> bool:
    """False if the system grants no thread, or Python is shutting down."""
    try:
        _thread.start_new_thread(work, ())
    except RuntimeError:
        return False
    return True


def _wait_for(lock: threading.Lock) -> None:
    """The caller's arrays must outlive the call, even if Ctrl-C comes again."""
    while True:
        try:
            with lock:
                return
        except KeyboardInterrupt:
            continue

"""Runs the case that is named on the command line. test_conventions.py starts it."""

import os
import signal
import sys
import threading
import time

import numpy as np

import nfwfast


def signal_at_first_result(results, number):
    def watch():
        while not results[0].any():
            time.sleep(1e-4)
        os.kill(os.getpid(), number)

    watcher = threading.Thread(target=watch)
    watcher.start()
    return watcher


def ctrl_c_stops_a_long_call():
    # A shell starts a background job, as this run may be, with SIGINT ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)

    # Pages that are never written take no memory.
    halo = nfwfast.EquilibriumHalo(1e12, 200, 10)
    out = np.zeros((200_000_000, 3), np.float32), np.zeros((200_000_000, 3), np.float32)
    try:
        signal_at_first_result(out[0], signal.SIGINT)
        halo.sample(len(out[0]), seed=1, threads=1, out=out)
    except KeyboardInterrupt:
        assert not out[0][-1].any()
        assert np.array_equal(out[0][:10], halo.sample(10, seed=1, dtype=np.float32)[0])
    else:
        raise AssertionError("the call ran to its end")


def a_handler_that_does_not_raise_leaves_a_long_call_whole():
    radii, handled = np.zeros(2 ** 24), threading.Event()
    signal.signal(signal.SIGUSR1, lambda *_: handled.set())
    signal_at_first_result(radii, signal.SIGUSR1)
    nfwfast.sample(len(radii), 10, seed=1, out=radii)
    while not handled.is_set():
        time.sleep(0.01)
    assert np.array_equal(radii[-5:], nfwfast.sample(5, 10, seed=1, start=len(radii) - 5))


globals()[sys.argv[1]]()

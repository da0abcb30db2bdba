"""The last guard against algebra that does not end, for whatever the limits on input let through."""

from __future__ import annotations

import _thread
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from symtorsion import bounds
from symtorsion.errors import Fault, InputError
from symtorsion.problem.model import Problem


@contextmanager
def deadline(problem: Problem) -> Iterator[None]:
    expired = threading.Event()

    def interrupt() -> None:
        expired.set()
        _thread.interrupt_main()

    timer = threading.Timer(bounds.SECONDS, interrupt)
    timer.daemon = True
    timer.start()
    try:
        yield
    except KeyboardInterrupt:
        if not expired.is_set():
            raise
        raise InputError([Fault("too_slow", problem.place(), seconds=bounds.SECONDS)], problem.language) from None
    finally:
        timer.cancel()
        timer.join()

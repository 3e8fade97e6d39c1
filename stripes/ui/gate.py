"""Page scripts start one at a time, in order of arrival.

NumPy hands the interpreter to another thread at almost every call. With thirty scripts at once that costs
several times their work, and a backlog never clears.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from threading import Event, Lock, Timer, local

# A script that takes longer than this goes on beside the others, so it cannot hold them up.
_TURN = 0.4


class Gate:
    def __init__(self) -> None:
        self._lock, self._mine = Lock(), local()
        self._last = Event()
        self._last.set()

    @contextmanager
    def turn(self, seconds: float = _TURN) -> Iterator[None]:
        over = self._mine.over = Event()
        with self._lock:
            before, self._last = self._last, over
        timer = Timer(seconds, over.set)
        try:
            before.wait()
            timer.start()
            yield
        finally:
            over.set()
            timer.cancel()

    @property
    def busy(self) -> bool:
        """Whether any script has its turn or waits for it."""
        return not self._last.is_set()

    @property
    def backlog(self) -> bool:
        """Whether another script has arrived since this thread's."""
        return getattr(self._mine, "over", self._last) is not self._last

    def step_aside(self) -> None:
        """End this thread's turn early, because it is about to wait."""
        getattr(self._mine, "over", Event()).set()


GATE = Gate()

"""Runs inside the server take turns, the one nearest its end first.

Python threads share one core, so running them together would only make every visitor wait for all.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count
from threading import Condition

# Runs this near their end go in order of arrival, or one could be overtaken again and again.
_SHORT = 0.5


class Line:
    def __init__(self) -> None:
        self._changed = Condition()
        self._left: dict[int, float] = {}
        self._tickets = count()

    @contextmanager
    def ticket(self) -> Iterator[int]:
        ticket = next(self._tickets)
        try:
            yield ticket
        finally:
            with self._changed:
                self._left.pop(ticket, None)
                self._changed.notify_all()

    def wait(self, ticket: int, left: float, timeout: float) -> int:
        """State the seconds of work left and wait for the turn. Returns how many are still ahead."""
        left = max(left, _SHORT)
        with self._changed:
            longer = left > self._left.get(ticket, left)
            self._left[ticket] = left
            if longer:
                self._changed.notify_all()
            self._changed.wait_for(lambda: not self._ahead(ticket), timeout)
            return self._ahead(ticket)

    def _ahead(self, ticket: int) -> int:
        return sum((left, other) < (self._left[ticket], ticket) for other, left in self._left.items())

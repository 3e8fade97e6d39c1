"""What a visitor sees of slow work.

Streamlit stops a script, on a new setting or a closed tab, at the script's next call to it.
So every loop that works or waits reports its progress often.
"""

import time
from collections.abc import Callable

import streamlit as st

from stripes.algorithms.base import Optimizer
from stripes.problems.problem import Problem
from stripes.ui.thumbnails import Frame
from stripes.ui.work.turns import SHORT, TURNS

TICK = 0.1
_PATIENCE = 0.5  # seconds of work before anything shows, and between pictures


class Progress:
    """A bar that appears only once the work has proved slow."""

    def __init__(self) -> None:
        self._slot, self._picture = st.empty(), st.empty()
        self._started = self._previewed = time.monotonic()
        self._shown: tuple[int, str] | None = None

    def report(self, share: float, words: str) -> None:
        st.session_state.get("settings")  # a point at which Streamlit can stop us, with nothing to send
        state = int(100 * share), words
        if time.monotonic() - self._started > _PATIENCE and state != self._shown:
            self._slot.progress(*state)
            self._shown = state

    def preview(self, problem: Problem, search: Optimizer) -> None:
        """Under the bar, a small picture of the front so far."""
        if self._shown and time.monotonic() - self._previewed > _PATIENCE and len(front := search.front):
            picture = Frame(problem, [front]).picture(front)
            self._picture.html(f'<img class="so-far" alt="The front so far" src="{picture}">')
            self._previewed = time.monotonic()

    def close(self) -> None:
        if self._shown:
            self._slot.empty()
            self._picture.empty()


def watcher(report: Callable[[float, int], None], later_runs: int = 0) -> Callable[[Optimizer], None]:
    """A function to call as a run goes on. It gives way to shorter work, and reports how many are ahead."""
    started, checked = time.thread_time(), time.monotonic()

    def watch(search: Optimizer) -> None:
        nonlocal checked
        if time.monotonic() - checked < TICK / 2 or search.done:
            return
        share = search.progress
        whole = (time.thread_time() - started) * (1 + later_runs) / share
        while whole > SHORT and (ahead := TURNS.wait(whole * (1 - share / (1 + later_runs)), TICK)):
            report(share, ahead)
        report(share, 0)
        checked = time.monotonic()

    return watch

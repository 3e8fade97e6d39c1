"""Runs and studies for all visitors: cached, in fair turns, and stopped when nobody waits for them.

Streamlit stops a script, on a new setting or a closed tab, at the script's next call to it.
So every loop here reports its progress often.
"""

import math
import os
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from queue import Empty

import streamlit as st

from stripes import study, text
from stripes.algorithms.base import Optimizer
from stripes.problems.problem import Problem
from stripes.runs import Run, RunSpec
from stripes.study import Outcome
from stripes.ui import limits
from stripes.ui.cache import Cache
from stripes.ui.gate import GATE
from stripes.ui.line import Line
from stripes.ui.player.payload import run_and_pack
from stripes.ui.pool import Pool, Request
from stripes.ui.thumbnails import Frame

_PATIENCE = 0.5  # seconds of work before a progress bar shows
_TICK = 0.1
_BATCH = 0.5
_SMALL_RUN = 20_000  # evaluations
_RELIEVED_RUN = 5_000
_LARGE_REQUEST = 500_000
_OVERHEAD = 8_000  # bytes of Python objects around an outcome's arrays

_recordings: Cache[Run] = Cache(96 * 10**6)
_outcomes: Cache[Outcome] = Cache(96 * 10**6)
_line = Line()
_pool = Pool(study.run_one, min(os.cpu_count() or 1, 4))
_relief = Pool(run_and_pack, 1, niceness=0)


class _Progress:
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
        if not self._shown or time.monotonic() - self._previewed < _BATCH or not len(front := search.front):
            return
        picture = Frame(problem, [front]).picture(front)
        self._picture.html(f'<img class="so-far" alt="The front so far" src="{picture}">')
        self._previewed = time.monotonic()

    def close(self) -> None:
        if self._shown:
            self._slot.empty()
            self._picture.empty()


def start_workers() -> None:
    with _pool.request([]), _relief.request([]):
        pass


def recorded(spec: RunSpec) -> Run:
    """The run with its recording."""
    limits.check([spec])
    progress = _Progress()
    if run := _recordings.get(spec):
        return run

    def report(share: float, ahead: int) -> None:
        done = f"{round(share * spec.evaluations):,} of {spec.evaluations:,} evaluations"
        progress.report(
            share, f"Queued behind {text.counted(ahead, 'shorter run')}: {done}" if ahead else done
        )

    with _taking_turns(report) as watch:
        for search in spec.steps(record=True):
            watch(search)
            progress.preview(spec.problem, search)
    run = spec.finish(search)
    assert run.recording is not None
    _recordings.put(spec, run, run.recording.nbytes + run.X.nbytes + run.F.nbytes)
    progress.close()
    return run


def packed_elsewhere(spec: RunSpec) -> bytes | None:
    """A short run's payload from a process of its own, if other pages are waiting and that process is free.

    The server's threads share one core, so this nearly doubles the class that it can answer.
    """
    limits.check([spec])
    if spec.evaluations > _RELIEVED_RUN or not GATE.backlog or _recordings.get(spec):
        return None
    if _relief.sharers() > 2 or not _relief.responsive():
        return None
    progress = _Progress()
    with _relief.request([spec]) as request:
        GATE.step_aside()
        while True:
            with suppress(Empty):
                payload = request.done.get(timeout=_TICK)[1]
                progress.close()
                return payload
            progress.report(0, "Queued")


def outcomes(specs: Sequence[RunSpec]) -> Iterator[list[Outcome]]:
    """Batches of outcomes as they finish, the cached ones first. Each distinct spec comes once."""
    limits.check(specs)
    progress = _Progress()
    found = {spec: _outcomes.get(spec) for spec in specs}
    if cached := [outcome for outcome in found.values() if outcome]:
        yield cached
    if missing := [spec for spec, outcome in found.items() if not outcome]:
        GATE.step_aside()
        with _pool.request(missing) as request:
            yield from _batches(_arrivals(request, missing, progress), len(missing))
    progress.close()


def finished(specs: Sequence[RunSpec]) -> list[Outcome]:
    """All outcomes at once, in the order of the specs."""
    found = {outcome.spec: outcome for batch in outcomes(specs) for outcome in batch}
    return [found[spec] for spec in specs]


def _batches(arrivals: Iterator[Outcome | None], count: int) -> Iterator[list[Outcome]]:
    """Hand over the first outcome at once, and later ones so seldom that other pages hardly notice."""
    batch: list[Outcome] = []
    due = -math.inf
    for outcome in arrivals:
        if outcome:
            batch.append(outcome)
        if batch and (len(batch) == count or (time.monotonic() >= due and not GATE.busy)):
            count -= len(batch)
            before = time.monotonic()
            yield batch
            drawing = time.monotonic() - before
            batch, due = [], time.monotonic() + max(_BATCH, 4 * drawing)


def _arrivals(
    request: Request[RunSpec, Outcome], specs: list[RunSpec], progress: _Progress
) -> Iterator[Outcome | None]:
    """Each outcome as it comes, and None every moment in which none does."""
    large = sum(spec.evaluations for spec in specs) > _LARGE_REQUEST
    done = 0

    def report(*_: object) -> None:
        words = f"{done:,} of {text.counted(len(specs), 'run')}"
        if others := _pool.sharers() - 1:
            words += f", queued: taking turns with {text.counted(others, 'other request')}"
        elif large:
            words += ", queued as a large request: shorter ones go first"
        progress.report(done / len(specs), words)

    while done < len(specs):
        report()
        outcome = _next_outcome(request, report)
        if outcome and outcome.spec:
            done += 1
            if not outcome.error:
                _outcomes.put(outcome.spec, outcome, outcome.nbytes + _OVERHEAD)
        yield outcome


def _next_outcome(request: Request[RunSpec, Outcome], report: Callable[[float, int], None]) -> Outcome | None:
    # Small runs need not wait while the workers start up, or sit on someone's long runs.
    if request.done.empty() and not request.running and not _pool.responsive() and not GATE.busy:
        spec = _pool.take_back(request, lambda spec: spec.evaluations <= _SMALL_RUN)
        if spec:
            with _taking_turns(report, later_runs=len(request.waiting)) as watch:
                return study.run_one(spec, watch)
    with suppress(Empty):
        spec, outcome = request.done.get(timeout=_TICK)
        return outcome or Outcome.failure(
            spec, "The process that ran it ended twice, perhaps for lack of memory."
        )
    return None


@contextmanager
def _taking_turns(
    report: Callable[[float, int], None], later_runs: int = 0
) -> Iterator[Callable[[Optimizer], None]]:
    """A function to call after each generation. It waits while shorter work runs in this process."""
    started, checked = time.thread_time(), time.monotonic()

    def watch(search: Optimizer) -> None:
        nonlocal checked
        if time.monotonic() - checked < _TICK / 2 or search.done:
            return
        share = search.progress
        left = (time.thread_time() - started) * (1 + later_runs - share) / share
        while ahead := _line.wait(ticket, left, _TICK):
            report(share, ahead)
        report(share, 0)
        checked = time.monotonic()

    with _line.ticket() as ticket:
        yield watch

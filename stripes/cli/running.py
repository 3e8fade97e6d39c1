"""Seeing a study through from a terminal: a progress bar, a journal, and Ctrl-C."""

import sys
import warnings
from collections.abc import Iterable, Sequence
from contextlib import closing
from itertools import count
from pathlib import Path

import typer
from joblib import cpu_count
from rich import progress
from rich.console import Console

from stripes import study
from stripes.errors import InputError
from stripes.files.journal import Journal
from stripes.runs import RunSpec
from stripes.study import Outcome
from stripes.text import counted

# Starting a process takes about as long as this many evaluations.
_WORTH_A_PROCESS = 100_000
_INTERRUPTED = 130


def finish(
    specs: Sequence[RunSpec], jobs: int | None, scheduler: str | None, path: Path | None
) -> list[Outcome]:
    """Every spec's outcome, in the order of the specs."""
    journal = Journal(path) if path else None
    done = {outcome.spec: outcome for outcome in journal.finished(specs)} if journal else {}
    if done:
        print(f"{path} already holds {len(done):,} of {counted(len(specs), 'run')}.", file=sys.stderr)
    missing = [spec for spec in specs if spec not in done]
    arriving = study.run_many(missing, jobs or _enough_jobs(missing), scheduler=scheduler, history=False)
    try:
        with warnings.catch_warnings(), closing(arriving), _bar() as bar:
            # joblib remarks on the runs that Ctrl-C cancels.
            warnings.filterwarnings("ignore", category=UserWarning, module="joblib")
            task = bar.add_task("Runs", total=len(specs), completed=len(done))
            for outcome in arriving:
                if journal:
                    journal.add(outcome)
                done[outcome.spec] = outcome
                bar.advance(task)
    except KeyboardInterrupt:
        print(_farewell(list(done.values()), len(specs), journal), file=sys.stderr)
        raise typer.Exit(_INTERRUPTED) from None
    except InputError as error:
        if scheduler and done:
            raise InputError(f"{error} {_farewell(list(done.values()), len(specs), journal)}") from None
        raise
    return [done[spec] for spec in specs]


def _enough_jobs(specs: Sequence[RunSpec]) -> int:
    return max(1, min(int(cpu_count()), sum(spec.evaluations for spec in specs) // _WORTH_A_PROCESS))


def _bar() -> progress.Progress:
    columns = ("{task.description}", progress.BarColumn(), progress.MofNCompleteColumn())
    return progress.Progress(
        *columns,
        progress.TimeRemainingColumn(),
        console=Console(stderr=True, quiet=not sys.stderr.isatty()),
        transient=True,
    )


def _farewell(done: list[Outcome], total: int, journal: Journal | None) -> str:
    stopped = f"Stopped after {len(done):,} of {counted(total, 'run')}"
    if journal:
        return f"{stopped}; the same command goes on from there."
    if not done:
        return f"{stopped}."
    return f"{stopped}; to go on from there, add --journal {_rescue(done)} to the same command."


def _rescue(done: Iterable[Outcome]) -> Path:
    """Nobody asked for a journal, but finished work is not thrown away."""
    names = (Path(f"stripes-study-{number}.jsonl") for number in count(1))
    path = next(name for name in names if not name.exists())
    journal = Journal(path)
    for outcome in done:
        journal.add(outcome)
    return path

"""What the commands share: the options of a run, and writing a file."""

import os
from pathlib import Path
from typing import Annotated

import typer

from stripes.algorithms.catalogue import ALGORITHMS
from stripes.errors import InputError, shown
from stripes.parameters import EVALUATIONS, SEED
from stripes.problems.catalogue import CATALOGUE
from stripes.problems.problem import Problem
from stripes.runs import RunSpec

PROBLEM_HELP = f"A problem file, or one of: {', '.join(CATALOGUE)}."
ALGORITHM_HELP = "One of: " + ", ".join(
    f"{name} (this project's extension)" if kind.extension else name for name, kind in ALGORITHMS.items()
)

ProblemOption = Annotated[str, typer.Option("--problem", metavar="NAME|FILE", help=PROBLEM_HELP)]
AlgorithmOption = Annotated[str, typer.Option("--algorithm", metavar="NAME", help=f"{ALGORITHM_HELP}.")]
# Numbers arrive as text, so that the parameter's own declaration checks them and words the refusal.
EvaluationsOption = Annotated[str, typer.Option("--evaluations", metavar="N", help=EVALUATIONS.help)]
SeedOption = Annotated[str, typer.Option("--seed", metavar="N", help=SEED.help)]
SetOption = Annotated[
    list[str] | None,
    typer.Option(
        "--set", metavar="NAME=VALUE", help="A parameter of the algorithm or the problem. Repeatable."
    ),
]
ChangeAtOption = Annotated[
    str | None, typer.Option("--change-at", metavar="N", help="The generation after which --then applies.")
]
ThenOption = Annotated[
    list[str] | None,
    typer.Option("--then", metavar="NAME=VALUE", help="A parameter to change in mid-run. Repeatable."),
]
DEFAULT_EVALUATIONS, DEFAULT_SEED = str(EVALUATIONS.default), str(SEED.default)


def read_problem(text: str) -> str | Problem:
    """A catalogue name as it is, or the problem in the file of that name."""
    path = Path(text)
    if text in CATALOGUE or not (path.suffix or len(path.parts) > 1 or os.path.isfile(text)):  # noqa: PTH113
        return text
    from stripes.problems.typed import load_problem

    return load_problem(path)


def read_settings(pairs: list[str] | None) -> dict[str, str]:
    settings = {}
    for pair in pairs or []:
        name, equals, value = pair.partition("=")
        if not equals:
            raise InputError(f"Write a setting as NAME=VALUE, such as n_stripes=12, not {shown(pair)}.")
        settings[name.strip().replace("-", "_")] = value
    return settings


def read_spec(
    problem: str,
    algorithm: str,
    evaluations: str,
    seed: str,
    settings: list[str] | None,
    change_at: str | None = None,
    then: list[str] | None = None,
) -> RunSpec:
    if (change_at is None) != (not then):
        raise InputError("--change-at and --then go together: one says when, the other what.")
    change = (change_at, read_settings(then)) if then else None
    return RunSpec.of(read_problem(problem), algorithm, evaluations, seed, read_settings(settings), change)


def write_file(path: Path, content: str | bytes) -> None:
    try:
        path.write_bytes(content.encode() if isinstance(content, str) else content)
    except OSError as error:
        raise InputError(f"Cannot write {path}: {(error.strerror or str(error)).lower()}.") from error

"""Fronts and runs as CSV. A file opens with comment lines that give its format and its settings."""

import csv
import io
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING

from stripes.parameters import Value
from stripes.problems.problem import Problem
from stripes.runs import Run
from stripes.text import csv_cell, one_line

if TYPE_CHECKING:
    import pandas as pd

    from stripes.comparison import Comparison

FORMAT = 1


def front_csv(run: Run) -> str:
    """One run's designs and their objectives, in the user's signs."""
    spec, d = run.spec, run.F.shape[1]
    pairs = zip(spec.problem.variable_names, spec.problem.variable_units, strict=False)
    units = [f"{name} in {unit}" for name, unit in pairs if unit]
    settings = [
        describe_problem(spec.problem),
        f"algorithm: {spec.algorithm}",
        f"parameters: {assignments(spec.settings)}",
        *([f"after generation {spec.change[0]}: {assignments(spec.change[1])}"] if spec.change else []),
        f"evaluations: {spec.evaluations}",
        f"seed: {spec.seed}",
        *([f"units: {', '.join(units)}"] if units else []),
        *spec.notes(d),
        *filter(None, [run.message]),
    ]
    names = spec.problem.labels(d)
    header = [*spec.problem.variable_names, *_directed(names, spec.problem.signs(d).tolist())]
    rows = ([*x, *f] for x, f in zip(run.X.tolist(), run.F.tolist(), strict=True))
    return _preamble("front", settings) + _csv(header, rows)


def fronts_csv(comparison: "Comparison") -> str:
    """Every run's front in one long table, in the user's signs."""
    header = ["algorithm", "run", *_directed(comparison.labels, comparison.signs.tolist())]
    rows = (
        [outcome.algorithm, outcome.run, *point]
        for outcome in comparison.outcomes
        if len(outcome.front)
        for point in (outcome.front * comparison.signs).tolist()
    )
    return _preamble("fronts", describe_study([comparison])) + _csv(header, rows)


def runs_csv(comparisons: Sequence["Comparison"]) -> str:
    """One row a run, under the study's settings."""
    from stripes.comparison import joined

    return _preamble("runs", describe_study(comparisons)) + plain_csv(joined(comparisons))


def plain_csv(frame: "pd.DataFrame") -> str:
    """A header and the rows, and nothing else. What is missing is an empty cell."""
    cells = frame.astype(object).where(frame.notna(), None)
    return _csv(list(frame.columns), cells.itertuples(index=False))


def describe_problem(problem: Problem) -> str:
    settings = f" ({assignments(problem.settings)})" if problem.settings else ""
    return f"problem: {problem.name or problem.title}{settings}"


def describe_study(comparisons: Sequence["Comparison"]) -> list[str]:
    """All that decides a study's figures, a line for each thing."""
    lines = []
    for comparison in comparisons:
        lines += [describe_problem(comparison.problem)] if comparison.problem else []
        lines += comparison.notes
    specs = [outcome.spec for comparison in comparisons for outcome in comparison.outcomes if outcome.spec]
    if specs:
        seeds = [spec.seed for spec in specs]
        lines += [f"evaluations: {specs[0].evaluations}", f"seeds: {min(seeds)} to {max(seeds)}"]
    for name, spec in {spec.algorithm: spec for spec in specs}.items():
        lines += [f"{name}: {assignments(spec.settings)}", *spec.notes(len(comparisons[0].labels))]
    guests = {o.algorithm: None for comparison in comparisons for o in comparison.outcomes if not o.spec}
    return lines + [f"{name}: read from a file" for name in guests]


def assignments(settings: Mapping[str, Value]) -> str:
    return " ".join(f"{name}={value}" for name, value in settings.items())


def _directed(names: Sequence[str], signs: Sequence[float]) -> list[str]:
    return [f"{name} ({'max' if sign < 0 else 'min'})" for name, sign in zip(names, signs, strict=True)]


def _preamble(kind: str, settings: Sequence[str]) -> str:
    # A spreadsheet splits comments into cells too; after a space, none of them starts a formula or a quote.
    lines = [re.sub(r"([,;])(?! )", r"\1 ", one_line(line)) for line in settings]
    return "".join(f"# {line}\n" for line in [f"stripes {kind}, format {FORMAT}", *lines])


def _csv(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    stream = io.StringIO()
    writer = csv.writer(stream, lineterminator="\n")
    writer.writerow(map(_cell, header))
    writer.writerows(map(_cell, row) for row in rows)
    return stream.getvalue()


def _cell(value: object) -> object:
    return csv_cell(one_line(value)) if isinstance(value, str) else value

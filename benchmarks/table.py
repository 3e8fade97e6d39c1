"""A benchmark's rows, printed as a Markdown table while they are measured."""

from collections.abc import Iterable, Sequence

from stripes.text import number


def show(title: str, header: Sequence[str], rows: Iterable[Sequence[str | float]]) -> None:
    print(f"\n{title}\n\n| {' | '.join(header)} |\n|{'---|' * len(header)}", flush=True)
    for row in rows:
        print(
            f"| {' | '.join(cell if isinstance(cell, str) else number(cell) for cell in row)} |", flush=True
        )

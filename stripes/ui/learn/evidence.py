"""The runs behind the chapter on the swarm, and what may be claimed from them."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from stripes.arrays import Floats
from stripes.errors import InputError
from stripes.metrics.statistics import duels, median
from stripes.runs import Run, RunSpec
from stripes.study import Outcome
from stripes.text import listed
from stripes.ui.player.payload import Options, deflated, pack

PROBLEMS = ("zdt1", "zdt1-shifted")
SWARMS = {"st-mopso": "Stripes", "grid-mopso": "Grid", "sigma-mopso": "Sigma"}
NAMES = SWARMS | {"nsga2": "NSGA-II"}
SEEDS = range(1, 16)

Trial = dict[str, Any]


def trials(
    seed: int, record: Callable[[RunSpec], Run], study: Callable[[Sequence[RunSpec]], Iterable[Outcome]]
) -> list[Trial]:
    """For each problem, the swarms' recorded runs on `seed`, and every algorithm's IGD on all seeds."""
    specs = {
        (problem, algorithm, each): RunSpec.of(problem, algorithm, seed=each)
        for each in (seed, *SEEDS)
        for problem in PROBLEMS
        for algorithm in NAMES
    }
    igd = {outcome.spec: _igd(outcome) for outcome in study(list(specs.values()))}
    found = []
    for problem in PROBLEMS:
        samples = {name: np.array([igd[specs[problem, name, each]] for each in SEEDS]) for name in NAMES}
        shown = {name: specs[problem, name, seed] for name in NAMES}
        rows = [
            {"algorithm": name, "name": NAMES[name], "shown": igd[shown[name]]}
            | {"all": values.tolist(), "median": median(values)}
            for name, values in samples.items()
        ]
        recording = _recording([record(shown[name]) for name in SWARMS])
        found.append({"seed": seed, "recording": recording, "rows": rows, "claim": claim(samples)})
    return found


def claim(samples: Mapping[str, Floats]) -> str:
    """How stripes stand against each rival by IGD. Only a difference that passes the rank test counts."""
    ours = "st-mopso"
    beaten, level, better = [], [], []
    for duel in duels(samples, higher_is_better=False):
        if ours in (duel.ahead, duel.behind):
            rival = duel.behind if duel.ahead == ours else duel.ahead
            name = NAMES[rival].lower() if rival in SWARMS else NAMES[rival]
            (level if not duel.clear else beaten if duel.ahead == ours else better).append(name)
    parts = (("beat", beaten), ("show no clear difference from", level), ("lose to", better))
    clauses = [f"{verb} {listed(rivals)}" for verb, rivals in parts if rivals]
    return f"Over {len(samples[ours])} seeds, stripes {'; they '.join(clauses)}.{_credit(samples)}"


def _credit(samples: Mapping[str, Floats]) -> str:
    """Where the three swarms share their fate, it is not the stripes' doing."""
    swarms, yardstick = [median(samples[name]) for name in SWARMS], median(samples["nsga2"])
    if max(swarms) < yardstick:
        return " All three swarms lead NSGA-II, so most of that lead is the swarm’s own."
    if min(swarms) > yardstick:
        return " All three swarms trail NSGA-II: spreading out cannot make up for a poor search."
    return ""


def _igd(outcome: Outcome) -> float:
    if outcome.error:
        raise InputError(f"A run of {outcome.title} failed: {outcome.error}")
    return outcome.metrics["igd"]


def _recording(runs: Sequence[Run]) -> str:
    return deflated(pack(runs, list(SWARMS.values()), Options(link=False))).decode()

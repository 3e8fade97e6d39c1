from itertools import pairwise

import numpy as np
import pytest

import stripes
from stripes.algorithms.catalogue import ALGORITHMS
from stripes.geometry import lay_stripes
from stripes.runs import RunSpec


def rows(F):
    return {tuple(row) for row in F.tolist()}


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_each_generation_accounts_for_its_archive(algorithm):
    run = RunSpec.of("srinivas", algorithm, 647).run(record=True)
    generations = run.recording.generations
    assert sum(len(g.F) for g in generations) == generations[-1].evaluations == 647
    assert np.array_equal(generations[-1].archive, run.F)
    for earlier, g in pairwise(generations):
        assert np.array_equal(g.before, earlier.archive)
        assert rows(g.archive) == rows(g.before) - rows(g.before[g.dropped]) | rows(g.archive[g.newcomers])
        assert not rows(g.crowded_out) & rows(g.archive)
        for name in ("followed", "assigned", "best", "moves", "mutated", "particle_sigma"):
            assert len(g.used.get(name, g.F)) == len(g.F) == len(g.origin)


def test_the_stripes_recorded_are_those_of_the_archive_before_the_move():
    run = RunSpec.of("zdt3", evaluations=1500, parameters={"archive_size": 20}).run(record=True)
    for g in run.recording.generations[1:]:
        layout = lay_stripes(g.before, 10)
        assert np.array_equal(g.used["centres"], layout.centres)
        assert np.array_equal(g.used["leaders"], layout.leaders(g.before))
        assert np.bincount(g.used["assigned"]).tolist() == [3] * 10
        assert len(g.archive) <= 20
        assert (g.archive.min(0) == np.r_[g.before, g.F].min(0)).all(), "an anchor was dropped"


def test_particles_fly_towards_the_leader_that_is_recorded():
    # The objectives are the variables, so that the recording shows the flight itself.
    problem = stripes.Problem(lambda X: X, [0, 0], 1)
    only_leader = {"inertia": 0, "c1": 0, "c2": 1, "mutation": 0}
    for g in (
        RunSpec.of(problem, evaluations=150, parameters=only_leader)
        .run(record=True)
        .recording.generations[1:]
    ):
        leader = g.before[g.used["followed"]]
        assert (np.minimum(g.origin, leader) <= g.F).all() and (np.maximum(g.origin, leader) >= g.F).all()
        assert (g.origin != g.F).any()


def test_thinning_keeps_the_ends_and_an_even_stride():
    whole = RunSpec.of("zdt1").run(record=True).recording
    thin = whole.thinned(whole.nbytes // 5)
    assert [g.number for g in thin.generations] == [*range(0, 99, 8), 99]
    assert (thin.stride, thin.total, len(whole.generations)) == (8, 100, 100)


def test_nothing_is_recorded_unless_asked():
    assert RunSpec.of("zdt1", evaluations=90).run().recording is None

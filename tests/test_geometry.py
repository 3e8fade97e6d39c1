import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from stripes.dominance import non_dominated
from stripes.geometry import lattice, lattice_size, lay_stripes, rotate

quick = settings(max_examples=40, derandomize=True, deadline=None)
seeds = st.integers(0, 10**6)


def some_front(seed, d, count=40):
    rng = np.random.default_rng(seed)
    F = rng.random((count, d)) + 0.01
    F /= np.linalg.norm(F, ord=rng.choice([0.5, 1, 2]), axis=1)[:, None]
    F = F * rng.uniform(0.2, 5, d) + rng.normal(size=d)
    return F[non_dominated(F)]


def test_the_worked_example():
    layout = lay_stripes(np.array([[0.0, 1], [1, 0]]), 5)
    point = np.array([[0.36, 0.4]])
    assert math.degrees(layout.theta) == pytest.approx(45)
    assert layout.rotate(point)[0] == pytest.approx([-0.028284, 0.537401], abs=1e-6)
    assert layout.position(point)[0] == pytest.approx(1.92)
    assert layout.stripe_of(point)[0] + 1 == 3
    assert layout.centres.tolist() == [[0, 1], [0.25, 0.75], [0.5, 0.5], [0.75, 0.25], [1, 0]]


def test_the_outer_stripes_are_open_ended():
    layout = lay_stripes(np.array([[0.0, 1], [1, 0]]), 5)
    assert layout.stripe_of(np.array([[-50.0, 3], [1e300, 0]])).tolist() == [0, 4]


@pytest.mark.parametrize("scale", [False, True])
@pytest.mark.parametrize("where", [0.0, -3.0, 1e20])
def test_one_point_gets_a_segment_at_45_degrees(where, scale):
    point = np.full((1, 2), where)
    layout = lay_stripes(point, 4, scale)
    assert math.degrees(layout.theta) == pytest.approx(45)
    assert layout.leaders(point).tolist() == [0, -1, -1, -1]
    if abs(where) < 10:
        assert np.linalg.norm(layout.centres[-1] - layout.centres[0]) == pytest.approx(1)


def test_scaling_makes_units_irrelevant():
    front = some_front(3, 2)
    stretched = front * [1e3, 1e-2]
    plain, scaled = lay_stripes(front, 8, scale=True), lay_stripes(stretched, 8, scale=True)
    assert (plain.stripe_of(front) == scaled.stripe_of(stretched)).all()
    assert math.degrees(scaled.theta) == pytest.approx(45)
    assert math.degrees(lay_stripes(stretched, 8).theta) < 0.1


@quick
@given(seeds, st.integers(2, 6), st.integers(2, 40), st.booleans())
def test_a_points_stripe_is_its_nearest_centre(seed, d, n_stripes, scale):
    layout = lay_stripes(some_front(seed, d), n_stripes, scale)
    points = np.random.default_rng(seed).normal(size=(30, d)) * 2
    distances = np.linalg.norm((points[:, None] - layout.centres) / layout.scale, axis=2)
    assert distances[np.arange(30), layout.stripe_of(points)] == pytest.approx(distances.min(1))


@quick
@given(seeds, st.floats(-7, 7))
def test_rotation_keeps_distances(seed, theta):
    F = np.random.default_rng(seed).normal(size=(10, 2))
    turned = rotate(F, theta)
    assert np.linalg.norm(turned - turned[0], axis=1) == pytest.approx(np.linalg.norm(F - F[0], axis=1))


@quick
@given(seeds, st.integers(2, 5), st.integers(2, 20), st.booleans())
def test_a_leader_minimises_the_weighted_sum_in_its_stripe(seed, d, n_stripes, scale):
    front = some_front(seed, d)
    front.flags.writeable = False
    layout = lay_stripes(front, n_stripes, scale)
    # The weights that give every corner the same sum, found without the layout's normal.
    weights = np.linalg.svd(layout.corners[1:] - layout.corners[0])[2][-1]
    weights *= np.sign(weights.sum())
    assert (weights >= 0).all()
    stripes, sums = layout.stripe_of(front), front @ weights
    for stripe, leader in enumerate(layout.leaders(front)):
        members = np.flatnonzero(stripes == stripe)
        assert (leader == -1) == (len(members) == 0)
        if len(members):
            assert leader in members
            assert sums[leader] == pytest.approx(sums[members].min())


@pytest.mark.parametrize(
    ("asked", "d", "size"),
    [(7, 2, 7), (2, 3, 3), (10, 3, 10), (12, 3, 10), (13, 3, 15), (30, 5, 35), (2, 10, 10)],
)
def test_the_lattice_has_the_nearest_size(asked, d, size):
    weights = lattice(asked, d)
    assert lattice_size(asked, d) == size == len(np.unique(weights, axis=0))
    assert weights.sum(1) == pytest.approx(1)
    assert lattice_size(size, d) == size


def test_anchors_are_the_corners_of_a_front_whose_edges_tie():
    grid = lattice(45, 3)
    sphere = grid / np.linalg.norm(grid, axis=1)[:, None]
    assert lay_stripes(sphere, 10).anchors.tolist() == np.eye(3).tolist()


T = np.linspace(0, np.pi / 2, 50)


@pytest.mark.parametrize(
    "front",
    [np.c_[np.cos(T), np.cos(T), np.sin(T)], np.c_[T, -T, np.full(50, 7.0)]],
    ids=["curve", "constant"],
)
def test_degenerate_anchors_still_spread_a_front_over_several_stripes(front):
    layout = lay_stripes(front, 15, scale=True)
    assert np.isfinite(layout.centres).all()
    assert len(set(layout.stripe_of(front))) >= 4


@quick
@given(seeds, st.integers(2, 4))
def test_non_dominated_agrees_with_brute_force(seed, d):
    F = np.random.default_rng(seed).integers(0, 5, (30, d)).astype(float)
    best = {tuple(f) for f in F if not any((g <= f).all() and (g < f).any() for g in F)}
    assert [tuple(f) for f in F[non_dominated(F)]] == sorted(best)

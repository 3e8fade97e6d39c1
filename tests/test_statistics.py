"""Summaries, tests and the verdict."""

import math

import numpy as np
import pytest
from scipy import stats

from stripes.metrics import METRICS
from stripes.metrics.statistics import duels, holm, quantile, summarise
from stripes.metrics.verdict import overall, verdict

IGD, VOLUME = METRICS["igd"], METRICS["hypervolume"]
LOW = np.arange(1.0, 8.0)


def test_the_five_statistics_follow_the_direction():
    values = np.array([1.0, 2, 3, 10])
    assert summarise(values, False) == pytest.approx(
        {"best": 1, "worst": 10, "mean": 4, "stdev": math.sqrt(50 / 3), "median": 2.5}
    )
    assert summarise(values, True)["best"] == 10
    assert summarise(np.full(3, 0.1), True)["stdev"] == 0


def test_quantiles_next_to_an_empty_run_are_not_nan():
    values = np.array([1, 2, np.inf, np.inf, np.inf])
    assert [quantile(values, share) for share in (0.125, 0.25, 0.3, 0.9)] == [1.5, 2, np.inf, np.inf]


def test_holm_steps_down_and_never_decreases():
    assert holm([0.01, 0.04, 0.03, 0.005]) == pytest.approx([0.03, 0.06, 0.06, 0.02])
    assert holm([0.6, 0.9]) == [1, 1]


@pytest.mark.parametrize("sizes", [(3, 8), (7, 7), (30, 30), (1, 30)])
def test_rank_sum_agrees_with_scipy_and_the_effect_with_counting(sizes):
    rng = np.random.default_rng(1)
    samples = {"a": rng.normal(size=sizes[0]), "b": rng.normal(0.7, size=sizes[1])}
    (test,) = duels(samples, higher_is_better=False)
    assert test.p == pytest.approx(stats.mannwhitneyu(*samples.values()).pvalue)
    assert test.effect == pytest.approx((samples[test.ahead][:, None] < samples[test.behind]).mean())
    assert duels(samples, higher_is_better=True)[0].ahead == test.behind


def test_three_tied_runs_each_are_not_a_clear_difference():
    (test,) = duels({"a": np.full(3, 100.0), "b": np.zeros(3)}, higher_is_better=True)
    assert (test.p, test.effect, test.clear) == (0.1, 1, False)  # 2 of the 20 splits are as extreme


def test_a_winner_with_its_margin_and_a_clear_last():
    assert str(verdict({"C": LOW + 100, "A": LOW, "B": LOW + 8}, IGD, "P")) == (
        "A is best on P, and C comes last. A has a median IGD of 4, 3 times lower than the 12 of B, "
        "and wins every pair of their runs: unlikely to be luck (p ≤ 0.002 against each rival)."
    )
    assert verdict({"A": LOW, "B": LOW + 8}, VOLUME).headline == "B is better than A."


@pytest.mark.parametrize(
    ("samples", "words"),
    [
        ({}, "nothing to compare"),
        ({"A": LOW}, "A has a median IGD of 4 over 7 runs. Add a second"),
        (
            {"A": LOW, "B": LOW + 0.5},
            "no clear difference between A and B. The median IGD is 4 for A and 4.50",
        ),
        ({"A": LOW[:1], "B": LOW[6:]}, "1 run cannot tell a gap from luck"),
        ({"A": LOW * 0, "B": LOW * 0}, "no clear difference. Every run has the same IGD, 0."),
        ({"A": LOW, "B": LOW + 0.5, "C": LOW + 50}, "between A and B. A is clearly better than C"),
        ({"A": LOW, "B": LOW * np.inf}, "finds a feasible point more often than B"),
        ({"A": LOW * np.inf, "B": LOW * np.inf}, "No run found a feasible point"),
        ({"A": 1 + LOW * 1e-5, "B": 1.0001 + LOW * 1e-5}, "of 1.0000, against the 1.0001 of B"),
    ],
)
def test_every_other_verdict(samples, words):
    assert words in str(verdict(samples, IGD))


def test_a_difference_that_holm_takes_away_is_not_claimed():
    samples = {name: LOW[:4] + 10 * place for place, name in enumerate("ABC")}
    assert all(test.p < 0.05 < test.p_holm for test in duels(samples, False))
    assert "no clear difference" in verdict(samples, IGD).headline


def test_two_that_clearly_differ_are_never_called_level():
    erratic = np.array([0.0, 0, 0, 0, 99, 99, 99])
    assert verdict({"A": erratic, "B": LOW, "C": LOW + 10}, IGD).headline.endswith("between A and B.")


def test_several_problems_in_one_sentence():
    won, lost, level = ({"A": LOW, "B": LOW + gap} for gap in (10, -10, 0.5))
    assert overall({"P": won, "Q": lost, "R": won, "S": level}, IGD) == (
        "A is best on P and R; B is best on Q; there is no clear difference at the top on S."
    )

import math

import numpy as np
import pytest

from ostertagia.analysis.fecrt.reduction import Reduction, closed_form_limits, estimate_reduction


@pytest.mark.parametrize(
    ("lower", "upper", "clinical", "research"),
    [
        (0.95, 0.99, "susceptible", "susceptible"),
        (0.90, 1.0, "susceptible", "inconclusive"),
        (0.92, 0.989, "low resistant", "resistant"),
        (0.89, 0.98, "resistant", "resistant"),
        (0.89, 0.99, "inconclusive", "inconclusive"),
    ],
)
def test_verdicts_follow_the_guideline(lower, upper, clinical, research):
    found = Reduction(lower, lower, upper, True)
    assert (found.verdict("clinical"), found.verdict("research")) == (clinical, research)


def test_the_closed_form_matches_a_hand_calculation():
    # Means 200 and 20, variances 10,000 and 100, covariance 50 × 10; t(0.95, 2) = 2.92.
    factor = math.exp(2.92 * math.sqrt((0.25 + 0.25 - 2 * 500 / 4000) / 3))
    limits = closed_form_limits(np.array([100, 200, 300]), np.array([10, 30, 20]))
    assert limits == pytest.approx((1 - 0.1 * factor, 1 - 0.1 / factor), abs=1e-5)


def test_a_large_paired_sample_agrees_with_the_closed_form():
    random = np.random.default_rng(1)
    burden = random.gamma(1.1, 40, 400)
    before, after = random.poisson(burden), random.poisson(burden * random.gamma(1, 0.2, 400))
    found = estimate_reduction(before, after)
    assert (found.lower, found.upper) == pytest.approx(closed_form_limits(before, after), abs=0.002)


def test_all_zero_afterwards_meets_the_negative_binomial_bound():
    # With the earlier mean all but known, (1 + m/k)^(−nk) = 0.05 bounds the later mean m.
    found = estimate_reduction(np.full(500, 10.0), np.zeros(500))
    assert 1 - found.lower == pytest.approx(0.4 * (0.05 ** (-1 / 200) - 1) / 10, rel=0.01)
    assert (found.reduction, found.upper) == (1, 1)


@pytest.mark.parametrize(("eggs", "verdict"), [(1, "inconclusive"), (30, "susceptible")])
def test_all_zero_afterwards_convinces_only_after_many_eggs(eggs, verdict):
    assert estimate_reduction(np.full(10, eggs), np.zeros(10)).verdict("clinical") == verdict


@pytest.mark.parametrize(("animals", "true"), [(4, 0.9), (15, 0.8), (15, 0.99)])
def test_the_interval_holds_the_truth_about_nine_times_in_ten(animals, true):
    random, herds, held = np.random.default_rng(2), 150, 0
    for _ in range(herds):
        before = random.negative_binomial(1.1, 1.1 / 21.1, animals)
        after = random.negative_binomial(0.4, 0.4 / (0.4 + 20 * (1 - true)), animals)
        found = estimate_reduction(before, after)
        held += found.lower <= true <= found.upper
    assert held / herds >= 0.9 - 2 * math.sqrt(0.9 * 0.1 / herds)

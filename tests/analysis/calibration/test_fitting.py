import numpy as np
import pandas as pd
import pytest
from scipy import optimize, stats

import ostertagia as ost
from ostertagia.analysis.calibration import Counts, Quantity, Site, fit, predict
from ostertagia.analysis.calibration.likelihood import (
    best_dispersion,
    expected_eggs,
    log_likelihood,
)

LARVAE = Quantity("l3_per_kg_dm", 0, 20_000)
WORMS = Quantity("herd.adult_worms", 0, 200_000)


@pytest.fixture(scope="module")
def farm(steady_weather, frozen_rates):
    def make(larvae=100, worms=0, **keys):
        place = {"latitude": 50, "start": "2001-05-01", "end": "2001-06-30"}
        given = {"l3_per_kg_dm": larvae, "herd": {"adult_worms": worms}}
        keys["rates"] = frozen_rates | keys.get("rates", {})
        return ost.load_scenario({"weather": steady_weather(), **place, **given, **keys})

    return make


def sampled(scenario, days=(0, 10, 25, 35, 45), animals=30, k=2.0, seed=1):
    epg = ost.simulate(scenario).series["epg"].iloc[np.repeat(days, animals)]
    eggs = np.random.default_rng(seed).negative_binomial(k, k / (k + epg.to_numpy() / 5))
    return Counts(epg.index, 5.0 * eggs, np.ones(len(eggs)), 5)


@pytest.fixture(scope="module")
def recovered(farm):
    return fit([Site(farm(), sampled(farm(800, 3000)))], [LARVAE, WORMS])


def test_likelihood_is_scipys_negative_binomial():
    eggs, mean, size = np.array([0, 3, 40.0]), np.array([0.2, 5, 22]), np.array([0.7, 2, 15])
    expected = stats.nbinom.logpmf(eggs, size, size / (size + mean)).sum()
    assert log_likelihood(eggs, mean, size) == pytest.approx(expected)


def test_herd_means_give_the_dispersion_of_single_animals():
    sums = np.random.default_rng(0).negative_binomial(1.5, 1.5 / 9.5, (3000, 10)).sum(axis=1)
    k, _ = best_dispersion(sums.astype(float), np.full(3000, 80.0), np.full(3000, 10.0))
    assert k == pytest.approx(1.5, rel=0.1)


def test_an_egg_is_possible_where_the_model_has_none():
    counts = Counts(pd.DatetimeIndex(["2001-05-01"]), np.array([50.0]), np.ones(1), 50)
    assert np.isfinite(log_likelihood(counts.eggs, expected_eggs(np.zeros(1), counts), np.ones(1)))


def test_known_values_are_recovered_within_their_intervals(recovered):
    for name, truth in (("l3_per_kg_dm", 800), ("herd.adult_worms", 3000)):
        low, high = recovered.intervals[name]
        assert truth / 2 < low < truth < high < truth * 2
    assert recovered.dispersion["all"] == pytest.approx(2, rel=0.3)
    assert recovered.doubts == ()


def test_an_interval_ends_where_scipy_finds_the_deviance_risen_by_chi_square(farm, recovered):
    counts, high = recovered.sites[0].counts, recovered.intervals["l3_per_kg_dm"][1]
    dates = counts.dates

    def cost(worms):
        mean = (ost.simulate(farm(high, worms)).series["epg"][dates].to_numpy() + 0.5) / 5
        k = np.geomspace(1, 4, 200)[:, None]
        return -stats.nbinom.logpmf(counts.eggs, k, k / (k + mean)).sum(axis=1).max()

    best = optimize.minimize_scalar(cost, bounds=(2000, 4500), options={"xatol": 20})
    assert 2 * (best.fun + recovered.log_likelihood) == pytest.approx(3.84, abs=0.25)


def test_sites_share_some_values_and_keep_others(farm):
    rate = {"rates": {"eggs_per_worm": 100}}
    truths = {"a": farm(0, 2000, **rate), "b": farm(0, 8000, **rate)}
    start = {"a": farm(0, 2000, rates={"eggs_per_worm": 10}), "b": farm(0, 0, **rate)}
    sites = [Site(start[n], sampled(truths[n], (0, 5), 100), n, group=n) for n in truths]
    quantities = [
        Quantity("rates.eggs_per_worm", 1, 1000, scale="log"),
        Quantity("herd.adult_worms", 0, 1e5, sites=("b",), label="worms at b"),
    ]
    result = fit(sites, quantities, intervals=False)
    assert result.values == pytest.approx({"rates.eggs_per_worm": 100, "worms at b": 8000}, rel=0.2)
    assert set(result.dispersion) == {"a", "b"}
    again = predict(sites[1], result.values_at(sites[1]))
    assert again["fitted"].tolist() == pytest.approx(result.predictions["fitted"].tolist()[2:])


def test_counts_before_larvae_can_mature_do_not_identify_the_pasture(farm):
    result = fit([Site(farm(), sampled(farm(800, 3000), (0, 1, 2)))], [LARVAE, WORMS])
    assert result.unidentified == ("l3_per_kg_dm",)
    assert "cannot identify l3_per_kg_dm" in " ".join(map(str, result.doubts))


def test_a_prior_decides_what_the_counts_do_not(farm):
    larvae = Quantity("l3_per_kg_dm", 1, 20_000, scale="log", prior=(200, 0.5))
    housed = {"grazing": [{"date": "2001-05-01", "paddock": "housed"}]}
    result = fit([Site(farm(0, 3000, **housed), sampled(farm(0, 3000), (0, 2)))], [larvae])
    expected = stats.lognorm(0.5, scale=200).interval(0.95)
    assert result.intervals["l3_per_kg_dm"] == pytest.approx(expected, rel=0.05)


def test_two_values_that_trade_off_are_named(farm):
    herd = farm(0, 3000, rates={"eggs_per_worm": 100})
    eggs = Quantity("rates.eggs_per_worm", 10, 1000, scale="log")
    result = fit([Site(herd, sampled(herd, (0, 1, 2)))], [WORMS, eggs], intervals=False)
    assert any("cannot tell herd.adult_worms from" in str(doubt) for doubt in result.doubts)


def test_a_fit_no_better_than_the_mean_is_said(farm):
    dates = pd.date_range("2001-05-01", periods=6, freq="3D")
    rising = Counts(dates, np.array([10, 20, 40, 80, 160, 320.0]), np.full(6, 10.0), 10)
    result = fit([Site(farm(0), rising)], [WORMS], intervals=False)
    assert "no better than the mean" in str(result.doubts[0])


def test_every_fault_of_a_fit_is_given_at_once(farm):
    late = Counts(pd.date_range("2002-01-01", periods=5), np.ones(5), np.ones(5), 1)
    wrong = [Quantity("herd.adult_worm", 0, 9), Quantity("herd.immunity", 2, 0)]
    with pytest.raises(ost.InputError) as raised:
        fit([Site(farm(), late)], wrong)
    for part in ("outside the run", "Did you mean 'herd.adult_worms'", "lower one first"):
        assert part in str(raised.value)

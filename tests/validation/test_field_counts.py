"""The shipped `field` preset against real counts, published trials and laboratory data."""

import json
import math

import numpy as np
import pandas as pd
import pytest

import ostertagia as ost
from ostertagia.scenario.quantities import numbers_of
from validation import herds, patterns, scores
from validation.fit_field import FITTED
from validation.studies import BOTH, PRESET, Point
from validation.trials import TRIALS, trials

RECORD = json.loads(FITTED.read_text(encoding="utf-8"))
VALUES = RECORD["values"]


def results(studies, point=PRESET):
    return pd.DataFrame(row for study in studies for row in study.results([point])[0])


@pytest.fixture(scope="module")
def replayed(shared):
    return results(trials(shared)).set_index("label")


@pytest.fixture(scope="module")
def counted(shared):
    start = {key: VALUES[f"Hillsborough {key}"] for key in ("l3_per_kg_dm", "herd.adult_worms")}
    return results(
        [*herds.hillsborough(shared), *herds.flanders(shared)], Point({}, {"Hillsborough": start})
    )


@pytest.mark.parametrize(
    ("farm", "means", "most"), [("Hillsborough", 40, 11), ("Flanders", 21, 20)]
)
def test_ostertagia_counts_are_fitted_and_totals_beat_their_own_mean(counted, farm, means, most):
    own = scores.counts_of(counted, farm, ("ostertagia",))
    assert len(own) == means
    assert scores.rmse(own.observed, own.predicted) < most
    total = scores.counts_of(counted, farm, tuple(BOTH))
    assert scores.rmse(total.observed, total.predicted) < total.observed.std(ddof=0)


def test_cooperia_lays_most_of_a_young_calfs_eggs_and_few_of_an_older_animals(counted):
    eggs = counted.pivot_table("predicted", "source", "kind", "sum")
    share = eggs.epg_cooperia / eggs.sum(axis=1)
    assert share["Flanders herd 2"] > 0.7  # 6 months old; 0.78 to 0.89 was seen
    assert share.filter(regex="Hillsborough|herd [14]").max() < 0.3  # 0.08 to 0.23


def test_cooperias_share_falls_through_the_season(shared):
    scenario = patterns.europe(shared).scenario
    series = ost.simulate(scenario).series
    share = (series.epg_cooperia / series.epg).resample("MS").mean()
    assert share.iloc[1] > 0.65
    assert share.iloc[4] < share.iloc[1] - 0.2


def test_two_in_three_weight_advantages_are_within_a_factor_of_two(replayed):
    # The aim is three in four; docs/validation.md reports the miss.
    weights = replayed[replayed.kind == "weight"]
    ratio = weights.predicted / weights.observed
    assert ratio.between(0.5, 2).mean() >= 2 / 3
    assert 0.75 <= ratio.median() <= 1.33


def test_early_cover_beats_late_and_more_doses_beat_fewer(replayed):
    ranked = replayed[replayed.kind == "ranking"].predicted
    assert len(ranked) == 6
    assert (ranked > 0).all()


def test_the_observed_weights_are_those_of_the_published_table(shared):
    table = pd.read_csv(shared / "field/published-trials/outcomes.csv")
    stated = table[
        table.quantity.isin(["weight_advantage", "gain_advantage"]) & table.value.notna()
    ]
    ours = {
        (design.get("trial", name), group, other, kg)
        for name, design in TRIALS.items()
        for group, other, kg in design.get("weights", ())
    }
    missing = {(x.trial, x.group, x.versus, x.value) for x in stated.itertuples()} - ours
    # Salta is tropical, and Williams's two dosed groups are each set against the undosed one.
    assert {row[0] for row in missing} == {"salta-piedmont-2015", "williams-bolus"}
    assert len(missing) == 3


def test_ten_of_tandils_twelve_dates_are_within_a_month(shared):
    for _, dates in results(patterns.tandil(shared)).groupby("kind"):
        assert len(dates) == 12
        assert ((dates.predicted - dates.observed).abs() <= 31).sum() >= 10


def test_a_pampas_winter_without_rain_usually_raises_the_arrested_larvae(shared):
    assert (results([patterns.dry_winter(shared)]).predicted > 1).sum() >= 8


@pytest.mark.parametrize("series", ["brussels", "de_bilt", "moorepark"])
def test_untreated_european_calves_reach_the_reported_levels(shared, series):
    found = patterns.europe(shared, series).series()
    peaks = {name: pd.Series(values.max(axis=1)) for name, values in found.items()}
    assert peaks["epg"].between(100, 600).mean() >= 0.75
    assert peaks["l3_per_kg_dm"].max() >= 10_000
    assert peaks["adults"].max() >= 80_000


def test_the_shipped_values_and_results_are_those_of_the_recorded_fit(replayed):
    shipped = numbers_of(ost.load_scenario())
    for name in (name for name in VALUES if name.startswith("rates.")):
        assert shipped[name].value == pytest.approx(VALUES[name])
    weights = replayed[replayed.kind == "weight"].predicted
    recorded = {label: fit for label, (_, fit, _) in RECORD["results"]["weight"].items()}
    assert weights.to_dict() == pytest.approx(recorded, rel=0.01)


def test_leaving_a_source_out_changed_its_predictions():
    assert RECORD["left_out_changed_nothing"] == []


def test_development_times_agree_with_the_laboratory_from_10_to_25_degrees(shared):
    times = pd.read_csv(shared / "field/ostertagia-constant-temperature/development_times.csv")
    pandey = pd.DataFrame({"temp_c": [10, 20, 25], "days": [20.7, 5.4, 5.2]})
    for row in pd.concat([times, pandey]).query("temp_c <= 25").itertuples():
        modelled = ost.development_times([row.temp_c] * 40)[0]
        if np.isnan(row.days_min):
            assert modelled == pytest.approx(row.days, abs=1), row
        else:  # only a range was published
            assert row.days_min <= modelled <= row.days_max, row


@pytest.mark.parametrize(("degrees", "days"), [(8, 56), (32, 5)])
def test_cooperia_develops_as_in_sauermanns_cultures(degrees, days):
    modelled = ost.development_times([degrees] * 90, worms=["cooperia"])[0]
    assert modelled == pytest.approx(days, rel=0.2)


@pytest.mark.parametrize("worm", BOTH)
def test_migration_from_a_moist_pat_lies_within_the_measured_rates(shared, worm):
    rates = pd.read_csv(shared / "field/larval-migration/out_of_dung.csv")
    rates = rates[rates.species == worm.capitalize()]
    migration = ost.load_scenario().run.rates[
        "migration" if worm == BOTH[0] else f"{worm}.migration"
    ]
    for rain, measured in rates.groupby(np.round(rates.rain_mm)).migration_rate:
        # The source's rates are instantaneous; ours are shares.
        rate = -math.log1p(-migration({"rain": rain, "dryness": 0.0}))
        assert 0.8 * measured.min() <= rate <= 1.2 * measured.max(), rain

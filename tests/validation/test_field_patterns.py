"""The `field` preset against patterns in the literature; docs/validation.md cites them."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

import ostertagia as ost
from ostertagia.lifecycle import MODEL
from ostertagia.scenario.climate import climate_of

pytestmark = pytest.mark.filterwarnings("ignore::ostertagia.InputWarning")

COLUMNS = ["epg", "adults", "l3_per_kg_dm", "arrested", "arrest", "immunity", "weight_lost_kg"]


def every_year(path, latitude, years, first_day, days, **keys):
    """Return each column as a table of days by years, on the first year's dates."""
    weather = ost.read_weather(path)
    weather = weather.assign(tmean=weather.tmean.interpolate(), rain=weather.rain.fillna(0))
    starts = [pd.Timestamp(f"{year}-{first_day}") for year in years]
    periods = [(start.date(), (start + pd.Timedelta(days=days)).date()) for start in starts]
    start, end = periods[0]
    run = ost.load_scenario(keys, weather=weather, latitude=latitude, start=start, end=end).run
    runs = [replace(run, climate=climate_of(weather, "", latitude, *each)) for each in periods]
    dates = pd.date_range(start, end)
    return {name: pd.DataFrame(all_.T, dates) for name, all_ in MODEL.run(runs, COLUMNS).items()}


def by_month(table):
    typical = table.median(axis=1)
    return typical.groupby(typical.index.month).mean()


@pytest.fixture(scope="module")
def pampas(shared):
    path = shared / "weather/series/balcarce.csv"
    return every_year(path, -37.75, range(1970, 2024), "03-15", 380)


@pytest.fixture(
    scope="module", params=[("de_bilt", range(1980, 2019)), ("moorepark", range(2004, 2020))]
)
def spring_turnout(shared, request):
    name, years = request.param
    path = shared / f"weather/series/{name}.csv"
    return lambda **keys: every_year(
        path, 52.1, years, "04-25", 189, paddocks={"home": {"area_ha": 25 / 6}}, **keys
    )


def test_weaned_pampas_calves_peak_at_believable_levels_in_nine_years_of_ten(pampas):
    believable = pampas["adults"].max().between(10_000, 100_000)
    assert (believable & pampas["epg"].max().between(150, 1000)).mean() >= 0.9


def test_pampas_counts_peak_in_autumn_or_winter_and_fall_as_immunity_builds(pampas):
    assert pampas["epg"].idxmax().dt.month.between(4, 8).all()
    assert (pampas["epg"].loc["1970-11-15"] < 0.25 * pampas["epg"].max()).all()
    assert (pampas["immunity"].loc["1970-11-15"] > 0.8).all()


def test_pampas_larvae_are_few_in_summer_and_many_from_autumn_to_spring(pampas):
    larvae = by_month(pampas["l3_per_kg_dm"])
    assert larvae[[5, 6, 7, 8, 9, 10]].min() > 3 * larvae[[1, 2]].max()


def test_some_pampas_larvae_outlive_the_summer(shared):
    weather = shared / "weather/series/balcarce.csv"
    spring = pd.Series(200, pd.to_datetime(["2005-09-01", "2005-11-30"]))
    larvae = ost.pasture_larvae(
        spring, weather=weather, latitude=-37.75, start="2005-09-01", end="2006-03-31"
    ).l3_per_kg_dm
    assert 1 < larvae["2006-03-21"] < 0.1 * larvae.max()


def test_some_larvae_of_a_pampas_winter_outlive_a_year_out_of_reach(shared):
    weather = shared / "weather/series/balcarce.csv"
    autumn = pd.Series(200, pd.to_datetime(["2005-03-01", "2005-05-31"]))
    period = {"start": "2005-03-01", "end": "2006-07-01", "l3_per_kg_dm": 0}
    larvae = ost.pasture_larvae(autumn, weather=weather, latitude=-37.75, **period)
    assert larvae.l3_soil["2006-02-01"] > 5 * larvae.l3_pasture["2006-02-01"]
    assert larvae.l3_pasture["2006-06-01"] > 0.005 * larvae.l3_pasture.max()


def test_pampas_larvae_arrest_in_spring_and_resume_from_december_to_autumn(pampas):
    share, arrested = by_month(pampas["arrest"]), pampas["arrested"].median(axis=1)
    assert share[[9, 10, 11, 12]].min() > 0.3 > 0.1 > share[[2, 3, 4, 5, 6, 7]].max()
    assert arrested.idxmax().month in (11, 12)
    assert arrested["1971-03-30"] < 0.15 * arrested.max()


def test_an_untreated_pampas_calf_loses_no_more_than_advisers_report_with_signs(pampas):
    # INTA Balcarce: 20-30 kg without signs, and 50-60 kg with them.
    assert 20 <= pampas["weight_lost_kg"].max().median() <= 60


def test_spring_turnout_gives_a_mid_season_rise_and_autumn_arrest(spring_turnout):
    years = spring_turnout()
    larvae = by_month(years["l3_per_kg_dm"])
    assert larvae[5] < years["l3_per_kg_dm"].iloc[0, 0]
    assert larvae[5] < larvae[7] / 5 < larvae[9] / 15
    assert 100 <= years["epg"].max().median() <= 275
    assert 1000 <= years["l3_per_kg_dm"].iloc[-1].median() <= 10_000
    arrested = by_month(years["arrested"])
    assert arrested[10] > 10 * arrested[7]


def test_doramectin_at_turnout_delays_the_first_eggs_by_about_three_weeks(spring_turnout):
    plain = spring_turnout(worms=["ostertagia", "cooperia"])["epg"]
    dose = {"date": plain.index[0].date(), "product": "doramectin-injection"}
    dosed = spring_turnout(worms=["ostertagia", "cooperia"], treatments=[dose])["epg"]
    # The trials counted all strongyles, and a sensitive count sees 10 eggs per g.
    delay = ((dosed >= 10).idxmax() - (plain >= 10).idxmax()).dt.days
    assert 18 <= delay.median() <= 28


def test_pats_hold_their_larvae_through_a_drought_and_release_them_at_the_next_rain(steady_weather):
    weather = steady_weather(18, 0)
    weather.loc["2001-03-01", "rain"] = 30
    eggs = pd.Series(200, pd.to_datetime(["2001-01-01", "2001-01-10"]))
    keys = {"latitude": -37, "start": "2001-01-01", "end": "2001-03-10", "l3_per_kg_dm": 0}
    larvae = ost.pasture_larvae(eggs, weather=weather, **keys)
    assert larvae.l3_dung["2001-03-01"] > 0.3 * larvae.l3_dung.max()
    assert larvae.l3_pasture["2001-03-02"] > 3 * larvae.l3_pasture["2001-03-01"]


@pytest.fixture
def year(steady_weather):
    period = {"start": "2001-06-01", "end": "2002-05-31"}
    return lambda temperature=14, rain=3, **keys: ost.simulate(
        {"latitude": -37, **period, "weather": steady_weather(temperature, rain), **keys}
    )


def test_no_worms_means_no_eggs(year):
    series = year(l3_per_kg_dm=0, herd={"adult_worms": 0}).series
    assert not series[["epg", "eggs_shed", "l3_pasture", "adults", "weight_lost_kg"]].any().any()


def test_the_eggs_that_are_counted_are_the_eggs_that_reach_the_pasture(year):
    immortal = dict.fromkeys(
        ["preinfective_mortality", "dung_mortality", "pasture_mortality", "soil_mortality"], 0
    )
    s = year(l3_per_kg_dm=0, rates={**immortal, "intake": 0}).series
    shed = (s.epg * s.faeces * 25).iloc[:-1].sum()
    assert (s.preinfective + s.l3_dung + s.l3_pasture + s.l3_soil).iloc[-1] == pytest.approx(shed)


@pytest.mark.parametrize("region", ["pampas", "cool_temperate"])
@pytest.mark.parametrize("latitude", [-37, 52])
def test_no_rate_jumps_at_new_year_or_on_any_other_day(year, region, latitude):
    series = year(region=region, latitude=latitude).series
    for name in ("preinfective_mortality", "migration", "pasture_mortality", "arrest"):
        assert series[name].diff().abs().max() < 0.06, name
    assert series.arrest_duration.diff().abs().max() <= 2


@pytest.mark.parametrize(
    "keys",
    [
        {"temperature": -15},
        {"rain": 0},
        {"temperature": 29, "rain": 12, "latitude": 10},
        {"paddocks": {"yard": {"area_ha": 25 / 60}}},
    ],
    ids=["frost", "drought", "tropics", "crowded"],
)
def test_extremes_give_finite_sensible_runs_and_a_warning(year, keys):
    result = year(**keys)
    assert np.isfinite(result.series.drop(columns="development_days")).all().all()
    assert result.series.adults.max() < 300_000
    assert result.series.epg.max() < 2000
    assert result.summary["warnings"]


def test_the_default_example_has_a_worm_problem_and_a_calendar_that_solves_it():
    summary = ost.simulate().summary
    untreated, treated = (each["by_worm"]["ostertagia"] for each in (summary["untreated"], summary))
    assert untreated["peak_adults"] > 20_000 > 5000 > treated["peak_adults"]
    assert summary["untreated"]["dangerous_days"] > 30
    assert summary["weight_lost_kg"] < 0.5 * summary["untreated"]["weight_lost_kg"]
    assert summary["warnings"] == []

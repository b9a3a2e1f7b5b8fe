import datetime as dt

import numpy as np
import pandas as pd
import pytest

from ostertagia.errors import InputError
from ostertagia.weather import cover
from ostertagia.weather.gaps import fill_gaps
from ostertagia.weather.window import count_filled


def record(years=4):
    """10 °C with a range of 8, and 31 mm on every 31st day: 1 mm a day on average."""
    days = pd.date_range("2005-01-01", periods=365 * years, name="date")
    rain = np.where(np.arange(len(days)) % 31 == 0, 31.0, 0.0)
    return pd.DataFrame({"tmin": 6.0, "tmax": 14.0, "tmean": 10.0, "rain": rain}, days)


def july(daily, policy, first=1, last=31):
    filled = fill_gaps(daily, policy).daily
    return cover(filled, dt.date(2006, 7, first), dt.date(2006, 7, last), "station.csv", policy)


def test_five_days_of_temperature_are_interpolated_with_their_extremes():
    daily = record()
    daily.loc["2006-07-08":, ["tmin", "tmax", "tmean"]] += 6
    daily.loc["2006-07-03":"2006-07-07"] = np.nan
    rows = july(daily, "short", 3, 7)
    assert list(rows["tmean"]) == pytest.approx([11, 12, 13, 14, 15])
    assert list(rows["tmin"]) == pytest.approx([7, 8, 9, 10, 11])
    assert list(rows["tmax"]) == pytest.approx([15, 16, 17, 18, 19])


def test_a_known_extreme_guides_a_missing_mean():
    daily = record()
    daily.loc["2006-07-03", ["tmin", "tmean", "tmax"]] = np.nan, np.nan, 20
    assert list(july(daily, "short", 3, 3).iloc[0, :3]) == [12, 20, 16]


def test_missing_rain_is_the_average_of_its_season_and_not_zero():
    daily = record()
    daily["rain"] = np.where(daily.index.month.isin([6, 7, 8]), 4.0, 0.0)
    daily.loc["2006-07-01":"2006-07-31", "rain"] = 0
    daily.loc["2006-07-16", "rain"] = np.nan
    # Three Julys of 31 days at 4 mm, and 30 dry days.
    assert july(daily, "short", 16, 16)["rain"].item() == pytest.approx(93 * 4 / 123)


def test_a_long_gap_is_refused_whole_even_if_the_run_touches_one_day():
    daily = record()
    daily.loc["2006-07-03":"2006-07-16", "rain"] = np.nan
    with pytest.raises(InputError) as caught:
        july(daily, "short", 1, 3)
    assert str(caught.value).startswith(
        "station.csv: 14 days have no rain value (2006-07-03 to 2006-07-16), more than the 5 that "
        'are filled. Give a second station with `weather={"fill_from": ...}`, or allow climate '
        'averages with `weather={"gaps": "climatology"}`.'
    )
    assert len(july(daily, "short", 17, 31)) == 15


def test_six_days_are_too_many():
    daily = record()
    daily.loc["2006-07-03":"2006-07-08"] = np.nan
    with pytest.raises(InputError, match="6 days have no temperature"):
        july(daily, "short")


def test_climatology_gives_storms_and_dry_days_with_the_usual_total():
    daily = record(20)
    daily.loc["2006-07-01":"2006-07-30"] = np.nan
    rows = july(daily, "climatology", 1, 30)
    assert rows["rain"].sum() == pytest.approx(30, rel=0.05)
    assert (rows["rain"] > 0).sum() == 2
    assert np.allclose(rows[["tmin", "tmax", "tmean"]], [6, 14, 10])


def test_climatology_refuses_a_season_that_was_never_recorded():
    daily = record().loc["2006-01-01":"2006-12-31"].copy()
    daily.loc["2006-05-01":"2006-09-30"] = np.nan
    with pytest.raises(InputError, match="too little for an average"):
        july(daily, "climatology")


def test_a_second_station_is_adjusted_to_the_first():
    truth = record()
    truth[["tmin", "tmax", "tmean"]] += np.random.default_rng(1).normal(0, 3, (len(truth), 1))
    second = (truth + 2.5).assign(rain=truth["rain"] * 2)
    daily = truth.copy()
    daily.loc["2006-06-01":"2006-08-31"] = np.nan
    filled = fill_gaps(daily, "error", second)
    assert np.allclose(filled.daily, truth)
    assert count_filled(filled.method)["filled"]["rain"] == {"second_station": 92}


def test_a_second_station_with_no_overlap_is_used_with_a_warning():
    daily = record()
    second = daily.loc["2006-07-01":"2006-07-31"] + 1
    daily.loc["2006-07-01":"2006-07-31"] = np.nan
    filled = fill_gaps(daily, "short", second)
    assert filled.daily.loc["2006-07-15", "tmean"] == 11
    assert "unadjusted" in filled.warnings[0]


def test_observed_values_are_kept_and_absent_extremes_are_not_invented():
    daily = record().assign(tmin=np.nan, tmax=np.nan)
    daily = daily.mask(np.random.default_rng(2).random(daily.shape) < 0.5)
    filled = fill_gaps(daily, "climatology").daily
    assert filled.where(daily.notna()).equals(daily)
    assert list(filled.count()) == [0, 0, len(daily), len(daily)]

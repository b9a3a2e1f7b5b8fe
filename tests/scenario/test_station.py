import datetime as dt

import numpy as np
import pandas as pd
import pytest

from ostertagia import simulate
from ostertagia.errors import InputError, InputWarning
from ostertagia.files.output import write_files
from ostertagia.files.shipped import WEATHER
from ostertagia.scenario import load_scenario
from ostertagia.scenario.climate import weather_years
from ostertagia.scenario.writing import refuse_overwriting, scenario_files
from ostertagia.weather import read_weather

KEYS = {"preset": "thesis", "latitude": 50.8, "start": "2000-02-20", "end": "2000-04-30"}


@pytest.fixture(scope="module")
def brussels():
    return read_weather(WEATHER / "brussels.csv").loc["1996":"2001"]


@pytest.fixture
def daily(brussels):
    return brussels.copy()


def load(weather, **keys):
    return load_scenario(KEYS | {"weather": weather}, **keys)


def test_filled_days_are_counted_and_warned_of(daily):
    daily.loc["2000-03-01":"2000-03-03"] = np.nan
    daily.loc["2000-03-20", "rain"] = np.nan
    daily.loc["1999-01-01":"1999-03-01"] = np.nan
    with pytest.warns(InputWarning, match="4 days were filled"):
        summary = simulate(load(daily)).summary["weather"]
    assert (summary["gaps"], summary["filled_days"]) == ("short", 4)
    assert summary["filled"]["tmean"] == {"interpolation": 3}
    assert summary["filled"]["rain"] == {"climate_average": 4}


def test_a_longer_run_fills_earlier_days_the_same(daily):
    daily.loc["2000-04-10":"2000-05-20"] = np.nan
    weather = {"file": daily, "gaps": "climatology"}
    short, long = (load(weather, end=end).run.climate for end in ("2000-04-30", "2001-04-30"))
    assert list(short.rain) == list(long.rain[: short.days])
    assert list(short.temperature) == list(long.temperature[: short.days])


def test_only_suspects_within_the_run_are_warned_of(daily):
    daily.loc[["1998-03-05", "2000-03-05"], "rain"] = 400
    (warning,) = load(daily).warnings
    assert "2000-03-05: 400 mm" in warning


def test_a_latitude_of_the_wrong_sign_is_warned_of(daily):
    assert "Check the latitude's sign" in load(daily, latitude=-50.8).warnings[0]


def test_the_latitude_comes_from_a_header(shared):
    file = shared / "weather/formats/apsim_met_silo/ppd_72150.met"
    keys = {"weather": file, "start": "2024-01-01", "end": "2024-02-01"}
    scenario = load_scenario(**keys)
    assert scenario.latitude == pytest.approx(-35.16, abs=0.01)
    assert scenario.name == "ppd_72150"
    assert any("from the weather's header" in note for note in scenario.notes)
    assert "header has -35.1" in load_scenario(latitude=-37, **keys).warnings[0]


def test_options_join_a_files_weather_and_other_weather_replaces_them(daily, tmp_path):
    daily.to_csv(tmp_path / "w.csv")
    (tmp_path / "farm.yaml").write_text("weather: w.csv\n")
    plain = load_scenario(tmp_path / "farm.yaml", **KEYS)
    warm = load_scenario(plain, weather={"shift": {"degrees": 2, "rain_factor": 0.5}})
    assert warm.run.climate.tmax == pytest.approx(plain.run.climate.tmax + 2)
    assert warm.run.climate.rain == pytest.approx(plain.run.climate.rain / 2)
    assert warm.hashes != plain.hashes
    assert load_scenario(warm, weather={"file": daily}).station.shift.degrees == 0


@pytest.mark.parametrize(
    ("weather", "message"),
    [
        ({"file": "w.csv", "gap": "short"}, "Did you mean 'gaps'"),
        ({"file": "w.csv", "gaps": "zero"}, "'short', 'climatology' or 'error'"),
        ({"file": "w.csv", "shift": {"rain_factor": 80}}, "'rain_factor' is 80"),
        ({"gaps": "short"}, "names no file"),
        ([], "names no file"),
        ([["w.csv"]], "not a file's name"),
    ],
)
def test_a_fault_in_the_weather_keys_is_named(weather, message):
    with pytest.raises(InputError, match=message):
        load(weather)


def test_a_written_scenario_finds_every_source_again(daily, tmp_path):
    daily.to_csv(tmp_path / "second.csv")
    daily.loc["2000-03-01":"2000-03-20"] = np.nan
    daily.loc[:"1999"].to_csv(tmp_path / "early.csv")
    files = [tmp_path / "early.csv", daily.loc["2000":]]
    scenario = load({"files": files, "fill_from": tmp_path / "second.csv", "shift": {"degrees": 1}})
    write_files(tmp_path / "out", scenario_files(scenario, tmp_path / "out"))
    again = load_scenario(tmp_path / "out/scenario.yaml")
    assert np.allclose(again.station.daily, scenario.station.daily)
    with pytest.raises(InputError, match="is an input"):
        refuse_overwriting(scenario, [tmp_path / "second.csv"])


def test_other_years_are_laid_on_the_scenarios_dates_by_day_and_month(daily):
    daily.loc["1998-03-01":"1998-03-10", "rain"] = np.nan
    years = weather_years(load({"file": daily, "shift": {"degrees": 1}}), range(1995, 2002))
    assert list(years) == [1996, 1997, 1999, 2000, 2001]
    assert list(years.skipped) == [1995, 1998]
    assert "10 days have no rain" in years.skipped[1998]
    assert (years[1997].start, years[1997].days) == (dt.date(2000, 2, 20), 71)
    same = ["1997-02-28", "1997-02-28", "1997-03-01", "1997-04-30"]
    assert list(years[1997].temperature[[8, 9, 10, -1]]) == list(daily["tmean"][same] + 1)


def test_a_leap_day_that_the_run_lacks_is_left_out(daily):
    years = weather_years(load(daily, start="1998-12-01", end="1999-03-01"))
    assert list(years[1999].tmax[-2:]) == list(daily["tmax"][["2000-02-28", "2000-03-01"]])
    assert "does not cover" in years.skipped[2001]


def test_next_season_can_be_planned_but_not_run(daily):
    dates = {"start": "2001-10-01", "end": "2002-06-30"}
    with pytest.raises(InputError, match="does not cover 2002-01-01"):
        load(daily, **dates)
    scenario = load(daily, planning=True, **dates)
    assert scenario.station.last_observed == dt.date(2001, 12, 31)
    assert all(np.isfinite(each).all() for each in scenario.run.climate.inputs().values())
    assert list(scenario.run.climate.rain[:92]) == list(daily["rain"]["2001-10-01":])
    assert list(weather_years(scenario)) == [1996, 1997, 1998, 1999, 2000]
    with pytest.raises(InputError, match="ends on 2001-12-31"):
        simulate(scenario)


def test_hourly_temperatures_reach_the_climate_in_every_year():
    times = pd.date_range("1999-02-01", "2000-05-31 23:00", freq="h", name="date")
    hourly = pd.DataFrame({"temperature": times.day / 2 + times.hour / 4, "rain": 0.1}, times)
    scenario = load({"file": hourly, "shift": {"degrees": 1}})
    own, other = scenario.run.climate.subdaily, weather_years(scenario)[1999].subdaily
    assert (own.day[12], own.temperature[12]) == (0.5, 20 / 2 + 12 / 4 + 1)
    assert other.day == pytest.approx(np.arange(71 * 24) / 24)
    assert list(other.temperature[[9 * 24, 10 * 24]]) == [28 / 2 + 1, 1 / 2 + 1]


def test_notes_are_brief_only_for_our_own_layout(daily, tmp_path):
    daily.to_csv(tmp_path / "own.csv")
    daily.rename(columns={"rain": "Lluvia"}).to_csv(tmp_path / "other.csv")
    assert len(load(tmp_path / "own.csv").station.notes()) == 1
    assert any("'Lluvia'" in note for note in load(tmp_path / "other.csv").notes)

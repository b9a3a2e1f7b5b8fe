import pandas as pd
import pytest

from ostertagia.analysis.submodels import development_times, pasture_larvae
from ostertagia.errors import InputError


@pytest.fixture
def keys(steady_weather):
    period = {"start": "2001-01-01", "end": "2001-02-28"}
    return {"preset": "thesis", "weather": steady_weather(20), "latitude": -37, **period}


def test_counts_are_joined_by_lines_and_become_eggs_by_the_thesis_formula(keys):
    counts = pd.Series([100, 300], index=pd.to_datetime(["2001-01-11", "2001-01-21"]))
    frame = pasture_larvae(counts, **keys, herd={"animals": 2})
    assert frame.epg.iloc[[9, 10, 15, 20, 21]].tolist() == [0, 100, 200, 300, 0]
    assert frame.eggs_shed.iloc[10] == pytest.approx(2 * 6.3 * 514 * 100, rel=0.002)


def test_with_no_deaths_every_egg_reaches_the_pasture(keys):
    immortal = dict.fromkeys(["preinfective_mortality", "dung_mortality", "pasture_mortality"], 0)
    counts = pd.Series([50], index=pd.to_datetime(["2001-01-01"]))
    frame = pasture_larvae(counts, **keys, rates={**immortal, "migration": 1})
    assert frame.l3_pasture.iloc[-1] == pytest.approx(frame.eggs_shed.sum())


def test_development_times_keep_the_index_of_a_series(steady_weather):
    temperatures = steady_weather(days=30).tmean
    assert development_times(temperatures, preset="thesis").index.equals(temperatures.index)


def test_gaps_and_negative_counts_are_refused(keys):
    with pytest.raises(InputError, match="no gaps"):
        development_times([10, float("nan")], preset="thesis")
    with pytest.raises(InputError, match="0 or more"):
        pasture_larvae(-1, **keys)

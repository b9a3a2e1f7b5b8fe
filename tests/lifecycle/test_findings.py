import datetime as dt
import math

import numpy as np
import pytest

import ostertagia as ost
from ostertagia.errors import InputError
from ostertagia.lifecycle import MODEL
from ostertagia.model import Message
from ostertagia.report.words import Words
from ostertagia.scenario import load_scenario

HOUSED = [{"date": "2001-05-01", "paddock": "housed"}]


@pytest.fixture
def farm(steady_weather):
    return {
        "preset": "field",
        "region": "cool_temperate",
        "latitude": 50,
        "weather": steady_weather(),
        "start": "2001-05-01",
        "end": "2001-06-30",
        "l3_per_kg_dm": 0,
    }


def advice(result):
    return " ".join(result.summary["advice"])


def test_pasture_is_dangerous_until_its_larvae_die_down_to_the_threshold(farm):
    # 4000 x 0.9^13 = 1017 and 4000 x 0.9^14 = 915.
    rates = {"pasture_mortality": 0.1, "intake": 0, "sheltering": 0}
    result = ost.simulate(farm, l3_per_kg_dm=4000, rates=rates)
    assert result.summary["dangerous_days"] == 14
    assert result.summary["first_dangerous_day"] == 0
    assert "from 1 May 2001 to 14 May 2001" in result.summary["advice"][0]


def test_a_clean_farm_has_no_dangerous_day(farm):
    result = ost.simulate(farm)
    assert result.summary["first_dangerous_day"] is None
    assert math.isnan(MODEL.measure([result.scenario.run])["first_dangerous_day"][0])
    assert result.summary["type_ii"]["resume_start"] is None


@pytest.mark.parametrize(("back", "periods"), [("2001-05-24", 1), ("2001-05-25", 2)])
def test_a_dip_of_two_weeks_does_not_end_a_dangerous_period(farm, back, periods):
    moves = {"2001-05-01": "dirty", "2001-05-10": "clean", back: "dirty"}
    summary = ost.simulate(
        farm,
        paddocks={"dirty": {"l3_per_kg_dm": 500}, "clean": {}},
        grazing=[{"date": date, "paddock": name} for date, name in moves.items()],
        thresholds={"dangerous_l3_per_kg_dm": 500},
        rates={"pasture_mortality": 0, "intake": 0, "sheltering": 0},
    ).summary
    assert len(summary["dangerous_periods"]) == periods
    assert summary["paddocks"]["clean"]["dangerous_periods"] == []
    assert summary["paddocks"]["dirty"]["dangerous_periods"] == [
        {"start": "2001-05-01", "end": "2001-06-30"}
    ]


@pytest.mark.parametrize(
    ("larvae", "risk"), [(9_999, "low"), (10_000, "moderate"), (50_000, "high")]
)
def test_type_ii_risk_follows_the_arrested_burden(farm, larvae, risk):
    result = ost.simulate(farm, herd={"arrested_larvae": larvae}, grazing=HOUSED)
    assert result.summary["type_ii"]["risk"] == risk


def test_larvae_are_dated_beyond_the_run_and_a_dose_lowers_their_risk(farm):
    # Ten days' grazing, and each larva waits 200 days: 17 to 26 November.
    result = ost.simulate(
        farm,
        l3_per_kg_dm=5000,
        grazing=[{"date": "2001-05-11", "paddock": "housed"}],
        rates={"arrest": 1, "arrest_duration": 200, "establishment": 0.5},
        treatments=[
            {"date": "2001-06-01", "product": "oxfendazole-oral", "efficacy": {"arrested": 0.95}}
        ],
    )
    risk, plain = result.summary["type_ii"], result.summary["untreated"]["type_ii"]
    settled = 0.5 * result.series["larvae_eaten"].sum()
    assert (plain["risk"], risk["risk"]) == ("high", "low")
    assert (plain["arrested"], risk["arrested"]) == pytest.approx((settled, 0.05 * settled))
    assert "2001-11-17" <= risk["resume_start"] < risk["resume_end"] <= "2001-11-26"
    assert "in Nov 2001, which reaches past the end" in advice(result)


def test_weight_lost_is_against_a_worm_free_animal(farm):
    result = ost.simulate(farm, rates={"weight_gain": 1, "growth_loss": 0.25})
    assert result.summary["weight_lost_kg"] == pytest.approx(15)
    assert result.summary["weight_gain_kg"] == pytest.approx(45)
    assert "about 15 kg" in advice(result)
    assert "worm-free" not in advice(ost.simulate(farm, rates={"weight_gain": 0}))


def test_thresholds_must_rise(farm):
    with pytest.raises(InputError, match="rising order"):
        load_scenario(farm, thresholds={"high_arrested": 5000})


def test_dates_numbers_and_inner_words_are_translated():
    values = {"risk": Message("high"), "n": 1234.5, "on": [dt.date(2006, 1, 4)], "name": "a.b"}
    message = Message("{risk} {n:,.1f} {on} {name}", values)
    spanish = Words("es", {"high": "alto", "Jan": "ene"}, thousands=".", decimal=",")
    assert str(message) == "high 1,234.5 4 Jan 2006 a.b"
    assert spanish.message(message) == "alto 1.234,5 4 ene 2006 a.b"


@pytest.mark.parametrize(
    ("change", "weather", "said"),
    [
        ({}, {}, []),
        ({"paddocks": {"a": {"area_ha": 0.5}}}, {}, ["Stocking", "bare"]),
        ({"paddocks": {"a": {"area_ha": 1}}}, {}, ["bare"]),
        ({"paddocks": {"a": {"area_ha": 0.5}}, "grazing": HOUSED}, {}, []),
        ({"herd": {"age_months": 3}}, {}, ["age"]),
        ({"herd": {"age_months": 25}}, {}, ["age"]),
        ({"latitude": -29}, {}, ["equator"]),
        ({}, {"temperature": 26}, ["Heat"]),
        ({}, {"temperature": -1}, ["frost"]),
        ({}, {"rain": 0.2}, ["Drought"]),
    ],
)
def test_a_run_outside_the_checked_range_is_warned_of(farm, steady_weather, change, weather, said):
    run = load_scenario(farm | change, weather=steady_weather(**weather), end="2001-09-30").run
    cautions = [str(message) for message in MODEL.cautions(run)]
    assert len(cautions) == len(said)
    assert all(word in text for word, text in zip(said, cautions, strict=True))


def test_doramectin_gives_the_protection_that_weatherley_measured(farm):
    product = load_scenario(farm).products["doramectin-injection"]
    stopped = product.efficacy["incoming"] * product.residue
    assert [np.mean(stopped[:21]), np.mean(stopped[:28])] == pytest.approx(
        [0.999, 0.937], abs=0.005
    )

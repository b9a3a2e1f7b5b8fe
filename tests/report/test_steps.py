from dataclasses import replace

import pytest

from ostertagia import simulate
from ostertagia.analysis.run.steps import Step, by_action, steps_of
from ostertagia.files.shipped import WEATHER
from ostertagia.report.tables import treatments_table
from ostertagia.report.words import ENGLISH

DRENCH = "fenbendazole-oral"
FARM = {
    "weather": WEATHER / "brussels.csv",
    "latitude": 50.8,
    "start": "2002-05-01",
    "end": "2002-09-30",
    "paddocks": {"low": {"area_ha": 5, "l3_per_kg_dm": 900}, "hill": {"area_ha": 5}},
    "grazing": [{"date": "2002-05-01", "paddock": "low"}],
}


def test_a_dose_or_move_that_hangs_on_a_sample_is_never_listed_as_certain():
    run = simulate(
        FARM,
        treatments=[
            {"date": "2002-06-01", "product": DRENCH, "when": "epg above 90000"},
            {"date": "2002-07-01", "product": DRENCH, "when": "epg above 1", "move_to": "hill"},
            {"date": "2002-08-01", "product": DRENCH, "share_treated": 0.9},
        ],
    )
    sample = "Sample. Egg count above {} eggs/g? Dose with fenbendazole-oral".format
    assert steps_of(run, ENGLISH) == [
        Step("2002-05-01", "Move to paddock low"),
        Step("2002-06-01", sample("90,000")),
        Step("2002-07-01", sample(1) + ". Move to paddock hill", expected=True),
        Step("2002-08-01", "Dose 90 % of the herd with fenbendazole-oral"),
    ]
    given = treatments_table(run.scenario, run.summary["treatments"])
    assert [row[0] for row in given.rows] == ["1 Jul 2002", "1 Aug 2002"]


def test_dates_beyond_the_limit_are_counted():
    steps = [Step(f"2002-0{month}-01", "Dose") for month in range(1, 6)]
    assert by_action(steps, 2, ENGLISH) == ["Dose: 1 Jan 2002, and 4 more times up to 1 May 2002."]


@pytest.mark.parametrize(
    ("price", "verdict"), [(0.5, "earns {} EUR over"), (500, "is {} EUR more")]
)
def test_a_calendar_is_worth_the_weight_that_it_saves_less_its_cost(price, verdict):
    prices = {"currency": "EUR", "per_kg": 3, "handling": 1, "products": {DRENCH: price}}
    run = simulate(FARM, treatments=[{"date": "2002-05-20", "product": DRENCH}], prices=prices)
    saved = run.summary["weight_gain_kg"] - run.summary["untreated"]["weight_gain_kg"]
    sentence = run.advice()[-1]
    assert f"costs {price + 1} EUR" in sentence
    assert verdict.format(f"{abs(3 * saved - price - 1):.3g}") in sentence


def test_the_worth_of_a_calendar_is_told_without_running_the_model_again():
    prices = {"per_kg": 3, "handling": 1, "sample": 2, "products": {DRENCH: 0.5}}
    doses = [
        {"date": "2002-07-01", "product": DRENCH, "when": "epg above 0"},
        {"date": "2002-08-01", "product": DRENCH, "when": "epg above 1000000"},
    ]
    run = simulate(FARM, treatments=doses, prices=prices)
    cannot_run = replace(run.scenario, model=replace(run.scenario.model, simulate=None))
    # Two samples, and one dose with its handling.
    assert "costs 5.5" in replace(run, scenario=cannot_run).advice()[-1]

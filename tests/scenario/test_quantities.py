import pytest

import ostertagia as ost
from ostertagia.analysis.sensitivity.ranges import Ranges
from ostertagia.errors import InputError
from ostertagia.files.output import write_files
from ostertagia.scenario.quantities import numbers_of, runs_with, with_section
from ostertagia.scenario.writing import scenario_files

RULES = {
    "name": "eggs",
    "type": "sugeno",
    "inputs": {"immunity": {"range": [0, 1], "terms": {"any": {"trapezoid": [0, 0, 1, 1]}}}},
    "outputs": {"eggs_per_worm": {"terms": {"usual": 50}}},
    "rules": ["if immunity is any then eggs_per_worm is usual"],
}
DOSE = {"date": "2001-05-20", "product": "fenbendazole-oral"}
VALUES = {
    "l3_per_kg_dm": 700,
    "paddocks.b.l3_per_kg_dm": 20,
    "herd.adult_worms": 900,
    "efficacy": 0.5,
    "rates.dung_mortality": 0.2,
    "rates.eggs_per_worm.usual": 80,
}


@pytest.fixture
def farm(steady_weather):
    keys = {
        "weather": steady_weather(),
        "latitude": 50,
        "start": "2001-05-01",
        "end": "2001-07-15",
        "paddocks": {"a": {"l3_per_kg_dm": "low"}, "b": {}},
        "grazing": [{"date": "2001-05-01", "paddock": "a"}, {"date": "2001-06-01", "paddock": "b"}],
        "treatments": [DOSE],
        "rates": {"eggs_per_worm": RULES, "dung_mortality": 0.02},
    }
    return ost.load_scenario(keys)


@pytest.fixture
def expected(farm):
    return ost.simulate(
        farm,
        paddocks={"a": {"l3_per_kg_dm": 700}, "b": {"l3_per_kg_dm": 20}},
        herd={"adult_worms": 900},
        treatments=[{**DOSE, "efficacy": 0.5}],
        rates={"eggs_per_worm": 80, "dung_mortality": 0.2},
    ).series["epg"]


def test_numbers_have_the_values_in_effect(farm):
    numbers = numbers_of(farm)
    assert numbers["paddocks.a.l3_per_kg_dm"].value == 100
    assert numbers["rates.eggs_per_worm.usual"].value == 50
    assert (numbers["herd.immunity"].low, numbers["herd.immunity"].high) == (0, 1)
    assert "herd.animals" not in numbers


def test_a_changed_run_is_the_run_of_the_scenario_written_so(farm, expected):
    epg = farm.model.run(runs_with(farm, [{}, VALUES]), ["epg"])["epg"]
    assert epg[0] == pytest.approx(ost.simulate(farm).series["epg"].to_numpy())
    assert epg[1] == pytest.approx(expected.to_numpy())


def test_runs_share_the_parts_that_are_equal(farm):
    one, other = runs_with(farm, [VALUES, {**VALUES, "herd.adult_worms": 1}])
    assert one.rates["eggs_per_worm"] is other.rates["eggs_per_worm"]
    assert one.calendar is other.calendar


def test_an_impossible_value_is_refused(farm):
    with pytest.raises(ost.InputError, match="from 0 to 1"):
        runs_with(farm, [{"efficacy": 85}])


def test_a_scenario_made_in_python_is_written_with_all_that_it_needs(farm, expected, tmp_path):
    write_files(tmp_path, scenario_files(farm, tmp_path, {("name",): "new"}, values=VALUES))
    result = ost.simulate(tmp_path / "scenario.yaml")
    assert result.scenario.name == "new"
    assert result.series["epg"].to_numpy() == pytest.approx(expected.to_numpy())


def test_a_replaced_section_runs_as_a_scenario_loaded_with_it():
    example, resistance = ost.load_scenario(), {"avermectin": {"efficacy": 0.8}}
    changed = with_section(example, "resistance", resistance)
    loaded = ost.load_scenario(resistance=resistance)
    found, expected, before = (
        example.model.run([each.run], ["epg"])["epg"].tolist()
        for each in (changed, loaded, example)
    )
    assert found == expected != before


@pytest.mark.parametrize("factors", [{}, {"dung_mortality": 3}])
def test_a_constant_replaces_the_presets_rules_of_death_in_dung(factors, tmp_path):
    farm, values = ost.load_scenario(factors=factors), {"rates.dung_mortality": 0.05}
    assert runs_with(farm, [values])[0].rates["dung_mortality"].constant == 0.05
    written = tmp_path / "scenario.yaml"
    written.write_text(scenario_files(farm, tmp_path, values=values)[written.name], "utf-8")
    assert ost.load_scenario(written).run.rates["dung_mortality"].constant == 0.05
    mean = ost.simulate(farm).series["dung_mortality"].mean()
    assert numbers_of(farm)["rates.dung_mortality"].value == pytest.approx(mean)
    with pytest.raises(InputError, match="replaces the rate's rules"):
        runs_with(farm, [values | {"rates.dung_mortality.low": 0.01}])


def test_analyses_vary_death_in_dung_as_a_constant():
    farm = ost.load_scenario(treatments=[], uncertain={"rates.dung_mortality": [0.01, 0.05]})
    assert list(ost.uncertainty(farm, samples=4).numbers) == ["rates.dung_mortality"]
    (varied,) = Ranges(farm, 0.2).chosen({"rates.dung_mortality": None})
    assert varied.kind == "constant"
    assert "rates.dung_mortality.factor" in [each.name for each in Ranges(farm, 0.2).whole_rates()]

import numpy as np
import pytest

import ostertagia as ost
from ostertagia.fuzzy.parameters import parameters, values_of
from ostertagia.scenario.quantities import Variations, numbers_of, runs_with
from ostertagia.scenario.writing import scenario_files

RULES = {
    "name": "migration",
    "type": "mamdani",
    "inputs": {
        "rain": {
            "range": [0, 200],
            "terms": {
                "light": {"trapezoid": [0, 0, 2, 6]},
                "heavy": {"trapezoid": [2, 6, 200, 200]},
            },
        }
    },
    "outputs": {
        "migration": {
            "range": [0, 1],
            "terms": {"low": {"triangle": [0, 0.1, 0.2]}, "high": {"triangle": [0.2, 0.6, 1]}},
        }
    },
    "rules": ["if rain is light then migration is low", "if rain is heavy then migration is high"],
}
AT = "rates.migration."


@pytest.fixture
def farm(steady_weather):
    keys = {"weather": steady_weather(), "latitude": 50, "start": "2001-05-01", "end": "2001-05-20"}
    return ost.load_scenario(keys | {"rates": {"migration": RULES, "dung_mortality": 0.02}})


def migration(farm, values):
    (run,) = runs_with(farm, [{AT + name: value for name, value in values.items()}])
    return run.rates["migration"]


def test_a_concluded_term_moves_alone(farm):
    rate = migration(farm, {"migration.low": 0.15})
    assert rate({"rain": np.array([0.0, 50])}) == pytest.approx([0.15, 0.6])


def test_an_input_term_takes_shared_corners_along(farm):
    values = values_of(migration(farm, {"rain.light": 5}).rules)
    assert [values[f"rain.heavy.{i}"] for i in (1, 2, 3)] == [3, 7, 200]


def test_corners_that_would_cross_stay_in_order(farm):
    values = values_of(migration(farm, {"rain.light.3": 5, "rain.light.4": 3}).rules)
    assert (values["rain.light.3"], values["rain.light.4"]) == (3, 5)


def test_a_factor_is_held_within_the_slot(farm):
    rate = migration(farm, {"factor": 2})
    assert rate({"rain": np.array([0.0, 50])}) == pytest.approx([0.2, 1])
    assert rate({"rain": 50.0}) == 1


def test_a_value_is_written_or_refused(farm, tmp_path):
    files = scenario_files(farm, tmp_path, values={"rates.dung_mortality.factor": 2})
    assert "dung_mortality: 0.04" in files["scenario.yaml"]
    for name in ("migration.low", "rule.1.weight"):
        with pytest.raises(ost.InputError, match="cannot be written"):
            scenario_files(farm, tmp_path, values={AT + name: 0.3})


def test_the_example_keeps_its_corners_in_order_when_all_move():
    example, random = ost.load_scenario(), np.random.default_rng(1)
    moved = {
        name: number
        for name, number in numbers_of(example).items()
        if number.kind == "corner"
        or (number.kind == "term" and not number.keys[1].endswith(number.keys[2]))
    }
    points = [{name: random.uniform(n.low, n.high) for name, n in moved.items()} for _ in range(3)]
    checked = 0
    for run in Variations(example).runs(points):
        for slot, rate in run.rates.items():
            if rate.rules:
                new = values_of(rate.rules)
                for p in parameters(example.run.rates[slot].rules).values():
                    if p.kind == "corner" and p.above:
                        assert new[p.name] < new[p.above]
                        checked += 1
    assert checked > 30


def test_a_rate_that_sets_the_starting_state_takes_effect(farm):
    given = ost.load_scenario(farm, rates={"starting_immunity": 0.2})
    runs = runs_with(given, [{"rates.starting_immunity.factor": 3}])
    expected = ost.simulate(farm, rates={"starting_immunity": 0.6}).series["immunity"]
    assert farm.model.run(runs)["immunity"][0] == pytest.approx(expected.to_numpy())

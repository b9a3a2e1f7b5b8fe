"""A farm with two worms, whose rates are all its own, so that no refit of a preset changes it."""

import json

import pytest

OSTERTAGIA = {
    "hatch_length": 300,
    "infective_length": 700,
    "growth_rate": "clip(0.005 * temperature, 0.001, 0.2)",
    "preinfective_mortality": 0.1,
    "dung_mortality": 0.02,
    "migration": "0.002 + 0.03 * rain / (rain + 10)",
    "pasture_mortality": 0.03,
    "sheltering": 0.02,
    "emergence": 0.01,
    "soil_mortality": 0.004,
    "establishment": {"immunity": [0, 1], "values": [0.5, 0.05]},
    "arrest": 0.2,
    "arrest_duration": 60,
    "adult_mortality": "0.02 + 0.04 * immunity",
    "egg_output": 0,
    "eggs_per_worm": "40 - 30 * immunity",
    "starting_immunity": 0,
    "immunity_gain": "0.02 * challenge / (challenge + 1000)",
    "immunity_loss": 0.002,
    "growth_loss": 0,
}
COOPERIA = OSTERTAGIA | {
    "infective_length": 850,
    "migration": "0.001 + 0.02 * rain / (rain + 5)",
    "pasture_mortality": 0.05,
    "sheltering": 0.05,
    "arrest": 0.05,
    "arrest_duration": 40,
    "eggs_per_worm": "160 - 150 * immunity",
    "immunity_gain": "0.05 * challenge / (challenge + 1000)",
}
HOST = {"intake": "0.027 * weight * animals / herbage", "faeces": 10_000, "weight_gain": 0.5}
SHARES = {"ostertagia": 1, "cooperia": 3}


@pytest.fixture
def keys_for(tmp_path, steady_weather):
    """Make a scenario's keys for some worms."""
    weather = steady_weather(temperature=14, start="1997-01-01", days=2400)
    weather["rain"] = 9.0 * (weather.index.dayofyear % 3 == 0)
    weather["tmean"] += weather.index.year % 3
    weather.to_csv(tmp_path / "weather.csv")

    def make(*worms):
        own = {"ostertagia": OSTERTAGIA, "cooperia": {"cooperia": dict(COOPERIA)}}

        def by_worm(*values):
            return {name: x for name, x in zip(own, values, strict=True) if name in worms}

        return {
            "latitude": 50,
            "region": "cool_temperate",
            "weather": str(tmp_path / "weather.csv"),
            "start": "2001-05-01",
            "end": "2001-08-31",
            "worms": list(worms),
            "usual_shares": {"adult_worms": SHARES, "l3_per_kg_dm": SHARES},
            "l3_per_kg_dm": 0,
            "herd": {
                "animals": 20,
                "adult_worms": by_worm(1000, 500),
                "arrested_larvae": by_worm(2000, 100),
            },
            "paddocks": {"home": {"area_ha": 5, "l3_per_kg_dm": by_worm(200, 50)}},
            "rates": HOST | {key: rate for name in worms for key, rate in own[name].items()},
        }

    return make


@pytest.fixture
def mixed(keys_for):
    return keys_for("ostertagia", "cooperia")


@pytest.fixture
def written(tmp_path):
    """Write a scenario's keys as a file, with a line for each."""

    def write(keys):
        lines = [f"{key}: {json.dumps(value)}\n" for key, value in keys.items()]
        (tmp_path / "farm.yaml").write_text("".join(lines))
        return tmp_path / "farm.yaml"

    return write

"""What every summary records, so that a result can be made again."""

from collections.abc import Mapping
from typing import TypedDict

from ostertagia import __version__
from ostertagia.scenario.scenario import Scenario

SUMMARY_VERSION = 1


class Provenance(TypedDict):
    """The keys that end every summary."""

    name: str
    model: str
    preset: str
    region: str | None
    latitude: float
    start: str
    end: str
    weather: Mapping[str, object]
    format_version: int
    version: str
    seed: int
    input_sha256: dict[str, str]


def provenance(scenario: Scenario) -> Provenance:
    """Return what was run, on which weather, by which version and from which inputs."""
    return {
        "name": scenario.name,
        "model": scenario.model.name,
        "preset": scenario.preset,
        "region": scenario.region,
        "latitude": scenario.latitude,
        "start": str(scenario.start),
        "end": str(scenario.end),
        "weather": scenario.station.summary(scenario.start, scenario.end),
        "format_version": SUMMARY_VERSION,
        "version": __version__,
        "seed": scenario.run.seed,
        "input_sha256": dict(scenario.hashes),
    }

"""One block of cells, from the grid's weather to the model's measures: what a worker does."""

import datetime as dt
import threading
from collections import Counter, defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from ostertagia.analysis.maps.grids import WeatherGrid
from ostertagia.model import Array, Climate, Message, Model, Run
from ostertagia.scenario.presets import Presets
from ostertagia.scenario.weather_keys import Shift
from ostertagia.weather.gaps import Policy

CAUTIONS = "cautions"

# The NetCDF library is not safe in threads, and a cluster's worker may have several.
_READING = threading.Lock()


@dataclass(frozen=True, eq=False)
class Plan:
    """What every block shares. `runs` has the run of each region, less its weather.

    `southern` has those that differ south of the equator.
    """

    model: Model
    presets: Presets
    runs: Mapping[str | None, Run]
    grid: WeatherGrid
    start: dt.date
    end: dt.date
    needs: tuple[str, ...]
    policy: Policy
    shift: Shift
    southern: Mapping[str | None, Run] = field(default_factory=dict)

    @property
    def variables(self) -> list[str]:
        """The model's measures, and the number of cautions that a cell's own run would give."""
        return [*(measure.name for measure in self.model.measures), CAUTIONS]

    @property
    def treated(self) -> bool:
        """Whether the cells have treatments."""
        return any(run.calendar for run in self.runs.values())

    def region_of(self, latitude: float) -> str | None:
        """Return the region whose run a cell takes."""
        return next(iter(self.runs)) if len(self.runs) == 1 else self.presets.region_at(latitude)


@dataclass
class Tally:
    """Counts of cells: empty ones by reason, and doubtful ones by the kind of caution.

    `examples` has the first caution of each kind. `clipped` counts, by rate and input, the times
    that a rule base's range was left.
    """

    empty: Counter[str] = field(default_factory=Counter)
    doubtful: Counter[str] = field(default_factory=Counter)
    examples: dict[str, Message] = field(default_factory=dict)
    clipped: Counter[tuple[str, str]] = field(default_factory=Counter)

    def add(self, other: "Tally") -> None:
        """Count a later block's cells too."""
        self.empty += other.empty
        self.doubtful += other.doubtful
        self.examples = other.examples | self.examples
        self.clipped += other.clipped

    def doubt(self, cautions: list[Message]) -> None:
        """Count one cell's cautions."""
        for kind, caution in {_kind(each): each for each in cautions}.items():
            self.doubtful[kind] += 1
            self.examples.setdefault(kind, caution)


@dataclass(frozen=True, eq=False)
class BlockResult:
    """A finished block. `values` is (the plan's variables, cells), and NaN in empty cells."""

    values: Array
    tally: Tally


def run_block(plan: Plan, block: range) -> BlockResult:
    """Read a block's weather, and run the scenario on each of its cells."""
    with _READING:
        climates = plan.grid.climates(block, plan.start, plan.end, plan.needs, plan.policy)
    model, tally = plan.model, Tally()
    values = np.full((len(plan.variables), len(climates)), np.nan)
    regions: dict[int, dict[int, Run]] = defaultdict(dict)
    for cell, climate in enumerate(climates):
        if isinstance(climate, str):
            tally.empty[climate] += 1
            continue
        region = plan.region_of(climate.latitude)
        own = plan.southern if climate.latitude < 0 and region in plan.southern else plan.runs
        run = replace(own[region], climate=_shifted(climate, plan.shift))
        cautions = model.cautions(run)
        tally.doubt(cautions)
        values[-1, cell], regions[id(own[region])][cell] = len(cautions), run
    # A batch is quickest when all its runs have the same rates.
    for runs in regions.values():
        cells = list(runs)
        for batch in model.blocks(list(runs.values())):
            series = model.simulate(batch, {measure.column for measure in model.measures})
            for row, measure in enumerate(model.measures):
                if measure.column in series:
                    values[row, cells[: batch.size]] = measure.reduce(series[measure.column])
            tally.clipped += batch.clipped
            del cells[: batch.size]
    return BlockResult(values, tally)


def _shifted(climate: Climate, shift: Shift) -> Climate:
    if not shift.degrees and shift.rain_factor == 1:
        return climate
    readings = climate.subdaily
    return replace(
        climate,
        temperature=climate.temperature + shift.degrees,
        tmin=climate.tmin + shift.degrees,
        tmax=climate.tmax + shift.degrees,
        rain=climate.rain * shift.rain_factor,
        later_temperature=climate.later_temperature + shift.degrees,
        earlier_temperature=climate.earlier_temperature + shift.degrees,
        earlier_rain=climate.earlier_rain * shift.rain_factor,
        subdaily=readings and replace(readings, temperature=readings.temperature + shift.degrees),
    )


def _kind(caution: Message) -> str:
    """Return what cautions share that differ only in their numbers and dates."""
    inner = (_kind(value) for value in caution.values.values() if isinstance(value, Message))
    return " ".join([*inner, caution.text])

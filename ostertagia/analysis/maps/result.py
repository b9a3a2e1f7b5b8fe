"""A regional map: its dataset, table, warnings and files."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, fields
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, SupportsFloat

import numpy as np

from ostertagia.analysis.cluster import require_extra, workers_for
from ostertagia.errors import InputError, Problem, suggest, warn_of
from ostertagia.files.output import write_files
from ostertagia.report.tables import Table, run_caption, with_unit
from ostertagia.report.words import ENGLISH, Language, Words, words_for
from ostertagia.scenario.source import Source

if TYPE_CHECKING:
    import xarray as xr
    from matplotlib.figure import Figure

    from ostertagia.analysis.maps.survey import Survey

DATA, PICTURE = "map.nc", "map.png"


@dataclass(frozen=True, eq=False, repr=False)
class Map:
    """A scenario over a region. `dataset` has each measure on the grid's own coordinates."""

    survey: "Survey"

    @cached_property
    def dataset(self) -> "xr.Dataset":
        """What map.nc holds."""
        from ostertagia.analysis.maps.netcdf import dataset_of

        said = {"notes": "\n".join(self.notes()), "warnings": "\n".join(self.warnings())}
        return dataset_of(self.survey, said)

    def caption(self, words: Words = ENGLISH) -> str:
        """Return one line that says what was run."""
        doses = words("with the treatments" if self.survey.treated else "with no treatment")
        return f"{run_caption(self.survey.scenario, words)}; {doses}"

    def notes(self, lang: Language = "en") -> list[str]:
        """Return how the grid was read, which regions it reaches, and how many cells are empty."""
        words = words_for(lang)
        survey, plan = self.survey, self.survey.plan
        notes = [words.written(note) for note in plan.grid.notes]
        if survey.scenario.region and not survey.scenario.document.data.get("region"):
            text = "Each cell takes its region, with its defaults, from its latitude: {names}."
            notes.append(words(text, names=", ".join(map(str, plan.runs))))
        if empty := survey.tally.empty.total():
            text = "{count} of {all} cells are empty ({reasons})."
            count, size = _whole(empty, words), _whole(plan.grid.size, words)
            notes.append(words(text, count=count, all=size, reasons=_reasons(survey, words)))
        return notes

    def warnings(self, lang: Language = "en") -> list[str]:
        """Return the scenario's warnings, and one that sums up the cells' own."""
        from ostertagia.analysis.maps.cells import CAUTIONS

        words = words_for(lang)
        tally, cautions = self.survey.tally, self.survey.values[CAUTIONS]
        texts = [words.written(text) for text in self.survey.scenario.warnings]
        if tally.doubtful:
            text = "{count} of the {all} cells with weather are outside the checked range."
            count, size = (cautions > 0).sum(), np.isfinite(cautions).sum()
            lines = [words(text, count=_whole(count, words), all=_whole(size, words))]
            for kind, cells in tally.doubtful.most_common():
                example, line = (
                    words.message(tally.examples[kind]),
                    "In {count}, such as: {example}",
                )
                lines.append(words(line, count=_whole(cells, words), example=example))
            texts.append("\n  ".join(lines))
        text = "In places '{input}' left the range of the rules for '{rate}'; the edge was used."
        return texts + [words(text, rate=rate, input=name) for rate, name in sorted(tally.clipped)]

    def overview(self, words: Words = ENGLISH) -> Table:
        """Return the lowest, the median and the highest of each main measure over the cells."""
        rows = []
        for measure in self.survey.scenario.model.measures:
            values = self.survey.values[measure.name]
            if measure.headline and (known := values[np.isfinite(values)]).size:
                label = with_unit(words(measure.label), words(measure.unit))
                rows.append([label, *map(words.number, np.quantile(known, [0, 0.5, 1]))])
        header = ["", words("Lowest cell"), words("Median cell"), words("Highest cell")]
        return Table(header, rows)

    def plot(self, lang: str = "en") -> "Figure":
        """Return the picture."""
        from ostertagia.analysis.maps.plot import plot_map

        words = words_for(lang)
        return plot_map(self.survey, self.caption(words), words)

    def save(self, folder: str | Path, lang: str = "en") -> list[Path]:
        """Write map.nc and map.png, both or neither."""
        from ostertagia.analysis.maps.netcdf import netcdf
        from ostertagia.report.style import png

        return write_files(folder, {DATA: netcdf(self.dataset), PICTURE: png(self.plot(lang))})

    def __repr__(self) -> str:
        return f"<Map {self.survey.scenario.name!r}: {self.survey.plan.grid.size} cells>"


def map_scenario(
    source: Source = None,
    *,
    grid: str | Path,
    out: str | Path | None = None,
    untreated: bool = False,
    grid_options: Mapping[str, str | None] | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    lang: str = "en",
    progress: Callable[[float], object] | None = None,
    **overrides: Any,
) -> Map:
    """Run a scenario on every cell of a NetCDF or Zarr grid, or on a folder of station files.

    With `out` the map is saved there, and resumes if it was interrupted. `grid_options` overrides
    the names and units of the grid's variables. The work goes to `jobs` local processes, or to the
    Dask cluster at `scheduler`. `progress` is called with the share done. Other keywords replace
    the scenario's keys.
    """
    require_extra("A map", "xarray", "netCDF4", "dask")
    from ostertagia.analysis.maps.grids import GridOptions, open_grid
    from ostertagia.analysis.maps.regions import load_placeless
    from ostertagia.analysis.maps.resuming import clear_blocks
    from ostertagia.analysis.maps.survey import survey

    words, folder = words_for(lang), None if out is None else Path(out)
    if folder is not None and (folder / DATA).resolve() == Path(grid).resolve():
        cause = "The map would be written over its own grid."
        raise InputError(Problem(cause, "Choose another folder for the results.", str(grid)))
    known = [each.name for each in fields(GridOptions)]
    if unknown := [name for name in grid_options or () if name not in known]:
        raise InputError(
            *(Problem(f"'{n}' is no option of a grid.", suggest(n, known)) for n in unknown)
        )
    options = GridOptions(**grid_options or {})
    scenario, cells = load_placeless(source, overrides), open_grid(Path(grid), options)
    with workers_for(scheduler, jobs) as workers:
        found = survey(scenario, cells, workers, untreated=untreated, out=folder, progress=progress)
    if found.tally.empty.total() == cells.size:
        if folder is not None:
            clear_blocks(folder)
        cause = (
            f"No cell has weather from {scenario.start} to {scenario.end} "
            f"({_reasons(found, ENGLISH)})."
        )
        mend = "Check the dates, or fill long gaps with --gaps climatology."
        raise InputError(Problem(cause, mend, str(grid)))
    result = Map(found)
    if folder is not None:
        result.save(folder, lang)
        clear_blocks(folder)
    warn_of(result.warnings(words))
    return result


def _reasons(survey: "Survey", words: Words) -> str:
    counts = survey.tally.empty.most_common()
    return ", ".join(f"{words(reason)}: {_whole(count, words)}" for reason, count in counts)


def _whole(count: SupportsFloat, words: Words) -> str:
    return words.number(float(count), digits=12)

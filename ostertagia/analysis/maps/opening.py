"""The choice of reader for a grid."""

from pathlib import Path

from ostertagia.analysis.maps.cf import open_cf
from ostertagia.analysis.maps.cf_files import is_zarr
from ostertagia.analysis.maps.grids import GridOptions, WeatherGrid
from ostertagia.analysis.maps.stations import open_stations
from ostertagia.errors import InputError, Problem
from ostertagia.language import msg

NETCDF_SUFFIXES = (".nc", ".nc4", ".cdf", ".netcdf")


def open_grid(path: Path | str, options: GridOptions | None = None) -> WeatherGrid:
    """Describe a NetCDF file, a Zarr store, a folder of either, or a folder of station files."""
    path, options = Path(path), options or GridOptions()
    mend = msg("Give a NetCDF file, a Zarr store, or a folder of NetCDF or station files.")
    try:
        if not path.exists():
            raise InputError(Problem(msg("There is no such file or folder."), mend, str(path)))
        path = path.absolute()
        if path.is_file() or is_zarr(path):
            return open_cf(path, [path], options)
        inside = sorted(one for one in path.iterdir() if not one.name.startswith((".", "~$")))
        grids = [one for one in inside if one.suffix.lower() in NETCDF_SUFFIXES or is_zarr(one)]
        if grids:
            return open_cf(path, grids, options)
        return open_stations(path, [one for one in inside if one.is_file()], options)
    except OSError as error:
        raise InputError(
            Problem(msg("It cannot be read: {error}.", error=error), mend, str(path))
        ) from error

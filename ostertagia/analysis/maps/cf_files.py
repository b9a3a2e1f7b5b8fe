"""Opening NetCDF files and Zarr stores, so that damage is told as a fault of the input."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import xarray as xr

from ostertagia.errors import InputError, Problem
from ostertagia.language import msg

_AGAIN = msg(
    "Download or copy it again. GRIB, GeoTIFF and zip files must be converted or unpacked."
)


def is_zarr(path: Path) -> bool:
    """Tell whether a path is a Zarr store."""
    return any((path / mark).is_file() for mark in ("zarr.json", ".zgroup", ".zmetadata"))


@contextmanager
def opened(path: Path) -> Iterator[xr.Dataset]:
    """Open lazily, with values unpacked and masked but times left as numbers."""
    engine = "zarr" if path.is_dir() else "netcdf4"
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", xr.SerializationWarning)
            warnings.filterwarnings("ignore", "(?s).*consolidated metadata")
            with xr.open_dataset(
                path, engine=engine, decode_times=False, decode_timedelta=False, cache=False
            ) as dataset:
                yield dataset
    except (InputError, MemoryError):
        raise
    except Exception as error:  # Each codec and back end has errors of its own.
        why = str(getattr(error, "strerror", None) or error).partition("\n")[0][:200]
        cause = msg("It is damaged, or is not NetCDF or Zarr ({why}).", why=why)
        raise InputError(Problem(cause, _AGAIN, str(path))) from error


def refuse_cut_short(path: Path, dataset: xr.Dataset) -> None:
    """Refuse a classic NetCDF file that is smaller than its data, whose end would read as zeros."""
    if path.is_dir():
        return
    with path.open("rb") as file:
        classic = file.read(3) == b"CDF"
    variables = dataset.variables.values()
    stored = sum(one.size * one.encoding.get("dtype", one.dtype).itemsize for one in variables)
    if classic and path.stat().st_size < stored:
        raise InputError(Problem(msg("It is damaged: the file is cut short."), _AGAIN, str(path)))

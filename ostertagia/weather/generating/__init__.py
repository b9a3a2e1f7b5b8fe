"""Synthetic daily weather with the statistics of a series or of monthly normals."""

from ostertagia.weather.generating.climate import ClimateStatistics
from ostertagia.weather.generating.drawing import generate
from ostertagia.weather.generating.fitting import fit_climate
from ostertagia.weather.generating.normals import read_normals

__all__ = ["ClimateStatistics", "fit_climate", "generate", "read_normals"]

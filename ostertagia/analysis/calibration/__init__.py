"""Fitting a scenario's numbers to faecal egg counts."""

from ostertagia.analysis.calibration.bounds import quantities_for
from ostertagia.analysis.calibration.counts import read_counts
from ostertagia.analysis.calibration.fitting import calibrate, fit_sites, predict
from ostertagia.analysis.calibration.likelihood import rmse
from ostertagia.analysis.calibration.problem import CountedHerd, Counts, Quantity
from ostertagia.analysis.calibration.result import Calibration

# The names under which the first release offered these.
Fit = Calibration
Site = CountedHerd
fit = fit_sites

__all__ = [
    "Calibration",
    "CountedHerd",
    "Counts",
    "Fit",
    "Quantity",
    "Site",
    "calibrate",
    "fit",
    "fit_sites",
    "predict",
    "quantities_for",
    "read_counts",
    "rmse",
]

"""Scenarios, and files that 28de4a9 wrote, give the numbers that it gave."""

import json

import numpy as np
import pandas as pd
import pytest

from tests.released import cases

pytestmark = pytest.mark.filterwarnings("ignore::ostertagia.InputWarning")

TOLERANCE = 1e-9
VALUES = json.loads((cases.HERE / "expected/values.json").read_bytes())


def table_differences(table, stored, rows):
    """Yield the stored columns that a table lacks, or in which it differs."""
    if cases.extent(table) != stored["extent"]:
        yield f"rows are {cases.extent(table)}, not {stored['extent']}"
        return
    for column, expected in zip(stored["columns"], rows, strict=True):
        if column not in table:
            yield f"{column} is missing"
            continue
        found = cases.thinned(table[[column]])[:, 0]
        largest = np.abs(expected[np.isfinite(expected)]).max()
        close = np.isclose(found, expected, TOLERANCE, TOLERANCE * largest, equal_nan=True)
        if not close.all():
            row = int(close.argmin())
            names = [*table.index[:: cases.EVERY_DAYS], table.index[-1], "the mean"]
            yield f"{column} at {names[row]} is {found[row]:.15g}, not {expected[row]:.15g}"


def value_differences(found, stored, at):
    """Yield the stored values that differ. New keys are allowed."""
    if isinstance(stored, dict) and isinstance(found, dict):
        for key, value in stored.items():
            yield from value_differences(found.get(key, "missing"), value, f"{at}.{key}")
    elif isinstance(stored, list) and isinstance(found, list) and len(found) == len(stored):
        for index, pair in enumerate(zip(found, stored, strict=True)):
            yield from value_differences(*pair, f"{at}[{index}]")
    else:
        # The absolute part is for differences that cancel, such as no weight lost.
        close = (
            pytest.approx(stored, TOLERANCE, TOLERANCE, True) if type(stored) is float else stored
        )
        if found != close:
            yield f"{at} is {found!r}, not {stored!r}"


@pytest.mark.parametrize("name", VALUES)
def test_the_numbers_are_those_of_the_release(name, folder):
    found, differences = cases.CASES[name](folder), []
    with np.load(cases.HERE / "expected/series.npz") as series:
        for part, stored in VALUES[name].items():
            if isinstance(found[part], pd.DataFrame):
                rows = series[f"{name}.{part}"]
                differences += [
                    f"{part}: {x}" for x in table_differences(found[part], stored, rows)
                ]
            else:
                differences += value_differences(found[part], stored, part)
    assert not differences, "\n".join(differences)


def test_every_case_has_stored_numbers():
    assert list(cases.CASES) == list(VALUES)

"""Make the fitted values of the `field` preset, their scores and their plots.

    python -m validation.fit_field ../shared

It rewrites the values marked "fitted" in the rule files and the preset, `validation/fitted.json`
and two pictures in `docs/images`. The search starts from the priors, not from the files.
"""

import json
import re
import sys
from collections.abc import Mapping
from concurrent.futures import ProcessPoolExecutor
from functools import cache, partial
from pathlib import Path

import pandas as pd

from validation import herds, patterns, plots, scores
from validation.fitting import fit, points_at, predict
from validation.studies import ROOT, Result, Study
from validation.trials import trials

FITTED = ROOT / "validation/fitted.json"


@cache
def counted_herds(shared: Path) -> list[Study]:
    """Return the eight herds."""
    return [*herds.hillsborough(shared), *herds.flanders(shared)]


@cache
def fitted_studies(shared: Path) -> list[Study]:
    """Return all that the fit sees."""
    europe = [patterns.europe(shared, series) for series in ("brussels", "moorepark")]
    others = [*europe, patterns.pampas(shared), *patterns.infections(shared)]
    return [*trials(shared), *counted_herds(shared), *others]


def other_studies(shared: Path) -> list[Study]:
    """Return the checks that the fitted numbers are not chosen by."""
    return [*patterns.tandil(shared), patterns.dry_winter(shared), *herds.moredun(shared)]


def left_out(shared: Path, start: Mapping[str, float], source: str) -> list[Result]:
    """Predict one trial or herd from a fit to all the others."""
    studies = fitted_studies(shared)
    results = predict(studies, [fit(studies, source, start)])[0]
    return [result for result in results if result.source == source]


def write_value(name: str, value: float) -> None:
    """Replace the number on the one line of a file that has this key and is marked as fitted."""
    if name.startswith("rates."):
        *worm, slot, key = name.split(".")[1:]
        path = ROOT / f"rules/{worm[0] if worm else 'ostertagia'}/field/{slot}.yaml"
    elif name.startswith("Flanders "):
        path, key = ROOT / "ostertagia/lifecycle/presets.yaml", name.partition(" ")[2]
    else:
        return
    line = re.compile(rf"^( +{key}: )(\S+ +)(# fitted)", re.MULTILINE)
    text, lines = line.subn(
        lambda found: found[1] + f"{value:g} ".ljust(len(found[2])) + found[3],
        path.read_text(encoding="utf-8"),
    )
    if lines != 1:
        raise SystemExit(f"{path} has {lines} lines for '{key}' that are marked as fitted.")
    path.write_text(text, encoding="utf-8")


def main(shared: Path) -> None:
    """Fit, score and write."""
    values = fit(fitted_studies(shared))
    seen = predict(fitted_studies(shared), [values])[0]
    for name, value in values.items():
        write_value(name, value)
    sources = dict.fromkeys(result.source for result in seen)
    with ProcessPoolExecutor() as pool:
        parts = pool.map(partial(left_out, shared, values), sources)
        held = {result[:3]: result.predicted for part in parts for result in part}
    unmoved = {x.source for x in seen} - {x.source for x in seen if held[x[:3]] != x.predicted}
    point = points_at(fitted_studies(shared), [values])
    rows = pd.DataFrame(seen + [x for s in other_studies(shared) for x in s.results(point)[0]])
    keys = rows[["kind", "source", "label"]].itertuples(index=False, name=None)
    rows["left_out"] = [held.get(key) for key in keys]
    rows["left_out"] = rows.left_out.fillna(rows.predicted)
    others = rows[~rows.kind.str.startswith("epg_")]
    record = {
        "values": values,
        "left_out_changed_nothing": sorted(unmoved),
        "scores": scores.summary(rows),
        "results": {
            kind: {
                row.label: [row.observed, row.predicted, row.left_out] for row in own.itertuples()
            }
            for kind, own in others.groupby("kind", sort=False)
        },
    }
    rounded = json.loads(json.dumps(record), parse_float=lambda text: float(f"{float(text):.3g}"))
    text = re.sub(
        r"\[[^][]*\]", lambda found: " ".join(found[0].split()), json.dumps(rounded, indent=1)
    )
    FITTED.write_text(text + "\n", encoding="utf-8")
    images = ROOT / "docs/images"
    plots.counts(counted_herds(shared), point[0], rows).savefig(images / "field-fit.png", dpi=90)
    plots.trials(rows).savefig(images / "field-trials.png", dpi=90)
    print(json.dumps({key: rounded[key] for key in rounded if key != "results"}, indent=1))


if __name__ == "__main__":
    if len(sys.argv) != 2:
        raise SystemExit(__doc__)
    main(Path(sys.argv[1]))

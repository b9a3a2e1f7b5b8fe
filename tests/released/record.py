"""Write the stored files. Run it with an install of 28de4a9, as the README says."""

import json
import os
import shutil
import sys
import tempfile
import warnings
from pathlib import Path
from subprocess import DEVNULL, run

import cases
import interface
import numpy as np
import pandas as pd

import ostertagia as ost

HERE = cases.HERE
PACKAGE = Path(ost.__file__).parent
EXAMPLES = {
    "tick": "management",
    "psyllid": "laboratory",
    "earthworm": "bed",
    "biocontrol": "seasonal",
}


def write_files(folder):
    """Have the release write its own files, and keep those that the tests open."""
    run([sys.executable, "-m", "ostertagia", "init", "."], check=True, stdout=DEVNULL)
    cases.unpack(folder, ["inputs"])
    shutil.copy(PACKAGE / "lifecycle/products.yaml", folder)
    for name, preset in EXAMPLES.items():
        shutil.copy(PACKAGE / f"examples/{name}-{preset}.yaml", f"{name}.yaml")
    summer = {"end": "2002-09-30", "grazing": cases.ROTATION["grazing"][:1]}
    ost.simulate(cases.scenario(folder, **summer)).save("one_paddock")
    summer |= {"paddocks": cases.THREE, "grazing": cases.ROTATION["grazing"][:5]}
    ost.simulate(cases.scenario(folder, **summer)).save("three_paddocks")
    ost.optimize("farm.yaml", 2, products="ivermectin-injection", years="1999-2002").save("best")
    fit = ["l3_per_kg_dm", "rates.eggs_per_worm.high"]
    ost.calibrate("farm.yaml", "counts.csv", fit, intervals=False).save("calibrated")

    shutil.rmtree(HERE / "written", ignore_errors=True)
    patterns = ["scenario.yaml", "products.yaml", "rules/**/*.yaml", "best/**/*.yaml"]
    patterns += ["calibrated/**/*.yaml", "*_paddock*/summary.json", "*_paddock*/series.csv"]
    for pattern in [*patterns, *(f"{name}.yaml" for name in EXAMPLES)]:
        for file in Path().glob(pattern):
            (HERE / "written" / file).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(file, HERE / "written" / file)


def write_numbers(folder):
    arrays, values = {}, {}
    for name, case in cases.CASES.items():
        values[name] = {}
        for part, found in case(folder).items():
            if isinstance(found, pd.DataFrame):
                arrays[f"{name}.{part}"] = cases.thinned(found).T
                found = {"columns": list(found), "extent": cases.extent(found)}
            values[name][part] = found
    np.savez_compressed(HERE / "expected/series.npz", **arrays)
    (HERE / "expected/values.json").write_text(json_by_line(values) + "\n")


def write_interface(folder):
    names = [*interface.public_names(), *interface.manual_names()]
    offered = {
        "public": interface.public_names(),
        "names": {name: interface.described(name) for name in names},
        "commands": interface.commands(),
        "results": {name: job(folder) for name, job in interface.RESULTS.items()},
        "workbench": interface.workbench(folder),
    }
    sections = []
    for title, section in offered.items():
        text = json_by_line(section) if isinstance(section, dict) else json.dumps(section)
        sections.append(f"{json.dumps(title)}: {text}")
    (HERE / "expected/interface.json").write_text("{\n" + ",\n".join(sections) + "\n}\n")


def json_by_line(section):
    """Return JSON with a line for each entry."""
    lines = (
        f"  {json.dumps(name)}: {json.dumps(entry, default=interface.leaves)}"
        for name, entry in section.items()
    )
    return "{\n" + ",\n".join(lines) + "\n}"


if __name__ == "__main__":
    if PACKAGE.parent == HERE.parents[1]:
        sys.exit("This is the checkout's own package. Use an install of 28de4a9.")
    warnings.simplefilter("ignore", ost.InputWarning)
    (HERE / "expected").mkdir(exist_ok=True)
    for step in (write_files, write_numbers, write_interface):
        with tempfile.TemporaryDirectory() as temporary:
            os.chdir(temporary)
            step(Path.cwd() if step is write_files else cases.unpack(Path.cwd()))
            os.chdir(HERE)

"""Describing what the package offers, as a user meets it."""

import contextlib
import dataclasses
import inspect
import io
import json
import os
import re
import subprocess
import sys
import time
from functools import partial
from importlib import import_module
from operator import attrgetter
from pathlib import Path

import httpx
import numpy as np
import pandas as pd

import ostertagia as ost
from ostertagia.cli import main

# The deeper names that the manual shows.
MANUAL = {
    "analysis.calibration": "fit Site Quantity predict",
    "analysis.rate_inputs": "inputs_on",
    "analysis.rule_effect": "rule_effect",
    "files.document": "Document",
    "fuzzy": "RuleBase RuleBase.from_skfuzzy RuleBase.to_skfuzzy RuleBase.evaluate",
    "fuzzy.compare": "changes shifts",
    "fuzzy.explain": "explain",
    "fuzzy.response": "view_of term_curves held_values responses rule_grid",
    "model": "Batch.daily Batch.each_day Batch.from_setup Due.on Model.run Model.measure",
    "rates": "Slot read_rate RateError RateError.on",
    "report.rules": "",
    "scenario.climate": "weather_years",
    "species.biocontrol": "elasticities equilibria",
    "species.earthworm.blocks": "block_population block_newborns",
    "species.psyllid.plans": "random_loads",
    "species.psyllid.thresholds": "",
    "weather": "ReadOptions read_record",
    "weather.fetching": "fetch_weather",
    "weather.generating": "fit_climate read_normals generate",
    "weather.shift": "shifted",
}
# The keys under these are data, such as the names of products.
OPEN_MAPPINGS = ("texts", "products")


def public_names():
    modules = map(import_module, ("ostertagia", "ostertagia.model"))
    return [f"{module.__name__}:{name}" for module in modules for name in module.__all__]


def manual_names():
    return [
        f"ostertagia.{module}:{name}"
        for module, names in MANUAL.items()
        for name in names.split() or [""]
    ]


def described(path):
    """Return the parameters and fields of `module:name`, as far as it has any."""
    module, name = path.split(":")
    found = attrgetter(name)(import_module(module)) if name else import_module(module)
    parameters = []
    is_ours = getattr(found, "__module__", "").startswith("ostertagia")
    if is_ours and callable(found) and found is not ost.InputWarning:
        for each in inspect.signature(found).parameters.values():
            parameters.append([each.name, each.kind.name, _default(each)])
    fields = dataclasses.fields(found) if dataclasses.is_dataclass(found) else ()
    return {"parameters": parameters, "fields": [field.name for field in fields]}


def _default(parameter):
    value = parameter.default
    if value is parameter.empty:
        return "any number" if parameter.kind.name.startswith("VAR") else "required"
    return repr(value) if isinstance(value, str | int | float | tuple | None) else "optional"


def key_paths(value, at=""):
    """Return each path through JSON data, with the type at its end."""
    if isinstance(value, dict):
        is_open = at.rpartition(".")[2] in OPEN_MAPPINGS
        inner = [(f"{at}.{'*' if is_open else key}", each) for key, each in value.items()]
    elif isinstance(value, list | tuple):
        inner = [(f"{at}[]", each) for each in value]
    elif value is None:
        return {at}
    else:
        is_number = isinstance(value, int | float) and not isinstance(value, bool)
        return {at, f"{at}: {'number' if is_number else type(value).__name__}"}
    return {at}.union(*(key_paths(each, path) for path, each in inner))


def leaves(paths):
    """Leave out the paths that a longer one implies."""
    implied = {path[: cut.start()] for path in paths for cut in re.finditer(r"[.\[:]", path)}
    return sorted(set(paths) - implied - {""})


def commands(words=()):
    """Return the arguments and flags of each command, from its help."""
    with contextlib.redirect_stdout(io.StringIO()) as out, contextlib.suppress(SystemExit):
        main([*words, "--help"])
    options, _, listed = out.getvalue().partition("\nCommands:\n")
    usage = options.partition("\n\n")[0].partition("[OPTIONS]")[2]
    arguments = enumerate(re.findall(r"\w+", usage.upper()), 1)
    offers = [f"argument {number}: {name}" for number, name in arguments]
    for row in re.findall(r"^  (-\S+(?: \S+)*)", options, re.MULTILINE):
        takes_value = not row.split()[-1].startswith("-")
        offers += [flag + " VALUE" * takes_value for flag in re.findall(r"(?<!\S)--?\w[\w-]*", row)]
    found = {" ".join(("ostertagia", *words)): offers}
    for name in re.findall(r"^  (\w\S*)", listed, re.MULTILINE):
        found |= commands((*words, name))
    return found


def _offers(result, attributes, folder=None):
    """List what a result has: its attributes' kinds, columns and keys, and the files it saves."""
    found = set()
    for name in attributes.split():
        value = attrgetter(name)(result)
        found.add(name)
        if isinstance(value, pd.DataFrame):
            found |= {f"{name}: column {column}" for column in value}
            found |= {f"{name}: index {level}" for level in value.index.names if level}
        elif inspect.ismethod(value):
            parameters = inspect.signature(value).parameters.values()
            found |= {f"{name}: {n} {p.name}={_default(p)}" for n, p in enumerate(parameters, 1)}
        elif isinstance(value, dict | list | str):
            found |= key_paths(json.loads(json.dumps(value, default=str)), name)
    if "plot" in found and not folder:
        found.add(f"plot: gives {type(result.plot()).__name__}")
    for name in {"advice", "warnings", "doubts"} & found:
        texts = getattr(result, name)()
        found.add(f"{name}: gives text" if all(isinstance(t, str) for t in texts) else name)
    if folder:
        result.save(folder)
        for file in filter(Path.is_file, folder.rglob("*")):
            name = f"file {file.relative_to(folder).as_posix()}"
            found.add(name)
            if file.suffix == ".json":
                found |= key_paths(json.loads(file.read_bytes()), name)
            elif file.suffix == ".csv":
                found |= {f"{name}: column {each}" for each in pd.read_csv(file, comment="#")}
    return found


SHORT = {"end": "2002-11-05"}
DOSED = SHORT | {"treatments": [{"date": "2002-08-20", "product": "ivermectin-injection"}]}
RESISTANT = DOSED | {"resistance": {"avermectin": {"efficacy": 0.95}}}


def _simulate(folder):
    result = ost.simulate(folder / "farm.yaml", **RESISTANT, seasons=2)
    return _offers(result, "series untreated summary scenario plot save", folder / "out_run")


def _load_scenario(folder):
    scenario = ost.load_scenario(folder / "farm.yaml")
    return _offers(scenario, "run calendars model name start end weather")


def _compare(folder):
    result = ost.compare(folder / "farm.yaml", years="2000-2002", **DOSED)
    return _offers(result, "best table years advice warnings plot save", folder / "out_compare")


def _optimize(folder):
    keys = {"products": "ivermectin-injection", "years": "1999-2002", "jobs": 1}
    result = ost.optimize(folder / "farm.yaml", 1, **keys, **SHORT)
    names = "treatments ranking summary advice warnings plot save"
    return _offers(result, names, folder / "out_optimize")


def _forecast(folder):
    result = ost.forecast(folder / "farm.yaml", today="2002-06-15", years="1999-2004", **SHORT)
    names = "next_sample next_dose bands months advice warnings plot save"
    return _offers(result, names, folder / "out_forecast")


def _calibrate(folder):
    fit = {"l3_per_kg_dm": (10, 2000)}
    result = ost.calibrate(
        folder / "farm.yaml", folder / "counts.csv", fit, intervals=False, **SHORT
    )
    return _offers(result, "table summary plot save", folder / "out_calibrate")


def _fecrt(folder):
    counts = {"animal": range(6), "before": [200, 350, 90, 400, 150, 600], "after": [0, 40] * 3}
    result = ost.fecrt(pd.DataFrame(counts), "clinical", 10)
    return _offers(result, "table plot save", folder / "out_fecrt")


def _uncertainty(folder):
    vary = {"l3_per_kg_dm": (50, 100, 300)}
    result = ost.uncertainty(folder / "farm.yaml", vary=vary, samples=4, **SHORT)
    return _offers(result, "bands measures summary plot save", folder / "out_uncertainty")


def _sensitivity(method, folder):
    vary = {"efficacy": (0.7, 1), "rates.dung_mortality": None}
    result = ost.sensitivity(folder / "farm.yaml", vary, method=method, samples=16, jobs=1, **DOSED)
    return _offers(result, "table advice plot save", folder / f"out_{method}")


def _map_scenario(folder):
    (stations := folder / "stations").mkdir()
    weather = ost.read_weather(folder / "brussels.csv").loc["2002"]
    for number in range(2):
        place = f"# latitude: {50 + number}\n# longitude: {4 + number}\n"
        (stations / f"station{number}.csv").write_text(place + weather.to_csv())
    result = ost.map_scenario(folder / "farm.yaml", grid=stations, jobs=1, **SHORT)
    found = _offers(result, "dataset plot save", folder / "out_map")
    found |= {f"dataset: attribute {name}" for name in result.dataset.attrs}
    return found | {f"dataset: variable {name}" for name in result.dataset.variables}


def _read_weather(folder):
    weather = ost.read_weather(folder / "brussels.csv")
    return {f"index {weather.index.name}", *(f"column {name}" for name in weather)}


def _check_rules(folder):
    rules = ost.load_rules(ost.shipped_file("rules/ostertagia/thesis/migration.yaml"))
    names = "kind severity line output point rules known sentence mend template values"
    finding = ost.check_rules(rules)[0]
    return {name for name in names.split() if hasattr(finding, name)}


def _explain_rules(folder):
    return _offers(ost.explain_rules(folder / "rules/migration.yaml", rain=6), "plot steps")


def _diff_rules(folder):
    change = ost.diff_rules(folder / "rules/establishment.yaml", folder / "two_inputs.yaml")
    effect = change.effect(folder / "farm.yaml")
    effects = _offers(effect, "table runs plot")
    return _offers(change, "plot effect") | {f"effect().{each}" for each in effects}


def _fit_rules(folder):
    rain = np.linspace(0, 30, 20)
    data = pd.DataFrame({"rain": rain, "migration": 0.01 + 0.1 * rain / (rain + 8)})
    data.to_csv(folder / "trial.csv", index=False)
    keys = {"inputs": {"rain": "rain"}, "output": "migration", "terms": 2, "folds": 2}
    fit = ost.fit_rules(None, folder / "trial.csv", **keys)
    errors = {f"errors.rules.{each}" for each in _offers(fit.errors["rules"], "validated")}
    return _offers(fit, "rules text doubts") | errors


RESULTS = {
    "simulate": _simulate,
    "load_scenario": _load_scenario,
    "compare": _compare,
    "optimize": _optimize,
    "forecast": _forecast,
    "calibrate": _calibrate,
    "fecrt": _fecrt,
    "uncertainty": _uncertainty,
    "sensitivity_morris": partial(_sensitivity, "morris"),
    "sensitivity_sobol": partial(_sensitivity, "sobol"),
    "map_scenario": _map_scenario,
    "read_weather": _read_weather,
    "check_rules": _check_rules,
    "explain_rules": _explain_rules,
    "diff_rules": _diff_rules,
    "fit_rules": _fit_rules,
}


@contextlib.contextmanager
def _served(folder):
    command = [sys.executable, "-m", "ostertagia", "edit", "farm.yaml", "--no-browser"]
    env = os.environ | {"PYTHONPATH": str(Path(ost.__file__).parents[1])}
    with subprocess.Popen(command, cwd=folder, env=env, stdout=subprocess.PIPE, text=True) as child:
        try:
            address = re.search(r"http://\S+/", child.stdout.readline())[0]
            with httpx.Client(base_url=address, trust_env=False, timeout=120) as client:
                yield client
        finally:
            child.terminate()


def workbench(folder):
    """Call every route of `ostertagia edit`, and return the status and keys of its answers."""
    found = {}

    def ask(route, content=None, /, **data):
        if content is None:
            answer = client.post(f"api/{route}", json=data)
        else:
            headers = {"Content-Type": "application/octet-stream"}
            answer = client.post(f"api/{route}", content=content, params=data, headers=headers)
        kind = answer.headers["Content-Type"].partition(";")[0]
        body = answer.json() if kind == "application/json" else None
        headers = {"x-version", "content-disposition"} & set(answer.headers)
        found.setdefault(f"{route} {answer.status_code}", set()).update(
            key_paths(body), {f"type {kind}"}, (f"header {name}" for name in headers)
        )
        return body

    # Few weather years keep the search quick.
    ost.read_weather(folder / "brussels.csv").loc[:"2003-04"].to_csv(folder / "brussels.csv")
    with _served(folder) as client:
        ask("farm_dates", **SHORT)
        ask("farm_change", changes=[[["treatments"], DOSED["treatments"]]])
        ask("farm_change", changes=[[["herd", "animals"], "many"]])
        ask("farm_rename", key="paddocks", old="home", new="river")
        for slot in ("migration", "eggs_per_worm", "intake", "weight_gain"):
            ask("rules_show", slot=slot)
            ask("rules_response", slot=slot)
        edit = {"slot": "migration", "variable": "migration"}
        ask("rules_add_term", **edit, name="extra", value={"triangle": [0.1, 0.2, 0.3]})
        ask("rules_set_terms", **edit, values={"extra": {"triangle": [0.1, 0.25, 0.3]}})
        ask("rules_rename_term", **edit, term="extra", name="spare")
        rule = len(ask("rules_show", slot="migration")["rules"])
        ask("rules_add_rule", **edit, text="always migration is spare with weight 0.1")
        ask("rules_set_rule", **edit, rule=rule, text="always migration is spare")
        ask("rules_remove_rule", **edit, rule=rule)
        ask("rules_remove_term", **edit, term="spare")
        ask("rules_set_cell", slot="migration", terms={"rain": "light"}, text="")
        ask("rules_check", slot="migration")
        ask("rules_set_cell", slot="migration", terms={"rain": "light"}, text="moderate")
        ask("rules_set_given", slot="dung_mortality", text="0.05")
        ask("effect_counts", (folder / "counts.csv").read_bytes(), name="lab.csv")
        ask("effect_day", date="2002-07-01")
        plain = "words state undo redo review rules_list effect farm_state farm_weather"
        for route in f"{plain} farm_compare farm_table farm_calendar farm_report".split():
            ask(route)
        ask("farm_search", doses=1, products=["ivermectin-injection"])
        deadline = time.monotonic() + 120
        while time.monotonic() < deadline and ask("farm_progress")["state"] == "running":
            time.sleep(0.1)
        ask("farm_cancel")
        ask("save")
        ask("reload")
        ask("farm_upload", (folder / "brussels.csv").read_bytes(), name="station.csv")
        ask("farm_adopt")
        ask("farm_adopt", latitude=50.8)
    return found

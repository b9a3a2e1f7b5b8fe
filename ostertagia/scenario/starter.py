"""A folder to start from: a model's example, with its weather and rule files, ready to edit."""

import json
import re
import textwrap
from os.path import lexists
from pathlib import Path, PurePosixPath

from ostertagia.errors import InputError, Problem
from ostertagia.files.output import write_files
from ostertagia.language import msg
from ostertagia.model import Model
from ostertagia.scenario.presets import presets_of, shipped
from ostertagia.scenario.registry import DEFAULT_MODEL, find_model
from ostertagia.scenario.source import example_folder, example_path
from ostertagia.scenario.weather_keys import all_sources

SCENARIO = "scenario.yaml"

_RATES_HEADING = """
# Every rate of the model. Each may be a number, a formula, a table or a rule file.
# Remove a line to use the preset's own rate; remove them all before changing the preset.
rates:
"""
_PLAIN_PATH = re.compile(r"rules/[\w/{}.-]+")


def write_starter(
    folder: Path, model_name: str | None = None, preset: str | None = None
) -> list[Path]:
    """Write a scenario and all that it reads, and return the paths. No file is overwritten."""
    contents = _starter_files(find_model(model_name or DEFAULT_MODEL), preset)
    paths = [folder / name for name in contents]
    if taken := [path for path in paths if lexists(path)]:
        cause = msg("This file of the example is already there.")
        if more := len(taken) - 1:
            cause = msg(
                "This file of the example is already there, and so are {more} more of its files.",
                more=more,
            )
        raise InputError(
            Problem(cause, msg("Choose a new folder; nothing was changed."), str(taken[0]))
        )
    write_files(folder, contents)
    return paths


def _starter_files(model: Model, preset: str | None) -> dict[str, bytes]:
    example = example_path(model.name, preset)
    keys, offered = shipped(example).data, presets_of(model)
    preset = keys.get("preset") or next(iter(model.examples))
    names = map(str, all_sources(keys["weather"]).values())
    files = {name: (example_folder(example) / name).read_bytes() for name in names}
    text = example.read_text(encoding="utf-8").rstrip("\n") + "\n" + _RATES_HEADING
    for slot in model.slots:
        value = offered.presets[preset].rates[slot.name]
        if isinstance(value, str) and (originals := _rule_files(value, model, [*offered.regions])):
            files |= {_copied(name, preset): path.read_bytes() for name, path in originals.items()}
            value = _copied(value, preset)
        comment = f"{slot.description} Unit: {slot.unit}." if slot.unit else slot.description
        text += textwrap.fill(comment, 100, initial_indent="  # ", subsequent_indent="  # ")
        text += f"\n  {slot.name}: {_yaml(value)}\n"
    return {SCENARIO: text.encode(), **files}


def _rule_files(value: str, model: Model, regions: list[str]) -> dict[str, Path]:
    """Return the shipped files that a preset's rate names, for all regions; a formula has none."""
    if not PurePosixPath(value).suffix[1:].isalpha():
        return {}
    names = [value.replace("{region}", region) for region in regions or [""]]
    return {
        name: model.rule_folder / name for name in names if (model.rule_folder / name).is_file()
    }


def _copied(name: str, preset: str) -> str:
    return "rules/" + name.rpartition(f"{preset}/")[2]


def _yaml(value: object) -> str:
    # JSON is YAML, and needs no thought about quotes.
    plain = isinstance(value, str) and _PLAIN_PATH.fullmatch(value)
    return str(value) if plain else json.dumps(value, ensure_ascii=False)

"""Filling a model's slots from a scenario, and from its preset where the scenario is silent."""

from collections.abc import Iterator, Mapping
from typing import Any

from ostertagia.errors import suggest
from ostertagia.files.document import Document, KeyPath
from ostertagia.files.reading import Reading
from ostertagia.language import msg
from ostertagia.model import Model
from ostertagia.rates import Rate, Slot, read_rate
from ostertagia.scenario.presets import Preset, shipped


def slots_of(model: Model, keys: Mapping[str, object] | None) -> tuple[Slot, ...]:
    """Return the slots that a scenario's keys call for; or for None, all that the model has."""
    return model.slots_of(keys) if model.slots_of else model.slots


def flattened(rates: Mapping[str, Any], model: Model) -> Iterator[tuple[str, KeyPath, Any]]:
    """Yield each rate's name, its keys under `rates`, and its value. A species may group some."""
    for name, value in rates.items():
        if name in model.species and isinstance(value, Mapping):
            prefix = "" if name == model.species[0] else f"{name}."
            yield from ((f"{prefix}{key}", (name, key), each) for key, each in value.items())
        else:
            yield name, (name,), value


def read_rates(
    keys: Mapping[str, Any],
    model: Model,
    preset_name: str,
    preset: Preset,
    region: str | None,
    reading: Reading,
) -> dict[str, Rate]:
    """Return the rates of a scenario with these keys; faults go to `reading`."""
    slots = slots_of(model, keys)
    given = _given(keys.get("rates", {}), slots, model, reading)
    usual = {name: (at, value) for name, at, value in flattened(preset.rates, model)}
    if {slot.name for slot in slots} - given.keys() == model.added_slots.keys():
        usual = {name: ((name,), value) for name, value in model.added_slots.items()}
    rates = {}
    for slot in slots:
        document: Document
        if slot.name in given:
            at, value = given[slot.name]
            folder, document = reading.folder_of(at), reading.document
        elif slot.name in usual:
            at, value = usual[slot.name]
            at = ("presets", preset_name, "rates", *at)
            folder, document = model.rule_folder, shipped(model.presets)
        else:
            _lacking(slot.name, preset_name, model, reading)
            continue
        if isinstance(value, str):
            value = value.replace("{region}", region or "")
        with reading.collect():
            rate = rates[slot.name] = read_rate(slot, value, folder, document, at)
            content = rate.file.read_bytes() if rate.file else repr(rate.given).encode()
            reading.record(f"rates.{slot.name}", content)
    return rates


def _given(
    rates: Mapping[str, Any], slots: tuple[Slot, ...], model: Model, reading: Reading
) -> dict[str, tuple[KeyPath, Any]]:
    names, known = [slot.name for slot in slots], [slot.name for slot in slots_of(model, None)]
    given: dict[str, tuple[KeyPath, Any]] = {}
    for name, keys, value in flattened(rates, model):
        at = ("rates", *keys)
        if name in given and not (reading.is_override(at) or reading.is_override(given[name][0])):
            reading.fault(at, msg("The rate '{name}' is given twice.", name=name), msg("Keep one."))
        elif name in names:
            if name not in given or not reading.is_override(given[name][0]) or len(keys) == 1:
                given[name] = at, value
        elif name in known:
            species = name.partition(".")[0] if "." in name else model.species[0]
            cause = msg("This rate is of '{name}', which the scenario does not list.", name=species)
            reading.fault(at, cause, msg("List it, or remove the rate."))
        else:
            cause = msg("There is no rate '{name}'.", name=name)
            reading.fault(at, cause, suggest(name, [*names, *model.species[1:]]))
    return given


def _lacking(name: str, preset_name: str, model: Model, reading: Reading) -> None:
    if "." in name:
        text = msg("The preset '{preset_name}' has no rates for '{name}'.")
        cause = msg(text, preset_name=preset_name, name=name.partition(".")[0])
        reading.fault(("preset",), cause, msg("Use another preset, or do not list that species."))
    else:
        text = msg("The preset '{preset_name}' has no rate '{name}'.")
        cause, at = msg(text, preset_name=preset_name, name=name), ("presets", preset_name, "rates")
        reading.problems.append(shipped(model.presets).problem(at, cause, msg("Add it.")))

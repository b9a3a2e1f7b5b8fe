"""The forms of a model's settings, made from its schema."""

from typing import Any, TypedDict

from ostertagia.model import Model
from ostertagia.report.words import Words
from ostertagia.scenario import Scenario
from ostertagia.scenario.presets import merged, presets_of


class Layout(TypedDict):
    """The settings that the page treats apart. All but the last are the model's `Form`."""

    advanced: tuple[str, ...]
    places: str | None
    moves: str | None
    place_key: str | None
    by_drug_class: str | None


def layout_of(model: Model) -> Layout:
    """Return what the page must know of a model's settings, besides their fields."""
    form = model.form
    return Layout(
        advanced=form.advanced,
        places=form.places,
        moves=form.moves,
        place_key=form.place_key,
        by_drug_class=model.resistance.setting if model.resistance else None,
    )


def hidden_keys(model: Model) -> set[str]:
    """Return the keys that the page neither shows nor changes; it never chooses a file."""
    return {*model.form.hidden, *(path[-1] for path in model.previous_run_keys)}


def form_of(scenario: Scenario, words: Words) -> list[dict[str, object]]:
    """Return a field for each setting. A `group`, `named` or `list` has `fields` of its own.

    An `optional` group is absent until it is added, with all its fields at once.
    """
    schema = scenario.model.settings.model_json_schema()
    preset = presets_of(scenario.model).presets[scenario.preset]
    defaults = merged(preset.defaults, preset.regional_defaults.get(scenario.region or "", {}))

    def resolved(node: Any) -> Any:
        node = node | next((n for n in node.get("anyOf", ()) if n.get("type") != "null"), {})
        return node | schema["$defs"][node["$ref"].rpartition("/")[2]] if "$ref" in node else node

    def fields(section: Any, usual: Any) -> list[dict[str, object]]:
        found = []
        for key, given in section.get("properties", {}).items():
            node = resolved(given)
            label = words(scenario.model.labels.get(key) or node.get("title", key))
            field = {"key": key, "label": label}
            inner = resolved(node.get("items") or node.get("additionalProperties") or {})
            if "properties" in node:
                absent = usual.get(key, given.get("default", {})) is None
                kind = "optional" if absent else "group"
                field |= {"kind": kind, "fields": fields(node, usual.get(key) or {})}
            elif "properties" in inner:
                kind = "list" if "items" in node else "named"
                field |= {"kind": kind, "fields": fields(inner, {})}
            elif node.get("type") in ("object", "array"):
                continue
            else:
                field |= {
                    "kind": node.get("format") or node.get("type", "string"),
                    "choices": node.get("enum"),
                    "low": node.get("minimum"),
                    "high": node.get("maximum"),
                    "required": key in section.get("required", ()),
                    "usual": usual.get(key, node.get("default")),
                }
            if key not in hidden_keys(scenario.model):
                found.append(field)
        return found

    return fields(schema, defaults)

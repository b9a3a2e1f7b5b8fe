"""One validated description of a run."""

from ostertagia.scenario.loading import as_scenario, load_scenario
from ostertagia.scenario.registry import find_model, model_names
from ostertagia.scenario.scenario import Scenario

__all__ = [
    "Scenario",
    "as_scenario",
    "find_model",
    "load_scenario",
    "model_names",
]

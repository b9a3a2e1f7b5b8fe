"""A search for the best calendar, in a thread of its own."""

import threading
from collections.abc import Mapping
from concurrent.futures import CancelledError
from typing import Any

from ostertagia.analysis.optimize.constraints import read_request
from ostertagia.analysis.optimize.result import BestCalendar
from ostertagia.analysis.optimize.study import search
from ostertagia.analysis.workers import Workers
from ostertagia.errors import InputError
from ostertagia.scenario import Scenario

_NOT_SEARCHED_ON = ("name", "treatments", "calendars")


class Search:
    """Starts when made. Wishes that cannot be met are refused at once."""

    def __init__(self, scenario: Scenario, wishes: Mapping[str, Any]) -> None:
        self.scenario, self.done = scenario, 0.0
        self.found: BestCalendar | None = None
        self.error: InputError | None = None
        self.cancelled = threading.Event()
        self._request = read_request(scenario, wishes)
        self._thread = threading.Thread(target=self._run, daemon=True)
        self._thread.start()

    @property
    def state(self) -> str:
        """One of running, cancelled, found and failed."""
        if self._thread.is_alive():
            return "running"
        return "cancelled" if self.cancelled.is_set() else "found" if self.found else "failed"

    def holds_for(self, scenario: Scenario) -> bool:
        """Tell whether a scenario differs from the one searched only in its calendars."""
        return _basis(scenario) == _basis(self.scenario)

    def _progress(self, done: float) -> bool:
        self.done = done
        return not self.cancelled.is_set()

    def _run(self) -> None:
        scenario = self.scenario
        try:
            # No other process, so that none outlives the workbench.
            with Workers(1) as workers:
                study = search(scenario, self._request, scenario.run.seed, workers, self._progress)
            self.found = BestCalendar(study)
        except CancelledError:
            return
        except InputError as error:
            self.error = error


def _basis(scenario: Scenario) -> tuple[object, ...]:
    inputs = {k: v for k, v in scenario.hashes.items() if k.startswith(("weather", "rates"))}
    return inputs, {k: v for k, v in scenario.document.data.items() if k not in _NOT_SEARCHED_ON}

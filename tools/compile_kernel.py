"""Put the compiled daily loop in numba's cache, unless it is there: `make kernel`."""

from ostertagia import load_scenario
from ostertagia.lifecycle.simulation import LifeCycle
from ostertagia.model import Batch

if __name__ == "__main__":
    cycle = LifeCycle(Batch([load_scenario().run]), compiled=True)
    cycle.advance(cycle.initial_state(), 0, 1)

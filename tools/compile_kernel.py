"""Put the compiled daily loop in numba's cache, unless it is there: `make kernel`."""

from ostertagia import load_scenario
from ostertagia.lifecycle.simulation import warm_up

if __name__ == "__main__":
    warm_up(load_scenario().run)

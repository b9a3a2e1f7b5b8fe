"""Time and memory of a search for four doses over 20 weather years, on a 20-month scenario.

Run: python benchmarks/calendar_search.py [CORES]
Processor time and memory are exact only on one core, which is the default.
"""

import resource
import sys
import time

from ostertagia import load_scenario, optimize
from ostertagia.analysis.scoring import score
from ostertagia.analysis.workers import Workers
from ostertagia.analysis.years import choose_years
from ostertagia.scenario import Scenario
from ostertagia.treatment.calendar import Calendar, Dose

PRODUCT = "doramectin-injection"


def seconds_a_calendar(scenario: Scenario, years: range) -> float:
    """Return the processor time that one calendar takes over these years, in a large batch."""
    product, climates = scenario.products[PRODUCT], list(choose_years(scenario, years).values())
    calendars = [Calendar((Dose(day, PRODUCT, product),)) for day in range(0, 600, 3)]
    began = time.process_time()
    score(scenario, calendars, climates, ["final_weight_kg", "worm_days"], Workers(1))
    return (time.process_time() - began) / len(calendars)


def main(cores: int) -> None:
    """Print the measurements."""
    scenario = load_scenario(preset="thesis")
    scenario = load_scenario(scenario, preset="field")
    first = min(choose_years(scenario, least=20))
    years = range(first, first + 20)
    wall, processor = time.perf_counter(), time.process_time()
    result = optimize(scenario, 4, products=PRODUCT, years=years, jobs=cores)
    wall, processor = time.perf_counter() - wall, time.process_time() - processor
    peak_mb = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    print(result)
    print(f"{wall:.1f} s by the clock on {cores} core(s); the target is 30 s on two")
    print(f"This process: {processor:.1f} s of processor time, {peak_mb:.0f} MB at its peak")
    if cores == 1:
        calendars = processor / seconds_a_calendar(scenario, years)
        print(f"That is as long as scoring {calendars:,.0f} calendars in every year")


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 1)

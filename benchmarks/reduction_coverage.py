"""How often the reduction test's 90 % interval holds the true reduction, in simulated herds."""

import numpy as np

from ostertagia.analysis.fecrt.reduction import closed_form_limits, estimate_reduction

HERDS = 400
EGGS_BEFORE = 20
# Gamma means with shapes 1.1 and 0.4 that share a part of this shape correlate by 0.1.
SHARED = 0.1 * (1.1 * 0.4) ** 0.5


def main() -> None:
    random = np.random.default_rng(2023)
    print("animals  true  covered  too high  too low  closed form covered  susceptible  resistant")
    for animals in (3, 5, 10, 20):
        for true in (0.8, 0.9, 0.99):
            rows = []
            while len(rows) < HERDS:
                shared = random.gamma(SHARED, size=animals)
                before, after = (
                    random.poisson(mean / k * (shared + random.gamma(k - SHARED, size=animals)))
                    for mean, k in ((EGGS_BEFORE, 1.1), (EGGS_BEFORE * (1 - true), 0.4))
                )
                if before.any():
                    found = estimate_reduction(before, after)
                    lower, upper = closed_form_limits(before, after)
                    verdict = found.verdict("clinical")
                    high, low = found.lower > true, found.upper < true
                    held = (not (high or low), high, low, lower <= true <= upper)
                    rows.append((*held, verdict == "susceptible", "resistant" in verdict))
            print(f"{animals:7} {true:5}", *(f"{x:9.1%}" for x in np.mean(rows, axis=0)))


if __name__ == "__main__":
    main()

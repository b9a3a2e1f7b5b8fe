"""The calendars that the constraints allow, and the steps from one to another."""

import math
from bisect import bisect_left
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations, combinations_with_replacement, pairwise, product

Visit = tuple[int, str]
"""A day of the season, and the product given on it."""

Plan = tuple[Visit, ...]
"""The doses of one season, in order."""


@dataclass(frozen=True)
class SearchSpace:
    """`days` can be used, a product only up to its `last_day`, and doses are `interval` apart."""

    days: tuple[int, ...]
    last_day: dict[str, int]
    interval: int

    @cached_property
    def _handled(self) -> frozenset[int]:
        return frozenset(self.days)

    def allows(self, plan: Plan) -> bool:
        """Tell whether a plan meets the constraints."""
        return all(
            day in self._handled and day <= self.last_day.get(name, -1) for day, name in plan
        ) and all(later - day >= self.interval for (day, _), (later, _) in pairwise(plan))

    def most_doses(self) -> int:
        """Return how many doses fit, each as early as it can be."""
        count, free = 0, 0
        for day in self.days:
            if day >= free:
                count, free = count + 1, day + self.interval
        return count

    def size(self, doses: int) -> int:
        """Return an upper bound on the number of plans of at most so many doses."""
        days, products = len(self.days), len(self.last_day)
        return sum(math.comb(days, count) * products**count for count in range(doses + 1))

    def every(self, doses: int) -> Iterator[Plan]:
        """Yield every plan of exactly so many doses."""
        for days in combinations(self.days, doses):
            plans = (
                zip(days, names, strict=True) for names in product(self.last_day, repeat=doses)
            )
            yield from self._allowed(plans)

    def grid(self, points: int, phase: float) -> list[int]:
        """Return about so many days spread over the allowed ones, with the first and the last."""
        step = max(1.0, len(self.days) / points)
        positions = {int((index + phase) * step) for index in range(int(len(self.days) / step))}
        last = len(self.days) - 1
        return [self.days[at] for at in sorted({0, last, *positions}) if at <= last]

    def added(self, plan: Plan, grid: Iterable[int]) -> Iterator[Plan]:
        """Yield the plan with one more dose: on the grid, or as near another as is allowed."""
        after = (bisect_left(self.days, day + self.interval) for day, _ in plan)
        before = (bisect_left(self.days, day - self.interval + 1) - 1 for day, _ in plan)
        close = [self.days[at] for at in (*after, *before) if 0 <= at < len(self.days)]
        return self._allowed((*plan, visit) for visit in product([*grid, *close], self.last_day))

    def moved(self, plan: Plan, grid: list[int]) -> Iterator[Plan]:
        """Yield the plan with any one dose taken out, and put back anywhere as any product."""
        for index in range(len(plan)):
            yield from self.added(plan[:index] + plan[index + 1 :], grid)

    def shifted(self, plan: Plan, steps: Iterable[int]) -> Iterator[Plan]:
        """Yield the plan with a run of doses moved by so many allowed days, or a product changed.

        Doses that cover for one another gain only if they move together.
        """
        positions = [bisect_left(self.days, day) for day, _ in plan]
        last, plans = len(self.days) - 1, []
        runs = combinations_with_replacement(range(len(plan)), 2)
        for (first, final), step, sign in product(runs, steps, (-1, 1)):
            if final - first < 2 or first == 0 or final == len(plan) - 1:
                run = [
                    (self.days[min(max(positions[at] + sign * step, 0), last)], plan[at][1])
                    for at in range(first, final + 1)
                ]
                plans.append((*plan[:first], *run, *plan[final + 1 :]))
        for at, name in product(range(len(plan)), self.last_day):
            plans.append((*plan[:at], (plan[at][0], name), *plan[at + 1 :]))
        return self._allowed(plans)

    def chains(self, doses: int, starts: Iterable[int], gaps: Iterable[int]) -> Iterator[Plan]:
        """Yield plans of one product at even gaps, which adding dose by dose can miss."""
        for start, gap, name in product(starts, gaps, self.last_day):
            days: list[int] = []
            at = bisect_left(self.days, start)
            while len(days) < doses and at < len(self.days):
                days.append(self.days[at])
                at = bisect_left(self.days, days[-1] + max(gap, self.interval))
            if len(days) == doses:
                yield from self._allowed([[(day, name) for day in days]])

    def _allowed(self, plans: Iterable[Iterable[Visit]]) -> Iterator[Plan]:
        return filter(self.allows, (tuple(sorted(plan)) for plan in plans))

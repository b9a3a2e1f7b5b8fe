"""A whole search: the best plan of each size, the one to advise, and the evidence for it."""

from collections.abc import Callable
from concurrent.futures import CancelledError
from dataclasses import dataclass, replace

from ostertagia.analysis.optimize import climb, evidence
from ostertagia.analysis.optimize.constraints import KEY, Request
from ostertagia.analysis.optimize.scoring import Aim, Score, Scorer
from ostertagia.analysis.optimize.space import Plan
from ostertagia.analysis.optimize.years import Years, split_years
from ostertagia.analysis.scoring import MARGIN
from ostertagia.analysis.workers import Workers
from ostertagia.errors import InputError
from ostertagia.model import Message
from ostertagia.scenario import Scenario

RANKED = 50

# In kg, or their price; for any other goal, as a share of the untreated value.
LEAST_GAIN_KG, SLIP_LOSS_KG = 0.1, 0.5
LEAST_GAIN_SHARE, SLIP_LOSS_SHARE = 0.002, 0.01

_SEARCH_SHARE = 0.85

Progress = Callable[[float], bool | None]
"""Told the share of the work that is done. It returns False to cancel."""


@dataclass(frozen=True)
class Tried:
    """A calendar's score in the years searched, and in those unseen if there are any."""

    plan: Plan
    searched: Score
    unseen: Score | None


@dataclass(frozen=True, eq=False, kw_only=True)
class Study:
    """`ladder` has the best plan of 0, 1, 2 ... doses; `ranking` starts with the one advised.

    `own` scores the scenario's treatments, and `front` the trade with resistance.
    """

    scenario: Scenario
    request: Request
    aim: Aim
    years: Years
    seed: int
    exhaustive: bool
    least_gain: float
    slip_loss: float
    ladder: list[Tried]
    ranking: list[Tried]
    own: Tried | None
    windows: list[tuple[int, int]]
    front: list[evidence.Trade]
    advised_trade: evidence.Trade | None
    untreated_resistance: float
    assumed_resistance: bool
    doubts: list[Message]

    @property
    def best(self) -> Tried:
        """The calendar that is advised."""
        return self.ranking[0]

    def gain(self, tried: Tried, over: Tried | None = None, unseen: bool = False) -> float:
        """Return the mean gain over another calendar, or over no treatment; NaN with no years."""
        one, other = (t.unseen if unseen else t.searched for t in (tried, over or self.ladder[0]))
        return self.aim.sign * (one.mean - other.mean) + 0.0 if one and other else float("nan")


class _Meter:
    def __init__(self, progress: Progress | None) -> None:
        self._progress, self._done = progress, 0.0

    def __call__(self, done: float = 0.0) -> None:
        self._done = max(self._done, done)
        if self._progress and self._progress(self._done) is False:
            raise CancelledError("The search was cancelled.")


def search(
    scenario: Scenario,
    request: Request,
    seed: int,
    workers: Workers,
    progress: Progress | None = None,
) -> Study:
    """Search for the best calendar, and gather the evidence for it."""
    wishes, space, meter = request.wishes, request.space, _Meter(progress)
    years = split_years(scenario, wishes.years)
    climates = list(years.searched.values())
    resistant = evidence.with_assumed_resistance(scenario, _products(scenario, request))
    used = scenario if wishes.max_resistance is None else resistant
    if used is None:
        why = "The model follows no resistance to the class of one of these products."
        raise _ceiling_fault(request, why, "Check its 'drug_class', or remove the ceiling.")
    scorer = Scorer(used, request, climates, workers, meter)
    untreated = scorer.of([()])[0]
    if scorer.excess(()):
        cause = f"With no dose at all, resistance is {untreated.resistance:.3g}."
        raise _ceiling_fault(request, cause, "Raise the ceiling.")

    def step(done: float) -> None:
        meter(_SEARCH_SHARE * done)

    exhaustive = space.size(request.doses) <= climb.LISTED_WHOLE
    if exhaustive:
        found = climb.listed(space, request.doses, scorer.ranked, step)
    else:
        own = tuple((d.day, d.name) for d in scenario.run.calendar.doses)
        own = tuple(visit for visit in own if visit[0] < scenario.season_days)
        known = [own] if space.allows(own) else []
        found = climb.climbed(space, request.doses, scorer.ranked, step, seed, known)
    step(1)
    best = [plan for plan in found if not scorer.excess(plan)]
    if len(best) == 1:
        least = scorer.scores[found[1]].resistance
        cause = f"The least resistance found with one dose is {least:.3g}."
        raise _ceiling_fault(request, cause, "Raise the ceiling, or treat a smaller share.")

    least_gain, slip_loss = _thresholds(scorer, untreated)
    sign = scorer.aim.sign
    # Each dose must earn the least gain; max keeps the first, and so the fewer, of equals.
    advised = max(best, key=lambda p: sign * scorer.scores[p].mean - least_gain * len(p))
    windows = evidence.windows(scorer, advised, slip_loss)
    # Looking at each date's neighbours can turn up a better one.
    while (top := _ranking(scorer, len(advised))[0]) != advised:
        best = [top if plan == advised else plan for plan in best]
        advised, windows = top, evidence.windows(scorer, top, slip_loss)
    ranking = _ranking(scorer, len(advised))
    meter(0.9)

    trades: dict[Plan, Score] = {}
    if resistant is used:
        trades = scorer.scores
    elif resistant is not None:
        other = Scorer(resistant, request, climates, workers, meter)
        other.of(evidence.short_list(scorer, best))
        trades = other.scores
    meter(0.95)

    plans = list(dict.fromkeys([*best, *ranking]))
    checker = Scorer(used, request, list(years.unseen.values()), workers, meter)
    unseen = dict(zip(plans, checker.of(plans), strict=True)) if years.unseen else {}
    tried = {plan: Tried(plan, scorer.scores[plan], unseen.get(plan)) for plan in plans}
    own_scores = _own(scorer, checker)
    meter(1.0)
    study = Study(
        scenario=scenario,
        request=request,
        aim=scorer.aim,
        years=years,
        seed=seed,
        exhaustive=exhaustive,
        least_gain=least_gain,
        slip_loss=slip_loss,
        ladder=[tried[plan] for plan in best],
        ranking=[tried[plan] for plan in ranking],
        own=own_scores,
        windows=windows,
        front=evidence.undominated(trades, sign) if trades else [],
        advised_trade=evidence.Trade(
            advised, sign * (trades[advised].mean - trades[()].mean), trades[advised].resistance
        )
        if trades
        else None,
        untreated_resistance=trades.get((), untreated).resistance,
        assumed_resistance=resistant is not None and resistant is not scenario,
        doubts=[],
    )
    return replace(study, doubts=_doubts(study))


def _products(scenario: Scenario, request: Request) -> list[str]:
    return [*request.space.last_day, *(d.name for d in scenario.run.calendar.doses if d.name)]


def _ranking(scorer: Scorer, doses: int) -> list[Plan]:
    plans = [plan for plan in scorer.scores if len(plan) == doses and not scorer.excess(plan)]
    return scorer.ranked(plans)[:RANKED]


def _own(scorer: Scorer, checker: Scorer) -> Tried | None:
    own = [scorer.scenario.run.calendar]
    if not own[0]:
        return None
    unseen = checker.of_calendars(own)[0] if checker.climates else None
    return Tried((), scorer.of_calendars(own)[0], unseen)


def _thresholds(scorer: Scorer, untreated: Score) -> tuple[float, float]:
    """Return the least gain that counts, and the loss that a slipped date may cost."""
    wishes, prices = scorer.request.wishes, scorer.scenario.prices
    if scorer.aim.measure == MARGIN and prices and prices.per_kg:
        gain, loss = LEAST_GAIN_KG * prices.per_kg, SLIP_LOSS_KG * prices.per_kg
    elif scorer.aim.unit == "kg":
        gain, loss = LEAST_GAIN_KG, SLIP_LOSS_KG
    else:
        gain, loss = LEAST_GAIN_SHARE * abs(untreated.mean), SLIP_LOSS_SHARE * abs(untreated.mean)
    return (
        gain if wishes.least_gain is None else wishes.least_gain,
        loss if wishes.slip_loss is None else wishes.slip_loss,
    )


def _ceiling_fault(request: Request, why: str, mend: str) -> InputError:
    cause = f"The ceiling on resistance, {request.wishes.max_resistance:g}, cannot be met. {why}"
    return InputError(request.document.problem((KEY, "max_resistance"), cause, mend))


def _doubts(study: Study) -> list[Message]:
    doubts, own = list(study.request.doubts), study.scenario.run.calendar.doses
    if (most := len(study.ladder[-1].plan)) < study.request.doses:
        text = "The ceiling on resistance allows no more doses than {most}."
        doubts.append(Message(text, {"most": most}))
    if not study.years.unseen:
        text = "No weather year is left to check the search on, so its gain may be too hopeful."
        doubts.append(Message(text))
    if any(dose.move_to for dose in own):
        text = "The moves in the scenario's treatments are not kept."
        doubts.append(Message(text))
    if study.request.wishes.sale and not study.request.wishes.withdrawal_days:
        doubts.append(Message("A sale date is given, but no withdrawal period."))
    return doubts

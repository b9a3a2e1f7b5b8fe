"""What to do and when: a run's doses, sampling days and moves, as a farmer reads them."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING

from ostertagia.model import Model
from ostertagia.report.sheet import cut
from ostertagia.report.words import Words

if TYPE_CHECKING:
    from ostertagia.analysis.run.result import Result
from ostertagia.language import msg
from ostertagia.treatment.calendar import Dose

EXPECTED = "●"
LONGEST_NAME = 32


@dataclass(frozen=True)
class Step:
    """One job on one day. `expected` marks a sample that calls for its dose in this run."""

    date: str
    action: str
    expected: bool = False

    def day(self, words: Words) -> str:
        """Write the date, with its mark."""
        return words.date(self.date) + f" {EXPECTED}" * self.expected


def steps_of(result: "Result", words: Words) -> list[Step]:
    """Return every job of a run by date; on one day, dosing comes before moving."""
    words = words.about(result.scenario.model)
    return sorted([*_doses(result, words), *_moves(result, words)], key=lambda step: step.date)


def by_action(steps: list[Step], most_dates: int, words: Words) -> list[str]:
    """Return a sentence for each kind of job, with at most so many of its dates."""
    alike: dict[str, list[Step]] = {}
    for step in steps:
        alike.setdefault(step.action, []).append(step)
    sentences = []
    for action, same in alike.items():
        days = [step.day(words) for step in same]
        if len(days) > most_dates:
            rest = len(days) - most_dates + 1
            days[-rest:] = [words("and {count} more times up to {end}", count=rest, end=days[-1])]
        sentences.append(f"{action}: {', '.join(days)}.")
    return sentences


def _doses(result: "Result", words: Words) -> Iterator[Step]:
    model, run, summary = result.scenario.model, result.scenario.run, result.summary
    given = [(e["date"], e["product"], e["share_treated"]) for e in summary["treatments"]]
    series = {str(name): values.to_numpy() for name, values in result.series.items()}
    for dose in run.calendar.doses if summary.get("samples") else ():
        if dose.when is None:
            continue
        date, column = str(run.climate.date(dose.day)), model.column(dose.when.column)
        text = msg("Sample. {what} above {level}? {action}")
        if not dose.when.above:
            text = msg("Sample. {what} below {level}? {action}")
        level = f"{words.number(dose.when.level, 6)} {words(column.unit) if column else ''}"
        what = words(column.label) if column else dose.when.column
        action = words(text, what=what, level=level.strip(), action=_called_for(dose, model, words))
        # A dose that hangs on a sample must not also be listed as a certain one.
        expected, entry = bool(dose.given(series)), (date, dose.name, dose.share_treated)
        if expected and entry in given:
            given.remove(entry)
        yield Step(date, action, expected)
    for date, product, share in given:
        if product:
            yield Step(date, _dosing(product, share, words))


def _called_for(dose: Dose, model: Model, words: Words) -> str:
    jobs = [_dosing(dose.name, dose.share_treated, words)] if dose.name else []
    return ". ".join([*jobs, _moving(dose.move_to, model, words)] if dose.move_to else jobs)


def _dosing(product: str, share: float, words: Words) -> str:
    text = "Apply {product}" if share == 1 else msg("Apply {product} to {share}")
    return words(text, product=cut(product, LONGEST_NAME), share=words.percent(share))


def _moves(result: "Result", words: Words) -> Iterator[Step]:
    moves = result.summary.get("moves") or []
    run = result.scenario.run
    # The animals are in their new place the day after the sample that calls for the move.
    sampled = {(str(run.climate.date(d.day + 1)), d.move_to) for d in run.calendar.doses if d.when}
    for move in moves if len(moves) > 1 else ():
        if (move["date"], move["place"]) not in sampled:
            yield Step(move["date"], _moving(move["place"], result.scenario.model, words))


def _moving(place: str, model: Model, words: Words) -> str:
    if place == model.indoors:
        return words("Bring indoors")
    return words("Move to {name}", name=cut(place, LONGEST_NAME))

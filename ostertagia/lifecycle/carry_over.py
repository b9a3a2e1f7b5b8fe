"""Paddocks that start with the larvae, and the drug resistance, that a previous run left."""

from collections import defaultdict
from dataclasses import replace
from math import isclose
from typing import NamedTuple

import numpy as np

from ostertagia.errors import InputError, sentences, suggest
from ostertagia.files.document import KeyPath
from ostertagia.files.reading import Reading
from ostertagia.language import msg
from ostertagia.lifecycle.farm import Farm, lay_out, paddocks_of
from ostertagia.lifecycle.pasture import Pasture
from ostertagia.lifecycle.previous import PreviousRun, read_previous
from ostertagia.lifecycle.resting import left_on
from ostertagia.lifecycle.settings import Settings
from ostertagia.model import Array, Site
from ostertagia.treatment.resistance import Resistance, efficacy_at

KEY = "previous_run"


class _Source(NamedTuple):
    """A previous run, the paddocks that take over from it, and what it leaves on a hectare."""

    previous: PreviousRun
    paddocks: list[int]
    left: Pasture


def prepare(settings: Settings, reading: Reading, site: Site | None) -> Farm:
    """Return the farm as the run starts; its faults go to `reading`."""
    farm = lay_out(settings, reading)
    sources = []
    for (at, given), names in _paddocks_by_source(settings, reading).items():
        try:
            previous = read_previous(reading.file(given, at))
            for part, content in previous.contents.items():
                reading.record(".".join(map(str, (*at, part))), content)
            matched = _matched(names, previous, farm, at, reading)
            if site is None or not matched or not _suits(previous, site, at, reading):
                continue
            for worm, number in zip(farm.worms, previous.numbers_of(farm.worms), strict=True):
                if number is None:
                    cause = msg("The previous run did not follow {worm}.", worm=worm.title)
                    reading.warn(at, cause, msg("It starts with the scenario's 'l3_per_kg_dm'."))
            left = left_on(previous, list(matched.values()), farm, site, reading.start)
            sources.append(_Source(previous, list(map(farm.paddock_names.index, matched)), left))
        except InputError as error:
            for problem in error.problems:
                reading.fault(at, replace(problem, mend="").message, problem.mend)
    return _with_carried_stocks(farm, settings, sources, reading) if sources else farm


def _paddocks_by_source(
    settings: Settings, reading: Reading
) -> dict[tuple[KeyPath, str], dict[str, str | None]]:
    """Return, for each key that names a run, its paddocks and the earlier names that they give."""
    found: dict[tuple[KeyPath, str], dict[str, str | None]] = defaultdict(dict)
    for name, paddock in paddocks_of(settings).items():
        at: KeyPath = ("paddocks", name, KEY)
        if paddock.previous_run is not None and paddock.l3_per_kg_dm is not None:
            cause = msg("'l3_per_kg_dm' and 'previous_run' are both given.")
            reading.fault(at, cause, msg("Keep one."))
        elif paddock.previous_run is not None:
            found[at, paddock.previous_run][name] = paddock.previous_paddock
        elif settings.previous_run is not None and paddock.l3_per_kg_dm is None:
            found[(KEY,), settings.previous_run][name] = paddock.previous_paddock
        elif paddock.previous_paddock is not None:
            cause = msg("This paddock does not start from a previous run.")
            mend = msg("Give 'previous_run' and no 'l3_per_kg_dm', or remove 'previous_paddock'.")
            reading.fault(("paddocks", name, "previous_paddock"), cause, mend)
    if settings.previous_run is not None and ((KEY,), settings.previous_run) not in found:
        cause = msg("Every paddock gives its own larvae.")
        reading.warn((KEY,), cause, msg("This run is not used."))
    return found


def _matched(
    names: dict[str, str | None], previous: PreviousRun, farm: Farm, at: KeyPath, reading: Reading
) -> dict[str, str]:
    """Return the earlier paddock that each one takes over."""
    earlier = list(previous.summary.paddocks)
    only_choice = len(earlier) == 1 and (at != (KEY,) or len(farm.paddock_names) == 1)
    wanted = {name: old or (earlier[0] if only_choice else name) for name, old in names.items()}
    matched = {name: old for name, old in wanted.items() if old in earlier}
    for name, old in wanted.items():
        cause = msg("The previous run has no paddock '{name}'.", name=old)
        if name in matched:
            continue
        if names[name] is not None:
            reading.fault(("paddocks", name, "previous_paddock"), cause, suggest(old, earlier))
        elif matched:
            reading.warn(at, cause, msg("It starts with the scenario's 'l3_per_kg_dm'."))
        else:
            mend = sentences((msg("Name one with 'previous_paddock'."), suggest(old, earlier)))
            reading.fault(at, cause, mend)
    return matched


def _suits(previous: PreviousRun, site: Site, at: KeyPath, reading: Reading) -> bool:
    summary, start = previous.summary, reading.start
    if summary.preset != site.preset:
        cause = msg("The previous run used the {preset} preset.", preset=summary.preset)
        reading.warn(
            at, cause, msg("Its larvae may not suit the {preset} preset.", preset=site.preset)
        )
    if start < summary.start:
        text = msg("The previous run starts on {first}, after this one ({start}).")
        cause = msg(text, first=summary.start, start=start)
        reading.fault(at, cause, msg("Give the run of an earlier season."))
    return start >= summary.start


def _with_carried_stocks(
    farm: Farm, settings: Settings, sources: list[_Source], reading: Reading
) -> Farm:
    """Return the farm with the sources' paddocks. Of their allele frequencies, the highest hold."""
    resistance, stated = dict(farm.resistance), dict(farm.stated_efficacy)
    frequencies = dict(zip(resistance, farm.pasture.frequencies.T, strict=True))
    carried: set[str] = set()
    for name in dict.fromkeys(name for source in sources for name in source.left.classes):
        having = [source for source in sources if name in source.left.classes]
        frequency = np.max([each.left.frequencies_of([name])[:, 0] for each in having], axis=0)
        earlier = having[0].previous.stated_resistance(name)
        if name in resistance and not _is_repeated(name, earlier, frequency, settings, reading):
            continue
        genetics = resistance.get(name, earlier)
        efficacy = float(efficacy_at(frequency, genetics.dominance).min().clip(0, 1))
        resistance[name] = genetics.model_copy(update={"efficacy": efficacy})
        frequencies[name], stated[name] = frequency, earlier.efficacy
        carried.add(name)

    def regrouped(pasture: Pasture, keeping: set[str]) -> Pasture:
        kept = tuple(name for name in pasture.classes if name in keeping)
        by_gene = np.array(list(frequencies.values())).reshape(-1, len(farm.worms)).T
        fewer = pasture.with_genes(kept, pasture.frequencies_of(kept))
        return fewer.with_genes(tuple(resistance), by_gene)

    pasture = regrouped(farm.pasture, set())
    for previous, paddocks, left in sources:
        whole = regrouped(left.part(range(len(paddocks)), farm.area_ha[paddocks]), carried)
        new = np.array([number is None for number in previous.numbers_of(farm.worms)])
        whole.l3_pasture[new] = pasture.l3_pasture[new][..., paddocks]
        pasture = pasture.replaced(paddocks, whole)
    return replace(farm, pasture=pasture, resistance=resistance, stated_efficacy=stated)


def _is_repeated(
    name: str, earlier: Resistance, frequency: Array, settings: Settings, reading: Reading
) -> bool:
    """Tell whether a scenario's efficacy is last season's key left in place, or a new test's."""
    given, at = settings.resistance[name].efficacy, ("resistance", name, "efficacy")
    left = float(efficacy_at(frequency, earlier.dominance).min())
    repeated = isclose(given, earlier.efficacy, abs_tol=1e-6)
    if not isclose(given, left, abs_tol=0.005):
        text = msg("The previous run left {drug} at an efficacy of {left:.2f}, not {given:g}.")
        outcome = (
            msg("This value is the earlier scenario's own, so the run goes on from what was left.")
            if repeated
            else msg("This value is taken as a new test, and the run starts from it.")
        )
        reading.warn(at, msg(text, drug=name, left=left, given=given), outcome)
    return repeated

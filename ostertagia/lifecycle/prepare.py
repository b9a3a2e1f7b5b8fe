"""The farms and calendars of a batch as plain arrays, and its state on the first morning."""

from collections.abc import Callable

import numpy as np

from ostertagia.lifecycle.drivers import NONE, SAMPLED, Doses, Farms, Species
from ostertagia.lifecycle.farm import Farm
from ostertagia.lifecycle.pasture import Pasture
from ostertagia.lifecycle.processes.dosing import STAGES
from ostertagia.lifecycle.state import GAIN_DAYS, HOUSED, MOST_DEVELOPMENT_DAYS, State
from ostertagia.lifecycle.weather_tables import Tables
from ostertagia.model import Array, Batch
from ostertagia.model.batch import distinct
from ostertagia.treatment.resistance import SUSCEPTIBLE, allele_copies, genotype_shares


def drug_classes(batch: Batch) -> tuple[str, ...]:
    """Return the classes of drug whose resistance some run follows."""
    return tuple(dict.fromkeys(name for farm in batch.setups for name in farm.resistance))


def by_run(batch: Batch, get: Callable[[Farm], object]) -> Array:
    """Return numbers from each run's farm, with an entry for every run on the last axis."""
    values = np.array([get(farm) for farm in batch.setups], dtype=float)
    return np.ascontiguousarray(np.moveaxis(values, 0, -1).take(batch.setup_of, -1))


def farm_plans(batch: Batch) -> Farms:
    """Return the head counts, moves and herbage."""
    farms: list[Farm] = batch.setups
    moves = np.zeros((batch.days, len(farms)), dtype=np.bool_)
    for number, farm in enumerate(farms):
        moves[[day for day in farm.move_days if day < batch.days], number] = True
    return Farms(
        farm_of=batch.setup_of,
        animals=np.stack([farm.animals for farm in farms], -1),
        moves=moves,
        paddock=np.stack([farm.place for farm in farms], -1),
        herbage=np.stack([farm.herbage_kg for farm in farms], -1),
        daily_gain=np.array([farm.herd.daily_gain_kg for farm in farms], dtype=float),
        weaning_age=np.array([farm.herd.weaning_age_months for farm in farms], dtype=float),
    )


def species_of(batch: Batch, classes: tuple[str, ...]) -> Species:
    """Return the worms' fixed traits and their genes."""
    worms = batch.runs[0].setup.worms

    def dominance(farm: Farm) -> list[list[float]]:
        return [[farm.resistance.get(name, SUSCEPTIBLE).dominance for name in classes]] * len(worms)

    return Species(
        prepatent_days=np.array([worm.prepatent_days for worm in worms], dtype=np.intp),
        copies=allele_copies(len(classes)),
        start_frequency=by_run(batch, lambda farm: farm.pasture.frequencies_of(classes)),
        dominance=by_run(batch, dominance),
    )


def doses_of(batch: Batch, classes: tuple[str, ...]) -> Doses:
    """Return the calendars.

    The animals stand in a fixed order, and a dose for a share of the herd goes to the first of
    them. So the same animals are left out each time, and they keep their own worms.
    """
    farm: Farm = batch.runs[0].setup
    calendars, calendar_of = distinct([run.calendar for run in batch.runs])
    entries = [dose for calendar in calendars for dose in calendar.doses]
    counts = np.array([len(calendar.doses) for calendar in calendars], dtype=np.intp)
    per_run, first = counts[calendar_of], (np.cumsum(counts) - counts)[calendar_of]
    run = np.repeat(np.arange(batch.size), per_run)
    entry = np.arange(len(run)) + np.repeat(first - (np.cumsum(per_run) - per_run), per_run)
    day = np.array([dose.day for dose in entries], dtype=np.intp)[entry]
    order = np.argsort(day, kind="stable")

    cuts = [calendar.group_starts for calendar in calendars]
    hosts = max(map(len, cuts))
    host_start = np.array([cut + [1.0] * (hosts - len(cut)) for cut in cuts]).T

    products, product_of = distinct([dose.product for dose in entries])
    acting = [[product.against(worm.name) for worm in farm.worms] for product in products]
    shape = (len(products), len(farm.worms))
    residue = np.zeros((*shape, max([1, *(len(each.residue) for row in acting for each in row)])))
    efficacy, residue_days = np.zeros((*shape, len(STAGES))), np.zeros(shape, dtype=np.intp)
    for number, s in np.ndindex(shape):
        product = acting[number][s]
        efficacy[number, s] = [product.efficacy.get(stage, 0.0) for stage in STAGES]
        residue_days[number, s] = len(product.residue)
        residue[number, s, : len(product.residue)] = product.residue
    places: dict[str | None, int] = {name: i for i, name in enumerate(farm.paddock_names)}
    genes = {name: number for number, name in enumerate(classes)}
    triggers = [dose.when for dose in entries]
    return Doses(
        day_start=np.searchsorted(day[order], np.arange(batch.days + 1)),
        run=run[order],
        entry=entry[order],
        product=product_of,
        share_treated=np.array([dose.share_treated for dose in entries], dtype=float),
        sample=np.array([SAMPLED.index(t.column) if t else NONE for t in triggers], dtype=np.intp),
        sign=np.array([1 if t and t.above else -1 for t in triggers], dtype=float),
        level=np.array([t.level if t else 0 for t in triggers], dtype=float),
        moves=np.array([bool(dose.move_to) for dose in entries], dtype=np.bool_),
        move_to=np.array([places.get(dose.move_to, HOUSED) for dose in entries], dtype=np.intp),
        host_start=host_start.take(calendar_of, -1),
        gene=np.array([genes.get(each.drug_class, NONE) for each in products], dtype=np.intp),
        efficacy=efficacy,
        residue=residue,
        residue_days=residue_days,
        suppression_days=np.array([each.egg_suppression_days for each in products], dtype=np.intp),
    )


def initial_state(batch: Batch, classes: tuple[str, ...], tables: Tables, doses: Doses) -> State:
    """Return the first morning's paddocks, with room for animals. `restock` brings them."""
    farms: list[Farm] = batch.setups
    worms, runs = farms[0].worms, batch.size
    pastures: list[Pasture] = [farm.pasture for farm in farms]
    if classes:
        pastures = [each.with_genes(classes, each.frequencies_of(classes)) for each in pastures]
    land = (*pastures[0].l3_dung.shape, runs)
    herd = doses.host_start.shape
    inside = (*land[:2], *herd)
    ring = min(batch.days, MOST_DEVELOPMENT_DAYS)
    eggs = np.zeros((ring + tables.inherited, *land))
    egg_paddocks = np.zeros((len(eggs), 2, runs), dtype=np.int8)  # 100 paddocks at most
    egg_paddocks[:, 1] = land[2]
    fresh = np.zeros((max(1, *tables.weather.exposure_days), len(worms), *land[2:]))
    for number, pasture in enumerate(pastures):
        if len(pasture.eggs) or len(pasture.fresh_share):
            ours = np.flatnonzero(batch.setup_of == number)
            eggs[ring : ring + len(pasture.eggs), ..., ours] = pasture.eggs[..., None]
            recent = pasture.fresh_share[: len(fresh)]
            fresh[::-1][: len(recent), ..., ours] = recent[..., None]
    arrest_days = max(tables.longest_arrest, *(worm.resuming_days for worm in worms))
    return State(
        eggs=eggs,
        egg_paddocks=egg_paddocks,
        l3_dung=np.stack([each.l3_dung for each in pastures], -1).take(batch.setup_of, -1),
        l3_pasture=np.stack([each.l3_pasture for each in pastures], -1).take(batch.setup_of, -1),
        l3_soil=np.stack([each.l3_soil for each in pastures], -1).take(batch.setup_of, -1),
        fresh_share=fresh,
        adults=np.zeros(inside),
        developing=np.zeros(inside),
        developing_due=np.zeros((1 + max(worm.prepatent_days for worm in worms), *inside)),
        arrested=np.zeros(inside),
        arrested_due=np.zeros((1 + arrest_days, *inside)),
        residue_survival=np.ones((doses.residue.shape[2], *inside)),
        egg_output_factor=np.ones((1 + doses.suppression_days.max(initial=0), len(worms), *herd)),
        immunity=np.zeros((len(worms), *herd)),
        arrival_age=np.zeros(herd),
        days_kept=np.zeros(herd),
        weight=np.zeros(herd),
        weight_lost=np.zeros(herd),
        weighings=np.zeros((GAIN_DAYS, *herd)),
        share=np.diff(doses.host_start, axis=0, append=1.0),
        paddock=np.full(herd, HOUSED, dtype=np.intp),
    )


def allele_frequencies(state: State, species: Species, animals: Array) -> Array:
    """Return the frequencies among all infective larvae and worms, as (species, gene, run)."""
    inside = state.adults + state.developing + state.arrested
    outside = state.l3_dung + state.l3_pasture + state.l3_soil
    counts = outside.sum(2) + (inside * state.share).sum(2) * animals
    worms = counts.sum(axis=1, keepdims=True)
    found = np.minimum(species.copies / 2 @ counts / np.where(worms > 0, worms, 1), 1)
    return np.where(worms > 0, found, species.start_frequency)


def restock(state: State, batch: Batch, day: int, frequencies: Array) -> None:
    """Put new animals in place of any others. Their worms have these allele frequencies."""
    if day:
        state.developing[:] = state.developing_due[:] = state.arrested_due[:] = 0
        state.residue_survival[:] = state.egg_output_factor[:] = 1
    state.arrival_age[:] = age = by_run(batch, lambda farm: farm.herd.age_months)
    state.weight[:] = state.weighings[:] = by_run(batch, lambda farm: farm.weight_kg)
    state.days_kept[:] = state.weight_lost[:] = 0
    shares = genotype_shares(frequencies)[:, :, None]
    state.adults[:] = shares * by_run(batch, lambda farm: farm.adults)[:, None, None]
    state.arrested[:] = shares * by_run(batch, lambda farm: farm.arrested)[:, None, None]
    given = by_run(batch, lambda farm: farm.immunity)
    for s, worm in enumerate(batch.runs[0].setup.worms):
        usual = batch.stepwise(worm.key("starting_immunity"))({"age": age})
        state.immunity[s] = np.where(np.isnan(given[s]), usual, given[s])
        if state.arrested[s].any():
            due = (day + 1 + np.arange(worm.resuming_days)) % len(state.arrested_due)
            state.arrested_due[due, s] = state.arrested[s] / worm.resuming_days

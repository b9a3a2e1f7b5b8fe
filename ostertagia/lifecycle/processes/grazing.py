"""Where the herd is, the eggs that it drops and the larvae that it eats (Chaparro 2011, §6.2)."""

from ostertagia.lifecycle.drivers import Farms, Species, Today
from ostertagia.lifecycle.equations import egg_count
from ostertagia.lifecycle.processes.genes import find_frequencies, offspring_share
from ostertagia.lifecycle.state import HOUSED, MOST_DEVELOPMENT_DAYS, State

# Housed animals eat from no paddock; an endless one keeps the rate of intake in range.
ENDLESS_KG = 1e30


def move_herd(state: State, farms: Farms, today: Today, day: int) -> None:
    """Make the morning's planned move, and note the head count and the herbage."""
    paddock, hosts = state.paddock, today.hosts
    for h in range(paddock.shape[0]):
        for r in range(paddock.shape[1]):
            farm = farms.farm_of[r]
            if farms.moves[day, farm]:
                paddock[h, r] = farms.paddock[day, farm]
            p = paddock[h, r]
            hosts.paddock[h, r] = p + 1
            hosts.herbage[h, r] = ENDLESS_KG if p == HOUSED else farms.herbage[p, farm]
            hosts.animals[h, r] = farms.animals[day, farm]


def shed_eggs(state: State, species: Species, today: Today, day: int) -> None:
    """Count each animal's eggs, and drop the herd's on its paddock as today's cohort."""
    hosts, worms, factor = today.hosts, today.worms, state.egg_output_factor
    eggs, shed = state.eggs, today.land.eggs_shed
    kinds, genotypes, rows, runs = state.adults.shape
    now, cohort = day % factor.shape[0], day % MOST_DEVELOPMENT_DAYS
    for r in range(runs):
        first, end = shed.shape[1], 0
        for h in range(rows):
            if state.paddock[h, r] != HOUSED:
                first, end = min(first, state.paddock[h, r]), max(end, state.paddock[h, r] + 1)
        state.egg_paddocks[cohort, 0, r], state.egg_paddocks[cohort, 1, r] = first, end
    for s in range(kinds):
        for p in range(shed.shape[1]):
            for r in range(runs):
                shed[s, p, r] = 0.0
        for h in range(rows):
            for r in range(runs):
                adults, per_worm = worms.adults[s, h, r], worms.eggs_per_worm[s, h, r]
                epg = egg_count(adults, per_worm, hosts.faeces[h, r], worms.egg_output[s, h, r])
                worms.epg[s, h, r] = epg * factor[now, s, h, r]
                factor[now, s, h, r] = 1.0
            for r in range(runs):
                p = state.paddock[h, r]
                if p == HOUSED:
                    continue
                head = state.share[h, r] * hosts.animals[h, r]
                laid = worms.epg[s, h, r] * hosts.faeces[h, r] * head
                shed[s, p, r] += laid
                if genotypes == 1:
                    eggs[cohort, s, 0, p, r] += laid
                    continue
                for g in range(genotypes):
                    today.counts[g] = state.adults[s, g, h, r]
                find_frequencies(today.counts, species, s, r, today.frequencies)
                for g in range(genotypes):
                    share = offspring_share(today.frequencies, species.copies, g)
                    eggs[cohort, s, g, p, r] += laid * share


def graze(state: State, today: Today) -> None:
    """Find the share of each paddock's larvae that is eaten, and each animal's part of them."""
    hosts, worms, intake, incoming = today.hosts, today.worms, today.land.intake, today.incoming
    kinds, genotypes, rows, runs = incoming.shape
    for s in range(kinds):
        for p in range(intake.shape[1]):
            for r in range(runs):
                intake[s, p, r] = 0.0
        for h in range(rows):
            for r in range(runs):
                p, rate = state.paddock[h, r], hosts.intake[h, r]
                if p != HOUSED:
                    intake[s, p, r] = min(1.0, intake[s, p, r] + state.share[h, r] * rate)
                larvae, each = 0.0, rate / hosts.animals[h, r]
                for g in range(genotypes):
                    there = 0.0 if p == HOUSED else state.l3_pasture[s, g, p, r]
                    incoming[s, g, h, r] = there * each
                    larvae += there
                worms.larvae_eaten[s, h, r] = larvae * each
                worms.l3_per_kg_dm[s, h, r] = larvae / hosts.herbage[h, r]

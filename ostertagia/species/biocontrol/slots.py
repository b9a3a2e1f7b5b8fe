# ruff: noqa: RUF001
"""The rates of the equations: what each means, what it may depend on, and its range."""

from ostertagia.model import Slot

SPECIES = ("pest", "cacti", "chrysoperla")
WEATHER = ("temperature", "rain", "season", "day_length")
ANY = (*WEATHER, *SPECIES)
RANGE = (0.0, 100.0)

# t is the time unit of the thesis, which `days_per_time_unit` turns into days.
_RATE, _PER_DENSITY = "1/t", "1/(density·t)"

SLOTS = (
    Slot("pest_birth", "Births of the psyllid (λ).", _RATE, ANY, RANGE),
    Slot("pest_death", "Natural deaths of the psyllid (μ).", _RATE, ANY, RANGE),
    Slot("pest_crowding", "Competition among psyllids (α).", _PER_DENSITY, ANY, RANGE),
    Slot("attack_cacti", "Psyllids lost to the ladybird (c).", _PER_DENSITY, ANY, RANGE),
    Slot("attack_chrysoperla", "Psyllids lost to the lacewing (d).", _PER_DENSITY, ANY, RANGE),
    Slot("growth_cacti", "Growth of the ladybird on psyllids (e).", _PER_DENSITY, ANY, RANGE),
    Slot("growth_chrysoperla", "Growth of the lacewing on psyllids (f).", _PER_DENSITY, ANY, RANGE),
    Slot("crowding_cacti", "Competition among ladybirds (β).", _PER_DENSITY, ANY, RANGE),
    Slot("crowding_chrysoperla", "Competition among lacewings (γ).", _PER_DENSITY, ANY, RANGE),
    Slot("loss_cacti", "Ladybirds that die or leave, at any density.", _RATE, ANY, RANGE),
    Slot("loss_chrysoperla", "Lacewings that die or leave, at any density.", _RATE, ANY, RANGE),
    Slot("pest_immigration", "Psyllids that arrive from outside.", "density/t", WEATHER, RANGE),
)

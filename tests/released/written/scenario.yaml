# Calves in their first grazing season near Brussels, on one paddock from May until housing.
# Change it to describe your own herd. docs/scenario.md lists every key.
version: 1
name: First-season calves, Brussels
model: ostertagia
preset: field
# region: cool_temperate    # or pampas; chooses when larvae arrest. Default: from the latitude
latitude: 50.8              # degrees; negative in the south
weather: brussels.csv       # daily; paths are relative to this file
start: 2002-05-01
end: 2003-04-30

herd:
  animals: 30
  age_months: 6             # from birth
  weight_kg: 170
  adult_worms: 0            # per animal

paddocks:
  home:
    area_ha: 5
    herbage_kg_dm_ha: 2000
    l3_per_kg_dm: 100       # larvae on the grass as the run starts; or clean, low, high

grazing:
  - {date: 2002-05-01, paddock: home}
  - {date: 2002-11-01, paddock: housed}

treatments:                 # `ostertagia products` lists the products
  - {date: 2002-05-22, product: doramectin-injection}
  - {date: 2002-07-17, product: doramectin-injection}
  - {date: 2002-11-01, product: doramectin-injection}

calendars:                  # `ostertagia compare` sets these beside the treatments above
  early_season:             # 3, 8 and 13 weeks after turnout, to keep the pasture clean
    - {after: turnout, days: 21, every_days: 35, times: 3, product: ivermectin-injection}
  housing_only:
    - {date: 2002-11-01, product: doramectin-injection}
  on_egg_count:             # sample every 4 weeks, and dose only if the count is high
    - after: turnout
      days: 28
      every_days: 28
      times: 6
      when: epg above 100
      product: fenbendazole-oral

# prices:                   # for one animal; these are made up, so put in your own
#   currency: EUR
#   per_kg: 2.5             # of live weight gained
#   handling: 1.5           # each day on which the herd is dosed
#   sample: 0.8             # each sampling day: the herd's bill over its head count
#   products: {doramectin-injection: 2.0, ivermectin-injection: 0.8, fenbendazole-oral: 1.0}

# Every rate of the model. Each may be a number, a formula, a table or a rule file.
# Remove a line to use the preset's own rate; remove them all before changing the preset.
rates:
  # Length of a larva when it hatches. Unit: µm.
  hatch_length: rules/thesis/hatch_length.yaml
  # Length at which a larva is infective. Unit: µm.
  infective_length: rules/thesis/infective_length.yaml
  # Share of its length that a larva gains. Unit: 1/day.
  growth_rate: rules/growth_rate.yaml
  # Share of the eggs and young larvae that die. Unit: 1/day.
  preinfective_mortality: rules/preinfective_mortality.yaml
  # Share of the L3 in dung that die. Unit: 1/day.
  dung_mortality: 0.02
  # Share of the L3 in dung that reach the pasture. Unit: 1/day.
  migration: rules/migration.yaml
  # Share of the L3 on pasture that are lost. Unit: 1/day.
  pasture_mortality: rules/pasture_mortality.yaml
  # Share of the grazed paddock's L3 that the herd eats. Unit: 1/day.
  intake: "min(1, 0.027 * weight * animals / herbage)"
  # Share of the L3 eaten that settle. Unit: share.
  establishment: rules/establishment.yaml
  # Share of the settled larvae that arrest (hypobiosis). Unit: share.
  arrest: rules/arrest_{region}.yaml
  # Days until a larva that arrests today is an adult. Unit: days.
  arrest_duration: rules/arrest_duration_{region}.yaml
  # Share of the adult worms that die. Unit: 1/day.
  adult_mortality: rules/adult_mortality.yaml
  # Egg count given directly, as in the thesis; its 'age' is months since weaning. Unit: eggs/g.
  egg_output: 0
  # Eggs laid for each adult of either sex. Unit: 1/day.
  eggs_per_worm: rules/eggs_per_worm.yaml
  # Faeces passed by one animal. Unit: g/day.
  faeces: "660 * min(0.0811 * weight, 0.0181 * weight + 17.8)"
  # Immunity of animals as the run starts. Unit: share.
  starting_immunity: {"age": [8, 12, 20, 36], "values": [0, 0.45, 0.65, 0.85]}
  # Share of the immunity still lacking that is gained. Unit: 1/day.
  immunity_gain: rules/immunity_gain.yaml
  # Share of the immunity that fades. Unit: 1/day.
  immunity_loss: 0.002
  # Gain of an animal with no worms. Unit: kg/day.
  weight_gain: {"age": [20, 48], "values": [0.6, 0]}
  # Share of that gain that worms cost. Unit: share.
  growth_loss: rules/growth_loss.yaml

# Calves in their first grazing season near Brussels, on one paddock from May until housing.
# Change it to describe your own herd. docs/scenario.md lists every key.
version: 1
name: First-season calves, Brussels
model: ostertagia
preset: field
# region: northern_europe   # or pampas, new_zealand...: when larvae arrest. Default: by latitude
latitude: 50.8              # degrees; negative in the south
weather: brussels.csv       # daily; paths are relative to this file
start: 2002-05-01
end: 2003-04-30

worms: [ostertagia, cooperia]   # egg counts are then of both, as a laboratory reports them

herd:
  animals: 30
  age_months: 6             # from birth
  weight_kg: 170
  daily_gain_kg: 0.7        # with no worms; assumed, so put in your own. The kg lost rest on it
  adult_worms: 0            # per animal; or by worm, as {ostertagia: 500, cooperia: 2000}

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
      when: epg above 200
      product: fenbendazole-oral

# prices:                   # for one animal; these are made up, so put in your own
#   currency: EUR
#   per_kg: 2.5             # of live weight gained
#   handling: 1.5           # each day on which the herd is dosed
#   sample: 0.8             # each sampling day: the herd's bill over its head count
#   products: {doramectin-injection: 2.0, ivermectin-injection: 0.8, fenbendazole-oral: 1.0}

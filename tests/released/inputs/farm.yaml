# Gives every rate, product, level and starting value, so that no preset or default can change it.
version: 1
name: Frozen farm
model: ostertagia
preset: field
region: cool_temperate
latitude: 50.8
weather: brussels.csv
start: 2002-05-01
end: 2003-04-30
products: products.yaml
thresholds: {dangerous_l3_per_kg_dm: 1000, moderate_arrested: 10000, high_arrested: 50000}
l3_per_kg_dm: 100
herd:
  animals: 30
  age_months: 6
  weaning_age_months: 6
  weight_kg: 170
  adult_worms: 200
  arrested_larvae: 0
paddocks:
  home: {area_ha: 5, herbage_kg_dm_ha: 2000}
grazing:
  - {date: 2002-05-01, paddock: home}
  - {date: 2002-11-01, paddock: housed}
rates:
  hatch_length: rules/thesis/hatch_length.yaml
  infective_length: rules/thesis/infective_length.yaml
  growth_rate: rules/growth_rate.yaml
  preinfective_mortality: rules/preinfective_mortality.yaml
  dung_mortality: 0.02
  migration: rules/migration.yaml
  pasture_mortality: rules/pasture_mortality.yaml
  intake: min(1, 0.027 * weight * animals / herbage)
  establishment: rules/establishment.yaml
  arrest: rules/arrest_{region}.yaml
  arrest_duration: rules/arrest_duration_{region}.yaml
  adult_mortality: rules/adult_mortality.yaml
  egg_output: 0
  eggs_per_worm: rules/eggs_per_worm.yaml
  faeces: 660 * min(0.0811 * weight, 0.0181 * weight + 17.8)
  starting_immunity: {age: [8, 12, 20, 36], values: [0, 0.45, 0.65, 0.85]}
  immunity_gain: rules/immunity_gain.yaml
  immunity_loss: 0.002
  weight_gain: {age: [20, 48], values: [0.6, 0]}
  growth_loss: rules/growth_loss.yaml

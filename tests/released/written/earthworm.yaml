# A sheltered compost bed near Córdoba, Argentina, stocked in spring and followed for two years.
# Change it to describe your own bed. docs/earthworm.md lists every key.
version: 1
name: Compost bed, Córdoba
model: earthworm
preset: bed
latitude: -31.4             # degrees; negative in the south
weather: cordoba.csv        # daily; paths are relative to this file
start: 2015-09-01
end: 2017-08-31

bed:
  area_m2: 2
  capacity_per_m2: 20000    # assumed; laying slows from half of this
  # Both assumed: bed = held_at_c + follows_air x (air - held_at_c). Measure your own bed.
  follows_air: 0.4          # 1 is the air's temperature; 0 is a constant held_at_c
  held_at_c: 19.5
  moisture: 83              # % of the bedding
  ph: 7

stock: {adults: 2000}       # also subadults, juveniles and cocoons
target: {worms: 20000, date: 2016-05-01}

treatments:                 # a quarter of the adults, every four weeks of the second year
  - {date: 2016-09-06, every_days: 28, times: 13, product: harvest-adults}

calendars:                  # `ostertagia compare` sets these beside the treatments above
  weekly_tenth:
    - {date: 2016-09-06, every_days: 7, times: 52, product: harvest-adults, efficacy: 0.1}
  split_when_full:
    - {date: 2016-03-01, every_days: 28, times: 19, when: worms above 30000, product: split-bed}

# What worms cost in growth. The loss is not made up after a dose. Over the six months of autumn
# and winter, at 0.6 kg a day, a moderate burden costs 17 kg and a high one 40 kg.
version: 1
name: growth_loss
description: Share of a worm-free animal's daily gain that is lost.
source: >-
  Literature: nothing at a low burden, 15-20 kg at a moderate one and 30-50 kg at a high one
  (Chaparro 2011, §6.3.2). Not validated: no weights were compared with the model.
type: sugeno

inputs:
  adults:
    unit: worms/animal
    range: [0, 100000000]
    terms:
      low: {trapezoid: [0, 0, 3500, 13000]}
      moderate: {triangle: [3500, 13000, 35000]}
      high: {triangle: [13000, 35000, 100000]}
      very_high: {trapezoid: [35000, 100000, 100000000, 100000000]}

outputs:
  growth_loss:
    unit: share
    terms:
      none: 0          # literature
      moderate: 0.16   # literature
      high: 0.37       # literature
      severe: 0.8      # assumed

rules:
  - if adults is low then growth_loss is none
  - if adults is moderate then growth_loss is moderate
  - if adults is high then growth_loss is high
  - if adults is very_high then growth_loss is severe

expect:
  - growth_loss never falls with adults
  - growth_loss is 0 when adults is at most 3500

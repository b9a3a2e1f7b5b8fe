# Larvae leave a hot or dry sward for the soil and the root mat, where no animal reaches them.
version: 1
name: sheltering
description: Share of the infective larvae on pasture that go into the soil in a day.
source: >-
  Assumed. Al Saqur et al. (1982) found as many larvae in a root mat in August as in the November
  before. The rates were chosen with the Tandil plots in view.
type: sugeno

inputs:
  temperature:
    description: Mean air temperature of the day.
    unit: °C
    range: [-60, 60]
    terms:
      cool: {trapezoid: [-60, -60, 10, 16]}
      mild: {triangle: [10, 16, 21]}
      warm: {trapezoid: [16, 21, 60, 60]}
  dryness:
    description: How dry the dung and the sward are this morning, from 0, soaked, to 1, parched.
    range: [0, 1]
    terms:
      moist: {trapezoid: [0, 0, 0.45, 0.8]}
      dry: {trapezoid: [0.45, 0.8, 1, 1]}

outputs:
  sheltering:
    unit: 1/day
    terms:
      few: 0.002       # assumed, as are the rest
      some: 0.06
      many: 0.21

operators: {and: product}

rules:
  - grid:
      - [temperature / dryness, moist, dry]
      - [cool,                  few,   some]
      - [mild,                  few,   many]
      - [warm,                  many,  many]

expect:
  - sheltering never falls with dryness
  - sheltering never falls with temperature

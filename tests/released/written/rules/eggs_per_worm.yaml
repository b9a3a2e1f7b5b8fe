# Worms lay less in an immune animal and less when crowded, so a low count can hide a heavy burden.
version: 1
name: eggs_per_worm
description: Eggs laid in a day, for each adult worm of either sex.
source: >-
  Fitted to the Hillsborough and Flanders egg counts where marked; otherwise assumed. The form is
  that of Grenfell, Smith and Anderson (1987).
type: sugeno

inputs:
  immunity:
    description: From 0, never exposed, to 1, fully immune.
    range: [0, 1]
    terms:
      naive: {triangle: [0, 0, 0.7]}
      partial: {triangle: [0, 0.7, 1]}
      immune: {triangle: [0.7, 1, 1]}
  adults:
    unit: worms/animal
    range: [0, 100000000]
    terms:
      few: {triangle: [0, 0, 50000]}
      crowded: {trapezoid: [0, 50000, 100000000, 100000000]}

outputs:
  eggs_per_worm:
    unit: 1/day
    terms:
      very_high: 194   # fitted
      high: 148        # fitted
      moderate: 110    # assumed
      low: 10.5        # fitted
      very_low: 6      # assumed

operators: {and: product}

rules:
  - grid:
      - [immunity / adults, few,       crowded]
      - [naive,             very_high, moderate]
      - [partial,           high,      moderate]
      - [immune,            low,       very_low]

expect:
  - eggs_per_worm never rises with immunity
  - eggs_per_worm never rises with adults

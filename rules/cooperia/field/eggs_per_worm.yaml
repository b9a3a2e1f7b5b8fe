# A Cooperia lays several times what an Ostertagia does, so it makes most of a young calf's count.
# Immunity all but stops it.
version: 1
name: eggs_per_worm
description: Eggs laid in a day, for each adult worm of either sex.
source: >-
  Fitted to egg counts and trials where marked; otherwise assumed. GLOWORM-META (Ingle and Rose
  Vineer) has 1,480 to 626 for each female.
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
      few: {triangle: [0, 0, 4000]}
      many: {triangle: [0, 4000, 20000]}
      crowded: {triangle: [4000, 20000, 100000]}
      packed: {trapezoid: [20000, 100000, 100000000, 100000000]}

outputs:
  eggs_per_worm:
    unit: 1/day
    terms:
      very_high: 2350  # fitted
      high: 328        # fitted
      moderate: 215    # assumed
      reduced: 80      # assumed
      low: 25          # assumed
      very_low: 10     # assumed
      least: 2         # assumed

operators: {and: product}

rules:
  - grid:
      - [immunity / adults, few,       many,     crowded,  packed]
      - [naive,             very_high, high,     moderate, low]
      - [partial,           high,      moderate, reduced,  very_low]
      - [immune,            low,       very_low, least,    least]

expect:
  - eggs_per_worm never rises with immunity
  - eggs_per_worm never rises with adults

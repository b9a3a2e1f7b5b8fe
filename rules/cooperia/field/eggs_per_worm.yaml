# A Cooperia lays several times what an Ostertagia does, so it makes most of a young calf's count.
# Immunity all but stops it. Crowding cuts it in small steps, so the count levels off.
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
      few: {triangle: [0, 0, 1000]}
      some: {triangle: [0, 1000, 4000]}
      many: {triangle: [1000, 4000, 16000]}
      crowded: {triangle: [4000, 16000, 70000]}
      packed: {trapezoid: [16000, 70000, 100000000, 100000000]}

outputs:
  eggs_per_worm:
    unit: 1/day
    terms:
      very_high: 2590  # fitted
      high: 1150       # assumed
      moderate: 400    # fitted
      reduced: 210     # assumed, as are the rest
      low: 70
      very_low: 20
      least: 4

operators: {and: product}

rules:
  - grid:
      - [immunity / adults, few,       some,     many,     crowded, packed]
      - [naive,             very_high, high,     moderate, reduced, low]
      - [partial,           moderate,  moderate, reduced,  low,     very_low]
      - [immune,            very_low,  very_low, very_low, least,   least]

expect:
  - eggs_per_worm never rises with immunity
  - eggs_per_worm never rises with adults

# Worms lay less in an immune animal and less when crowded, so a low count can hide a heavy burden.
version: 1
name: eggs_per_worm
description: Eggs laid in a day, for each adult worm of either sex.
source: >-
  Fitted to egg counts and trials where marked; otherwise assumed. The form is that of Grenfell,
  Smith and Anderson (1987).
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
      few: {triangle: [0, 0, 10000]}
      many: {triangle: [0, 10000, 50000]}
      crowded: {triangle: [10000, 50000, 250000]}
      packed: {trapezoid: [50000, 250000, 100000000, 100000000]}

outputs:
  eggs_per_worm:
    unit: 1/day
    terms:
      very_high: 375   # fitted
      high: 134        # fitted
      moderate: 80     # assumed
      reduced: 48      # assumed
      low: 11          # assumed
      very_low: 4      # assumed
      least: 1         # assumed

operators: {and: product}

rules:
  - grid:
      - [immunity / adults, few,       many,     crowded,  packed]
      - [naive,             very_high, high,     reduced,  very_low]
      - [partial,           high,      moderate, reduced,  very_low]
      - [immune,            low,       very_low, very_low, least]

expect:
  - eggs_per_worm never rises with immunity
  - eggs_per_worm never rises with adults

# An adult worm lives about two months in a naive calf, and about a week in an immune animal.
version: 1
name: adult_mortality
description: Share of the adult worms that die in a day.
source: >-
  Literature: up to 0.12 in GLOWORM-META (Ingle and Rose Vineer). The low rate is assumed: a light
  infection changed little in 70 days (Borgsteede and Hendriks).
type: sugeno

inputs:
  immunity:
    description: From 0, never exposed, to 1, fully immune.
    range: [0, 1]
    terms:
      naive: {triangle: [0, 0, 1]}
      immune: {triangle: [0, 1, 1]}

outputs:
  adult_mortality:
    unit: 1/day
    terms:
      low: 0.015       # assumed
      high: 0.12       # literature

rules:
  - if immunity is naive then adult_mortality is low
  - if immunity is immune then adult_mortality is high

expect:
  - adult_mortality never falls with immunity
  - adult_mortality is about 0.0167 within 15 % when immunity is 0
